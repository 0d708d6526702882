//! Limits on memory and time, shared by every stage.
//!
//! A [`Budget`] is a plain value. A stage adds up its own tables where they grow and stops with
//! [`LimitReached`] when they pass the limit. Counting in the allocator was turned down: one
//! thread's appetite would then decide another thread's answer.
//!
//! ```
//! use nerode_budget::{Budget, Resource, Stage};
//!
//! let budget = Budget::default().with_memory(1000);
//! assert!(budget.check(Stage::Subset, 600).is_ok());
//! let limit = budget.holding(600).check(Stage::Minimize, 600).unwrap_err();
//! assert_eq!(limit.resource, Resource::Memory);
//! assert_eq!(limit.to_string(), "minimization reached the memory limit");
//! ```

pub mod cost;

use std::fmt;
use std::time::{Duration, Instant};

/// How much memory a stage may use, and until when it may run. The default is 2 GiB and no deadline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    memory: usize,
    deadline: Option<Instant>,
    interrupt: Option<Interrupt>,
    /// How many times a meter may look at the clock, which bounds its work.
    most_looks: u32,
    /// Whether `memory` is one thread's share, so that the caller can try again with more.
    is_share: bool,
}

#[derive(Clone, Copy, Debug, Eq)]
struct Interrupt(fn() -> bool);

/// A stage ran out of its [`Budget`]. This says nothing about the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{stage} reached the {resource} limit")]
#[non_exhaustive]
pub struct LimitReached {
    /// The stage that was running.
    pub stage: Stage,
    /// What ran out.
    pub resource: Resource,
}

/// What a [`Budget`] limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// Bytes held at once.
    Memory,
    /// Time on the clock.
    Time,
    /// Counted steps, as bounded by [`Budget::with_work`].
    Work,
    /// Nesting: of terms, for a direct user of the `derivatives` stage, or of lookaround in a diff.
    Depth,
}

/// The part of the work that a [`LimitReached`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a pattern or a file.
    Parse,
    /// Dividing characters into classes.
    Alphabet,
    /// Building an NFA from a pattern.
    Nfa,
    /// Resolving assertions, intersections and complements.
    Lookaround,
    /// The subset construction.
    Subset,
    /// Minimizing a DFA.
    Minimize,
    /// Comparing two automata.
    Equivalence,
    /// Running an automaton on a string.
    Match,
    /// Turning an automaton into a pattern.
    Eliminate,
    /// Laying out a picture.
    Draw,
    /// Writing a result.
    Output,
    /// Working out the order in which an engine tries its choices.
    Priority,
    /// Normalizing a pattern, and taking derivatives of it.
    Terms,
    /// Listing, counting or sampling strings.
    Strings,
    /// Making one automaton from others, as by a product.
    Combine,
    /// Comparing what two patterns match and capture.
    Diff,
}

/// Why an attempt ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Stop {
    /// The method does not suit the input. Another must be tried, and no user is told.
    GaveUp,
    Limit(LimitReached),
}

/// Counts one stage's work, and reads the clock only now and then.
#[derive(Clone, Debug)]
pub struct Meter {
    budget: Budget,
    stage: Stage,
    work: u64,
    next_look: u64,
}

/// No table of four-byte entries within this size can outgrow a 32-bit id.
const MOST_MEMORY: u64 = 16 << 30;

/// A unit of work is a few nanoseconds, so this is well under a millisecond.
const WORK_BETWEEN_LOOKS: u64 = 1 << 15;

impl Default for Budget {
    fn default() -> Self {
        Self {
            memory: 2 << 30,
            deadline: None,
            interrupt: None,
            most_looks: u32::MAX,
            is_share: false,
        }
    }
}

impl Budget {
    /// Sets the memory limit. More than 16 GiB counts as 16 GiB.
    #[must_use]
    pub fn with_memory(self, bytes: usize) -> Self {
        Self { memory: (bytes as u64).min(MOST_MEMORY) as usize, ..self }
    }

