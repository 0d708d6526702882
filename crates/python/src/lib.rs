//! `nerode._native`: the library's calls, one for one. The package in `python/` gives them their
//! Python manners, and `_native.pyi` there has their types.

#![cfg(feature = "module")]

mod diff;
mod errors;
mod grade;
mod language;
mod pair;
mod work;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `nerode` command, and gives its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, line: Vec<OsString>) -> u8 {
    py.detach(|| nerode_cli::run(&line))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::diff::diff;
    #[pymodule_export]
    use super::grade::grade;
    #[pymodule_export]
    use super::language::Language;
    #[pymodule_export]
    use super::pair::{compare, compare_matches, explain};
    #[pymodule_export]
    use super::run_command;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
