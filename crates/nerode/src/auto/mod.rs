//! The `auto` engine from its start: nothing is built before the question is known.
//!
//! Two short patterns of plain letters are compared as bit masks. Others become terms, which often
//! settles the question. Otherwise derivatives get a head start. Then the NFAs are tried within a memory
//! that doubles with the derivatives' share of work. Once they fit, the derivatives go on as one more
//! method in the race of the `equiv` stage.

mod by_derivatives;
mod simplified;

use nerode_automata::Nfa;
use nerode_derivatives::{Derivatives, Search};
use nerode_equiv::{Checker, Effort, Goal, Progress, Rival, Sought};
use nerode_positions::{Outcome, Walk};
use nerode_terms::Source;

use self::by_derivatives::ByDerivatives;
use self::simplified::Simplified;
use crate::budget::{Resource, Stage};
use crate::{Budget, Comparison, Engine, Findings, LimitReached, Side, Verdict, Witness};

/// Two NFAs that are built when they are first asked for.
pub(crate) trait Automata {
    fn nfas(&mut self, budget: Budget) -> Result<[&Nfa; 2], LimitReached>;
}

/// The two languages of a question.
pub(crate) trait Sides: Automata {
    /// Their trees, if both are patterns.
    fn sources(&self) -> Option<[Source<'_>; 2]>;
}

/// Whether there is a string of the kind that was sought.
#[derive(Debug)]
pub(crate) enum Finding {
    Nothing,
    /// With [`Effort::VerdictOnly`] it may be known without an example.
    Something(Option<Witness>),
    /// A bounded effort was used up.
    Unfinished,
}

/// Answers one question after another in the same memory. No answer depends on an earlier question.
#[derive(Clone, Debug, Default)]
pub(crate) struct Decider {
    engine: Engine,
    short: Walk,
    checker: Checker,
    derivatives: Derivatives,
    search: Search,
    /// The most that those two have held since they were new.
    largest: usize,
}

/// What the derivatives may spend alone: about what it takes to build the NFAs and start on them.
const HEAD_START: u64 = 16_000;
const HEAD_START_PER_NODE: u64 = 6;
const LONGEST_HEAD_START: u64 = 1 << 20;

/// The memory that building the NFAs may fill for a unit of work. Thompson's construction only writes.
/// The `lookaround` stage searches, at about a unit for each byte, and its failed attempts double that.
const PLAIN_BYTES_PER_WORK: f64 = 32.0;
const BYTES_PER_WORK: f64 = 0.5;

/// A term's shared parts are written out in its tree. If that grows it more than this, the original serves.
const MOST_GROWTH: usize = 2;

/// Larger tables are given back, since the next question would not count them.
const MOST_BYTES_KEPT: usize = 8 << 20;
/// So are smaller ones once a question has used little of them, since clearing them takes time.
const BYTES_ALWAYS_KEPT: usize = 1 << 18;
const LEAST_PART_USED: usize = 16;

impl Decider {
    pub(crate) fn new(engine: Engine) -> Self {
        Self { engine, checker: Checker::new(engine), ..Self::default() }
    }

    pub(crate) fn seek(
        &mut self,
        sides: &mut impl Sides,
        sought: Sought,
        effort: Effort,
        budget: Budget,
    ) -> Result<Finding, LimitReached> {
        if let Some(finding) = self.by_positions(sides, sought, effort) {
            return Ok(finding);
        }
        let finding = self.race(sides, sought, effort, budget);
        let used = self.derivatives.bytes();
        self.largest = self.largest.max(used);
        if self.largest > (LEAST_PART_USED * used).clamp(BYTES_ALWAYS_KEPT, MOST_BYTES_KEPT) {
            (self.derivatives, self.search, self.largest) = Default::default();
        }
        finding
    }

    /// A shortest string from each region.
    pub(crate) fn compare(
        &mut self,
        sides: &mut impl Sides,
        budget: Budget,
    ) -> Result<Comparison, LimitReached> {
        if self.engine == Engine::Pipeline {
            let [left, right] = sides.nfas(budget)?;
            return self.checker.compare(left, right, budget);
        }
        let (_, witness) =
            self.seek(sides, Sought::Between(Goal::Differ), Effort::Full, budget)?.settled()?;
        let mut findings = Findings::from(witness.map_or(Verdict::Equal, Verdict::Different));
        findings.fill_in(|sought| {
            self.seek(sides, sought, Effort::Full, budget).map(Finding::progress)
        })?;
        Ok(findings.comparison().expect("a full effort ends in an answer or a limit"))
    }

