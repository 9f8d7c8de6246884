//! The classes that Python sees. `python/sigbasis/_native.pyi` describes them, and the package's own classes wrap them.

mod basis;
mod call;
mod components;
mod errors;
mod fields;
mod numbers;
mod polynomial;
mod proof;
mod records;
mod ring;
mod roots;
mod settings;
mod system;

#[pyo3::pymodule(name = "_native")]
mod native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::basis::{Basis, basis, eliminate, intersection, quotient};
    #[pymodule_export]
    use super::components::{cases, components, radical, saturation, singular_locus};
    #[pymodule_export]
    use super::fields::{Prepared, formulas};
    #[pymodule_export]
    use super::polynomial::Polynomial;
    #[pymodule_export]
    use super::proof::{proof_text, prove};
    #[pymodule_export]
    use super::ring::Ring;
    #[pymodule_export]
    use super::settings::Settings;
    #[pymodule_export]
    use super::system::System;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn end_idle_threads() {
        crate::pool::end_idle();
    }
}
