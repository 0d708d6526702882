//! The pieces of a bracket class, one after another.

use logos::Logos;
use nerode_alphabet::CharSet;
use nerode_budget::cost;

use super::members::Operator;
use crate::dialect::{Nesting, UnknownPosix};
use crate::escape::{self, Escaped, Groups, Place};
use crate::flags::Flags;
use crate::mode::Mode;
use crate::{Error, ErrorKind, Feature};

pub(super) enum Item {
    Code(u32),
    Shorthand(CharSet),
    Property(CharSet),
    Posix(CharSet),
    Open,
    Close,
    Operator(Operator),
}

#[derive(Logos, Clone, Copy)]
enum Raw {
    #[token("\\")]
    Backslash,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token("&&", |_| Operator::Both)]
    #[token("--", |_| Operator::Without)]
    #[token("~~", |_| Operator::OnlyOne)]
    Operator(Operator),
    #[regex(r"(?s:.)", priority = 0)]
    Char,
}

/// Under JavaScript's flag `v`, these must be escaped, and the next must not be doubled.
const STRICT_OPERATORS: &str = "(){}/-|";
const STRICT_SINGLES: &str = "&!#$%*+,.:;<=>?@^`~";

/// A POSIX class is sought no further than this, which keeps `[[:[:[:…` linear.
const LONGEST_POSIX: usize = 256;

#[derive(Clone)]
pub(super) struct Items<'a> {
    text: &'a str,
    start: usize,
    pub(super) at: usize,
    pub(super) mode: Mode,
    pub(super) forbids: Option<Groups>,
    /// Whether this is between `\Q` and `\E`.
    is_quoting: bool,
    work: usize,
}

