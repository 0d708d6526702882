//! Forms on which an engine has a known fault, which is not copied.

use nerode_lexer::{Span, TokenKind, Tokens};

use crate::{CharSet, Syntax};

/// What to say of the first, and where it is.
pub(super) fn first(tokens: &Tokens) -> Option<(&'static str, Span)> {
    match tokens.syntax() {
        Syntax::Java => Some((
            "java steps back by UTF-16 units, so where this is a character above U+FFFF it may miss the \
             lookbehind; here it does not",
            wide_lookbehind(tokens)?,
        )),
        Syntax::Ere | Syntax::Bre => Some((
            "grep may misplace `^` and `$` in a group that is repeated with `+` or a count; here they keep \
             their meaning",
            copied_anchor(tokens)?,
        )),
        _ => None,
    }
}

fn wide_lookbehind(tokens: &Tokens) -> Option<Span> {
    let (list, mut depth, mut behind) = (tokens.as_slice(), 0_usize, None);
    let supplementary = CharSet::from('\u{10000}'..=char::MAX);
    for (index, token) in list.iter().enumerate() {
        let is_written = || tokens.text()[token.span.range()].starts_with("(?<");
        match token.kind {
            TokenKind::OpenLook(look) if look.behind && behind.is_none() && is_written() => {
                (behind, depth) = (Some(index), 1)
            }
            TokenKind::Open | TokenKind::OpenLook(_) | TokenKind::OpenAtomic(_) => depth += 1,
            TokenKind::Close if depth <= 1 => behind = None,
            TokenKind::Close => depth -= 1,
            _ => {}
        }
        let wide = tokens.members(token.kind).map(|set| set.intersection(&supplementary));
        let Some((opening, wide)) = behind.zip(wide).filter(|it| !it.1.is_empty()) else {
            continue;
        };
        // A class of all of them takes the second unit in its place, which is as good at the start.
        if wide != supplementary
            || index != opening + 1
            || list.get(index + 1).is_none_or(|it| it.kind != TokenKind::Close)
        {
            return Some(token.span);
        }
    }
    None
}

fn copied_anchor(tokens: &Tokens) -> Option<Span> {
    let (mut open, mut last_anchor, mut operand_has_one) = (Vec::new(), None, false);
    for (index, token) in tokens.as_slice().iter().enumerate() {
        operand_has_one = match token.kind {
            TokenKind::Plus | TokenKind::Repeat(_) if operand_has_one => return Some(token.span),
            TokenKind::Star | TokenKind::Optional => operand_has_one,
            TokenKind::Close => last_anchor > open.pop(),
            TokenKind::Open | TokenKind::OpenLook(_) => {
                open.push(index);
                false
            }
            kind => {
                last_anchor = matches!(kind, TokenKind::Anchor(_)).then_some(index).or(last_anchor);
                false
            }
        };
    }
    None
}