    /// The answer for two short patterns of plain letters, in a fixed and small time and memory.
    fn by_positions(
        &mut self,
        sides: &impl Sides,
        sought: Sought,
        effort: Effort,
    ) -> Option<Finding> {
        let is_suited = self.engine == Engine::Auto && sought == Sought::Between(Goal::Differ);
        let is_plain =
            |sources: &[Source; 2]| sources.iter().all(|it| it.alphabet.is_none() && !it.is_search);
        let sources = sides.sources().filter(|sources| is_suited && is_plain(sources))?;
        match self.short.compare(sources.map(|source| source.tree)) {
            Outcome::Unsuited => None,
            Outcome::Equal => Some(Finding::Nothing),
            Outcome::Different { left_accepts } => {
                let side = if left_accepts { Side::Left } else { Side::Right };
                let witness = || Witness::new(self.short.witness(), side);
                Some(Finding::Something((effort != Effort::VerdictOnly).then(witness)))
            }
        }
    }

    fn race(
        &mut self,
        sides: &mut impl Sides,
        sought: Sought,
        effort: Effort,
        budget: Budget,
    ) -> Result<Finding, LimitReached> {
        let Self { checker, derivatives, search, .. } = self;
        let sources = sides.sources().filter(|_| self.engine == Engine::Auto);
        let nodes: usize = sources.iter().flatten().map(|source| source.tree.nodes().len()).sum();
        let rival =
            sources.map(|it| ByDerivatives::new(derivatives, search, it, sought, effort, budget));
        let Some(mut rival) = rival.transpose()?.flatten() else {
            return checker
                .seek_beside(None, sides.nfas(budget)?, sought, effort, budget)
                .map(Finding::from);
        };
        if let Some(finding) = rival.at_a_glance() {
            return Ok(finding);
        }
        let mut share = LONGEST_HEAD_START.min(HEAD_START + HEAD_START_PER_NODE * nodes as u64);
        if let done @ Progress::Done(_) = rival.take_turn(share, budget)? {
            return Ok(done.into());
        }

        let mut simplified = rival.trees(MOST_GROWTH * nodes).map(Simplified::new);
        let budget = budget.holding(simplified.as_ref().map_or(0, Simplified::bytes));
        let bytes_per_work =
            if simplified.is_some() { PLAIN_BYTES_PER_WORK } else { BYTES_PER_WORK };
        let sides = simplified.as_mut().map_or(sides as &mut dyn Automata, |it| it);
        let mut may_fit = true;
        while !rival.has_given_up() {
            let left = budget.holding(rival.bytes());
            let room = left.at_most((share as f64 * bytes_per_work) as usize);
            if may_fit && let Some(nfas) = room.unless_memory(sides.nfas(room))? {
                let progress = checker.seek_beside(Some(&mut rival), nfas, sought, effort, budget);
                if let Some(progress) = budget.unless_memory(progress)? {
                    return Ok(progress.into());
                }
                may_fit = false;
            }
            may_fit &= room != left;
            if matches!(effort, Effort::AtMost(most) if share >= most) {
                return Ok(Finding::Unfinished);
            }
            share = share.saturating_mul(2);
            if let done @ Progress::Done(_) = rival.take_turn(share, budget)? {
                return Ok(done.into());
            }
        }
        checker.seek_beside(None, sides.nfas(budget)?, sought, effort, budget).map(Finding::from)
    }
}

impl Finding {
    /// Whether there is such a string, and a shortest one if that was sought. The effort had no bound.
    pub(crate) fn settled(self) -> Result<(bool, Option<Witness>), LimitReached> {
        match self {
            Self::Nothing => Ok((false, None)),
            Self::Something(witness) => Ok((true, witness)),
            Self::Unfinished => Err(LimitReached::new(Stage::Equivalence, Resource::Time)),
        }
    }

    /// For a search that asked for its witness.
    pub(crate) fn progress(self) -> Progress {
        match self {
            Self::Nothing => Progress::Done(None),
            Self::Something(Some(witness)) => Progress::Done(Some(witness)),
            Self::Something(None) | Self::Unfinished => Progress::Unfinished,
        }
    }
}

impl From<Progress> for Finding {
    fn from(progress: Progress) -> Self {
        match progress {
            Progress::Done(None) => Self::Nothing,
            Progress::Done(witness) => Self::Something(witness),
            Progress::Unfinished => Self::Unfinished,
        }
    }
}
