//! What follows a backslash. One reader serves inside and outside brackets, so the two cannot drift.

use nerode_alphabet::CharSet;

use crate::dialect::{
    ControlCode, Definition, Digits, Escape, NamedCase, Nesting, ReferenceForm, has_prefix,
};
use crate::mode::Mode;
use crate::{Error, ErrorKind, Feature, property};

pub(crate) enum Escaped {
    /// A code point or unit. It may be a surrogate.
    Code(u32),
    /// A code that would be a back-reference if the whole pattern had such groups.
    CodeUnless(u32, Groups),
    /// `\d` and the like, as its definition has it.
    Shorthand(CharSet),
    /// A property, with the flags applied, and whether it is negated.
    Property(CharSet, bool),
    Assertion(Definition),
    SearchStart,
    Pattern(Definition),
    /// A back-reference to the group with this number.
    Numbered(usize),
    /// The start of a form that names a group.
    Reference(ReferenceForm),
    Quote,
    Nothing,
}

#[derive(Clone, Copy)]
pub(crate) enum Groups {
    AtLeast(usize),
    Named,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    InsideBrackets,
    /// With the number of capturing groups that have opened so far.
    Outside(usize),
}

/// What may be escaped within a class under JavaScript's flag `v`, besides the operators.
pub(crate) const RESERVED_PUNCTUATION: &str = "&-!#%,:;<=>@`~";

/// Reads the escape at byte `start` of `text`, and says where it ends.
pub(crate) fn read(
    text: &str,
    start: usize,
    place: Place,
    mode: Mode,
) -> Result<(Escaped, usize), Error> {
    let body = &text[start + 1..];
    let Some(first) = body.chars().next() else {
        return Err(ErrorKind::TrailingBackslash.at(start..start + 1));
    };
    let mut cursor = Cursor { rest: body, place, mode };
    let escaped = cursor.escape(first);
    let end = text.len() - cursor.rest.len();
    let after_first = start + 1 + first.len_utf8();
    match escaped {
        Ok(escaped) => Ok((escaped, end)),
        // Before a `c` that starts no control character, the backslash itself is the letter.
        Err(ErrorKind::BadEscape) if mode.dialect.escapes.forgives && first == 'c' => {
            Ok((Escaped::Code('\\'.into()), start + 1))
        }
        Err(ErrorKind::BadEscape) if mode.dialect.escapes.forgives && first.is_alphabetic() => {
            Ok((Escaped::Code(first.into()), after_first))
        }
        Err(ErrorKind::BadEscape) => Err(ErrorKind::BadEscape.at(start..after_first)),
        Err(kind) => Err(kind.at(start..end.max(after_first))),
    }
}

struct Cursor<'a> {
    rest: &'a str,
    place: Place,
    mode: Mode,
}

impl<'a> Cursor<'a> {
    fn escape(&mut self, first: char) -> Result<Escaped, ErrorKind> {
        if first.is_ascii_digit() {
            return self.digits(first);
        }
        let (rules, inside) = (&self.mode.dialect.escapes, self.place == Place::InsideBrackets);
        let overrides = if inside { rules.in_brackets } else { &[] };
        let forms = overrides.iter().chain(rules.forms.iter().copied().flatten());
        let is_possible = |form: &Escape| {
            !inside
                || !matches!(
                    form,
                    Escape::Assertion(_)
                        | Escape::SearchStart
                        | Escape::Pattern(_)
                        | Escape::Reference(_)
                )
        };
        // Every form starts with a letter or one of a few others, and most escapes are of punctuation.
        let may_be_form =
            first.is_ascii_alphabetic() || matches!(first, '<' | '>' | '-' | '`' | '\'');
        let mut forms =
            forms.filter(|(start, form)| has_prefix(self.rest, start) && is_possible(form));
        if let Some(&(start, form)) = may_be_form.then(|| forms.next()).flatten() {
            self.rest = &self.rest[start.len()..];
            return self.form(form);
        }
        self.rest = &self.rest[first.len_utf8()..];
        let is_reserved = inside
            && self.mode.dialect.classes.nesting == Nesting::Strict
            && RESERVED_PUNCTUATION.contains(first);
        if is_reserved || self.mode.is_in(rules.plain, first) {
            Ok(Escaped::Code(self.mode.code(first)))
        } else {
            Err(ErrorKind::BadEscape)
        }
    }

