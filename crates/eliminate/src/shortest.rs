//! Tries several automata for one language, and keeps the shortest pattern.

use nerode_alphabet::is_visible;
use nerode_automata::{Dead, Nfa};
use nerode_budget::{Budget, LimitReached, Resource, Stage};
use nerode_minimize::minimize;
use nerode_parser::{PrintError, Syntax, Tree};
use nerode_subset::determinize;

use crate::emit::BYTES_PER_CHARACTER;
use crate::expr::Exprs;
use crate::graph::Graph;
use crate::order;

/// The shortest pattern found, and how.
#[derive(Clone, Debug)]
pub struct Shortest {
    pattern: String,
    pub(crate) syntax: Syntax,
    /// The best elimination, also when the given pattern was shorter still.
    pub(crate) plan: Option<Plan>,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) source: Source,
    pub(crate) nfa: Nfa,
    pub(crate) order: Vec<usize>,
    pub(crate) pattern: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Given,
    Minimal,
    /// The minimal DFA of the reversed language, with its edges turned round again.
    Reversed,
}

/// A short pattern in `syntax` for the language of `nfa`.
pub fn to_regex(nfa: &Nfa, syntax: Syntax, budget: Budget) -> Result<Shortest, PrintError> {
    let plan = best_plan(nfa, syntax, u64::MAX, budget)?;
    Ok(Shortest { pattern: plan.pattern.clone(), syntax, plan: Some(plan) })
}

/// A short pattern in `syntax` for `tree`, whose automaton is `nfa`.
///
/// It is never longer than the tree printed as it is, nor than `written`: the same pattern in
/// `syntax`, if the caller has it.
pub fn simplify(
    tree: &Tree,
    written: Option<&str>,
    nfa: &Nfa,
    syntax: Syntax,
    budget: Budget,
) -> Result<Shortest, PrintError> {
    let budget = budget.holding(2 * tree.bytes() + nfa.bytes());
    let as_it_is = tree.print(syntax, budget);
    // With a pattern in hand, an elimination that grows far longer is not worth finishing.
    let size = nfa.state_count() + nfa.sets().bytes();
    let bound = if as_it_is.is_ok() { 1000 + 16 * size as u64 } else { u64::MAX };
    let plan = best_plan(nfa, syntax, bound, budget);
    let eliminated = plan.as_ref().map(|plan| plan.pattern.clone()).map_err(Clone::clone);
    let written =
        written.filter(|text| !text.is_empty() && text.chars().all(|c| c == '\t' || is_visible(c)));

    let mut candidates = vec![eliminated];
    if !tree.nodes().iter().any(|node| node.is_extended()) {
        candidates.push(by_laws(tree, syntax, budget.at_most(ROOM + 1000 * size)));
    }
    candidates.push(as_it_is);
    candidates.extend(written.map(|text| Ok(text.to_owned())));
    Ok(Shortest { pattern: shortest(candidates, String::as_str)?, syntax, plan: plan.ok() })
}

impl Shortest {
    /// The pattern.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }
}

/// What an attempt that may be given up can always use, however small its input.
const ROOM: usize = 4 << 20;

fn by_laws(tree: &Tree, syntax: Syntax, budget: Budget) -> Result<String, PrintError> {
    let mut exprs = Exprs::new(syntax, budget);
    let id = exprs.read(&*tree.without_counts(budget)?)?;
    exprs.print(id, budget)
}

fn best_plan(nfa: &Nfa, syntax: Syntax, bound: u64, budget: Budget) -> Result<Plan, PrintError> {
    budget.check(Stage::Eliminate, 8 * nfa.bytes())?;
    let budget = budget.holding(4 * nfa.bytes());
    // A DFA much larger than the NFA will not give a shorter pattern.
    let room = budget.at_most(ROOM + 16 * nfa.bytes());
    let mut automata = vec![(Source::Given, nfa.trimmed())];
    for (source, nfa) in [(Source::Minimal, nfa), (Source::Reversed, &nfa.reversed())] {
        automata.extend(room.attempt(minimal(nfa, room))?.map(|minimal| (source, minimal)));
    }
    // The smallest first, so that its result bounds the work on the others.
    automata.sort_by_key(|(_, nfa)| nfa.state_count());

    let mut bound = bound.min((budget.memory() / BYTES_PER_CHARACTER) as u64);
    let plans = automata.into_iter().map(|(source, nfa)| {
        let mut exprs = Exprs::new(syntax, budget);
        let graph = Graph::new(&nfa, source == Source::Reversed, &mut exprs)?;
        let too_long = LimitReached::new(Stage::Eliminate, Resource::Memory);
        let outcome = order::best(&graph, bound, &mut exprs)?.ok_or(too_long)?;
        bound = bound.min(100 + 4 * outcome.len + graph.total());
        let pattern = exprs.print(outcome.result, budget.holding(exprs.bytes()))?;
        Ok(Plan { source, nfa, order: outcome.order, pattern })
    });
    shortest(plans, |plan| &plan.pattern)
}

fn minimal(nfa: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
    let dfa = determinize(nfa, budget)?.into_dfa();
    minimize(&dfa, budget)?.dfa().to_nfa(Dead::Hidden, budget)
}

/// The first of the shortest successes. Time running out is never passed over, since the result
/// would then depend on the clock.
fn shortest<T>(
    attempts: impl IntoIterator<Item = Result<T, PrintError>>,
    text: impl Fn(&T) -> &str,
) -> Result<T, PrintError> {
    let mut best = Err(LimitReached::new(Stage::Eliminate, Resource::Memory).into());
    let len = |found: &T| text(found).chars().count();
    for attempt in attempts {
        best = match (best, attempt) {
            (_, Err(PrintError::Limit(limit))) if limit.resource == Resource::Time => {
                return Err(limit.into());
            }
            (Ok(old), Ok(new)) if len(&new) < len(&old) => Ok(new),
            (Err(PrintError::Limit(_)), attempt) | (Err(_), attempt @ Ok(_)) => attempt,
            (best, _) => best,
        };
    }
    best
}
