//! Back-references and conditionals, written out case by case.
//!
//! `(["'])x*\1y` becomes `("x*"|'x*')y`. The pattern is copied from left to right, with a *hole* at the end of
//! each case, which knows what the groups hold there. The next part is copied into every hole, and a reference
//! becomes the text that its hole knows. A group is forgotten once nothing can ask for it, and holes that then
//! know the same are joined. `(x|y)z` tries its matches in the order of `xz|yz`, so that order is kept.

use std::rc::Rc;

use nerode_alphabet::CharSet;
use nerode_budget::{Meter, cost};

use super::loops::Loop;
use super::part::{Kind, Mask, Part, counts, referred_to};
use super::{DEEPEST, Item, changed_by};
use crate::dialect::{CaptureRules, Folding, Usage};
use crate::{
    Capture, Error, ErrorKind, Feature, Keeps, Span, Token, TokenKind, TokenList, fold, unsupported,
};

/// `\d` has 760 in Unicode.
const MOST_CASES: usize = 1024;

/// What one group holds.
#[derive(Clone, PartialEq)]
pub(super) enum Held {
    Nothing,
    /// It is open, and has read this so far.
    Reading(String),
    /// It is open, and what is read now is not its text or will not be asked for.
    Open,
    Text(String),
}

/// What the groups that are referred to hold, in the order of their bits in a [`Mask`].
pub(super) type Case = Rc<[Held]>;

#[derive(Clone)]
pub(super) enum Piece {
    Token(Token),
    Hole(Case),
}

/// Each path through these ends in a hole, or fails. If the last piece is a hole, it is the only one.
pub(super) type Pieces = Vec<Piece>;

/// What the rest of the pattern asks of a part.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// The groups that may be asked for later.
    pub(super) live: Mask,
    /// Whether the order of matches counts.
    pub(super) order: bool,
    depth: u32,
}

pub(super) struct Writer<'a> {
    groups: Vec<u16>,
    /// For each of those, the ways in which back-references to it ignore case.
    foldings: Vec<Vec<Option<Folding>>>,
    pub(super) rules: &'a CaptureRules,
    pub(super) keeps_marks: bool,
    /// For its sets.
    list: &'a mut TokenList,
    meter: &'a mut Meter,
    /// The first reference: the place of errors, and of tokens that have no text of their own.
    span: Span,
}

pub(super) fn write_out(
    whole: &Part,
    items: &[Item],
    rules: &CaptureRules,
    keeps: Keeps,
    list: &mut TokenList,
    meter: &mut Meter,
) -> Result<Vec<Token>, Error> {
    let groups = referred_to(items);
    let foldings = |&group: &u16| {
        let references = items.iter().filter_map(|it| it.1).filter(|it| it.usage == Usage::Text);
        let mut all =
            Vec::from_iter(references.filter(|it| it.target == Some(group)).map(|it| it.folding));
        all.dedup();
        all
    };
    let (foldings, case) =
        (groups.iter().map(foldings).collect(), vec![Held::Nothing; groups.len()]);
    let span = items.iter().find(|it| it.1.is_some()).map_or(Span::default(), |it| it.0.span);
    let keeps_marks = keeps == Keeps::Groups;
    let mut writer = Writer { groups, foldings, rules, keeps_marks, list, meter, span };
    let needs = Needs { live: 0, order: keeps >= Keeps::Order, depth: 0 };
    let pieces = writer.part(whole, &case.into(), needs)?.into_iter();
    Ok(pieces
        .filter_map(|it| if let Piece::Token(token) = it { Some(token) } else { None })
        .collect())
}

