//! What an engine refuses by the size of a part: a lookbehind's length, and nested counts.

use crate::dialect::{Dialect, Lookbehind};
use crate::{Anchor, Error, ErrorKind, Look, Order, Syntax, Token, TokenKind, unsupported};

/// What is known of an operand without building it.
#[derive(Clone, Copy, Default)]
struct Size {
    /// The fewest and the most characters that it reads, where `ENDLESS` is no bound.
    least: u64,
    most: u64,
    /// The greatest product of nested counts, or 0 without any.
    product: u64,
    quantifiers: u32,
    has_choice: bool,
    /// Some part of it has several lengths.
    varies: bool,
    /// Whether it matches the empty string may depend on where it stands.
    has_test: bool,
    /// It has a lookahead, an atomic group or the end of the text.
    looks_on: bool,
    /// It repeats a choice, or anything but one character without end.
    is_irregular: bool,
    /// It has `&` or `~`, which try their matches in no order.
    is_unordered: bool,
    /// It has an endless loop that can go round without reading.
    has_empty_cycle: bool,
    is_letter: bool,
    is_lookahead: bool,
}

const ENDLESS: u64 = u64::MAX;

/// A group that is open.
#[derive(Default)]
struct Frame {
    opening: Option<Token>,
    is_in_look: bool,
    /// A `~` waits for its operand, which it takes before any quantifier does.
    negates_next: bool,
    /// Its finished alternatives together, and whether any has several lengths.
    alternatives: Option<Size>,
    some_varies: bool,
    /// Whether a later alternative can be longer than the first.
    grows: bool,
    sequence: Size,
    /// The operand that a quantifier would repeat.
    last: Option<Size>,
}

/// `is_ordered` if the order in which the whole pattern tries its matches will count.
pub(super) fn check(tokens: &[Token], dialect: &Dialect, is_ordered: bool) -> Result<(), Error> {
    let (mut frame, mut outer) = (Frame::default(), Vec::new());
    let is_atomic =
        |token: &Token| matches!(token.kind, TokenKind::Atomic(_) | TokenKind::OpenAtomic(_));
    let order_counts = is_ordered || tokens.iter().any(is_atomic);
    for &token in tokens {
        let fault = |kind: ErrorKind| kind.at(token.span.range());
        let repeated = |frame: &mut Frame, min, max| {
            let size = frame.last.unwrap_or_default().repeated(min, max, dialect, order_counts);
            size.map(|size| frame.last = Some(size)).map_err(fault)
        };
        match token.kind {
            TokenKind::Char(_) | TokenKind::Set(_) => {
                frame.add(Size { least: 1, most: 1, is_letter: true, ..Size::default() })
            }
            TokenKind::Epsilon | TokenKind::Empty | TokenKind::Concat => frame.add(Size::default()),
            TokenKind::Anchor(anchor) => frame.add(Size {
                has_test: true,
                looks_on: anchor == Anchor::TextEnd,
                ..Size::default()
            }),
            TokenKind::And | TokenKind::Not if is_ordered && !frame.is_in_look => {
                return Err(fault(ErrorKind::NoOrder));
            }
            TokenKind::And => frame.add(Size { is_unordered: true, ..Size::default() }),
            TokenKind::Not => frame.negates_next = true,
            TokenKind::Capture(_) => {}
            TokenKind::Union => frame.end_alternative(),
            TokenKind::Star => repeated(&mut frame, 0, None)?,
            TokenKind::Plus => repeated(&mut frame, 1, None)?,
            TokenKind::Optional => repeated(&mut frame, 0, Some(1))?,
            TokenKind::Repeat(count) => repeated(&mut frame, count.min(), count.max())?,
            TokenKind::Lazy => {
                frame.last = frame
                    .last
                    .map(|it| Size { is_irregular: it.is_irregular || it.most == ENDLESS, ..it })
            }
            TokenKind::Atomic(_) => {
                frame.last = frame.last.map(Size::atomic).transpose().map_err(fault)?
            }
            TokenKind::Open | TokenKind::OpenLook(_) | TokenKind::OpenAtomic(_) => {
                let is_in_look = frame.is_in_look || matches!(token.kind, TokenKind::OpenLook(_));
                let inner = Frame { opening: Some(token), is_in_look, ..Frame::default() };
                outer.push(std::mem::replace(&mut frame, inner));
            }
            TokenKind::Close => {
                // The parser reports a `)` that closes nothing.
                let Some(around) = outer.pop() else { return Ok(()) };
                let size = std::mem::replace(&mut frame, around).close(token, dialect)?;
                frame.add(size);
            }
            _ => return Err(fault(ErrorKind::UnknownToken)),
        }
    }
    Ok(())
}

impl Frame {
    fn add(&mut self, mut operand: Size) {
        operand.is_unordered |= std::mem::take(&mut self.negates_next);
        if let Some(last) = self.last.replace(operand) {
            let (least, most) = (self.sequence.least, self.sequence.most);
            let (least, most) = (least.saturating_add(last.least), most.saturating_add(last.most));
            self.sequence = Size { least, most, ..self.sequence.and(last) };
        }
    }

    fn end_alternative(&mut self) {
        self.add(Size::default());
        self.last = None;
        let new = std::mem::take(&mut self.sequence);
        self.some_varies |= new.varies;
        self.grows |= self.alternatives.is_some_and(|old| new.most > old.most);
        self.alternatives = Some(self.alternatives.map_or(new, |old| {
            let (least, most) = (old.least.min(new.least), old.most.max(new.most));
            let both = old.and(new);
            Size { least, most, has_choice: true, varies: both.varies || least != most, ..both }
        }));
    }

