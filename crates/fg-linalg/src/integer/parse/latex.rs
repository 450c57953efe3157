//! LaTeX's matrices, rewritten with brackets and commas.

use std::ops::Range;

use fg_base::text::{Edited, Problem, span};

const ENVIRONMENTS: [&str; 7] =
    ["pmatrix", "bmatrix", "Bmatrix", "vmatrix", "matrix", "smallmatrix", "array"];
/// What may stand around the environment.
const DECORATIONS: [&str; 11] =
    ["\\left", "\\right", "\\bigl", "\\bigr", "\\[", "\\]", "\\(", "\\)", "$", "\\,", "\\"];

pub(super) fn rewrite(edited: &mut Edited<'_>) -> Result<(), Problem> {
    let text = edited.as_str();
    let Some(begin) = text.find("\\begin{") else { return Ok(()) };
    let name = text[begin + "\\begin{".len()..].split('}').next().unwrap_or_default();
    let closing = format!("\\end{{{name}}}");
    let end = text[begin..].find(&closing).filter(|_| ENVIRONMENTS.contains(&name)).map(|end| begin + end);
    let end = end.ok_or_else(|| {
        edited.problem(begin, "expected a matrix environment, such as pmatrix, with its end")
    })?;

    for outside in [0..begin, end + closing.len()..text.len()] {
        let bare =
            DECORATIONS.iter().fold(text[outside.clone()].to_owned(), |rest, mark| rest.replace(mark, ""));
        if !bare.chars().all(|c| c.is_whitespace() || "()[]|.,".contains(c)) {
            return Err(edited.problem(outside.start, "expected nothing but brackets around the matrix"));
        }
    }

    let mut start = begin + "\\begin{}".len() + name.len();
    if name == "array" {
        start += text[start..end].find('}').map_or(0, |columns| columns + 1);
    }
    let body = text[start..end].trim_end();
    let body = body.strip_suffix("\\\\").unwrap_or(body);

    // Each separator becomes a comma, so that an empty cell shows as two in a row.
    let mut edits: Vec<(Range<usize>, &str)> = vec![(0..start, "[[")];
    let mut cell = start;
    let mut at = start;
    while at <= start + body.len() {
        let rest = &text[at..start + body.len()];
        let (length, replacement) = match rest.as_bytes() {
            [] => (text.len() - at, "]]"),
            [b'&', ..] => (1, ","),
            [b'\\', b'\\', ..] => (2, "],["),
            _ => {
                at += span(rest, |c| c != '&' && c != '\\').max(1);
                continue;
            }
        };
        if text[cell..at].split_whitespace().count() != 1 && !body.trim().is_empty() {
            return Err(edited.problem(cell, "expected one integer in this cell"));
        }
        edits.push((at..at + length, replacement));
        at += length;
        cell = at;
    }
    if body.trim().is_empty() {
        edits = vec![(0..text.len(), "[]")];
    }
    edited.replace(edits);
    Ok(())
}
