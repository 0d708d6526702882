//! The operators of grep. Whether a character is one depends on a backslash, and on what stands around it.
//!
//! GNU grep has two matchers, and picks one by the pattern and the flags. What they read differently is refused.

use super::repetition::count;
use super::{Last, Raw, Reader};
use crate::dialect::Posix;
use crate::{Error, ErrorKind, TokenKind, unsupported};

/// What grep's rules need to know of the groups so far.
#[derive(Default)]
pub(super) struct Groups {
    /// Those from 1 to 9 that a back-reference may name, a bit for each: they have ended, and not in another
    /// alternative.
    ended: u16,
    open: Vec<Open>,
    /// Where the last `\b`, `\B`, `\<` or `\>` stands.
    word_edge: Option<usize>,
    /// Where the last group with one of those ends, with its quantifiers so far.
    end_with_word_edge: Option<usize>,
}

struct Open {
    number: usize,
    start: usize,
    ended_before: u16,
    ended_in_alternatives: u16,
}

impl Reader<'_, '_> {
    /// Reads the current form if it is one of these, and says whether it was.
    pub(super) fn posix_form(&mut self, raw: Raw, syntax: Posix) -> Result<bool, Error> {
        let is_basic = syntax == Posix::Basic;
        let escaped = self.lexer.remainder().chars().next().filter(|_| raw == Raw::Escape);
        let c = escaped.unwrap_or(self.current());
        match (c, escaped.is_some()) {
            ('(' | ')' | '|' | '+' | '?' | '{', is_escaped) if is_escaped == is_basic => {
                self.lexer.bump(is_escaped.into());
                self.posix_operator(c, is_basic)?
            }
            ('(' | ')' | '|' | '+' | '?' | '{', false) => self.letter(c, self.lexer.span())?,
            ('*', false) => self.posix_operator(c, is_basic)?,
            ('\n', false) => self.next_pattern()?,
            ('^', false) if is_basic && self.last != Last::Nothing => {
                self.letter(c, self.lexer.span())?
            }
            ('$', false) if is_basic && !self.is_at_basic_end()? => {
                self.letter(c, self.lexer.span())?
            }
            ('1'..='9', true) if self.groups.ended & (1 << (c as u8 - b'0')) == 0 => {
                self.lexer.bump(1);
                return Err(self.fault(ErrorKind::NoSuchGroup));
            }
            ('b' | 'B' | '<' | '>', true) => {
                self.groups.word_edge = Some(self.lexer.span().start);
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn posix_operator(&mut self, c: char, is_basic: bool) -> Result<(), Error> {
        let (groups, span) = (&mut self.groups, self.lexer.span());
        match c {
            '(' => {
                let (number, start, ended_before) = (self.captures + 1, span.start, groups.ended);
                groups.open.push(Open { number, start, ended_before, ended_in_alternatives: 0 });
                self.capture(None)
            }
            ')' => match groups.open.pop() {
                Some(Open { number, start, ended_in_alternatives, .. }) => {
                    groups.ended |=
                        ended_in_alternatives | if number <= 9 { 1 << number } else { 0 };
                    groups.end_with_word_edge =
                        (groups.word_edge > Some(start)).then_some(span.end);
                    self.close_group()
                }
                None if is_basic => Err(self.fault(ErrorKind::UnopenedGroup)),
                None => self.letter(c, span),
            },
            '|' => {
                groups.ended = groups.open.last_mut().map_or(0, |open| {
                    open.ended_in_alternatives |= groups.ended;
                    open.ended_before
                });
                self.union()
            }
            _ => {
                self.posix_quantifier(c, is_basic)?;
                self.check_copies(span.start)
            }
        }
    }

    /// `+` and counts copy their operand, and the C library loses the copies' assertions: `(\bb)+` matches `bb`.
    fn check_copies(&mut self, start: usize) -> Result<(), Error> {
        if self.groups.end_with_word_edge != Some(start) || self.last != Last::Quantifier {
            return Ok(());
        }
        self.groups.end_with_word_edge = Some(self.lexer.span().end);
        match self.tokens.tokens.last().map(|token| token.kind) {
            Some(TokenKind::Star | TokenKind::Optional) => Ok(()),
            _ => Err(self.fault(unsupported("`+` or a count on a group with the edge of a word"))),
        }
    }

    fn posix_quantifier(&mut self, c: char, is_basic: bool) -> Result<(), Error> {
        let before = &self.text[..self.lexer.span().start];
        let is_first = self.last == Last::Nothing;
        let follows_assertion = matches!(self.last, Last::Assertion(_));
        if is_basic && (is_first || (follows_assertion && before.ends_with('^'))) {
            return self.letter(c, self.lexer.span());
        } else if follows_assertion {
            return Err(self.fault(unsupported("a repeated assertion")));
        } else if is_first && (c == '{' || self.lexer.remainder().starts_with(')')) {
            return Err(self.fault(unsupported("a quantifier with nothing before it")));
        }
        match c {
            _ if is_first => Ok(()),
            '*' => self.quantifier(TokenKind::Star),
            '+' => self.quantifier(TokenKind::Plus),
            '?' => self.quantifier(TokenKind::Optional),
            _ => self.interval(is_basic),
        }
    }

    /// What follows a `{`. In the extended syntax that is a letter, unless digits and commas lead to a `}`.
    fn interval(&mut self, is_basic: bool) -> Result<(), Error> {
        let (rest, closing) = (self.lexer.remainder(), if is_basic { r"\}" } else { "}" });
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
        let numbers = &rest[..rest.len() - after.len()];
        let (is_closed, commas) = (after.starts_with(closing), numbers.matches(',').count());
        if after.starts_with(r"\,") || after.starts_with(r"\0") {
            return Err(self.fault(unsupported("an escape within a count")));
        } else if !is_closed && !is_basic && commas < 2 {
            return self.letter('{', self.lexer.span());
        } else if !is_closed || numbers.is_empty() || commas > 1 {
            return Err(self.fault(ErrorKind::BadCount));
        }
        self.lexer.bump(numbers.len() + closing.len());
        let count = count(numbers).map_err(|kind| self.fault(kind))?;
        self.counted(count)
    }

    /// In the basic syntax, a `$` is an anchor only at the end of an alternative.
    fn is_at_basic_end(&self) -> Result<bool, Error> {
        let rest = self.lexer.remainder();
        if rest.starts_with(['|', ')']) {
            return Err(self.fault(unsupported("`$` before a plain `|` or `)`")));
        }
        Ok(rest.is_empty() || ["\n", r"\|", r"\)"].iter().any(|end| rest.starts_with(end)))
    }

    /// Each line is a pattern of its own, which would number its groups anew.
    fn next_pattern(&mut self) -> Result<(), Error> {
        let refers = self.first.is_some_and(|it| it.has_references);
        if !self.frames.is_empty() || refers {
            return Err(self.fault(unsupported("a line break within a group, or beside `\\1`,")));
        }
        self.union()
    }
}