    /// Sets the deadline to `timeout` from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Asks `is_over` wherever the deadline is looked at, and takes `true` as the end of the time. It
    /// serves for Ctrl-C, or as the clock where there is no [`Instant`]. Once true, it must stay so.
    #[must_use]
    pub fn with_interrupt(self, is_over: fn() -> bool) -> Self {
        Self { interrupt: Some(Interrupt(is_over)), ..self }
    }

    /// The same memory without the deadline: for work that is bounded in another way.
    #[must_use]
    pub fn without_deadline(self) -> Self {
        Self { deadline: None, ..self }
    }

    /// Lets each [`Meter`] count to at most about `work`, in units of a few nanoseconds. Unlike a deadline, that
    /// limit comes at the same point on every run.
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { most_looks: (work / WORK_BETWEEN_LOOKS).min(self.most_looks.into()) as u32, ..self }
    }

    /// What is left for another stage while the caller keeps `bytes`.
    #[must_use]
    pub fn holding(self, bytes: usize) -> Self {
        Self { memory: self.memory.saturating_sub(bytes), ..self }
    }

    /// The memory limit, lowered to `bytes` if it was more: for an attempt that may be given up.
    #[must_use]
    pub fn at_most(self, bytes: usize) -> Self {
        // A limit that fits within a share is the same whatever the share.
        if bytes <= self.memory { Self { memory: bytes, is_share: false, ..self } } else { self }
    }

    /// One of `threads` equal shares of the memory.
    ///
    /// Work that succeeds within a share has the result that it would have with all the memory.
    /// Where a stage would otherwise go on by another method, it fails instead, and the caller
    /// should try again with the whole budget.
    #[must_use]
    pub fn shared_by(self, threads: usize) -> Self {
        Self { memory: self.memory / threads.max(1), is_share: true, ..self }
    }

    /// The result of an attempt on this budget, or `None` if that gave up, or lacked memory or work. It
    /// stays an error if time is up, or if the memory was only a [share](Self::shared_by).
    #[doc(hidden)]
    pub fn attempt<T>(self, result: Result<T, impl Into<Stop>>) -> Result<Option<T>, LimitReached> {
        let is_final = |it| it == Resource::Time || (it == Resource::Memory && self.is_share);
        match result.map_err(Into::into) {
            Err(Stop::Limit(limit)) if is_final(limit.resource) => Err(limit),
            other => Ok(other.ok()),
        }
    }

    /// The memory limit, in bytes.
    pub fn memory(self) -> usize {
        self.memory
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails if `bytes` is past the memory limit or the deadline has come.
    #[inline]
    pub fn check(self, stage: Stage, bytes: usize) -> Result<(), LimitReached> {
        if bytes > self.memory {
            Err(LimitReached::new(stage, Resource::Memory))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.interrupt.is_some_and(|Interrupt(is_over)| is_over())
        {
            Err(LimitReached::new(stage, Resource::Time))
        } else {
            Ok(())
        }
    }

    /// A meter for a loop of `stage`.
    pub fn meter(self, stage: Stage) -> Meter {
        Meter { budget: self, stage, work: 0, next_look: WORK_BETWEEN_LOOKS }
    }
}

impl PartialEq for Interrupt {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

impl LimitReached {
    /// The error for `stage` running out of `resource`.
    pub fn new(stage: Stage, resource: Resource) -> Self {
        Self { stage, resource }
    }
}

impl From<LimitReached> for Stop {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit)
    }
}

