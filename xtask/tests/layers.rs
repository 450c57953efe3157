//! Crates, and the modules inside each, depend strictly downward.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const LAYERS: [(&str, &[&str]); 9] = [
    ("fg-base", &[]),
    ("fg-word", &["fg-base"]),
    ("fg-automaton", &["fg-base", "fg-word"]),
    ("fg-linalg", &["fg-base"]),
    ("fg-topology", &["fg-base", "fg-word", "fg-automaton", "fg-linalg"]),
    ("fg-algebraic", &["fg-base", "fg-word", "fg-automaton", "fg-linalg"]),
    ("fg-monoid", &["fg-base", "fg-word", "fg-automaton", "fg-linalg", "fg-topology"]),
    (
        "fg-ops",
        &["fg-base", "fg-word", "fg-automaton", "fg-linalg", "fg-topology", "fg-algebraic", "fg-monoid"],
    ),
    ("fg-cli", &["fg-automaton", "fg-ops"]),
];

#[test]
fn no_crate_depends_upward() {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let published: Vec<&Value> = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|package| package["publish"].is_null())
        .collect();
    assert_eq!(published.len(), LAYERS.len(), "each published crate needs a layer");
    for package in published {
        let (name, allowed) = LAYERS.iter().find(|(name, _)| package["name"] == *name).unwrap();
        for dependency in package["dependencies"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|dependency| dependency["path"].is_string())
        {
            let used = dependency["name"].as_str().unwrap();
            assert!(
                allowed.contains(&used) || (used == "fg-testkit" && dependency["kind"] == "dev"),
                "{name} must not use {used}"
            );
        }
    }
}

#[test]
fn the_lock_file_names_no_mirror() {
    let mut sources = include_str!("../../Cargo.lock").lines().filter(|line| line.starts_with("source = "));
    assert_eq!(sources.find(|line| !line.contains("rust-lang/crates.io-index")), None);
}

/// The top-level modules that each one names by path.
fn module_graph(source: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let mut graph = BTreeMap::<String, BTreeSet<String>>::new();
    let mut pending = vec![source.to_owned()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let top = Path::new(path.strip_prefix(source).unwrap().iter().next().unwrap());
        let used = graph.entry(top.file_stem().unwrap().to_str().unwrap().into()).or_default();
        for rest in std::fs::read_to_string(&path).unwrap().split("crate::").skip(1) {
            let names = match rest.strip_prefix('{') {
                Some(list) => list.split('}').next().unwrap(),
                None => rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap(),
            };
            used.extend(names.split(',').map(|name| name.trim().split("::").next().unwrap().to_owned()));
        }
    }
    graph
}

#[test]
fn modules_form_no_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let crates = root.join("crates").read_dir().unwrap().map(|entry| entry.unwrap().path());
    for package in crates.chain([root.join("xtask")]) {
        let mut graph = module_graph(&package.join("src"));
        let is_leaf = |graph: &BTreeMap<String, BTreeSet<String>>, name: &String| {
            graph[name].iter().all(|used| used == name || !graph.contains_key(used))
        };
        while let Some(leaf) = graph.keys().find(|name| is_leaf(&graph, name)).cloned() {
            graph.remove(&leaf);
        }
        assert!(graph.is_empty(), "{}: a circle among {:?}", package.display(), graph.keys());
    }
}
