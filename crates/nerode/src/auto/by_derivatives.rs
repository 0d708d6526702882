//! A question about two patterns, as the search for a string of one term.

use nerode_derivatives::{Derivatives, Outcome, Search};
use nerode_equiv::{Effort, Goal, Progress, Rival, Sought};
use nerode_parser::Tree;
use nerode_terms::{Source, Term};

use super::Finding;
use crate::budget::Stage;
use crate::{Budget, LimitReached, Side, Witness};

pub(super) struct ByDerivatives<'a> {
    derivatives: &'a mut Derivatives,
    search: &'a mut Search,
    sides: [Term; 2],
    sought: Sought,
    effort: Effort,
    /// The terms match code units. Not every string of those is a text, so a witness proves nothing.
    has_units: bool,
    state: State,
    /// The share at which the sides are next swept.
    next_sweep: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Fresh,
    /// It seeks a string of this term.
    Seeking(Term),
    GivenUp,
}

/// The search before the first sweep. It finds a short witness, for which a sweep would be wasted.
const FIRST_LOOK: u64 = 8_000;

/// A sweep gets several shares. It may start the search anew, so the next one waits until the share has
/// grown by a larger factor.
const SHARES_FOR_A_SWEEP: u64 = 3;
const BETWEEN_SWEEPS: u64 = 16;

impl<'a> ByDerivatives<'a> {
    /// `None` unless both sides have terms over the same letters.
    pub(super) fn new(
        derivatives: &'a mut Derivatives,
        search: &'a mut Search,
        mut sources: [Source; 2],
        sought: Sought,
        effort: Effort,
        budget: Budget,
    ) -> Result<Option<Self>, LimitReached> {
        if let Sought::Any(side) = sought {
            sources = [sources[usize::from(side == Side::Right)]; 2];
        }
        let [units, others] = sources.map(|source| source.tree.within_units().1);
        let sides = match sought {
            _ if units != others => None,
            Sought::Any(_) => derivatives.read([sources[0]], budget)?.map(|[term]| [term; 2]),
            Sought::Between(_) => derivatives.read(sources, budget)?,
        };
        let Some(sides) = sides else {
            *derivatives = Derivatives::default();
            return Ok(None);
        };
        Ok(Some(Self {
            derivatives,
            search,
            sides,
            sought,
            effort,
            has_units: units.is_some(),
            state: State::Fresh,
            next_sweep: 0,
        }))
    }

    /// The answer, if it needs no search.
    pub(super) fn at_a_glance(&self) -> Option<Finding> {
        let [left, right] = self.sides.map(|side| self.derivatives.terms()[side]);
        // A plain term has strings as short and as long as its bounds say.
        let is_exact = self.effort == Effort::VerdictOnly
            && !self.has_units
            && left.is_plain
            && right.is_plain;
        match self.sought {
            Sought::Between(Goal::Differ | Goal::Only(_)) if self.sides[0] == self.sides[1] => {
                Some(Finding::Nothing)
            }
            Sought::Between(Goal::Differ)
                if is_exact && (left.least, left.most) != (right.least, right.most) =>
            {
                Some(Finding::Something(None))
            }
            Sought::Any(_) if is_exact && self.sides[0] != Term::EMPTY => {
                Some(Finding::Something(None))
            }
            _ => None,
        }
    }

    /// The sides as trees again, if they are plain and have at most these many nodes.
    pub(super) fn trees(&self, most: usize) -> Option<[Tree; 2]> {
        let tree = |side: usize| self.derivatives.terms().tree(self.sides[side], most);
        if self.has_units || self.has_given_up() { None } else { Some([tree(0)?, tree(1)?]) }
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.state == State::GivenUp
    }

    /// The term of the strings that are sought.
    fn target(&mut self) -> Term {
        let ([left, right], terms) = (self.sides, self.derivatives.terms_mut());
        match self.sought {
            Sought::Any(_) | Sought::Between(Goal::Both) => terms.and(left, right),
            Sought::Between(Goal::Only(Side::Left)) => terms.beyond(left, right),
            Sought::Between(Goal::Only(Side::Right)) => terms.beyond(right, left),
            Sought::Between(Goal::Differ) => terms.difference(left, right),
        }
    }

    /// Makes the right side more like the left, unless that was tried with nearly as much work.
    fn sweep(&mut self, share: u64, budget: Budget) -> Result<(), LimitReached> {
        if share < self.next_sweep
            || !matches!(self.sought, Sought::Between(Goal::Differ | Goal::Only(_)))
        {
            return Ok(());
        }
        let swept =
            self.derivatives.sweep(self.sides, share.saturating_mul(SHARES_FOR_A_SWEEP), budget)?;
        self.next_sweep =
            if swept.was_cut_short { share.saturating_mul(BETWEEN_SWEEPS) } else { u64::MAX };
        if swept.term != self.sides[1] {
            (self.sides[1], self.state) = (swept.term, State::Fresh);
        }
        Ok(())
    }

    /// `None` if it cannot answer.
    fn turn(&mut self, share: u64, budget: Budget) -> Result<Option<Progress>, LimitReached> {
        if self.state == State::Fresh {
            let progress = self.advance(share.min(FIRST_LOOK), budget)?;
            if progress != Some(Progress::Unfinished) {
                return Ok(progress);
            }
        }
        if !self.has_given_up() {
            self.sweep(share, budget)?;
        }
        self.advance(share, budget)
    }

    fn advance(&mut self, share: u64, budget: Budget) -> Result<Option<Progress>, LimitReached> {
        let target = match self.state {
            State::GivenUp => return Ok(None),
            State::Seeking(target) => target,
            State::Fresh => {
                let target = self.target();
                self.search.restart(target, self.derivatives);
                self.state = State::Seeking(target);
                target
            }
        };
        let mut found = match self.search.advance(target, self.derivatives, share, budget)? {
            Outcome::Unfinished => return Ok(Some(Progress::Unfinished)),
            Outcome::Empty => return Ok(Some(Progress::Done(None))),
            Outcome::Found(_) if self.has_units => return Ok(None),
            Outcome::Found(found) => found,
        };
        let mut side = if self.sought == Sought::Between(Goal::Only(Side::Right)) {
            Side::Right
        } else {
            Side::Left
        };
        if self.effort != Effort::VerdictOnly {
            found = self.search.most_readable(target, found, self.derivatives, budget)?;
            let meter = &mut budget.meter(Stage::Terms);
            if self.sought == Sought::Between(Goal::Differ)
                && !self.derivatives.accepts(self.sides[0], &found, meter)?
            {
                side = Side::Right;
            }
        }
        Ok(Some(Progress::Done(Some(Witness::new(self.derivatives.spelled(&found), side)))))
    }
}

impl Rival for ByDerivatives<'_> {
    fn take_turn(&mut self, share: u64, budget: Budget) -> Result<Progress, LimitReached> {
        let progress = budget.unless_memory(self.turn(share, budget))?.flatten();
        if progress.is_none() && !self.has_given_up() {
            self.state = State::GivenUp;
            (*self.derivatives, *self.search) = Default::default();
        }
        Ok(progress.unwrap_or(Progress::Unfinished))
    }

    fn bytes(&self) -> usize {
        self.derivatives.bytes()
    }
}