    fn form(&mut self, form: Escape) -> Result<Escaped, ErrorKind> {
        let mode = self.mode;
        Ok(match form {
            Escape::Char(c) => Escaped::Code(c.into()),
            Escape::Class(class) => Escaped::Shorthand(mode.set(class)),
            Escape::NotClass(class) => Escaped::Shorthand(mode.set(class).complement()),
            Escape::Assertion(definition) => Escaped::Assertion(definition),
            Escape::SearchStart => Escaped::SearchStart,
            Escape::Pattern(definition) => Escaped::Pattern(definition),
            Escape::Hex(fewest, most) => match self.number(16, fewest, most)? {
                // Two digits are then a byte, which must not be part of a character.
                0x80.. if most == 2 && mode.is_ascii_only() => return Err(ErrorKind::NeedsUnicode),
                code => Escaped::Code(code),
            },
            Escape::HexByte(fewest, most) => {
                Escaped::Code(ascii_byte(self.number(16, fewest, most)?)?)
            }
            Escape::HexUnit => Escaped::Code(self.unit_or_pair()?),
            Escape::Braced(radix) => {
                let code = self.number(radix, 1, usize::MAX);
                self.rest = self.rest.strip_prefix('}').ok_or(ErrorKind::BadEscape)?;
                Escaped::Code(code?)
            }
            Escape::Control(class, how) => {
                let c =
                    self.next().filter(|&c| mode.is_in(class, c)).ok_or(ErrorKind::BadEscape)?;
                Escaped::Code(match how {
                    ControlCode::LowFiveBits => u32::from(c) & 0x1f,
                    ControlCode::FlipBitSix => u32::from(c) ^ 0x40,
                    ControlCode::UpperCaseThenFlip => u32::from(c.to_ascii_uppercase()) ^ 0x40,
                })
            }
            Escape::Property(negated) => {
                let (name, rest) = self.rest.split_once('}').ok_or(ErrorKind::BadEscape)?;
                self.rest = rest;
                self.property(name, negated)?
            }
            Escape::ShortProperty(negated) => {
                let letter =
                    self.next().filter(char::is_ascii_alphabetic).ok_or(ErrorKind::BadEscape)?;
                self.property(&letter.to_string(), negated)?
            }
            Escape::Quote => Escaped::Quote,
            Escape::Nothing => Escaped::Nothing,
            Escape::LetterUnlessNames(c) => Escaped::CodeUnless(c.into(), Groups::Named),
            Escape::Reference(form) => Escaped::Reference(form),
            Escape::Refused(feature) => return Err(ErrorKind::Unsupported(feature)),
            Escape::Invalid => return Err(ErrorKind::BadEscape),
        })
    }

    fn property(&self, name: &str, negated: bool) -> Result<Escaped, ErrorKind> {
        if self.mode.is_ascii_only() {
            return Err(ErrorKind::NeedsUnicode);
        }
        let (set, by_name) = property::look_up(name, self.mode).ok_or(ErrorKind::UnknownClass)?;
        let set = self.mode.letters(&set).into_owned();
        let (negated, inside) = (negated != by_name, self.place == Place::InsideBrackets);
        // To Ruby this one is like `\w`: nothing folds into it or out of it.
        if self.mode.dialect.case.named_sets == NamedCase::WithWholeClass
            && name.trim_start_matches('^').eq_ignore_ascii_case("ascii")
        {
            return Ok(Escaped::Shorthand(if negated { set.complement() } else { set }));
        }
        Ok(Escaped::Property(self.mode.named(set, negated, inside), negated))
    }

