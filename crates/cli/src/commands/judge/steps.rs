//! The tables that `judge --steps` prints before a verdict.

use nerode::Budget;
use nerode::alphabet::visible;
use nerode::automata::Dead;
use nerode::minimize::minimize;
use nerode::subset::determinize;

use crate::construct::Construction;
use crate::context::Context;
use crate::failure::Result;
use crate::load::Operand;
use crate::message::Source;
use crate::output::append;

pub(super) fn of_pair(pair: [Source; 2], context: &Context, budget: Budget) -> Result<String> {
    let mut page = String::new();
    for (side, source) in ["Left", "Right"].into_iter().zip(pair) {
        let budget = budget.holding(page.len());
        let operand = Operand::from_pattern(source, context.syntax, context, budget)?;
        let nfa = operand.nfa(Construction::Thompson, context, budget)?;
        let subsets = determinize(&nfa, budget)?;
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