impl Writer<'_> {
    /// `part` as it is in `case`.
    pub(super) fn part(&mut self, part: &Part, case: &Case, needs: Needs) -> Result<Pieces, Error> {
        let needs = needs.deeper().ok_or_else(|| self.fault(ErrorKind::TooDeep(DEEPEST)))?;
        let pieces = match &part.kind {
            Kind::Leaf(token) => self.leaf(*token, case)?,
            &Kind::Reference { token, group, folding } => {
                self.reference(token.span, group, folding, case)?
            }
            &Kind::Test { group, is_set } if self.text(group, case)?.is_some() == is_set => {
                hole(case)
            }
            Kind::Test { .. } => self.tokens([TokenKind::Empty]),
            Kind::Sequence(parts) => self.sequence(parts, case, needs)?,
            Kind::Alternatives(parts) => {
                self.either(parts, |writer, it| writer.part(it, case, needs))?
            }
            Kind::Scope(opening, body) => self.scope(*opening, body, case, needs)?,
            Kind::Loop { body, quantifier, is_lazy } => {
                let (min, max) = counts(quantifier.kind).unwrap_or_default();
                self.repetition(Loop { body, min, max, is_lazy: *is_lazy }, case, needs)?
            }
        };
        self.forget(pieces, needs.live)
    }

    fn sequence(&mut self, parts: &[Part], case: &Case, needs: Needs) -> Result<Pieces, Error> {
        let mut live_after = vec![needs.live; parts.len()];
        for (i, part) in parts.iter().enumerate().skip(1).rev() {
            live_after[i - 1] = part.reads | live_after[i] & !part.must_write;
        }
        parts.iter().zip(live_after).try_fold(hole(case), |pieces, (part, live)| {
            self.fill(pieces, |writer, case| writer.part(part, case, Needs { live, ..needs }))
        })
    }

    fn leaf(&mut self, token: Token, case: &Case) -> Result<Pieces, Error> {
        let TokenKind::Capture(capture) = token.kind else {
            return match self.list.members(token.kind).filter(|_| is_reading(case)) {
                Some(set) => self.split(set.into_owned(), token.span, case),
                None => Ok(vec![Piece::Token(token), Piece::Hole(case.clone())]),
            };
        };
        let after = changed(case, |bit, held| match (capture, held) {
            _ if !changed_by(capture).contains(&self.groups[bit]) => held.clone(),
            (Capture::Start(_), _) if self.foldings[bit].is_empty() => Held::Open,
            (Capture::Start(_), _) => Held::Reading(String::new()),
            (Capture::End(_), Held::Reading(text)) => Held::Text(text.clone()),
            (Capture::End(_), Held::Open) => Held::Text(String::new()),
            _ => Held::Nothing,
        });
        Ok(self
            .keeps_marks
            .then_some(Piece::Token(token))
            .into_iter()
            .chain(hole(&after))
            .collect())
    }

    /// A case for each member of `set`. Members that every back-reference takes for the same share one.
    fn split(&mut self, mut set: CharSet, span: Span, case: &Case) -> Result<Pieces, Error> {
        let reading = case.iter().zip(&self.foldings).filter(|it| matches!(it.0, Held::Reading(_)));
        let foldings = reading.flat_map(|it| it.1).copied();
        let folding = foldings.reduce(|x, y| x.filter(|_| x == y)).flatten();
        let mut classes = Vec::new();
        while let Some(&(c, _)) = set.ranges().first().filter(|_| classes.len() <= MOST_CASES) {
            let class = fold::as_referenced(c, folding).intersection(&set).union(&c.into());
            set = set.intersection(&class.complement());
            classes.push((c, class));
        }
        self.either(classes, |writer, (c, class)| {
            let after = changed(case, |_, held| match held {
                Held::Reading(text) => Held::Reading(format!("{text}{c}")),
                other => other.clone(),
            });
            let kind = writer.list.one_of(&class, writer.meter)?;
            Ok(vec![Piece::Token(Token::new(kind, span)), Piece::Hole(after)])
        })
    }

    fn reference(
        &mut self,
        span: Span,
        group: u16,
        folding: Option<Folding>,
        case: &Case,
    ) -> Result<Pieces, Error> {
        let Some(text) = self.text(group, case)?.or(self.rules.unset_is_empty.then_some("")) else {
            return Ok(self.tokens([TokenKind::Empty]));
        };
        text.chars().try_fold(hole(case), |pieces, c| {
            let kind = self.list.one_of(&fold::as_referenced(c, folding), self.meter)?;
            self.fill(pieces, |writer, case| writer.leaf(Token::new(kind, span), case))
        })
    }

    /// What `group` has matched, if anything.
    fn text<'c>(&self, group: u16, case: &'c Case) -> Result<Option<&'c str>, Error> {
        match self.groups.binary_search(&group).map(|bit| &case[bit]) {
            Ok(Held::Text(text)) => Ok(Some(text)),
            Ok(Held::Nothing) | Err(_) => Ok(None),
            Ok(_) => Err(self.fault(unsupported("a reference to a group from within it"))),
        }
    }

    /// Each of `choices` as an alternative, in order.
    pub(super) fn either<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<Pieces, Error>,
    ) -> Result<Pieces, Error> {
        let (mut all, mut cases, mut count) = (Pieces::new(), 0, 0);
        for choice in choices {
            let pieces = write(self, choice)?;
            // Those that are like the last will be joined with it.
            cases += holes(&pieces).filter(|&it| holes(&all).next_back() != Some(it)).count();
            all.extend(self.tokens([if count == 0 { TokenKind::Open } else { TokenKind::Union }]));
            self.append(&mut all, pieces, cases)?;
            count += 1;
        }
        Ok(match count {
            0 => self.tokens([TokenKind::Empty]),
            1 => all.split_off(1),
            _ => [all, self.tokens([TokenKind::Close])].concat(),
        })
    }

    /// `pieces` with each hole replaced by what `write` makes of its case.
    pub(super) fn fill(
        &mut self,
        mut pieces: Pieces,
        mut write: impl FnMut(&mut Self, &Case) -> Result<Pieces, Error>,
    ) -> Result<Pieces, Error> {
        if let Some(Piece::Hole(only)) = pieces.pop_if(|it| matches!(it, Piece::Hole(_))) {
            let next = write(self, &only)?;
            return self.append(&mut pieces, next, 1).map(|()| pieces);
        }
        let (mut all, mut cases) = (Pieces::new(), 0);
        for piece in pieces {
            let next =
                if let Piece::Hole(case) = &piece { write(self, case)? } else { vec![piece] };
            cases += holes(&next).filter(|&it| holes(&all).next_back() != Some(it)).count();
            self.append(&mut all, next, cases)?;
        }
        let first = holes(&all).next().filter(|&first| holes(&all).all(|it| it == first)).cloned();
        Ok(match first {
            Some(only) => [self.only(&all, |_, _| true), hole(&only)].concat(),
            None => all,
        })
    }

    /// `pieces` with only the `live` groups known in its holes.
    pub(super) fn forget(&mut self, pieces: Pieces, live: Mask) -> Result<Pieces, Error> {
        self.fill(pieces, |_, case| Ok(hole(&keeping(case, live))))
    }

    /// The plain pattern of the paths to the holes that are `wanted`, by their number and case.
    pub(super) fn only(&self, pieces: &Pieces, wanted: impl Fn(usize, &Case) -> bool) -> Pieces {
        let mut numbers = 0..;
        let plain = |piece: &Piece| match piece {
            Piece::Hole(case) if numbers.next().is_some_and(|number| wanted(number, case)) => None,
            Piece::Hole(_) => self.tokens([TokenKind::Empty]).pop(),
            token => Some(token.clone()),
        };
        pieces.iter().filter_map(plain).collect()
    }

    fn append(&mut self, all: &mut Pieces, more: Pieces, cases: usize) -> Result<(), Error> {
        if cases > MOST_CASES {
            return Err(self.too_many());
        }
        self.meter.spend(cost::ALLOCATION + more.len())?;
        all.extend(more);
        // A copy is made of it now and then.
        Ok(self.meter.hold(3 * size_of_val(&all[..]))?)
    }

    pub(super) fn tokens(&self, kinds: impl IntoIterator<Item = TokenKind>) -> Pieces {
        kinds.into_iter().map(|kind| Piece::Token(Token::new(kind, self.span))).collect()
    }

    pub(super) fn too_many(&self) -> Error {
        self.fault(ErrorKind::Unsupported(Feature::BackReference))
    }

    pub(super) fn fault(&self, kind: ErrorKind) -> Error {
        kind.at(self.span.range())
    }
}

