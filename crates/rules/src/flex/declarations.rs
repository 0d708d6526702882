//! What stands before the first `%%`: definitions, start conditions and options.

use std::collections::HashMap;

use nerode::Error;

use super::{Conditions, Cursor};

#[derive(Debug, Default)]
pub(super) struct Declarations<'a> {
    pub(super) definitions: HashMap<&'a str, &'a str>,
    /// Each start condition, and whether it is inclusive.
    pub(super) conditions: Vec<(&'a str, bool)>,
    /// Those of a rule that names none.
    pub(super) inclusive: Conditions,
    all: Conditions,
    pub(super) ignores_case: bool,
}

/// Each rule lists its conditions, so their number multiplies the size of the file.
const MOST_CONDITIONS: usize = 1000;

impl<'a> Declarations<'a> {
    /// Leaves `cursor` after the `%%`.
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, Error> {
        let mut it = Self { conditions: vec![("INITIAL", true)], ..Self::default() };
        while !cursor.rest.starts_with("%%") {
            let line = cursor.this_line();
            match line {
                _ if cursor.rest.is_empty() => {
                    return Err(cursor.error("a flex file has a line `%%` before its rules"));
                }
                _ if line.starts_with("%{") => cursor.leave_block("\n%}")?,
                _ if line.starts_with("%top") => cursor.leave_block("\n}")?,
                _ if line.starts_with("/*") => cursor.leave_block("*/")?,
                _ => {
                    it.declare(line, cursor)?;
                    cursor.leave(0);
                }
            }
        }
        cursor.leave(0);
        it.all = Conditions::of(0..it.conditions.len());
        it.inclusive =
            Conditions::of((0..it.conditions.len()).filter(|&number| it.conditions[number].1));
        Ok(it)
    }

    /// The conditions of a rule that starts `line` within `scope`, if any are named; and the rest of it.
    pub(super) fn prefix<'t>(
        &self,
        line: &'t str,
        scope: Option<&Conditions>,
        cursor: &Cursor,
    ) -> Result<(Option<Conditions>, &'t str), Error> {
        let Some(list) = line.strip_prefix('<').filter(|it| !it.starts_with('<')) else {
            return Ok((scope.cloned(), line));
        };
        let (list, rest) =
            list.split_once('>').ok_or_else(|| cursor.error("this `<` is never closed"))?;
        if list == "*" {
            return Ok((Some(self.all.clone()), rest));
        }
        let number = |name: &str| {
            let unknown =
                || cursor.error(format_args!("the start condition `{name}` is not declared"));
            self.conditions.iter().position(|it| it.0 == name.trim()).ok_or_else(unknown)
        };
        let named = list.split(',').map(number).collect::<Result<Vec<_>, _>>()?;
        let of_scope = scope.into_iter().flat_map(Conditions::numbers);
        Ok((Some(Conditions::of(of_scope.chain(named))), rest))
    }

    fn declare(&mut self, line: &'a str, cursor: &Cursor) -> Result<(), Error> {
        let (first, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let words = rest.split("/*").next().unwrap_or_default().split_whitespace();
        match first.to_ascii_lowercase().as_bytes() {
            b"%option" => words.into_iter().try_for_each(|word| self.option(word, cursor))?,
            [b'%', kind @ (b's' | b'x'), ..] => {
                self.conditions.extend(words.map(|name| (name, *kind == b's')))
            }
            // Code, a blank line, or a setting that has nothing to do with patterns.
            [] | [b'%' | b'#' | b'\r', ..] => {}
            [b'a'..=b'z' | b'_', ..] if !rest.trim().is_empty() => {
                if self.definitions.insert(first, rest.trim()).is_some() {
                    return Err(cursor.error(format_args!("`{first}` is defined twice")));
                }
            }
            _ => return Err(cursor.error("this is no definition, option or code")),
        }
        if self.conditions.len() > MOST_CONDITIONS {
            return Err(cursor
                .error(format_args!("there are more than {MOST_CONDITIONS} start conditions")));
        }
        Ok(())
    }

    fn option(&mut self, word: &str, cursor: &Cursor) -> Result<(), Error> {
        let word = word.to_ascii_lowercase();
        let (name, is_on) = word.strip_prefix("no").map_or((&*word, true), |name| (name, false));
        match name {
            "case-insensitive" | "caseless" => self.ignores_case = is_on,
            "case-sensitive" | "caseful" => self.ignores_case = !is_on,
            "lex-compat" | "posix-compat" if is_on => {
                return Err(cursor.error(format_args!(
                    "`{name}` gives patterns another meaning, which is not supported"
                )));
            }
            _ => {}
        }
        Ok(())
    }
}
