//! Tokens as a tree, with what each part does to the groups that are referred to.

use std::iter::Peekable;
use std::slice::Iter;

use super::{DEEPEST, Item, changed_by};
use crate::dialect::{Folding, Usage};
use crate::{Capture, Error, ErrorKind, Look, Token, TokenKind, unsupported};

/// A set of the groups that are referred to: a bit for each, in the order of [`referred_to`].
pub(super) type Mask = u64;

#[derive(Clone)]
pub(super) struct Part {
    pub(super) kind: Kind,
    /// The groups whose earlier text it may ask for.
    pub(super) reads: Mask,
    /// The groups that some path through it changes, and those that every path does.
    pub(super) may_write: Mask,
    pub(super) must_write: Mask,
    pub(super) is_nullable: bool,
    /// How many characters it reads, if that is plainly always the same.
    pub(super) length: Option<u64>,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// A letter, a class, an anchor or a mark.
    Leaf(Token),
    Reference {
        token: Token,
        group: u16,
        folding: Option<Folding>,
    },
    /// Matches the empty string if the group has matched, or if it has not.
    Test {
        group: u16,
        is_set: bool,
    },
    Sequence(Vec<Part>),
    Alternatives(Vec<Part>),
    /// A lookaround or an atomic group, by its opening token.
    Scope(Token, Box<Part>),
    Loop {
        body: Box<Part>,
        quantifier: Token,
        is_lazy: bool,
    },
}

/// The groups that `items` refer to, sorted.
pub(super) fn referred_to(items: &[Item]) -> Vec<u16> {
    let mut groups = Vec::from_iter(items.iter().filter_map(|it| it.1?.target));
    groups.sort_unstable();
    groups.dedup();
    groups
}

/// The least and the greatest count, if `kind` is a quantifier.
pub(super) fn counts(kind: TokenKind) -> Option<(u32, Option<u32>)> {
    match kind {
        TokenKind::Star => Some((0, None)),
        TokenKind::Plus => Some((1, None)),
        TokenKind::Optional => Some((0, Some(1))),
        TokenKind::Repeat(count) => Some((count.min(), count.max())),
        _ => None,
    }
}

impl Part {
    pub(super) fn of(items: &[Item]) -> Result<Self, Error> {
        let mut parser =
            Parser { items: items.iter().peekable(), groups: referred_to(items), conditionals: 0 };
        if let Some(&extra) = parser.groups.get(Mask::BITS as usize) {
            let (token, _) = items
                .iter()
                .find(|it| it.1.is_some_and(|it| it.target == Some(extra)))
                .unwrap_or(&items[0]);
            return Err(unsupported("a reference to a 65th group").at(token.span.range()));
        }
        let alternatives = parser.alternatives(0)?;
        match parser.items.next() {
            Some((token, _)) => Err(ErrorKind::UnopenedGroup.at(token.span.range())),
            None => Ok(parser.part(Kind::Alternatives(alternatives))),
        }
    }
}

struct Parser<'a> {
    items: Peekable<Iter<'a, Item>>,
    groups: Vec<u16>,
    /// How many have been read whose test is a lookaround.
    conditionals: usize,
}

