//! What the methods on patterns share: the trees, their terms, and the derivatives so far.

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached, Meter, Stage, Stop};
pub(crate) use nerode_derivatives::terms::Source;
use nerode_derivatives::terms::Term;
use nerode_derivatives::{BestFirst, Derivatives, Found};

use crate::methods::{Progress, positions};
use crate::question::Question;
use crate::{Example, Goal, Sides};

pub(crate) struct Patterns<'a> {
    pub(crate) sources: [Source<'a>; 2],
    /// The left's and the right's, once `normal_forms` has made them. `sweep` changes the right.
    pub(crate) terms: Option<[Term; 2]>,
    pub(crate) tables: &'a mut Tables,
}

/// Memory that is kept from one question to the next, since a short pair takes less time than allocating it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    pub(crate) positions: Option<positions::Tables>,
    pub(crate) derivatives: Derivatives,
    pub(crate) search: BestFirst,
    /// The most that those two have held since they were new.
    largest: usize,
}

/// Larger tables are given back, since the next question would not count them.
const MOST_BYTES_KEPT: usize = 8 << 20;
/// So are smaller ones once a question has used little of them, since clearing them takes time.
const BYTES_ALWAYS_KEPT: usize = 1 << 18;
const LEAST_PART_USED: usize = 16;

impl<'a> Patterns<'a> {
    pub(crate) fn of(sides: &'a dyn Sides, goal: Goal, tables: &'a mut Tables) -> Option<Self> {
        let both = sides.patterns()?;
        let sources = goal.only_side().map_or(both, |side| [both[side]; 2]);
        Some(Self { sources, terms: None, tables })
    }

    /// Whether the trees alone say what matches: neither side is a search or has an alphabet.
    pub(crate) fn are_bare(&self) -> bool {
        self.sources.iter().all(|it| it.alphabet.is_none() && !it.is_search)
    }

    /// The terms then match code units. Not every string of those is a text, so finding one proves nothing.
    pub(crate) fn has_units(&self) -> bool {
        self.sources[0].tree.units().is_some()
    }

    pub(crate) fn terms(&self) -> Result<[Term; 2], Stop> {
        self.terms.ok_or(Stop::GaveUp)
    }

    /// The term of the strings that are sought.
    pub(crate) fn target(&mut self, goal: Goal) -> Result<Term, Stop> {
        let ([left, right], terms) = (self.terms()?, self.tables.derivatives.terms_mut());
        Ok(match goal {
            Goal::Differ => terms.symmetric_difference(left, right),
            Goal::OnlyLeft => terms.difference(left, right),
            Goal::OnlyRight => terms.difference(right, left),
            Goal::Both | Goal::Left | Goal::Right => terms.and(left, right),
        })
    }
}

impl Drop for Patterns<'_> {
    fn drop(&mut self) {
        let Tables { derivatives, search, largest, .. } = self.tables;
        *largest = derivatives.bytes().max(*largest);
        if *largest
            > (LEAST_PART_USED * derivatives.bytes()).clamp(BYTES_ALWAYS_KEPT, MOST_BYTES_KEPT)
        {
            (*derivatives, *search, *largest) = Default::default();
        }
    }
}

impl<'a> Question<'a> {
    pub(crate) fn has_patterns(&self) -> bool {
        self.patterns.is_some()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.patterns.iter().flat_map(|it| &it.sources).map(|it| it.tree.nodes().len()).sum()
    }

    pub(crate) fn term_bytes(&self) -> usize {
        self.patterns.as_ref().map_or(0, |it| it.tables.derivatives.bytes())
    }

    /// A way to each side's NFA from its term, if both terms are plain.
    pub(crate) fn simplified(
        &self,
    ) -> Option<impl Fn(usize, Budget) -> Result<Nfa, LimitReached> + use<>> {
        // A term's shared parts are written out in its tree. If that grows it more, the pattern itself serves.
        const MOST_GROWTH: usize = 2;
        let patterns = self.patterns.as_ref().filter(|it| !it.has_units())?;
        let tree =
            |term| patterns.tables.derivatives.terms().tree(term, MOST_GROWTH * self.node_count());
        let trees = [tree(patterns.terms?[0])?, tree(patterns.terms?[1])?];
        Some(move |side: usize, budget: Budget| {
            match nerode_thompson::build(&trees[side], budget.holding(trees[1 - side].bytes())) {
                Err(nerode_thompson::Error::Limit(limit)) => Err(limit),
                nfa => Ok(nfa.expect("a plain term has only Thompson's operators")),
            }
        })
    }

    pub(crate) fn patterns(&mut self) -> Result<&mut Patterns<'a>, Stop> {
        self.patterns.as_mut().ok_or(Stop::GaveUp)
    }

    /// Ends all methods on patterns, and leaves their memory to those on NFAs.
    pub(crate) fn give_up_patterns(&mut self) {
        if let Some(patterns) = self.patterns.take() {
            *patterns.tables = Tables::default();
        }
    }

    /// What it means that a search for a string of `target` has come this far.
    pub(crate) fn progress(
        &mut self,
        target: Term,
        found: Found,
        meter: &mut Meter,
    ) -> Result<Progress, Stop> {
        let (goal, wants_example) = (self.goal, self.wants_example);
        let patterns = self.patterns()?;
        let cells = match found {
            Found::NotYet => return Ok(Progress::Unfinished),
            Found::Nothing => return Ok(Progress::Done(None)),
            _ if patterns.has_units() => return Err(Stop::GaveUp),
            Found::Shortest(cells) if wants_example => cells,
            _ => return Ok(Progress::Done(Some(Example::default()))),
        };
        let ([left, _], derivatives) = (patterns.terms()?, &mut patterns.tables.derivatives);
        let cells = derivatives.most_readable(target, cells, meter)?;
        let unhurried = meter.budget().without_deadline();
        let is_in_left = goal == Goal::Differ
            && derivatives.accepts(left, &cells, &mut unhurried.meter(Stage::Terms))?;
        Ok(Progress::Done(Some(Example {
            text: derivatives.terms().cells().spelled(&cells),
            is_in_left,
        })))
    }
}
