//! An operand, read into a language.

use nerode::text::Decoding;
use nerode::{Budget, Diagnostic, Error, Language, Options, Place, Source};

use crate::commands::operand::Given;
use crate::context::Context;
use crate::failure::Result;
use crate::message::{Level, print, print_doubts};
use crate::{hints, input};

/// The only operand of a command.
pub(crate) fn one(given: &Given, context: &Context, budget: Budget) -> Result<Language> {
    alone(given, &context.options, context, budget)
}

/// The same, with options of its own. No verdict will show whether its `+` was misread.
pub(crate) fn alone(
    given: &Given,
    options: &Options,
    context: &Context,
    budget: Budget,
) -> Result<Language> {
    let language = language(given, "pattern", options, context.decoding(), budget)?;
    print_doubts(&language.if_plus_looks_like_union());
    Ok(language)
}

/// Two operands, each with its role and its own options.
pub(crate) fn pair(
    given: [(&Given, &str); 2],
    options: &[Options; 2],
    context: &Context,
    budget: Budget,
) -> Result<[Language; 2]> {
    let left = language(given[0].0, given[0].1, &options[0], context.decoding(), budget)?;
    let budget = budget.holding(left.bytes());
    Ok([left, language(given[1].0, given[1].1, &options[1], context.decoding(), budget)?])
}

/// Reads an operand, and prints its doubts. Messages call a pattern by its `role`.
pub(crate) fn language(
    given: &Given,
    role: &str,
    options: &Options,
    decoding: Decoding,
    budget: Budget,
) -> Result<Language> {
    let language = match given {
        Given::Word(text) => Language::from_source(Source::alone(role, text), options, budget)?,
        Given::File(path) => {
            let (name, text) = (input::name(path), input::read_text(path, decoding, budget)?);
            Language::from_file(&name, &text, options, budget).map_err(|error| match error {
                Error::Blank => Diagnostic::new(error).at(Place::new(&name, None)).into(),
                other => other,
            })?
        }
    };
    print_doubts(language.doubts());
    if let Given::Word(text) = given {
        hints::on_file_name(text).iter().for_each(|hint| print(hint, Level::Hint));
    }
    Ok(language)
}
