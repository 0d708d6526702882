//! The stages that are automata.

use nerode::automata::{Dead, Dfa};
use nerode::minimize::{minimize, rounds};
use nerode::subset::determinize;
use nerode::{Language, Pattern};

use super::{Args, Stage};
use crate::commands::format::Format;
use crate::failure::Result;
use crate::flags::Construction;
use crate::output::Output;

pub(super) fn show(
    language: Language,
    args: &Args,
    format: Format,
    output: &mut Output,
) -> Result<()> {
    let (budget, is_given) = (output.budget, language.automaton().is_some());
    let dead = if args.no_dead { Dead::Hidden } else { Dead::Shown };
    let positions =
        (args.construction == Construction::Position).then(|| language.positions(budget));
    let positions = positions.transpose()?;
    if let Some(positions) = positions.as_ref().filter(|_| args.steps) {
        output.write(format_args!("{positions}\n"))?;
    }
    if args.stage == Stage::Nfa && args.construction == Construction::Thompson {
        return format.write(language.nfa(budget)?, language.pattern().map(Pattern::tree), output);
    }
    let nfa = language.into_nfa(args.construction.into(), budget)?;
    if args.stage == Stage::Nfa {
        return format.write(&nfa, None, output);
    }

    let is_last_table = args.stage == Stage::Dfa && format == Format::Table;
    let dfa = if let Some(positions) = positions {
        let direct = positions.dfa(nfa.alphabet(budget)?, budget.holding(nfa.bytes()))?;
        if is_last_table {
            return output.write(direct.table(dead));
        }
        direct.into_dfa()
    } else {
        let subsets = determinize(&nfa, budget)?;
        let subsets = if is_given { subsets.named(budget.holding(nfa.bytes()))? } else { subsets };
        if is_last_table && args.steps {
            output.write(format_args!("{}\n", subsets.steps()))?;
        }
        if is_last_table {
            return output.write(subsets.table(dead));
        }
        subsets.into_dfa()
    };
    drop(nfa);
    match args.stage {
        Stage::Dfa => format.write(&dfa.to_nfa(dead, budget)?, None, output),
        _ => show_minimal(&dfa, dead, args.steps, format, output),
    }
}

fn show_minimal(
    dfa: &Dfa,
    dead: Dead,
    steps: bool,
    format: Format,
    output: &mut Output,
) -> Result<()> {
    let budget = output.budget;
    let minimal = minimize(dfa, budget)?;
    if format != Format::Table {
        let drawn = minimal.dfa().to_nfa(dead, budget.holding(2 * dfa.bytes()))?;
        return format.write(&drawn, None, output);
    }
    if steps {
        budget.check(nerode::budget::Stage::Minimize, 3 * dfa.bytes() + 200 * dfa.state_count())?;
        output.write(format_args!("{}\n{}\n", dfa.table(Dead::Shown), rounds(dfa)))?;
    }
    output.write(minimal.table(dead))
}
