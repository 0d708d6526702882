//! Progress on standard error, if that is a terminal and the work has taken over a second.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// The bar that other writers to the terminal must step around.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Shows progress until it is dropped.
pub(crate) struct Progress(Option<Shown>);

struct Shown {
    bar: ProgressBar,
    stop: Sender<()>,
    ticker: JoinHandle<()>,
}

impl Progress {
    /// `text` may hold `{pos}` and `{len}`, for the items done and in all.
    pub(crate) fn start(text: &str, items: Option<usize>) -> Self {
        let style =
            || ProgressStyle::with_template(&format!("{{spinner}} {text}, {{elapsed}}")).ok();
        let Some(style) = std::io::stderr().is_terminal().then(style).flatten() else {
            return Self(None);
        };
        let bar =
            ProgressBar::with_draw_target(items.map(|it| it as u64), ProgressDrawTarget::hidden());
        bar.set_style(style);
        let (stop, stopped) = mpsc::channel();
        let ticking = bar.clone();
        let ticker = std::thread::Builder::new().spawn(move || {
            let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(PATIENCE) {
                ticking.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(TICK) {
                    ticking.tick();
                }
            }
        });
        *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = Some(bar.clone());
        Self(ticker.ok().map(|ticker| Shown { bar, stop, ticker }))
    }

    pub(crate) fn advance(&self) {
        if let Some(shown) = &self.0 {
            shown.bar.inc(1);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Shown { bar, stop, ticker }) = self.0.take() {
            drop(stop);
            drop(ticker.join());
            bar.finish_and_clear();
            *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
}

/// Runs `print` with the progress line out of its way.
pub(crate) fn suspend<T>(print: impl FnOnce() -> T) -> T {
    let bar = CURRENT.lock().unwrap_or_else(PoisonError::into_inner).clone();
    match bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
