//! Messages about a file that was handed in.

use std::fmt::Display;

use nerode::{Diagnostic, Place};

pub(crate) fn in_file(message: impl Display, name: &str) -> Diagnostic {
    Diagnostic::new(message).at(Place::new(name, None))
}

pub(crate) fn at_row(message: impl Display, name: &str, line: usize) -> Diagnostic {
    Diagnostic::new(message).at(Place::new(name, Some((line, 1))))
}
