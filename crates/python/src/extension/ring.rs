//! `_native.Ring`

use pyo3::prelude::*;
use sigbasis::{BigInt, BigUint};

use super::call::call;
use super::settings::named;

#[pyclass(frozen, module = "sigbasis._native")]
pub(super) struct Ring(pub(super) sigbasis::Ring);

#[pymethods]
impl Ring {
    #[new]
    #[pyo3(signature = (variables, characteristic, order, parameters = Vec::new(), extension = Vec::new()))]
    fn new(
        py: Python<'_>,
        variables: Vec<String>,
        characteristic: BigInt,
        order: &str,
        parameters: Vec<String>,
        extension: Vec<String>,
    ) -> PyResult<Self> {
        let order = named(order)?;
        call(py, move || match parameters.is_empty() && extension.is_empty() {
            true => sigbasis::Ring::new(variables, characteristic, order),
            false => sigbasis::Ring::new(variables, characteristic, sigbasis::Order::Grevlex)?
                .adjoining(parameters, extension, order),
        })
        .map(Self)
    }

    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    fn names(&self) -> &[String] {
        self.0.names()
    }

    fn parameters(&self) -> &[String] {
        self.0.parameters()
    }

    fn minimal_polynomials(&self) -> Vec<String> {
        self.0.minimal_polynomials()
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn order(&self) -> String {
        self.0.order().to_string()
    }
}