    fn close(mut self, closing: Token, dialect: &Dialect) -> Result<Size, Error> {
        self.end_alternative();
        let (size, opening) =
            (self.alternatives.unwrap_or_default(), self.opening.unwrap_or(closing));
        let fault = |kind: ErrorKind| kind.at(opening.span.range().start..closing.span.range().end);
        // The tokens of a definition all have the span of their form, and the engine never sees them.
        let is_written = opening.span != closing.span;
        let Look { behind, .. } = match opening.kind {
            TokenKind::OpenLook(look) => look,
            TokenKind::OpenAtomic(_) => return size.atomic().map_err(fault),
            // Ruby counts letters, and not the ligatures that may stand for them. A class's do count, as does `\R`.
            _ if !is_written && !self.grows && !size.has_test && dialect.syntax == Syntax::Ruby => {
                return Ok(Size { least: size.most, varies: false, ..size });
            }
            // Java takes `\R` for a form without choices.
            _ => return Ok(Size { has_choice: size.has_choice && is_written, ..size }),
        };
        if behind && is_written {
            self.check_lookbehind(size, dialect).map_err(fault)?;
        }
        // Of the definitions, only that of `\Z` looks on: it has an option before the end.
        let looks_on = !behind && (is_written || size.quantifiers > 0);
        Ok(Size {
            has_test: true,
            looks_on,
            is_lookahead: !behind && is_written,
            ..Size::default()
        })
    }

    fn check_lookbehind(&self, size: Size, dialect: &Dialect) -> Result<(), ErrorKind> {
        let is_bounded = size.most < ENDLESS || (size.quantifiers == 1 && !size.has_choice);
        let wrong_length = Err(ErrorKind::LookbehindLength(dialect.syntax));
        match dialect.groups.lookbehind {
            Lookbehind::OneLength if size.least != size.most => wrong_length,
            Lookbehind::OneLengthEach if self.some_varies => wrong_length,
            Lookbehind::PlainOneLengthEach if self.some_varies => wrong_length,
            Lookbehind::PlainOneLengthEach if size.looks_on => {
                Err(ErrorKind::InLookbehind(dialect.syntax))
            }
            // Java refuses some of these. For others its sum of lengths overflows, and it misses matches.
            Lookbehind::Bounded if size.is_irregular || !is_bounded => {
                Err(unsupported("a lookbehind whose length Java cannot count"))
            }
            _ => Ok(()),
        }
    }
}

impl Size {
    /// What holds of either, with the lengths of the first.
    fn and(self, other: Self) -> Self {
        Self {
            product: self.product.max(other.product),
            quantifiers: self.quantifiers.saturating_add(other.quantifiers),
            has_choice: self.has_choice || other.has_choice,
            varies: self.varies || other.varies,
            has_test: self.has_test || other.has_test,
            looks_on: self.looks_on || other.looks_on,
            is_irregular: self.is_irregular || other.is_irregular,
            is_unordered: self.is_unordered || other.is_unordered,
            has_empty_cycle: self.has_empty_cycle || other.has_empty_cycle,
            is_letter: false,
            is_lookahead: false,
            ..self
        }
    }

    fn atomic(self) -> Result<Self, ErrorKind> {
        if self.is_unordered {
            return Err(ErrorKind::NoOrder);
        }
        let is_irregular = self.is_irregular || self.most == ENDLESS;
        Ok(Self { has_test: true, looks_on: true, is_irregular, is_letter: false, ..self })
    }

    fn repeated(
        self,
        min: u32,
        max: Option<u32>,
        dialect: &Dialect,
        order_counts: bool,
    ) -> Result<Self, ErrorKind> {
        let rules = &dialect.repetition;
        let product = self.product.max(1).saturating_mul(max.unwrap_or(min).max(1).into());
        if rules.bounds_product && product > rules.most.into() {
            return Err(ErrorKind::CountAbove(rules.most));
        }
        // Whether an empty iteration ends such a loop depends on how Ruby compiled it.
        let may_be_empty = self.least == 0 && self.most > 0;
        let is_count = max.unwrap_or(min) > 1;
        if may_be_empty
            && ((rules.may_stop_short && min > 1 && self.has_test)
                || (order_counts && is_count && dialect.syntax.order() == Order::Ruby))
        {
            return Err(unsupported("a count on this group, which may match nothing,"));
        }
        let is_empty_cycle = may_be_empty && max.is_none();
        if is_empty_cycle && self.has_empty_cycle && order_counts && rules.reorders_nested_cycles {
            return Err(unsupported("a loop around a loop, both of which may match nothing,"));
        }
        let is_optional = (min, max) == (0, Some(1));
        let most = max.map_or(if self.most == 0 { 0 } else { ENDLESS }, |max| {
            self.most.saturating_mul(max.into())
        });
        let is_irregular = match max {
            None => !self.is_letter,
            Some(_) => !is_optional && (self.has_choice || self.least != self.most),
        };
        Ok(Self {
            least: self.least.saturating_mul(min.into()),
            most,
            product,
            quantifiers: self.quantifiers.saturating_add(1),
            varies: self.varies || (max != Some(min) && !self.is_lookahead),
            is_irregular: self.is_irregular || is_irregular,
            has_empty_cycle: self.has_empty_cycle || is_empty_cycle,
            is_letter: false,
            is_lookahead: false,
            ..self
        })
    }
}
