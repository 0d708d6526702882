//! The marks around capturing groups, and the forms that refer to them. `groups` takes it from here.

use super::{Last, Reader};
use crate::dialect::{Referable, ReferenceForm, Targets, Usage};
use crate::escape::Groups;
use crate::groups::{Reference, Target};
use crate::{Capture, Error, ErrorKind, Feature, TokenKind, unsupported};

/// A group with marks is `( clear start (…) end )`, so that they are repeated with it.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    /// The position of the outer `(` among the tokens.
    opened: usize,
    /// The first number that a group within it could have.
    first: u16,
    number: Option<u16>,
}

impl<'a> Reader<'a, '_> {
    /// In the second reading: writes what goes before a group's own `(`.
    pub(super) fn open_marks(&mut self, number: Option<usize>) -> Result<Option<Marks>, Error> {
        let clears = self.mode.dialect.captures.clears_each_iteration;
        if self.first.is_none() || (number.is_none() && !clears) {
            return Ok(None);
        }
        let next = u16::try_from(self.captures + 1)
            .map_err(|_| self.fault(unsupported("so many groups")))?;
        let number = number.map(|_| next - 1);
        self.push(TokenKind::Open, Last::Nothing)?;
        let opened = self.tokens.tokens.len() - 1;
        if clears {
            // Which groups are within is known at the end.
            self.push(TokenKind::Epsilon, Last::Nothing)?;
        }
        if let Some(number) = number {
            self.push(TokenKind::Capture(Capture::Start(number)), Last::Nothing)?;
        }
        Ok(Some(Marks { opened, first: next, number }))
    }

    /// Writes what goes after the group's own `)`.
    pub(super) fn close_marks(&mut self, Marks { opened, first, number }: Marks) {
        let last = self.captures as u16;
        if self.mode.dialect.captures.clears_each_iteration && first <= last {
            self.tokens.tokens[opened + 1].kind = TokenKind::Capture(Capture::Clear(first, last));
        }
        let end = number.map(|it| TokenKind::Capture(Capture::End(it)));
        for kind in end.into_iter().chain([TokenKind::Close]) {
            self.tokens.push(kind, self.lexer.span());
        }
        if let Some(number) = number {
            self.notes.extents.entry(number.into()).or_insert(opened..self.tokens.tokens.len());
        }
    }

    /// An escape that is a character, unless the whole pattern has such `groups`.
    pub(super) fn code_unless(&mut self, code: u32, groups: Groups) -> Result<(), Error> {
        match (groups, self.first) {
            (Groups::AtLeast(number), Some(first)) if number <= first.count => {
                self.reach(self.lexer.span().start + format!(r"\{number}").len());
                self.reference(Usage::Text, Target::Number(number))
            }
            (Groups::Named, Some(first))
                if !first.names.is_empty() && self.lexer.remainder().starts_with('<') =>
            {
                self.lexer.bump(1);
                self.reference_form(ReferenceForm(Usage::Text, Targets::Names, ">"))
            }
            _ => {
                self.doubtful.push((groups, self.lexer.span()));
                self.code(code)
            }
        }
    }

    /// The rest of a form that names a group.
    pub(super) fn reference_form(&mut self, form: ReferenceForm) -> Result<(), Error> {
        let (ReferenceForm(usage, targets, end), rest) = (form, self.lexer.remainder());
        let signed = rest.strip_prefix(['+', '-']).filter(|_| targets != Targets::Unsigned);
        let digits = signed.unwrap_or(rest).bytes().take_while(u8::is_ascii_digit).count();
        let number_len = digits + usize::from(signed.is_some());
        let len = if end.is_empty() { Some(number_len) } else { rest.find(end) };
        let len = len.filter(|&it| it > 0).ok_or_else(|| self.fault(ErrorKind::BadName))?;
        self.lexer.bump(len + end.len());

        let number = rest[..len].parse::<isize>().ok().filter(|_| len == number_len);
        let target = match number.filter(|_| targets != Targets::Names) {
            None if targets != Targets::Numbers => Some(Target::Name(&rest[..len])),
            Some(number) if signed.is_none() => Some(Target::Number(number.unsigned_abs())),
            Some(step) if step != 0 => {
                let number = self.captures.checked_add_signed(step + isize::from(step < 0));
                number.filter(|&it| it > 0).map(Target::Number)
            }
            _ => None,
        };
        self.reference(usage, target.ok_or_else(|| self.fault(ErrorKind::NoSuchGroup))?)
    }

    /// Writes a token that holds the place of a reference.
    pub(super) fn reference(&mut self, usage: Usage, target: Target<'a>) -> Result<(), Error> {
        let dialect = self.mode.dialect;
        let is_known = match (dialect.captures.referable, target) {
            (Referable::None, _) => {
                return Err(self.fault(ErrorKind::Lacks(dialect.syntax, Feature::BackReference)));
            }
            (Referable::All, _) => true,
            (_, Target::Name(name)) => usage == Usage::Call || self.notes.names.contains_key(name),
            (Referable::Earlier, Target::Number(number)) => {
                usage != Usage::Text || number <= self.captures
            }
            _ => true,
        };
        if !is_known {
            return Err(self.fault(ErrorKind::NoSuchGroup));
        }
        // The length of a lookbehind is checked before references are written out.
        if target != Target::Look && self.frames.last().is_some_and(|it| it.is_behind) {
            return Err(self.fault(unsupported("within a lookbehind, a reference to a group")));
        }
        if usage == Usage::Condition {
            self.open(TokenKind::Open)?;
        }
        let last = if usage == Usage::Condition { Last::Nothing } else { Last::Atom };
        self.push(TokenKind::Epsilon, last)?;
        let reference = Reference { usage, target, folding: self.mode.folding() };
        self.notes.references.insert(self.tokens.tokens.len() - 1, reference);
        self.notes.has_references = true;
        Ok(())
    }
}
