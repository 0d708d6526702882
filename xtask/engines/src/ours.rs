//! Nerode's answers for a case.

use std::time::Duration;

use nerode::diff::Pattern;
use nerode::lexer::{self, ErrorKind, Reading};
use nerode::lookaround::Position;
use nerode::parser::Tree;
use nerode::{Budget, Error, Language, Options, Search, Syntax};

use crate::engine::{BYTES, Case};

/// Enough for nearly every case. The others are counted as skipped.
pub fn budget() -> Budget {
    Budget::default().with_memory(32 << 20).with_timeout(Duration::from_secs(2))
}

/// Why the pattern is refused, if it is.
pub fn fault(engine: Syntax, case: &Case) -> Option<ErrorKind> {
    match Tree::of(&text(engine, case), reading(engine, case), budget()) {
        Err(lexer::Error::Syntax(error)) => Some(error.kind),
        _ => None,
    }
}

pub fn language(engine: Syntax, case: &Case, is_search: bool) -> Result<Language, Error> {
    let options = Options::new(engine);
    let options = if case.flags.is_empty() { options } else { options.literal() };
    Language::from_pattern(
        &text(engine, case),
        &if is_search { options.searching() } else { options },
        budget(),
    )
}

pub fn pattern(engine: Syntax, case: &Case) -> Result<Pattern, lexer::Error> {
    Pattern::new(&text(engine, case), reading(engine, case), budget())
}

pub fn first_match(search: &Search, text: &str) -> Result<Option<[usize; 2]>, Error> {
    Ok(in_bytes(text, search.find(text, budget())?))
}

pub fn in_bytes(text: &str, span: Option<[Position; 2]>) -> Option<[usize; 2]> {
    let bytes = |at: Position| {
        text.chars().take(at.chars).map(char::len_utf8).sum::<usize>() + usize::from(at.bytes)
    };
    span.map(|span| span.map(bytes))
}

fn reading(engine: Syntax, case: &Case) -> Reading {
    let mut reading = Reading::from(engine);
    reading.is_literal = !case.flags.is_empty();
    reading
}

/// Flags can be given only in a literal.
fn text(engine: Syntax, case: &Case) -> String {
    match case.flags {
        "" => case.pattern.clone(),
        BYTES if engine == Syntax::Python => {
            format!("b'{}'", case.pattern.as_bytes().escape_ascii())
        }
        BYTES => format!(";{};", case.pattern),
        flags => format!("/{}/{flags}", case.pattern),
    }
}
