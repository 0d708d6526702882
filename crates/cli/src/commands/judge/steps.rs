//! The tables that `judge --steps` prints before a verdict.

use nerode::alphabet::visible;
use nerode::automata::Dead;
use nerode::minimize::minimize;
use nerode::subset::determinize;
use nerode::{Budget, Language, Source};

use crate::context::Context;
use crate::failure::Result;
use crate::output::append;

pub(super) fn of_pair(pair: [Source; 2], context: &Context, budget: Budget) -> Result<String> {
    let mut page = String::new();
    for (side, source) in ["Left", "Right"].into_iter().zip(pair) {
        let budget = budget.holding(page.len());
        let language = Language::from_source(source, &context.options, budget)?;
        let nfa = language.nfa(budget)?;
        let subsets = determinize(nfa, budget)?;
        let budget = budget.holding(nfa.bytes() + subsets.bytes());
        let minimal = minimize(subsets.dfa(), budget)?;
        let tables = (nfa.table(budget)?, subsets.table(Dead::Shown), minimal.table(Dead::Shown));
        let text = visible(source.text);
        append(
            &mut page,
            format_args!("{side}: {text}\n\n{}\n{}\n{}\n", tables.0, tables.1, tables.2),
            budget,
        )?;
    }
    Ok(page)
}