    /// A backslash and digits: an octal number, a back-reference, or for 8 and 9 the digit itself.
    fn digits(&mut self, first: char) -> Result<Escaped, ErrorKind> {
        let (decimal, octal) = (self.run(10, usize::MAX), self.run(8, 3));
        let number = decimal.parse().unwrap_or(usize::MAX);
        let groups = if let Place::Outside(groups) = self.place { Some(groups) } else { None };
        let (rule, is_zero) = (self.mode.dialect.escapes.digits, first == '0');
        // Three digits above `\377` would not fit in a byte.
        let within_a_byte = if first > '3' { 2 } else { 3 };
        let is_reference = match rule {
            Digits::Never => true,
            Digits::LoneZero => decimal != "0",
            Digits::AfterZero => !is_zero,
            Digits::Two => !is_zero && octal.len() < 2,
            Digits::Three => !is_zero && groups.is_some() && (octal.len() < 3 || first > '3'),
            Digits::AboveGroupsSoFar { reserves_eight } => {
                let is_reserved = number < 10 || (reserves_eight && first > '7');
                !is_zero && groups.is_some_and(|groups| is_reserved || number <= groups)
            }
            Digits::AboveAllGroups => !is_zero && groups.is_some_and(|groups| number <= groups),
            Digits::Always => false,
            Digits::Single => !is_zero,
        };
        if is_reference {
            let groups = groups.filter(|_| !is_zero).ok_or(ErrorKind::BadEscape)?;
            let number = |len: usize| decimal[..len].parse().unwrap_or(usize::MAX);
            let len = match rule {
                Digits::Three if octal.len() == 3 => return Err(ErrorKind::BadEscape),
                Digits::Three => decimal.len().min(2),
                Digits::Single => 1,
                // As many digits as name a group that has opened, and at least one.
                Digits::AfterZero => {
                    (2..=decimal.len()).take_while(|&len| number(len) <= groups).last().unwrap_or(1)
                }
                _ => decimal.len(),
            };
            self.rest = &self.rest[len..];
            return Ok(Escaped::Numbered(number(len)));
        }
        let code = match rule {
            Digits::AfterZero => {
                self.next();
                self.number(8, 1, if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 })?
            }
            Digits::Three if octal.is_empty() => return Err(ErrorKind::BadEscape),
            _ if octal.is_empty() || rule == Digits::Single => self.next().unwrap_or(first).into(),
            Digits::Three if self.mode.dialect.syntax.is_regex() => {
                // Two digits are one number here, so `\18` is no number at all.
                let fewest = if is_zero { 1 } else { decimal.len().min(2) };
                self.number(8, fewest, within_a_byte)?
            }
            Digits::Three => {
                Some(self.number(8, 1, 3)?).filter(|&it| it <= 0xff).ok_or(ErrorKind::BadEscape)?
            }
            Digits::AboveAllGroups => self.number(8, 1, within_a_byte)?,
            Digits::AboveGroupsSoFar { reserves_eight: false } => {
                ascii_byte(self.number(8, 1, 3)?)?
            }
            Digits::Always => self.number(8, 1, 3)? & 0xff,
            _ => self.number(8, 1, 3)?,
        };
        Ok(if rule == Digits::AboveAllGroups && groups.is_some() && !is_zero {
            Escaped::CodeUnless(code, Groups::AtLeast(number))
        } else {
            Escaped::Code(code)
        })
    }

    fn unit_or_pair(&mut self) -> Result<u32, ErrorKind> {
        let unit = self.number(16, 4, 4)?;
        let mut second =
            Cursor { rest: self.rest.strip_prefix(r"\u").unwrap_or_default(), ..*self };
        Ok(match (unit, second.number(16, 4, 4)) {
            (0xd800..=0xdbff, Ok(low @ 0xdc00..=0xdfff)) => {
                self.rest = second.rest;
                0x10000 + ((unit & 0x3ff) << 10 | low & 0x3ff)
            }
            _ => unit,
        })
    }

    fn number(&mut self, radix: u32, fewest: usize, most: usize) -> Result<u32, ErrorKind> {
        let digits = Some(self.run(radix, most)).filter(|it| it.len() >= fewest);
        let digits = digits.ok_or(ErrorKind::BadEscape)?;
        self.rest = &self.rest[digits.len()..];
        let code = if digits.is_empty() { Ok(0) } else { u32::from_str_radix(digits, radix) };
        code.ok().filter(|&code| code <= char::MAX.into()).ok_or(ErrorKind::NotACharacter)
    }

    /// The digits that come next, without taking them.
    fn run(&self, radix: u32, most: usize) -> &'a str {
        &self.rest[..self.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count()]
    }

    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        chars.next().inspect(|_| self.rest = chars.as_str())
    }
}

fn ascii_byte(code: u32) -> Result<u32, ErrorKind> {
    if code < 0x80 {
        Ok(code)
    } else {
        Err(ErrorKind::Unsupported(Feature::Named("a byte above 127")))
    }
}
