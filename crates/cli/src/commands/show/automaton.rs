//! The stages that are automata.

use nerode::automata::{Dead, Nfa};
use nerode::draw::{self, Picture};
use nerode::formats::{jflap, json};
use nerode::minimize::{minimize, rounds};
use nerode::subset::determinize;

use super::{Args, Format, Stage, draw_failure};
use crate::failure::Result;

use crate::output::Output;

pub(super) fn show(nfa: Nfa, args: &Args, format: Format, output: &mut Output) -> Result<()> {
    let budget = output.budget;
    let dead = if args.no_dead { Dead::Hidden } else { Dead::Shown };
    if args.stage == Stage::Nfa {
        return write(&nfa, format, output);
    }
    let subsets = determinize(&nfa, budget)?;
    if args.stage == Stage::Dfa && format == Format::Table {
        if args.steps {
            output.write(format_args!("{}\n", subsets.steps()))?;
        }
        return output.write(subsets.table(dead));
    }
    let dfa = subsets.into_dfa();
    drop(nfa);
    if args.stage == Stage::Dfa {
        return write(&dfa.to_nfa(dead, budget)?, format, output);
    }
    let minimal = minimize(&dfa, budget)?;
    if format != Format::Table {
        return write(
            &minimal.dfa().to_nfa(dead, budget.holding(2 * dfa.bytes()))?,
            format,
            output,
        );
    }
    if args.steps {
        budget.check(nerode::budget::Stage::Minimize, 3 * dfa.bytes() + 200 * dfa.state_count())?;
        output.write(format_args!("{}\n{}\n", dfa.table(Dead::Shown), rounds(&dfa)))?;
    }
    output.write(minimal.table(dead))
}

fn write(nfa: &Nfa, format: Format, output: &mut Output) -> Result<()> {
    let budget = output.budget.holding(nfa.bytes());
    let picture = || Picture::of(nfa, budget).map_err(draw_failure);
    if matches!(format, Format::Json | Format::Jff) {
        // Each holds a name or a position for every state.
        budget.check(nerode::budget::Stage::Output, 160 * nfa.state_count())?;
    }
    match format {
        Format::Table => output.write(nfa.table(budget)?),
        Format::Json => output.write(json::write(nfa)),
        Format::Edges => output.write(nfa.edge_list()),
        Format::Dot => output.write(draw::dot(nfa)),
        Format::Svg => output.write(picture()?.svg()),
        Format::Tikz => output.write(picture()?.tikz()),
        Format::Jff => output.write(jflap::write(nfa).map_err(nerode::Error::from)?),
    }
}