impl Meter {
    /// Records `work` more steps. Fails if the deadline has come.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), LimitReached> {
        self.work += work as u64;
        if self.work < self.next_look {
            return Ok(());
        }
        self.look_at_the_clock()
    }

    #[cold]
    fn look_at_the_clock(&mut self) -> Result<(), LimitReached> {
        if self.work / WORK_BETWEEN_LOOKS > self.budget.most_looks.into() {
            return Err(LimitReached::new(self.stage, Resource::Work));
        }
        self.next_look = self.work + WORK_BETWEEN_LOOKS;
        self.budget.check(self.stage, 0)
    }

    /// Fails if the stage's tables, now `bytes` in all, are past the memory limit.
    #[inline]
    pub fn hold(&self, bytes: usize) -> Result<(), LimitReached> {
        if bytes > self.budget.memory {
            return Err(LimitReached::new(self.stage, Resource::Memory));
        }
        Ok(())
    }

    /// The steps recorded so far. Unlike time, this is the same on every run.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The budget being metered.
    pub fn budget(&self) -> Budget {
        self.budget
    }
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Memory => "memory",
            Self::Time => "time",
            Self::Work => "work",
            Self::Depth => "depth",
        })
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Parse => "parsing",
            Self::Alphabet => "dividing the alphabet",
            Self::Nfa => "the NFA construction",
            Self::Lookaround => "the lookaround stage",
            Self::Subset => "the subset construction",
            Self::Minimize => "minimization",
            Self::Equivalence => "the equivalence check",
            Self::Match => "matching",
            Self::Eliminate => "state elimination",
            Self::Draw => "drawing",
            Self::Output => "writing the output",
            Self::Priority => "the priority stage",
            Self::Terms => "the search by derivatives",
            Self::Strings => "listing or counting strings",
            Self::Combine => "combining automata",
            Self::Diff => "comparing the matches",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_notices_a_deadline_that_has_passed() {
        let mut meter = Budget::default().with_timeout(Duration::ZERO).meter(Stage::Subset);
        let limit = (0..1 << 20).find_map(|_| meter.spend(1).err());
        assert_eq!(limit, Some(LimitReached::new(Stage::Subset, Resource::Time)));
    }

    #[test]
    fn a_bound_on_work_holds_for_each_meter() {
        let budget = Budget::default().with_work(1 << 20);
        for stage in [Stage::Subset, Stage::Minimize] {
            let mut meter = budget.meter(stage);
            assert_eq!(meter.spend(1 << 20), Ok(()));
            assert_eq!(meter.spend(1 << 16), Err(LimitReached::new(stage, Resource::Work)));
        }
    }

    #[test]
    fn an_interrupt_outlasts_the_deadline_and_changes_of_memory() {
        let [going, over] = [|| false, || true].map(|it| Budget::default().with_interrupt(it));
        assert_eq!(going.check(Stage::Subset, 0), Ok(()));
        let limit = over.without_deadline().at_most(100).check(Stage::Subset, 0);
        assert_eq!(limit, Err(LimitReached::new(Stage::Subset, Resource::Time)));
    }

    #[test]
    fn an_endless_timeout_is_no_deadline() {
        assert_eq!(Budget::default().with_timeout(Duration::MAX).time_left(), None);
    }

    #[test]
    fn an_attempt_forgives_all_but_the_deadline() {
        let fail = |resource| Err::<(), _>(LimitReached::new(Stage::Subset, resource));
        let budget = Budget::default();
        assert_eq!(budget.attempt(fail(Resource::Memory)), Ok(None));
        assert_eq!(budget.attempt(fail(Resource::Work)), Ok(None));
        assert_eq!(budget.attempt(Err::<(), _>(Stop::GaveUp)), Ok(None));
        assert!(budget.attempt(fail(Resource::Time)).is_err());
    }

    #[test]
    fn a_share_forgives_only_what_the_whole_would_lack_too() {
        let share = Budget::default().with_memory(1000).shared_by(2);
        let lack = Err::<(), _>(LimitReached::new(Stage::Subset, Resource::Memory));
        assert!(share.attempt(lack).is_err());
        assert!(share.at_most(501).attempt(lack).is_err());
        assert_eq!(share.at_most(500).attempt(lack), Ok(None));
    }
}
