//! Every op looks at its budget while it works. No clock is needed: the first report of progress cancels.
#![allow(clippy::unwrap_used)]

use fg_ops::automaton::{Cancellation, FreeGroup, Sampler};
use fg_ops::{Budget, Field, Format, Op, Request, Resource, Shape, Value};

fn random_words(count: usize, length: usize, seed: u64) -> String {
    let group = FreeGroup::standard(2).unwrap();
    let words = Sampler::new(&group, seed).words(count, length, &Budget::default()).unwrap();
    words.iter().map(|word| group.alphabet().display(word).to_string()).collect::<Vec<_>>().join(", ")
}

fn rows(size: usize, entry: impl Fn(usize, usize) -> usize) -> String {
    format!("{:?}", (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect::<Vec<Vec<_>>>())
}

/// A value that makes much work, for the fields that an op needs.
fn oversized(op: &Op, field: Field) -> Option<String> {
    let has = |field| op.fields().contains(&field);
    Some(match field {
        Field::Ambient if op.fields().len() == 1 => "2000".into(),
        Field::Ambient if !has(Field::Subgroup) => "2".into(),
        Field::Subgroup | Field::Language if has(Field::Generators) => return None,
        Field::Word if matches!(op.name(), "canonical" | "automorphism-stabilizer") => return None,
        Field::Transitions | Field::Initial | Field::Terminal => return None,
        Field::Language | Field::OtherLanguage => "(a|b)*a(a|b)^40000".into(),
        Field::Factors => random_words(1, 300_000, 3),
        Field::Left => "a".into(),
        Field::UpTo => "automorphism".into(),
        Field::Length if has(Field::UpTo) => "40".into(),
        Field::Subgroup | Field::Other | Field::Images => random_words(2, 150_000, 1),
        Field::Avoid => "a".into(),
        Field::Coordinates if !has(Field::Subgroup) => "a".into(),
        Field::Matrix | Field::OtherMatrix => rows(300, |i, j| (i * i * j + j * j * 7 + i) % 1009),
        Field::Vector => format!("{:?}", vec![1; 300]),
        Field::Variety if !has(Field::Certificate) => "ab:2".into(),
        Field::Length => "300000".into(),
        Field::Index if has(Field::Length) => return None,
        Field::Index => "300000".into(),
        Field::Pairs => "[[0, 1]]".into(),
        Field::Generators => {
            let cycle: Vec<usize> = (2..=200_000).chain([1]).collect();
            format!("{:?}", [&cycle, &cycle])
        }
        Field::Element => "(1,2)".into(),
        _ if field.shape() == Shape::Word => random_words(1, 300_000, 2),
        _ => return None,
    })
}

#[test]
fn every_op_stops_when_cancelled() {
    let mut deaf = Vec::new();
    for op in Op::all() {
        let stop = Cancellation::new();
        let budget = Budget::default().with_cancellation(stop.clone()).with_progress(move |_| stop.cancel());
        let mut request = Request::new(op, Format::Json, &budget);
        for &field in op.fields() {
            if let Some(text) = oversized(op, field) {
                request.set(field, Value::text(text)).unwrap();
            }
        }

        match request.answer().and_then(|answer| request.render(&answer)) {
            Err(error) if error.resource() == Some(Resource::Cancelled) => {}
            outcome => deaf.push((op.name(), outcome.err().map(|error| error.to_string()))),
        }
    }
    assert_eq!(deaf, []);
}
