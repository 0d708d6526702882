//! The forms that only a lexer's rule has: `"text"`, `{NAME}`, `{-}`, `^r`, `r$` and `r/s`.

use nerode_alphabet::CharSet;

use super::{Last, Raw, Reader};
use crate::{Error, ErrorKind, Feature, Look, TokenKind, class, unsupported};

impl Reader<'_, '_> {
    /// Reads the current form if it is one of these, and says whether it was.
    pub(super) fn rule_form(&mut self, raw: Raw) -> Result<bool, Error> {
        let (is_first, rest) = (self.lexer.span().start == 0, self.lexer.remainder());
        match (raw, self.current()) {
            (Raw::Union | Raw::Close, _) => return self.require_operand().map(|()| false),
            (Raw::Brace, _) if rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => {
                self.lexer.bump(rest.find('}').map_or(0, |end| end + 1));
                return Err(self.fault(ErrorKind::UndefinedName));
            }
            (Raw::Char, '"') => self.string()?,
            (Raw::Char, '<') if is_first => {
                return Err(self.fault(unsupported("a start condition outside a lexer's file")));
            }
            (Raw::Char, '^') if is_first => {
                self.assertion(self.mode.dialect.caret)?;
                self.push(TokenKind::Open, Last::Nothing)?;
            }
            (Raw::Char, '/') => {
                self.end_head()?;
                self.push(
                    TokenKind::OpenLook(Look { behind: false, negated: false }),
                    Last::Nothing,
                )?;
            }
            (Raw::Char, '$') if rest.is_empty() || rest.starts_with([' ', '\t', '\n']) => {
                self.end_head()?;
                self.push(TokenKind::Open, Last::Nothing)?;
                self.assertion(self.mode.dialect.dollar)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn end_rule(&mut self) -> Result<(), Error> {
        self.require_operand()?;
        // The parser reports a group that is left open.
        if self.frames.is_empty() {
            let end = self.text.len();
            let open = usize::from(self.in_context) + usize::from(self.text.starts_with('^'));
            (0..open).for_each(|_| self.tokens.push(TokenKind::Close, end..end));
        }
        Ok(())
    }

    /// `[a-z]{-}[aeiou]` and `{+}`, from left to right.
    pub(super) fn class_operations(&mut self, mut set: CharSet) -> Result<CharSet, Error> {
        while ["{-}[", "{+}["].into_iter().any(|it| self.lexer.remainder().starts_with(it)) {
            let is_union = self.lexer.remainder().starts_with("{+}[");
            let start = self.lexer.span().end + "{+}".len();
            let next = class::read(self.text, start, self.mode, self.meter)?;
            self.reach(start + next.length);
            // flex joins the lists of members, and forgets that one was negated.
            if is_union && (next.is_negated || self.lexer.slice().starts_with("[^")) {
                return Err(self.fault(unsupported("`{+}` with a negated class")));
            }
            set = if is_union {
                set.union(&next.set)
            } else {
                set.intersection(&next.set.complement())
            };
        }
        Ok(set)
    }

    /// Quoted text is one operand, in which only escapes have a meaning.
    fn string(&mut self) -> Result<(), Error> {
        let opening = self.lexer.span();
        self.push(TokenKind::Open, Last::Nothing)?;
        while let Some(raw) = self.lexer.next() {
            match (raw, self.current()) {
                (Ok(Raw::Escape), _) => self.escape()?,
                (_, '"') => return self.push(TokenKind::Close, Last::Atom),
                (_, '\n') => break,
                (_, c) => self.letter(c, self.lexer.span())?,
            }
        }
        Err(ErrorKind::UnclosedQuote.at(opening))
    }

    /// Makes one operand of all that stands before the trailing context.
    fn end_head(&mut self) -> Result<(), Error> {
        self.require_operand()?;
        if self.in_context || !self.frames.is_empty() {
            return Err(self.fault(ErrorKind::MisplacedContext));
        }
        self.in_context = true;
        // After `^` stand its own tokens, which the group must not take in.
        let start = if self.text.starts_with('^') { 2 } else { 0 };
        self.tokens.insert(start, TokenKind::Open);
        self.push(TokenKind::Close, Last::Atom)
    }

    fn require_operand(&self) -> Result<(), Error> {
        if self.last != Last::Nothing {
            return Ok(());
        }
        let end = self.lexer.span().end;
        let start = self.text[..end].char_indices().next_back().map_or(0, |(at, _)| at);
        let feature = Feature::Named("an empty alternative");
        Err(ErrorKind::Lacks(self.mode.dialect.syntax, feature).at(start..end))
    }
}
