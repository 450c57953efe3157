//! Pictures for Graphviz, which lays them out itself.

use super::{Arrow, Picture};

fn dot_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

impl Picture {
    /// The picture in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let style = if self.is_order {
            "rankdir=BT; node [shape=box, style=filled]; edge [arrowhead=none];"
        } else {
            "rankdir=LR; node [shape=circle, style=filled];"
        };
        let mut lines = vec!["digraph {".to_owned(), format!("  {style}")];
        lines.extend(self.title.iter().map(|title| format!("  label=\"{}\";", dot_text(title))));
        lines.extend(self.nodes.iter().enumerate().map(|(i, node)| {
            let shape = if node.is_base { ", shape=doublecircle" } else { "" };
            format!(
                "  {i} [label=\"{}\", fillcolor=\"#{:06X}\"{shape}];",
                dot_text(&node.label.plain),
                node.fill
            )
        }));
        lines.extend(self.arrows.iter().map(|arrow @ Arrow { from, to, ink, .. }| {
            let (label, pen) = (dot_text(&arrow.label.plain), self.pen(arrow));
            format!("  {from} -> {to} [label=\"{label}\", color=\"#{ink:06X}\", fontcolor=\"#{ink:06X}\", penwidth={pen}];")
        }));
        lines.join("\n") + "\n}\n"
    }
}