impl<'a> Items<'a> {
    pub(super) fn new(text: &'a str, start: usize, mode: Mode) -> Self {
        Self { text, start, at: start, mode, forbids: None, is_quoting: false, work: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn take_work(&mut self) -> usize {
        2 * cost::STEP + std::mem::take(&mut self.work)
    }

    /// Takes the `^` after a `[`, if there is one.
    pub(super) fn negation(&mut self) -> Result<bool, Error> {
        if !self.mode.dialect.classes.negates_only_first {
            self.skip();
        }
        Ok(self.take('^'))
    }

    /// Takes the first `]` or dashes, where those are letters that start no range.
    pub(super) fn leading_letters(&mut self) -> Vec<char> {
        let mut letters = Vec::new();
        if self.mode.dialect.classes.nesting == Nesting::Algebraic {
            self.skip();
            while self.take('-') {
                letters = vec!['-'];
                self.skip();
            }
            letters.extend((letters.is_empty() && self.take(']')).then_some(']'));
        }
        letters
    }

    /// The next item. `is_first` if the class has nothing in it yet.
    pub(super) fn next(&mut self, is_first: bool) -> Result<Item, Error> {
        // Most members are letters or digits, which mean themselves in every engine.
        if let Some(plain) = self.rest().bytes().next().filter(u8::is_ascii_alphanumeric) {
            self.at += 1;
            return Ok(Item::Code(plain.into()));
        }
        self.skip();
        let (from, rules) = (self.at, &self.mode.dialect.classes);
        let mut lexer = Raw::lexer(self.rest());
        let Some(Ok(raw)) = lexer.next() else {
            return Err(ErrorKind::UnclosedClass.at(self.start..self.start + 1));
        };
        let c = lexer.slice().chars().next().unwrap_or_default();
        let item = match raw {
            _ if self.is_quoting => return Ok(self.letter(c)),
            Raw::Backslash => return self.escape(),
            Raw::Close if !is_first || rules.may_be_empty => Item::Close,
            Raw::Operator(operator) if rules.operators.contains(c) => Item::Operator(operator),
            Raw::Open => match self.posix()? {
                Some(set) => return Ok(Item::Posix(set)),
                None if rules.nesting == Nesting::None => return Ok(self.letter(c)),
                None => Item::Open,
            },
            _ if self.must_be_escaped(c, is_first) => {
                return Err(ErrorKind::MustEscape(c).at(from..from + 1));
            }
            _ => return Ok(self.letter(c)),
        };
        self.at += lexer.span().end;
        Ok(item)
    }

    /// Takes a `-` that is between two members, if one comes next.
    pub(super) fn range_dash(&mut self) -> bool {
        match self.rest().as_bytes() {
            [next, ..] if next.is_ascii_alphanumeric() || *next == b']' => return false,
            [b'-', end, ..] if end.is_ascii_alphanumeric() && !self.is_quoting => {
                return self.take('-');
            }
            _ => {}
        }
        let mut ahead = self.clone();
        ahead.skip();
        let rules = &self.mode.dialect.classes;
        if !ahead.take('-') {
            return false;
        }
        ahead.skip();
        let (rest, has) = (ahead.rest(), |operator| rules.operators.contains(operator));
        let is_last = rest.starts_with(']')
            || (has('-') && rest.starts_with('-'))
            || (rules.ranges_span_classes && rest.starts_with("&&"));
        let is_range = ahead.is_quoting || !is_last;
        if is_range {
            *self = ahead;
        }
        is_range
    }

    /// The item after a range's dash. Some engines see no operator or class there.
    pub(super) fn range_end(&mut self) -> Result<Item, Error> {
        let rules = &self.mode.dialect.classes;
        match self.rest().chars().next() {
            Some('[') if rules.bracket_ends_range => Ok(self.letter('[')),
            Some(c @ ('&' | '~')) if rules.nesting != Nesting::Strict => Ok(self.letter(c)),
            _ => self.next(false),
        }
    }

    /// Where the `[:name:]` that starts here ends, if the engine takes it for one.
    pub(super) fn posix_end(&self) -> Option<usize> {
        let rule = self.mode.dialect.classes.unknown_posix;
        let mut bytes = self.rest().bytes().take(LONGEST_POSIX).enumerate().skip(1).peekable();
        let is_delimiter =
            |c| c == b':' || (rule == UnknownPosix::ErrorAnywhere && b".=".contains(&c));
        let (_, delimiter) = bytes.next().filter(|&(_, c)| is_delimiter(c))?;
        let is_negated = bytes.next_if(|it| it.1 == b'^').is_some();
        while let Some((index, c)) = bytes.next() {
            let next = bytes.peek().map(|it| it.1);
            if c == delimiter && next == Some(b']') {
                let is_nameless = index == 2 + usize::from(is_negated);
                let needs_name =
                    matches!(rule, UnknownPosix::ErrorIfLowerCase | UnknownPosix::ErrorIfLetters);
                return (!is_nameless || !needs_name).then_some(self.at + index + 2);
            }
            let goes_on = match rule {
                UnknownPosix::Characters | UnknownPosix::ErrorIfLowerCase => c.is_ascii_lowercase(),
                UnknownPosix::ErrorIfLetters => c.is_ascii_alphabetic(),
                UnknownPosix::ErrorIfClosed | UnknownPosix::RefusedIfClosed => true,
                UnknownPosix::ErrorAnywhere => {
                    let is_escaped =
                        c == b'\\' && bytes.next_if(|it| b"]\\".contains(&it.1)).is_some();
                    is_escaped || !(c == b']' || (c == b'[' && next == Some(delimiter)))
                }
            };
            if !goes_on {
                break;
            }
        }
        None
    }

    fn posix(&mut self) -> Result<Option<CharSet>, Error> {
        let rules = &self.mode.dialect.classes;
        let Some(end) = self.posix_end() else { return Ok(None) };
        let written = &self.text[self.at + 2..end - 2];
        let name = written.strip_prefix('^').unwrap_or(written);
        let is_named = |known: &str| {
            known == name || (self.mode.dialect.has_rule_forms && known.eq_ignore_ascii_case(name))
        };
        let known = rules.posix.iter().copied().flatten().find(|row| is_named(row.0));
        match known.filter(|_| self.rest().starts_with("[:")) {
            Some(&(_, class)) => {
                self.at = end;
                let (set, is_negated) = (self.mode.set(class), name != written);
                self.work += self.folding_work(&set);
                // flex finds `[:^lower:]` ambiguous when case is ignored, and leaves it out.
                let is_ambiguous = self.mode.dialect.has_rule_forms
                    && is_negated
                    && self.mode.folded(set.clone()) != set;
                Ok(Some(if is_ambiguous {
                    CharSet::empty()
                } else {
                    self.mode.named(set, is_negated, true)
                }))
            }
            None if rules.unknown_posix == UnknownPosix::Characters => Ok(None),
            None if rules.unknown_posix == UnknownPosix::RefusedIfClosed => {
                Err(Feature::Named("an unknown POSIX class").at(self.at..end))
            }
            None => Err(ErrorKind::UnknownClass.at(self.at..end)),
        }
    }

    fn escape(&mut self) -> Result<Item, Error> {
        let from = self.at;
        let (escaped, end) = escape::read(self.text, from, Place::InsideBrackets, self.mode)?;
        self.at = end;
        match escaped {
            Escaped::Code(code) => Ok(Item::Code(code)),
            Escaped::CodeUnless(code, groups) => {
                self.forbids = Some(groups);
                Ok(Item::Code(code))
            }
            Escaped::Shorthand(set) => Ok(Item::Shorthand(set)),
            Escaped::Property(set, _) => {
                self.work += self.folding_work(&set);
                Ok(Item::Property(set))
            }
            _ => Err(ErrorKind::BadEscape.at(from..end)),
        }
    }

    /// Passes over what is no member: `\Q`, `\E`, and under `x` spaces and comments.
    fn skip(&mut self) {
        let (mode, rules) = (self.mode, &self.mode.dialect.classes);
        let spaces = rules.spaces.filter(|(flags, _)| mode.has(*flags));
        if spaces.is_none() && self.text.as_bytes().get(self.at) != Some(&b'\\') {
            return;
        }
        while let Some(c) = self.rest().chars().next() {
            let rest = self.rest();
            self.at += if self.is_quoting {
                self.is_quoting = !rest.starts_with(r"\E");
                if self.is_quoting { return } else { 2 }
            } else if rest.starts_with(r"\Q") || rest.starts_with(r"\E") {
                match escape::read(self.text, self.at, Place::InsideBrackets, mode) {
                    Ok((Escaped::Quote, _)) => self.is_quoting = true,
                    Ok((Escaped::Nothing, _)) => {}
                    _ => return,
                }
                2
            } else if spaces.is_some_and(|(_, spaces)| mode.is_in(spaces, c)) {
                c.len_utf8()
            } else if c == '#' && spaces.is_some_and(|(flags, _)| flags == Flags::VERBOSE) {
                let ends = mode.set(mode.dialect.flags.comment_ends);
                rest.find(|c| ends.contains(c)).unwrap_or(rest.len())
            } else {
                return;
            };
        }
    }

    fn must_be_escaped(&self, c: char, is_first: bool) -> bool {
        let is_doubled = || STRICT_SINGLES.contains(c) && self.rest()[1..].starts_with(c);
        match self.mode.dialect.classes.nesting {
            Nesting::Strict => STRICT_OPERATORS.contains(c) || is_doubled(),
            _ if c == '-' => {
                self.mode.dialect.has_rule_forms && !is_first && !self.rest().starts_with("-]")
            }
            _ => self.mode.dialect.has_rule_forms && c == '\n',
        }
    }

    fn folding_work(&self, set: &CharSet) -> usize {
        16 * set.ranges().len()
            + if self.mode.folding().is_some() { set.len().min(1 << 14) } else { 0 }
    }

    fn letter(&mut self, c: char) -> Item {
        self.at += c.len_utf8();
        Item::Code(self.mode.code(c))
    }

    fn take(&mut self, c: char) -> bool {
        let is_next = !self.is_quoting && self.rest().starts_with(c);
        self.at += usize::from(is_next);
        is_next
    }
}
