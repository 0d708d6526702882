//! Runs the library without the GIL, and stops it on Ctrl-C.
//!
//! Python runs a signal's handler only when it is asked to, with the GIL. So the budget's interrupt takes
//! the GIL now and then. If the handler raises, the stages stop as they would at a deadline, and the
//! exception takes the place of whatever they return.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use nerode::{Budget, Error};
use pyo3::prelude::*;

use crate::errors::exception;

/// Taking the GIL from a busy thread costs 5 ms, which this keeps to a twentieth of the time.
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Seconds, if there is a timeout, and bytes.
#[derive(Clone, Copy, FromPyObject)]
pub(crate) struct Limits(Option<f64>, usize);

enum Signals {
    LookedAt(Instant),
    Raised(PyErr),
}

thread_local! {
    static SIGNALS: RefCell<Signals> = RefCell::new(Signals::LookedAt(Instant::now()));
}

pub(crate) fn run<T: Send, E: Into<Error> + Send>(
    py: Python<'_>,
    Limits(seconds, bytes): Limits,
    work: impl FnOnce(Budget) -> Result<T, E> + Send,
) -> PyResult<T> {
    let mut budget = Budget::default().with_memory(bytes).with_interrupt(has_raised);
    if let Some(seconds) = seconds {
        budget = budget.with_timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    SIGNALS.set(Signals::LookedAt(Instant::now()));
    let result = py.detach(|| work(budget));
    match SIGNALS.replace(Signals::LookedAt(Instant::now())) {
        Signals::Raised(raised) => Err(raised),
        Signals::LookedAt(_) => result.map_err(|error| exception(error.into())),
    }
}

fn has_raised() -> bool {
    let last_look = SIGNALS.with_borrow(|signals| match signals {
        Signals::LookedAt(time) => Some(*time),
        Signals::Raised(_) => None,
    });
    let Some(last_look) = last_look else { return true };
    if last_look.elapsed() < TIME_BETWEEN_LOOKS {
        return false;
    }
    // Nothing is borrowed meanwhile, since a handler may itself call the library.
    let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
    let has_raised = raised.is_some();
    SIGNALS.set(raised.map_or_else(|| Signals::LookedAt(Instant::now()), Signals::Raised));
    has_raised
}
