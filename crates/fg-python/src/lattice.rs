//! Matrices and lattices.

use fg_ops::linalg::{self, BigInt, BigUint, IntMatrix};
use fg_ops::topology::Variety;
use fg_ops::{Error, ErrorKind};
use pyo3::prelude::*;

use crate::failure::raise;
use crate::work::{Limits, run};

/// A matrix in an answer. It knows its width even if it has no row.
#[pyclass(frozen, module = "fgcalc._native")]
pub(crate) struct Rows(pub(crate) IntMatrix);

#[pymethods]
impl Rows {
    fn to_lists(&self) -> &[Vec<BigInt>] {
        self.0.rows()
    }
}

#[pyclass(frozen, eq, hash, module = "fgcalc._native")]
#[derive(PartialEq, Hash)]
pub(crate) struct Lattice(linalg::Lattice);

#[pymethods]
impl Lattice {
    #[new]
    fn new(py: Python<'_>, rows: &Rows, limits: Limits) -> PyResult<Self> {
        let matrix = rows.0.clone();
        run(py, limits, move |budget| Ok(Self(linalg::Lattice::new(&matrix, budget)?)))
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn basis(&self) -> Rows {
        Rows(self.0.basis())
    }

    fn index(&self) -> Option<BigUint> {
        self.0.index()
    }

    fn reduce(&self, vector: Vec<BigInt>) -> PyResult<Vec<BigInt>> {
        self.0.reduce(&vector).map_err(raise)
    }

    /// The saturation, if there is no variety.
    fn closure(&self, py: Python<'_>, variety: Option<String>, limits: Limits) -> PyResult<Self> {
        let lattice = self.0.clone();
        run(py, limits, move |budget| {
            match variety.as_ref().map(|name| Variety::parse(name, budget)).transpose()? {
                None => Ok(Self(lattice.saturation(budget)?)),
                Some(Variety::Abelian(exponent)) => Ok(Self(lattice.closure(&exponent, budget)?)),
                Some(other) => Err(Error::new(
                    ErrorKind::Invalid,
                    format!("a lattice needs an abelian variety, not {other}"),
                )),
            }
        })
    }

    fn sum(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Self> {
        let (left, right) = (self.0.clone(), other.0.clone());
        run(py, limits, move |budget| Ok(Self(left.sum(&right, budget)?)))
    }

    fn intersection(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Self> {
        let (left, right) = (self.0.clone(), other.0.clone());
        run(py, limits, move |budget| Ok(Self(left.intersection(&right, budget)?)))
    }
}