impl Parser<'_> {
    /// Up to a `)` or the end.
    fn alternatives(&mut self, depth: u32) -> Result<Vec<Part>, Error> {
        let (mut alternatives, mut sequence) = (Vec::new(), Vec::new());
        let mut stacked = 0;
        while let Some(&(token, reference)) = self.items.next_if(|it| it.0.kind != TokenKind::Close)
        {
            let fault = |kind: ErrorKind| kind.at(token.span.range());
            let is_suffix =
                counts(token.kind).is_some() || matches!(token.kind, TokenKind::Atomic(_));
            stacked = if is_suffix { stacked + 1 } else { 0 };
            // A group is two levels here, because of its marks.
            if depth + stacked > 2 * DEEPEST || stacked > MOST_STACKED {
                return Err(fault(ErrorKind::TooDeep(DEEPEST)));
            }
            let mut operand =
                || sequence.pop().map(Box::new).ok_or_else(|| fault(ErrorKind::NothingToRepeat));
            let kind = match (token.kind, reference) {
                (_, Some(it)) => Kind::Reference {
                    token,
                    group: it.target.unwrap_or_default(),
                    folding: it.folding,
                },
                (TokenKind::Union, _) => {
                    alternatives.push(self.part(Kind::Sequence(std::mem::take(&mut sequence))));
                    continue;
                }
                (TokenKind::Open | TokenKind::OpenLook(_) | TokenKind::OpenAtomic(_), _) => {
                    self.group(token, depth + 1)?
                }
                (TokenKind::Atomic(order), _) => {
                    Kind::Scope(Token::new(TokenKind::OpenAtomic(order), token.span), operand()?)
                }
                _ if is_suffix => {
                    let is_lazy = self.items.next_if(|it| it.0.kind == TokenKind::Lazy).is_some();
                    Kind::Loop { body: operand()?, quantifier: token, is_lazy }
                }
                (TokenKind::And | TokenKind::Not, _) if !self.groups.is_empty() => {
                    return Err(fault(unsupported("`&` or `~` beside a reference to a group")));
                }
                _ => Kind::Leaf(token),
            };
            sequence.push(self.part(kind));
        }
        alternatives.push(self.part(Kind::Sequence(sequence)));
        Ok(alternatives)
    }

    /// What follows `opening`, with its `)`. `(?(test)yes|no)` is `test yes | not-test no`.
    fn group(&mut self, opening: Token, depth: u32) -> Result<Kind, Error> {
        let fault = |kind: ErrorKind| kind.at(opening.span.range());
        let condition =
            self.items.next_if(|it| it.1.is_some_and(|it| it.usage == Usage::Condition));
        let tests = match condition.and_then(|it| it.1).map(|it| it.target) {
            Some(Some(group)) => Some([true, false].map(|is_set| Kind::Test { group, is_set })),
            Some(None) => Some(self.look_and_opposite(opening, depth)?),
            None => None,
        };
        let mut alternatives = self.alternatives(depth)?;
        self.items.next().ok_or_else(|| fault(ErrorKind::UnclosedGroup))?;
        if let Some(tests) = tests {
            let mut branches = alternatives.into_iter();
            let tested = |test| {
                Kind::Sequence([self.part(test)].into_iter().chain(branches.next()).collect())
            };
            alternatives = tests.map(tested).map(|it| self.part(it)).into();
            if branches.next().is_some() {
                return Err(fault(ErrorKind::BadConditional));
            }
        }
        let kind = Kind::Alternatives(alternatives);
        let is_plain = opening.kind == TokenKind::Open;
        Ok(if is_plain { kind } else { Kind::Scope(opening, self.part(kind).into()) })
    }

    /// The test of the conditional that `opening` opens.
    fn look_and_opposite(&mut self, opening: Token, depth: u32) -> Result<[Kind; 2], Error> {
        let fault = |kind: ErrorKind| kind.at(opening.span.range());
        let Some(&(token @ Token { kind: TokenKind::OpenLook(look), .. }, _)) = self.items.next()
        else {
            return Err(fault(ErrorKind::BadGroup));
        };
        self.conditionals += 1;
        let (before, test) = (self.conditionals, self.group(token, depth + 1)?);
        // Each copy would double those within it.
        if self.conditionals > before {
            return Err(fault(unsupported("a conditional within the test of another")));
        }
        let mut opposite = test.clone();
        if let Kind::Scope(token, _) = &mut opposite {
            token.kind = TokenKind::OpenLook(Look { negated: !look.negated, ..look });
        }
        Ok([test, opposite])
    }

    fn mask(&self, groups: std::ops::RangeInclusive<u16>) -> Mask {
        let bits = self.groups.iter().enumerate().filter(|(_, it)| groups.contains(it));
        bits.map(|(bit, _)| 1 << bit).sum()
    }

    fn part(&self, kind: Kind) -> Part {
        let (mut reads, mut may_write, mut must_write) = (0, 0, 0);
        let (mut is_nullable, mut length) = (true, Some(0_u64));
        match &kind {
            Kind::Leaf(token) => match token.kind {
                TokenKind::Char(_) | TokenKind::Set(_) => (is_nullable, length) = (false, Some(1)),
                // What a group has at its end was read since its start, so only the start replaces it.
                TokenKind::Capture(Capture::End(_)) => {}
                TokenKind::Capture(capture) => {
                    must_write = self.mask(changed_by(capture));
                    may_write = must_write;
                }
                _ => {}
            },
            &Kind::Reference { group, .. } => (reads, length) = (self.mask(group..=group), None),
            &Kind::Test { group, .. } => reads = self.mask(group..=group),
            Kind::Sequence(parts) => {
                for part in parts {
                    reads |= part.reads & !must_write;
                    (may_write, must_write) =
                        (may_write | part.may_write, must_write | part.must_write);
                    is_nullable &= part.is_nullable;
                    length = length.zip(part.length).and_then(|(x, y)| x.checked_add(y));
                }
            }
            Kind::Alternatives(parts) => {
                (must_write, is_nullable, length) = (Mask::MAX, false, parts[0].length);
                for part in parts {
                    reads |= part.reads;
                    (may_write, must_write) =
                        (may_write | part.may_write, must_write & part.must_write);
                    is_nullable |= part.is_nullable;
                    length = length.filter(|_| part.length == length);
                }
            }
            Kind::Scope(opening, body) => {
                reads = body.reads;
                if !matches!(opening.kind, TokenKind::OpenLook(Look { negated: true, .. })) {
                    (may_write, must_write) = (body.may_write, body.must_write);
                }
                if !matches!(opening.kind, TokenKind::OpenLook(_)) {
                    (is_nullable, length) = (body.is_nullable, body.length);
                }
            }
            Kind::Loop { body, quantifier, .. } => {
                let (min, max) = counts(quantifier.kind).unwrap_or_default();
                (reads, may_write) = (body.reads, body.may_write);
                if min > 0 {
                    (must_write, is_nullable) = (body.must_write, body.is_nullable);
                }
                let is_exact = |&each: &u64| max == Some(min) || each == 0;
                length = body.length.filter(is_exact).and_then(|each| each.checked_mul(min.into()));
            }
        }
        Part { kind, reads, may_write, must_write, is_nullable, length }
    }
}

/// Each quantifier on a quantifier is a level of the tree too.
const MOST_STACKED: u32 = 4;
