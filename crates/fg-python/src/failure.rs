//! Refusals as exceptions, and notes as warnings.

use fg_ops::{Error, ErrorKind};
use pyo3::prelude::*;

fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("fgcalc.errors")?.getattr(name)
}

/// The ops name the options of the command line.
fn in_python_terms(message: &str) -> String {
    let limits = ["size", "letters", "memory", "time"].iter();
    let reword =
        |text: String, name| text.replace(&format!("--max-{name}"), &format!("fgcalc.limits({name}=...)"));
    limits.fold(message.to_owned(), reword).replace("--max-nodes", "max_nodes")
}

pub(crate) fn raise(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let name = match error.kind() {
        ErrorKind::Parse => "ParseError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Unsupported => "UnsupportedError",
        _ => "InvalidError",
    };
    Python::attach(|py| {
        let exception = class(py, name).and_then(|class| class.call1((in_python_terms(&error.to_string()),)));
        exception.map_or_else(|fault| fault, PyErr::from_value)
    })
}

pub(crate) fn invalid(message: impl std::fmt::Display) -> PyErr {
    raise(Error::new(ErrorKind::Invalid, message))
}

pub(crate) fn warn(py: Python<'_>, notes: impl IntoIterator<Item = String>) -> PyResult<()> {
    for note in notes {
        py.import("fgcalc.errors")?.call_method1("_warn", (note,))?;
    }
    Ok(())
}
