//! A whole pattern: its one or two readings, and what is checked and added after them.

use nerode_alphabet::CharSet;
use nerode_budget::Meter;

use super::prepare::prepared;
use super::{measure, read};
use crate::dialect::Lookbehind;
use crate::flags::Flags;
use crate::mapped::Mapped;
use crate::mode::Mode;
use crate::{Anchor, Error, Token, TokenKind, TokenList, Units, groups};

/// How much of a pattern's meaning its tokens keep. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Keeps {
    /// Which strings it matches.
    Language,
    /// The order in which it tries its matches.
    Order,
    /// What its groups capture.
    Groups,
}

/// Fills `tokens` from `text`, or from the pattern of the `literal` that it is. Their spans and those of errors
/// are in `text`.
pub fn read_whole(
    text: &str,
    literal: Option<Mapped>,
    mode: Mode,
    keeps: Keeps,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    let mode = literal.as_ref().map_or(mode, |it| mode.switched_by(it.bytes()));
    let Some(mapped) = prepared(text, literal, mode, meter)? else {
        return read_checked(text, keeps, mode, tokens, meter);
    };
    read_checked(mapped.text()?, keeps, mode, tokens, meter).map_err(|it| mapped.locate(it))?;
    tokens.tokens.iter_mut().for_each(|token| token.span = mapped.origin(token.span.range()));
    Ok(())
}

fn read_checked(
    text: &str,
    keeps: Keeps,
    mode: Mode,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    let (dialect, keeps_order) = (mode.dialect, keeps >= Keeps::Order);
    let (first, mut notes) = (read(text, mode, None, tokens, meter)?, None);
    if first.has_references || (keeps == Keeps::Groups && first.count > 0) {
        tokens.clear();
        notes = Some(read(text, mode, Some(&first), tokens, meter)?);
    }
    let has = |is_kind: fn(TokenKind) -> bool| tokens.tokens.iter().any(|it| is_kind(it.kind));
    let is_atomic = has(|kind| matches!(kind, TokenKind::Atomic(_) | TokenKind::OpenAtomic(_)));
    let is_ordered = is_atomic || keeps_order;
    let rules = &dialect.repetition;
    if is_ordered || dialect.groups.lookbehind != Lookbehind::Anything || rules.bounds_product {
        measure::check(&tokens.tokens, dialect, keeps_order)?;
    }
    if let Some(notes) = notes {
        groups::resolve(&notes, dialect, keeps, tokens, meter)?;
    }
    if !is_ordered {
        forget_laziness(&mut tokens.tokens);
    }
    if mode.has(Flags::ANCHORED) {
        tokens.asks_for_search_start = true;
        tokens.insert(0, TokenKind::Open);
        tokens.insert(0, TokenKind::Anchor(Anchor::TextStart));
        tokens.push(TokenKind::Close, text.len()..text.len());
    }
    if mode.has(Flags::ANCHORED_AT_END) {
        tokens.push(TokenKind::Anchor(Anchor::TextEnd), text.len()..text.len());
    }

    tokens.units = dialect.units.filter(|&units| is_ordered || tells_units_apart(tokens, units));
    Ok(())
}

/// A lazy quantifier picks another match, but from the same language.
fn forget_laziness(tokens: &mut Vec<Token>) {
    tokens.dedup_by(|next, quantifier| {
        let is_lazy = matches!(next.kind, TokenKind::Lazy);
        if is_lazy {
            quantifier.span = quantifier.span.to(next.span);
        }
        is_lazy
    });
}

/// Whether the pattern might have another language over units than over characters.
///
/// It has not if each class with a part of a character has all such parts, and is starred. Where two
/// such loops share a character, one of them can take it whole. That also holds with one `+` among
/// them, which then takes it, unless a count makes two of that.
fn tells_units_apart(tokens: &TokenList, units: Units) -> bool {
    let (list, wide) = (&tokens.tokens, units.narrow().complement());
    let (mut pluses, mut has_counted_group) = (0, false);
    for (index, token) in list.iter().enumerate() {
        let next = list.get(index + 1).map(|it| it.kind);
        let parts =
            tokens.members(token.kind).map_or_else(CharSet::empty, |it| it.intersection(&wide));
        let is_counted = matches!(next, Some(TokenKind::Repeat(_)));
        match token.kind {
            // These could hold between the parts of a character.
            TokenKind::OpenLook(_) | TokenKind::Anchor(Anchor::NotWordBoundary(_)) => return true,
            TokenKind::Char(_) | TokenKind::Set(_) if parts.is_empty() => {}
            TokenKind::Char(_) | TokenKind::Set(_) => match next {
                Some(TokenKind::Star) if parts == wide => {}
                Some(TokenKind::Plus) if parts == wide => pluses += 1,
                _ => return true,
            },
            _ => has_counted_group |= is_counted,
        }
    }
    pluses > usize::from(!has_counted_group)
}
