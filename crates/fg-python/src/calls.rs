//! Calls to the table of ops.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use fg_automaton::FreeGroup;
use fg_ops::{Answer, Budget, Error, Value};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answers::{to_python, with_numbers};
use crate::failure::{raise, warn};
use crate::fields::{Question, value};
use crate::monoid::Monoid;
use crate::work::{Limits, Worker, run, run_aside};

/// The most items that a search finds before they are asked for.
const AHEAD: usize = 256;

fn any_value(given: &Bound<'_, PyAny>) -> PyResult<Value<'static>> {
    given.cast::<Monoid>().map_or_else(|_| value(given), |monoid| Ok(Value::monoid(monoid.get().0.clone())))
}

/// The answer as handles or, if `plain`, in the shape that a batch gives it.
#[pyfunction]
pub(crate) fn call<'py>(
    py: Python<'py>,
    op: &str,
    fields: &Bound<'py, PyDict>,
    limits: Limits,
    plain: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let question = Question::new(op, fields, any_value)?;
    let work = move |budget: &Budget| {
        question.ask(budget, |request| {
            let answer = request.answer()?;
            let json = plain.then(|| request.render(&answer)).transpose()?;
            Ok((answer, request.ambient().cloned(), json))
        })
    };

    // A report gives the time limit to each of its parts, so it would take a trial for the real thing.
    let (answer, group, json) =
        if op == "report" { run_aside(py, limits, work)? } else { run(py, limits, work)? };
    match json {
        Some(json) => with_numbers(py.import("json")?.call_method1("loads", (json,))?, &answer),
        None => to_python(py, answer, group.as_ref()),
    }
}

enum Step {
    Item(Answer, Option<FreeGroup>),
    End(Result<(), Error>, Vec<String>),
}

/// The items of a lazy op.
#[pyclass(frozen, module = "fgcalc._native")]
pub(crate) struct Search {
    worker: Worker<Step>,
    outcome: OnceLock<Result<(), Error>>,
}

#[pymethods]
impl Search {
    #[new]
    fn new(op: &str, fields: &Bound<'_, PyDict>, limits: Limits) -> PyResult<Self> {
        let question = Question::new(op, fields, any_value)?;
        let search = move |budget: &Budget, hand_over: &dyn Fn(Step) -> bool| {
            let mut notes = Vec::new();
            let outcome = question.ask(budget, |request| {
                let outcome = request.for_each(|item| {
                    let is_wanted = hand_over(Step::Item(item, request.ambient().cloned()));
                    if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                });
                notes = request.notes();
                outcome
            });
            hand_over(Step::End(outcome, notes));
        };
        Ok(Self { worker: Worker::start(limits, AHEAD, search)?, outcome: OnceLock::new() })
    }

    /// The next items; none at the end. A refusal comes after the items before it.
    fn more<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut items = Vec::new();
        while self.outcome.get().is_none() && items.len() < AHEAD {
            match if items.is_empty() { Some(self.worker.next(py)?) } else { self.worker.ready() } {
                Some(Step::Item(item, group)) => items.push(to_python(py, item, group.as_ref())?),
                Some(Step::End(outcome, notes)) => {
                    _ = self.outcome.set(outcome);
                    warn(py, notes)?;
                }
                None => break,
            }
        }
        match self.outcome.get() {
            Some(Err(error)) if items.is_empty() => Err(raise(error.clone())),
            _ => Ok(items),
        }
    }
}
