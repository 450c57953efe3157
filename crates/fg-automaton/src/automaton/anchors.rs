//! Where a cycle of a fibre product can start.
//!
//! A cycle of the left factor crosses a segment outside any spanning tree. With the short segments in the
//! tree the others are long, and few states of the right factor can read their first letters.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::skeleton::Skeleton;
use super::{InverseAutomaton, State};
use crate::Letter;

/// The letters of a segment that a state must read to be its partner.
const PREFIX: usize = 24;

/// A trie of the first letters of the segments outside the tree.
#[derive(Debug)]
pub(super) struct Anchors {
    nodes: Vec<Node>,
    pending: Vec<(u32, State)>,
}

#[derive(Debug, Default)]
struct Node {
    /// In the order of letters.
    children: Vec<(Letter, u32)>,
    /// The junctions at which the segments with this prefix start.
    junctions: Vec<usize>,
}

impl Anchors {
    /// The left factor has the first `junctions` of the skeleton's.
    pub(super) fn new(skeleton: &Skeleton, junctions: usize) -> Self {
        let mut hops: Vec<usize> =
            (0..skeleton.offsets[junctions]).filter(|&hop| hop < skeleton.reverse(hop)).collect();
        hops.sort_by_key(|&hop| skeleton.hops[hop].letters.len());

        let mut tree = UnionFind::new(junctions);
        let mut nodes = vec![Node::default()];
        let mut children = FxHashMap::default();
        for hop in
            hops.into_iter().map(|hop| &skeleton.hops[hop]).filter(|hop| !tree.union(hop.start, hop.end))
        {
            let mut node = 0;
            for &letter in skeleton.text[hop.letters.clone()].iter().take(PREFIX) {
                node = *children.entry((node, letter)).or_insert_with(|| {
                    let child = nodes.len() as u32;
                    nodes[node as usize].children.push((letter, child));
                    nodes.push(Node::default());
                    child
                });
            }
            nodes[node as usize].junctions.push(hop.start);
        }
        nodes.iter_mut().for_each(|node| node.children.sort_unstable());
        Self { nodes, pending: Vec::new() }
    }

    /// Appends the junctions whose prefixes can be read from a state, and returns the steps taken.
    pub(super) fn partners(
        &mut self,
        right: &InverseAutomaton,
        state: State,
        found: &mut Vec<usize>,
    ) -> usize {
        let mut steps = 0;
        self.pending.push((0, state));
        while let Some((node, state)) = self.pending.pop() {
            let Node { children, junctions } = &self.nodes[node as usize];
            found.extend(junctions);
            steps += 1;
            // Whichever has fewer letters is walked, and the other is searched.
            if children.len() <= 8 {
                self.pending.extend(
                    children.iter().filter_map(|&(letter, child)| Some((child, right.step(state, letter)?))),
                );
                continue;
            }
            for (letter, target) in right.transitions(state) {
                steps += 1;
                let child = children.binary_search_by_key(&letter, |child| child.0);
                self.pending.extend(child.ok().map(|child| (children[child].1, target)));
            }
        }
        steps
    }
}
