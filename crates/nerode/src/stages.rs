//! The six stages, wired in a row: the way from two patterns to a verdict that a textbook takes, and
//! `cargo xtask judge` with it. Each stage is a crate, and its result is the next one's input.

use crate::automata::{Dfa, Nfa};
use crate::lexer::Tokens;
use crate::minimize::{Minimal, minimize};
use crate::parser::{Tree, parse_tokens};
use crate::subset::{Subsets, determinize};
use crate::{Budget, Error, LimitReached, Options, Side, Verdict, equiv, lookaround, thompson};

/// Is lent the automata of each side, before their memory is given back.
pub(crate) type Watcher<'a> =
    &'a mut dyn FnMut(Side, &Nfa, &Subsets, &Minimal) -> Result<(), LimitReached>;

pub(crate) fn judge(
    [left, right]: [&str; 2],
    options: &Options,
    budget: Budget,
    watch: Watcher,
) -> Result<Verdict, Error> {
    let left = minimal_dfa(Side::Left, left, options, budget, watch)?;
    let right = minimal_dfa(Side::Right, right, options, budget.holding(left.bytes()), watch)?;
    // 6. equiv: walk both minimal DFAs in step, to the first string that only one accepts.
    Ok(equiv::check_dfas(&left, &right, budget)?)
}

fn minimal_dfa(
    side: Side,
    pattern: &str,
    options: &Options,
    budget: Budget,
    watch: Watcher,
) -> Result<Dfa, Error> {
    // 1. lexer: text to tokens.
    let tokens =
        Tokens::of(pattern, options.reading(), budget).map_err(|it| Error::on(side, it))?;
    // 2. parser: tokens to a tree.
    let tree = parse_tokens(&tokens, budget).map_err(|it| Error::on(side, it))?;
    drop(tokens);
    // 3. thompson: the tree to an NFA.
    let nfa = options.with_columns(nfa(&tree, options, budget)?);
    drop(tree);
    // 4. subset: the NFA to a DFA, with a state for each set of NFA states that a string leads to.
    let subsets = determinize(&nfa, budget)?;
    // 5. minimize: merge the states that no string tells apart.
    let minimal = minimize(subsets.dfa(), budget.holding(nfa.bytes() + subsets.bytes()))?;

    watch(side, &nfa, &subsets, &minimal)?;
    Ok(minimal.into_dfa())
}

/// The NFA of `tree`: as a search, and over a stated alphabet, if the options say so.
pub(crate) fn nfa(tree: &Tree, options: &Options, budget: Budget) -> Result<Nfa, LimitReached> {
    let searching = options.search.then(|| tree.searching());
    let budget = budget.holding(searching.as_ref().map_or(0, Tree::bytes));
    let tree = searching.as_ref().unwrap_or(tree);
    let nfa = match thompson::build(tree, budget) {
        Ok(nfa) => nfa,
        Err(thompson::Error::Limit(limit)) => return Err(limit),
        // Thompson has no rule for anchors, lookaround, `&` or `~`.
        Err(_) => lookaround::build(tree, budget)?,
    };
    options.restrict(nfa, budget)
}