impl Needs {
    /// The same for one more level of recursion, if the stack has room for it. A group is five levels.
    pub(super) fn deeper(self) -> Option<Self> {
        (self.depth < 5 * DEEPEST).then_some(Self { depth: self.depth + 1, ..self })
    }

    pub(super) fn with(self, live: Mask, order: bool) -> Self {
        Self { live, order, ..self }
    }
}

pub(super) fn hole(case: &Case) -> Pieces {
    vec![Piece::Hole(case.clone())]
}

pub(super) fn holes(pieces: &[Piece]) -> impl DoubleEndedIterator<Item = &Case> {
    pieces.iter().filter_map(|it| if let Piece::Hole(case) = it { Some(case) } else { None })
}

pub(super) fn is_reading(case: &Case) -> bool {
    case.iter().any(|it| matches!(it, Held::Reading(_)))
}

/// `case` with each group's entry made anew from its bit and its old entry.
pub(super) fn changed(case: &Case, change: impl Fn(usize, &Held) -> Held) -> Case {
    case.iter().enumerate().map(|(bit, held)| change(bit, held)).collect()
}

pub(super) fn keeping(case: &Case, live: Mask) -> Case {
    changed(case, |bit, held| if live >> bit & 1 == 1 { held.clone() } else { Held::Nothing })
}
