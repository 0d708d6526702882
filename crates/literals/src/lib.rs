//! A pattern as it stands in source code: between slashes, in one or more strings, or in a call.
//!
//! Each language's literals are a row of data in `languages.rs`, and its calls one in `calls/rows.rs`. The
//! `lexer` stage calls this, and is the crate to use.

mod calls;
mod cursor;
mod delimited;
mod languages;
mod strings;

use nerode_budget::{Meter, cost};
use nerode_dialects::{Mapped, Mode};
use nerode_tokens::{Error, ErrorKind, Feature};

use self::cursor::Cursor;

const INTERPOLATION: Feature = Feature::Named("a value that is put in at run time");

/// The pattern that the literal `text` stands for, and the mode that its flags ask for.
pub fn unwrap(text: &str, mode: Mode, meter: &mut Meter) -> Result<(Mapped, Mode), Error> {
    // The strings' text, and then the pattern within that.
    meter.hold(2 * text.len() * Mapped::BYTES_PER_BYTE)?;
    meter.spend(cost::LOOKUP * text.len())?;
    let read_from =
        |at| Cursor { text, at, language: languages::of(mode.syntax()), mode }.statement();
    match assigned_value(text) {
        // `@` and `$` start names, but can be delimiters too, as in `@id=\d+@i`.
        Some(at) if !text[..at].contains(" =") => {
            read_from(at).or_else(|it| read_from(0).or(Err(it)))
        }
        start => read_from(start.unwrap_or(0)),
    }
}

/// Where the value starts, if `text` is `name = value`, `name: value` or `return value`. The name may have a type.
fn assigned_value(text: &str) -> Option<usize> {
    let statement = text.trim_start();
    let is_of_a_name = |c: char| c.is_alphanumeric() || "_$@.:,<>[]&* \t".contains(c);
    let mut rest = statement.trim_start_matches(is_of_a_name);
    while let Some(after) = ["->", "'static", "(crate)"].iter().find_map(|it| rest.strip_prefix(it))
    {
        rest = after.trim_start_matches(is_of_a_name);
    }
    let target = &statement[..statement.len() - rest.len()];
    let is_key = |it: &&str| it.chars().all(|c| c.is_alphanumeric() || c == '_');
    // `.=` and `*=` change a value that we do not know.
    let value = match rest.strip_prefix('=').filter(|_| !target.ends_with(['.', '*', '&', '<'])) {
        Some(value) if !value.starts_with(['=', '~', '>']) => value,
        _ => match target.split_once(": ").map(|it| it.0).filter(is_key) {
            Some(key) => &statement[key.len() + 1..],
            None => statement.strip_prefix("return ")?,
        },
    };
    let starts_name = |c: char| c.is_alphabetic() || "_$@".contains(c);
    statement.starts_with(starts_name).then_some(text.len() - value.len())
}

impl Cursor<'_> {
    fn statement(mut self) -> Result<(Mapped, Mode), Error> {
        let pattern = match self.call()? {
            Some(pattern) => pattern,
            None => self.literal()?,
        };
        self.methods()?;
        while ["?", ")", ";", ","].into_iter().any(|end| self.take(end)) {}
        match self.rest() {
            "" => Ok((pattern, self.mode)),
            _ => Err(ErrorKind::AfterLiteral.at(self.next_span())),
        }
    }

    fn literal(&mut self) -> Result<Mapped, Error> {
        self.at = self.text.len() - self.rest().trim_start().len();
        let (rest, syntax) = (self.rest(), self.mode.syntax());
        let is_string =
            self.language.opening(rest.trim_start_matches(['(', ' ', '\t', '\n'])).is_some();
        match self.language.delimited {
            Some(rules) if rules.has_percent && rest.starts_with("%r") => {
                self.at += 2;
                self.delimited(rules)
            }
            Some(rules)
                if rest.starts_with('/')
                    || (!is_string && (rules.is_in_string || syntax.is_regex())) =>
            {
                self.delimited(rules)
            }
            _ => self.pattern_in_strings(),
        }
    }

    /// In PHP the strings hold the delimiters and flags too.
    fn pattern_in_strings(&mut self) -> Result<Mapped, Error> {
        let string = self.strings()?;
        match self.language.delimited.filter(|rules| rules.is_in_string) {
            Some(rules) => self.delimited_within(&string, rules).map_err(|it| string.locate(it)),
            None => Ok(string),
        }
    }
}
