//! What every command runs in: the common flags, and the worst outcome so far.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use nerode::text::{Decoding, Encoding};
use nerode::{Budget, Doubt, Options, Syntax};

use crate::failure::Failure;
use crate::flags::Common;
use crate::hints;
use crate::message::{Level, print};

/// From the least grave. Bad input outranks a limit, since a larger limit would not mend it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done,
    /// Not equal, or not accepted.
    No,
    Limit,
    BadInput,
}

pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) output: Option<PathBuf>,
    pub(crate) encoding: Option<Encoding>,
    #[cfg(feature = "all-commands")]
    pub(crate) is_literal: bool,
    pub(crate) timeout: Option<Duration>,
    max_memory: usize,
    status: Mutex<Status>,
}

impl Context {
    pub(crate) fn new(common: Common, is_judge: bool) -> Self {
        let on_alphabet =
            common.alphabet.as_deref().and_then(Doubt::on_alphabet).map(|it| it.diagnostic);
        on_alphabet
            .into_iter()
            .chain(hints::on_max_memory(common.max_memory))
            .for_each(|hint| print(&hint, Level::Hint));
        let syntax = common.syntax.unwrap_or(if is_judge { Syntax::Judge } else { Syntax::Regex });
        let mut options = Options::new(syntax);
        #[cfg(feature = "all-commands")]
        if common.labels == crate::flags::Labels::Lists {
            options = options.with_labels(nerode::formats::jflap::Labels::Lists);
        }
        if common.literal {
            options = options.literal();
        }
        if let Some(chars) = common.alphabet {
            options = options.with_alphabet(chars.chars().collect());
        }
        Self {
            #[cfg(feature = "all-commands")]
            is_literal: common.literal,
            options,
            output: common.output,
            encoding: common.encoding,
            timeout: common.timeout,
            max_memory: common.max_memory,
            status: Mutex::new(Status::Done),
        }
    }

    /// The options, as a search if `--search` was given.
    pub(crate) fn options_for(&self, is_search: bool) -> Options {
        if is_search { self.options.clone().searching() } else { self.options.clone() }
    }

    /// The ending of `-o`, in small letters.
    pub(crate) fn output_ending(&self) -> Option<String> {
        self.output.as_ref()?.extension()?.to_str().map(str::to_lowercase)
    }

    pub(crate) fn decoding(&self) -> Decoding {
        self.encoding.map_or(Decoding::Unicode, Decoding::Always)
    }

    /// For one of many files that were each saved by someone else.
    pub(crate) fn lenient_decoding(&self) -> Decoding {
        self.encoding.map_or(Decoding::Unicode, Decoding::Fallback)
    }

    /// The memory that the stages may count on, without a deadline. They count their tables, so a
    /// quarter is kept back for the program itself and for what the allocator wastes.
    pub(crate) fn memory(&self) -> Budget {
        Budget::default().with_memory(self.max_memory - self.max_memory / 4)
    }

    /// A budget whose time starts now.
    pub(crate) fn budget(&self) -> Budget {
        self.timed(self.memory())
    }

    pub(crate) fn timed(&self, budget: Budget) -> Budget {
        self.timeout.map_or(budget, |timeout| budget.with_timeout(timeout))
    }

    pub(crate) fn status(&self) -> Status {
        *self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn raise(&self, status: Status) {
        let mut worst = self.status.lock().unwrap_or_else(PoisonError::into_inner);
        *worst = status.max(*worst);
    }

    /// Prints a failure, and keeps it for the exit code.
    pub(crate) fn report(&self, failure: &Failure) {
        self.raise(if matches!(failure, Failure::Limit(..)) {
            Status::Limit
        } else {
            Status::BadInput
        });
        print(&failure.diagnostic(), Level::Error);
    }
}
