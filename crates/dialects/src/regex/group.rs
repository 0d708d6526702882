//! What follows a `(`: groups, lookaround, comments and flags.

use super::{Last, Reader};
use crate::dialect::{FlagScope, Group, Lookbehind, RepeatedAssertions, has_prefix};
use crate::flags::Flags;
use crate::{Error, ErrorKind, Feature, Look, TokenKind};

/// A group that is open.
pub(super) struct Frame {
    /// The flags to go back to at its end.
    flags: Flags,
    /// What it is to a quantifier after it.
    closed: Last,
    /// Whether `(?i)` started it, so that it ends with the group around it.
    is_implied: bool,
    /// Whether it is a negative lookbehind, or within one.
    denies_behind: bool,
    pub(super) has_line_break: bool,
}

impl Reader<'_> {
    pub(super) fn open_group(&mut self) -> Result<(), Error> {
        let (rest, dialect) = (self.lexer.remainder(), self.mode.dialect);
        let is_special = rest.starts_with(['?', '*']);
        let mut forms = dialect.groups.forms.iter().copied().flatten();
        let fits = |(start, group): &&(&str, Group)| {
            has_prefix(rest, start) && group.fits(&rest[start.len()..])
        };
        let Some(&(start, group)) = is_special.then(|| forms.find(fits)).flatten() else {
            return if rest.starts_with('?') { self.flags() } else { self.capture(false) };
        };
        self.lexer.bump(start.len());
        match group {
            Group::Plain => self.open(TokenKind::Open),
            Group::Named(end) => self.name(end).and_then(|()| self.capture(true)),
            Group::Look(look) => self.open(TokenKind::OpenLook(look)),
            Group::Atomic => self.open(TokenKind::OpenAtomic(dialect.syntax.order())),
            Group::Comment => self.comment(),
            Group::Assertion(definition) => self.assertion(definition),
            Group::Setting(flags) if self.lexer.span().start == self.preamble => {
                (self.preamble, self.mode.flags) = (self.lexer.span().end, self.mode.flags | flags);
                Ok(())
            }
            Group::Setting(_) => Err(self.fault(ErrorKind::NotAtStart)),
            Group::NumberedCall => {
                self.bump_while(|c| c.is_ascii_digit() || "+-".contains(c));
                Err(self.fault(ErrorKind::Unsupported(Feature::Recursion)))
            }
            Group::Refused(feature) => {
                self.bump_while(|c| feature == Feature::Verb && c.is_ascii_alphabetic());
                Err(self.fault(ErrorKind::Unsupported(feature)))
            }
            Group::Lacking(feature) => Err(self.fault(ErrorKind::Lacks(dialect.syntax, feature))),
        }
    }

    pub(super) fn close_group(&mut self) -> Result<(), Error> {
        self.close_implied_groups()?;
        self.close()
    }

    pub(super) fn close_implied_groups(&mut self) -> Result<(), Error> {
        while self.frames.last().is_some_and(|frame| frame.is_implied) {
            self.close()?;
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), Error> {
        // The parser reports a `)` that closes nothing.
        let Some(frame) = self.frames.pop() else { return self.push(TokenKind::Close, Last::Atom) };
        let has_line_break = frame.has_line_break && frame.closed == Last::Atom;
        self.push(
            TokenKind::Close,
            if has_line_break { Last::LineBreak { is_grouped: true } } else { frame.closed },
        )?;
        self.mode.flags = frame.flags;
        if let Some(outer) = self.frames.last_mut() {
            outer.has_line_break |= has_line_break;
        }
        Ok(())
    }

    fn open(&mut self, kind: TokenKind) -> Result<(), Error> {
        let deepest = self.mode.dialect.groups.deepest;
        if self.frames.len() >= deepest {
            return Err(self.fault(ErrorKind::TooDeep(deepest as u32)));
        }
        let closed = match kind {
            TokenKind::OpenLook(Look { behind: false, .. }) => {
                Last::Assertion(RepeatedAssertions::Lookahead)
            }
            TokenKind::OpenLook(_) => Last::Assertion(RepeatedAssertions::Lookaround),
            _ => Last::Atom,
        };
        let denies_behind = kind == TokenKind::OpenLook(Look { behind: true, negated: true })
            || self.frames.last().is_some_and(|outer| outer.denies_behind);
        self.push(kind, Last::Nothing)?;
        let flags = self.mode.flags;
        self.frames.push(Frame {
            flags,
            closed,
            is_implied: false,
            denies_behind,
            has_line_break: false,
        });
        Ok(())
    }

    fn capture(&mut self, is_named: bool) -> Result<(), Error> {
        let dialect = self.mode.dialect;
        if dialect.groups.lookbehind == Lookbehind::PlainOneLengthEach
            && self.frames.last().is_some_and(|outer| outer.denies_behind)
        {
            return Err(self.fault(ErrorKind::InLookbehind(dialect.syntax)));
        }
        self.captures += usize::from(is_named || !self.mode.has(Flags::NO_CAPTURE));
        self.open(TokenKind::Open)
    }

    fn name(&mut self, end: char) -> Result<(), Error> {
        let (mode, rules) = (self.mode, &self.mode.dialect.groups);
        let (start, rest) = (self.lexer.span().start, self.lexer.remainder());
        let name = rest.split_once(end).map(|(name, _)| name).filter(|name| {
            let is_allowed = |(at, c)| mode.is_in(rules.name[usize::from(at > 0)], c);
            (1..=rules.longest_name).contains(&name.len()) && name.char_indices().all(is_allowed)
        });
        let Some(name) = name else {
            let kind = if mode.dialect.syntax.is_regex() {
                ErrorKind::BadGroup
            } else {
                ErrorKind::BadName
            };
            return Err(kind.at(start..self.lexer.span().end));
        };
        self.lexer.bump(name.len() + end.len_utf8());
        if !self.names.insert(name) && !mode.has(Flags::DUPLICATE_NAMES) {
            return Err(self.fault(ErrorKind::RepeatedName));
        }
        Ok(())
    }

    fn comment(&mut self) -> Result<(), Error> {
        let has_escapes = self.mode.dialect.groups.comments_have_escapes;
        let mut is_escaped = false;
        let end = self.lexer.remainder().find(|c| {
            let was_escaped = is_escaped;
            is_escaped = has_escapes && c == '\\' && !was_escaped;
            c == ')' && !was_escaped
        });
        self.lexer.bump(1 + end.ok_or_else(|| self.fault(ErrorKind::BadGroup))?);
        self.pass_over();
        Ok(())
    }

    /// `(?im-s)` or `(?im-s:`.
    fn flags(&mut self) -> Result<(), Error> {
        let dialect = self.mode.dialect;
        self.lexer.bump(1);
        let rest = self.lexer.remainder();
        let list = &rest[..rest
            .find(|c: char| !c.is_ascii_alphabetic() && !"-^".contains(c))
            .unwrap_or(rest.len())];
        let is_group = rest[list.len()..].starts_with(':');
        if !is_group && !rest[list.len()..].starts_with(')') {
            return Err(self.fault(ErrorKind::BadGroup));
        }
        self.lexer.bump(list.len() + 1);
        if dialect.flags.letters.is_empty() {
            let feature = Feature::Named("a flag within the pattern");
            return Err(self.fault(ErrorKind::Lacks(dialect.syntax, feature)));
        }
        let flags = self.mode.flags.with(list, dialect).map_err(|kind| self.fault(kind))?;
        match dialect.flags.scope {
            _ if is_group => self.open(TokenKind::Open)?,
            FlagScope::RestOfGroup
                if dialect.repetition.skips_flags && self.last != Last::Nothing =>
            {
                self.last = Last::Atom
            }
            FlagScope::RestOfGroup => self.last = Last::FlagChange,
            FlagScope::NewGroup => {
                self.open(TokenKind::Open)?;
                if let Some(frame) = self.frames.last_mut() {
                    frame.is_implied = true;
                }
            }
            FlagScope::WholePattern if list.contains('-') => {
                return Err(self.fault(ErrorKind::BadFlags));
            }
            FlagScope::WholePattern if !self.tokens.tokens.is_empty() => {
                return Err(self.fault(ErrorKind::NotAtStart));
            }
            FlagScope::WholePattern => {
                // Two lists together must be as consistent as one: `(?a)(?u)` is not.
                let earlier = self.text[..self.lexer.span().start].contains("(?u)");
                if (list.contains('u') && !self.mode.has(Flags::UNICODE))
                    || (list.contains('a') && earlier)
                {
                    return Err(self.fault(ErrorKind::BadFlags));
                }
            }
            FlagScope::Nowhere => {
                let feature = Feature::Named("a flag without a group of its own");
                return Err(self.fault(ErrorKind::Lacks(dialect.syntax, feature)));
            }
        }
        self.mode.flags = flags;
        Ok(())
    }

    fn bump_while(&mut self, goes_on: impl Fn(char) -> bool) {
        let rest = self.lexer.remainder();
        self.lexer.bump(rest.find(|c| !goes_on(c)).unwrap_or(rest.len()));
    }
}

impl Group {
    /// Whether this is the form at hand, given what follows its start.
    fn fits(self, rest: &str) -> bool {
        match self {
            Self::NumberedCall => rest
                .strip_prefix(['+', '-'])
                .unwrap_or(rest)
                .starts_with(|c: char| c.is_ascii_digit()),
            Self::Refused(Feature::Verb) => {
                rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == ':')
            }
            _ => true,
        }
    }
}
