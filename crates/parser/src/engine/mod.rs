//! A tree as a pattern for one regex engine.
//!
//! Nothing here knows what an engine's forms mean. It proposes spellings, and the lexer says which of
//! them reads back rightly. So the printer cannot drift from the reader.

mod grep;
mod lower;
mod spelling;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use nerode_budget::{Budget, Stage, cost};
use nerode_dialects::Mode;
use nerode_lexer::{Error, Syntax, Tokens, Units, tokenize};

pub(crate) use self::lower::lower;
use self::spelling::Speller;
use crate::notation::write_infix;
use crate::{Node, PrintError, Tree};

/// `tree` must have been through [`lower`].
pub(crate) fn print(tree: &Tree, syntax: Syntax, budget: Budget) -> Result<String, PrintError> {
    // An engine that matches code units mostly needs no care for them. The lexer tells if it does.
    let plain = write(tree, Speller { syntax, spells_units: false }, budget);
    match plain {
        Ok((text, tokens)) if tokens.units().is_none() => Ok(text),
        Err(error) if units(syntax).is_none() => Err(error),
        _ => Ok(write(tree, Speller { syntax, spells_units: true }, budget)?.0),
    }
}

fn write(tree: &Tree, speller: Speller, budget: Budget) -> Result<(String, Tokens), PrintError> {
    let mut meter = budget.holding(tree.bytes()).meter(Stage::Output);
    let mut known: HashMap<Node, String> = HashMap::new();
    let open = if speller.syntax == Syntax::Bre { r"\(" } else { "(" };
    let text = write_infix(tree, false, open, |node, text| {
        if let Entry::Vacant(entry) = known.entry(node) {
            entry.insert(speller.node(node, tree)?);
        }
        *text += &known[&node];
        meter.spend(cost::LOOKUP + known[&node].len())?;
        Ok::<_, PrintError>(meter.hold(2 * text.len())?)
    })?;
    let text = crate::print::safe_as_a_line(text);
    match tokenize(&text, speller.syntax, budget.holding(text.len())) {
        Ok(tokens) => Ok((text, tokens)),
        Err(Error::Limit(limit)) => Err(limit.into()),
        Err(Error::Syntax(error)) => Err(PrintError::cannot_say(
            speller.syntax,
            format_args!("this pattern: {}", error.kind),
        )),
    }
}

/// What a pattern without flags matches one at a time, if not characters.
fn units(syntax: Syntax) -> Option<Units> {
    Mode::of(syntax)?.units()
}
