//! What follows a `(`: groups, lookaround, comments and flags.

use super::capture::Marks;
use logos::Logos;

use super::{Last, Raw, Reader};
use crate::dialect::{
    FlagScope, Group, Lookbehind, ReferenceForm, RepeatedAssertions, Targets, Usage, has_prefix,
};
use crate::flags::Flags;
use crate::groups::Target;
use crate::{Error, ErrorKind, Feature, Look, TokenKind, unsupported};

/// A group that is open.
pub(super) struct Frame {
    /// The flags to go back to at its end.
    flags: Flags,
    /// What it is to a quantifier after it.
    closed: Last,
    /// Whether `(?i)` started it, so that it ends with the group around it.
    is_implied: bool,
    /// Whether it is a lookbehind, or within one.
    pub(super) is_behind: bool,
    /// The same, for a negative one.
    denies_behind: bool,
    pub(super) has_line_break: bool,
    /// For a branch reset: the number before its first group, and the highest in it so far.
    reset: Option<[usize; 2]>,
    marks: Option<Marks>,
}

impl<'a> Reader<'a, '_> {
    pub(super) fn open_group(&mut self) -> Result<(), Error> {
        let (rest, dialect) = (self.lexer.remainder(), self.mode.dialect);
        let is_special = rest.starts_with(['?', '*']);
        let mut forms = dialect.groups.forms.iter().copied().flatten();
        let fits = |(start, group): &&(&str, Group)| {
            has_prefix(rest, start) && group.fits(&rest[start.len()..])
        };
        let Some(&(start, group)) = is_special.then(|| forms.find(fits)).flatten() else {
            return if rest.starts_with('?') { self.flags() } else { self.capture(None) };
        };
        self.lexer.bump(start.len());
        match group {
            Group::Plain => self.open_marked(None),
            Group::BranchReset => {
                self.open(TokenKind::Open)?;
                self.frames
                    .iter_mut()
                    .rev()
                    .take(1)
                    .for_each(|it| it.reset = Some([self.captures; 2]));
                Ok(())
            }
            Group::Named(end) => self.name(end).and_then(|name| self.capture(Some(name))),
            Group::NonAtomicLook(_) if self.first.is_some() => {
                Err(self.fault(unsupported("a non-atomic lookaround, where groups count,")))
            }
            Group::Look(look) | Group::NonAtomicLook(look) => self.open(TokenKind::OpenLook(look)),
            Group::Atomic => self.open(TokenKind::OpenAtomic(dialect.syntax.order())),
            Group::Comment => self.comment(),
            Group::Assertion(definition) => self.assertion(definition),
            Group::Setting(flags) if self.lexer.span().start == self.preamble => {
                (self.preamble, self.mode.flags) = (self.lexer.span().end, self.mode.flags | flags);
                Ok(())
            }
            Group::Setting(_) | Group::Switch(_) => Err(self.fault(ErrorKind::NotAtStart)),
            Group::Reference(form) => self.reference_form(form),
            Group::Definitions => self.reference(Usage::Condition, Target::Nothing),
            Group::IfLook => {
                // The lookaround is read from its own `(`.
                let start = self.lexer.span().start;
                self.lexer = Raw::lexer(self.text);
                self.lexer.bump(start);
                self.lexer.next();
                self.lexer.bump(1);
                self.reference(Usage::Condition, Target::Look)
            }
            Group::Refused(feature) => {
                self.bump_while(|c| feature == Feature::Verb && c.is_ascii_alphabetic());
                Err(self.fault(ErrorKind::Unsupported(feature)))
            }
            Group::Lacking(feature) => Err(self.fault(ErrorKind::Lacks(dialect.syntax, feature))),
        }
    }

    pub(super) fn union(&mut self) -> Result<(), Error> {
        if let Some(Frame { reset: Some([before, highest]), .. }) = self.frames.last_mut() {
            *highest = std::mem::replace(&mut self.captures, *before).max(*highest);
        }
        self.push(TokenKind::Union, Last::Nothing)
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
        self.captures = self.captures.max(frame.reset.map_or(0, |[_, highest]| highest));
        if let Some(marks) = frame.marks {
            self.close_marks(marks);
        }
        if let Some(outer) = self.frames.last_mut() {
            outer.has_line_break |= has_line_break;
        }
        Ok(())
    }

    pub(super) fn open(&mut self, kind: TokenKind) -> Result<(), Error> {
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
        let is_behind = matches!(kind, TokenKind::OpenLook(Look { behind: true, .. }))
            || self.frames.last().is_some_and(|outer| outer.is_behind);
        let denies_behind = kind == TokenKind::OpenLook(Look { behind: true, negated: true })
            || self.frames.last().is_some_and(|outer| outer.denies_behind);
        self.push(kind, Last::Nothing)?;
        let flags = self.mode.flags;
        self.frames.push(Frame {
            flags,
            closed,
            is_implied: false,
            is_behind,
            denies_behind,
            has_line_break: false,
            reset: None,
            marks: None,
        });
        Ok(())
    }

    /// Opens a plain group, or the capturing one with this `number`.
    fn open_marked(&mut self, number: Option<usize>) -> Result<(), Error> {
        let marks = self.open_marks(number)?;
        self.open(TokenKind::Open)?;
        self.frames.iter_mut().rev().take(1).for_each(|it| it.marks = marks);
        Ok(())
    }

    pub(super) fn capture(&mut self, name: Option<&'a str>) -> Result<(), Error> {
        let dialect = self.mode.dialect;
        if dialect.groups.lookbehind == Lookbehind::PlainOneLengthEach
            && self.frames.last().is_some_and(|outer| outer.denies_behind)
        {
            return Err(self.fault(ErrorKind::InLookbehind(dialect.syntax)));
        }
        let has_names = self.first.is_some_and(|it| !it.names.is_empty());
        let is_plain = self.mode.has(Flags::NO_CAPTURE)
            || (has_names && dialect.captures.names_replace_numbers);
        if name.is_none() && is_plain {
            return self.open_marked(None);
        }
        self.captures += 1;
        self.notes.count = self.notes.count.max(self.captures);
        if let Some(name) = name {
            let numbers = self.notes.names.entry(name).or_default();
            if numbers.last() != Some(&self.captures) {
                numbers.push(self.captures);
            }
            if numbers.len() > 1 && !self.mode.has(Flags::DUPLICATE_NAMES) {
                return Err(self.fault(ErrorKind::RepeatedName));
            }
        }
        self.open_marked(Some(self.captures))
    }

    fn name(&mut self, end: char) -> Result<&'a str, Error> {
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
        Ok(name)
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
                if flags.contains(Flags::SAYS_UNICODE)
                    && !(flags & self.mode.flags).contains(Flags::UNICODE)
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
            Self::Reference(ReferenceForm(Usage::Call, Targets::Numbers, _)) => rest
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
