//! A flex file: its declarations, and its rules with their start conditions.

mod action;
mod declarations;
mod pattern;

use std::borrow::Cow;
use std::rc::Rc;

use nerode::{Budget, Diagnostic, Error, Source};

use self::declarations::Declarations;
use crate::Rule;
use crate::rule::Kind;

/// What a rule of flex has besides its pattern.
#[derive(Clone, Debug)]
pub(crate) struct FlexRule<'a> {
    /// Its line, up to the end of the pattern.
    pub(crate) written: &'a str,
    pub(crate) conditions: Conditions,
    /// Whether its action may pass the text on to the next rule.
    pub(crate) rejects: bool,
    declarations: Rc<Declarations<'a>>,
}

/// The numbers of some start conditions, in order. `INITIAL` is 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions(Rc<[usize]>);

/// Each scope keeps a list of its conditions. No real file has more than a few open.
const DEEPEST_SCOPE: usize = 32;

impl Conditions {
    pub(crate) fn initial() -> Self {
        Self::of([0])
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = usize> {
        self.0.iter().copied()
    }

    pub(crate) fn has(&self, number: usize) -> bool {
        self.0.binary_search(&number).is_ok()
    }

    fn of(numbers: impl IntoIterator<Item = usize>) -> Self {
        let mut numbers = Vec::from_iter(numbers);
        numbers.sort_unstable();
        numbers.dedup();
        Self(numbers.into())
    }
}

impl FlexRule<'_> {
    pub(crate) fn ignores_case(&self) -> bool {
        self.declarations.ignores_case
    }

    /// `None` for `INITIAL`.
    pub(crate) fn condition_name(&self, number: usize) -> Option<&str> {
        (number > 0).then(|| self.declarations.conditions[number].0)
    }

    /// `pattern` with each `{NAME}` replaced by its definition.
    pub(crate) fn expanded<'p>(
        &self,
        pattern: &'p str,
        budget: Budget,
    ) -> Result<Cow<'p, str>, Error> {
        pattern::expanded(pattern, &self.declarations.definitions, budget)
    }
}

/// A place in the file.
struct Cursor<'a> {
    name: &'a str,
    rest: &'a str,
    line: usize,
}

impl<'a> Cursor<'a> {
    fn this_line(&self) -> &'a str {
        self.rest.split('\n').next().unwrap_or_default()
    }

    /// Passes over `len` bytes, and the rest of the line on which they end.
    fn leave(&mut self, len: usize) {
        let end = self.rest[len..].find('\n').map_or(self.rest.len(), |at| len + at + 1);
        self.line += self.rest[..end].matches('\n').count();
        self.rest = &self.rest[end..];
    }

    /// Passes over the line on which the next `closing` is.
    fn leave_block(&mut self, closing: &str) -> Result<(), Error> {
        let at = self.rest.find(closing).ok_or_else(|| {
            self.error(format_args!("this has no `{}` to end it", closing.trim()))
        })?;
        self.leave(at + closing.len());
        Ok(())
    }

    fn error(&self, message: impl std::fmt::Display) -> Error {
        let line = self.this_line();
        Diagnostic::new(message)
            .at(Source::line(self.name, self.line, line).place(0..line.len()))
            .into()
    }
}

pub(crate) fn read<'a>(name: &'a str, text: &'a str) -> Result<Vec<Rule<'a>>, Error> {
    let mut cursor = Cursor { name, rest: text, line: 1 };
    let declarations = Rc::new(Declarations::read(&mut cursor)?);
    let (mut rules, mut scopes): (Vec<Rule>, Vec<Conditions>) = Default::default();
    // The rules since the last action, whose own is `|`. Before the first rule, indented lines are code.
    let (mut sharing, mut is_prologue) = (0, true);
    while !cursor.rest.is_empty() && !cursor.rest.starts_with("%%") {
        let line = cursor.this_line();
        let unindented = line.trim_start();
        if unindented.starts_with("%{") {
            cursor.leave_block("%}")?;
        } else if unindented.is_empty()
            || (is_prologue && unindented != line && !unindented.starts_with("/*"))
        {
            cursor.leave(0);
        } else if unindented.starts_with("/*") {
            cursor.leave_block("*/")?;
        } else if unindented.starts_with('}') && scopes.pop().is_some() {
            cursor.leave(0);
        } else {
            is_prologue = false;
            let (conditions, after) = declarations.prefix(unindented, scopes.last(), &cursor)?;
            if let Some(conditions) =
                conditions.clone().filter(|_| opens_a_scope(after) && after != unindented)
            {
                if scopes.len() == DEEPEST_SCOPE {
                    return Err(cursor
                        .error(format_args!("scopes nest more than {DEEPEST_SCOPE} deep here")));
                }
                scopes.push(conditions);
                cursor.leave(0);
                continue;
            }
            let start = line.len() - after.len();
            let end = start + pattern::len(&cursor.rest[start..]);
            let action = action::read(&cursor.rest[end..])
                .ok_or_else(|| cursor.error("this rule's action never ends"))?;
            let (written, pattern) = (&cursor.rest[..end], &cursor.rest[start..end]);
            if !pattern.eq_ignore_ascii_case("<<EOF>>") {
                let conditions = conditions.unwrap_or_else(|| declarations.inclusive.clone());
                let declarations = declarations.clone();
                let rule = FlexRule { written, conditions, rejects: false, declarations };
                rules.push(Rule { file: name, line: cursor.line, pattern, kind: Kind::Flex(rule) });
            }
            if !action.is_shared {
                for rule in &mut rules[sharing..] {
                    if let Kind::Flex(rule) = &mut rule.kind {
                        rule.rejects = action.rejects;
                    }
                }
                sharing = rules.len();
            }
            cursor.leave(end + action.len);
        }
    }
    Ok(rules)
}

/// `{` alone, where `{NAME}` would be a pattern.
fn opens_a_scope(rest: &str) -> bool {
    rest.trim_start()
        .strip_prefix('{')
        .is_some_and(|it| it.is_empty() || it.starts_with(char::is_whitespace))
}
