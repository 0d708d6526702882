//! The cases of a lookaround or an atomic group. Only its first match counts, so that one decides the case.

use super::cases::{Case, Held, Needs, Piece, Pieces, Writer, changed, hole, holes};
use super::part::{Part, counts};
use crate::{Error, Look, Token, TokenKind, unsupported};

impl Writer<'_> {
    pub(super) fn scope(
        &mut self,
        opening: Token,
        body: &Part,
        case: &Case,
        needs: Needs,
    ) -> Result<Pieces, Error> {
        let look = if let TokenKind::OpenLook(look) = opening.kind { Some(look) } else { None };
        if look.is_some_and(|it| it.behind) && body.may_write != 0 {
            return Err(
                unsupported("a reference to a group in a lookbehind").at(opening.span.range())
            );
        }
        // What a lookaround reads is no part of the groups around it.
        let paused = changed(case, |_, held| match held {
            Held::Reading(_) if look.is_some() => Held::Open,
            other => other.clone(),
        });
        let shown = match look {
            Some(Look { negated: true, .. }) => 0,
            Some(_) => body.may_write & needs.live,
            None => needs.live,
        };
        let order = look.is_none() || shown != 0 || self.keeps_marks;
        let within = self.part(body, &paused, needs.with(shown, order))?;
        let after = |inner: &Case| {
            hole(&changed(case, |bit, held| {
                if shown >> bit & 1 == 1 { &inner[bit] } else { held }.clone()
            }))
        };
        let enclosed = |writer: &Self, opening: Token, pattern: Pieces| {
            [vec![Piece::Token(opening)], pattern, writer.tokens([TokenKind::Close])].concat()
        };
        if holes(&within).nth(1).is_none() {
            let whole = enclosed(self, opening, self.only(&within, |_, _| true));
            return Ok([whole, after(holes(&within).next().unwrap_or(case))].concat());
        }
        if !is_in_order_of_holes(&within) {
            let what = "a reference to a group that follows a choice within this";
            return Err(unsupported(what).at(opening.span.range()));
        }
        let unless =
            Token::new(TokenKind::OpenLook(Look { behind: false, negated: true }), opening.span);
        self.either(holes(&within).enumerate(), |writer, (number, inner)| {
            let no_earlier = enclosed(writer, unless, writer.only(&within, |it, _| it < number));
            let this = enclosed(writer, opening, writer.only(&within, |it, _| it == number));
            Ok([no_earlier, this, after(inner)].concat())
        })
    }
}

/// Whether all paths to one hole are tried before any to the next. They are if no other choice comes
/// before one that leads to several holes.
fn is_in_order_of_holes(pieces: &Pieces) -> bool {
    #[derive(Default)]
    struct Group {
        follows_a_choice: bool,
        has_union: bool,
        has_hole: bool,
    }
    let (mut outer, mut group, mut has_chosen) = (Vec::new(), Group::default(), false);
    for piece in pieces {
        let Piece::Token(token) = piece else {
            group.has_hole = true;
            continue;
        };
        match token.kind {
            TokenKind::Open | TokenKind::OpenLook(_) | TokenKind::OpenAtomic(_) => {
                let inner = Group { follows_a_choice: has_chosen, ..Group::default() };
                outer.push(std::mem::replace(&mut group, inner));
            }
            TokenKind::Union => (group.has_union, has_chosen) = (true, group.follows_a_choice),
            TokenKind::Close if group.has_hole && group.has_union && group.follows_a_choice => {
                return false;
            }
            TokenKind::Close => {
                let inner = std::mem::replace(&mut group, outer.pop().unwrap_or_default());
                has_chosen |= inner.has_union;
                group.has_hole |= inner.has_hole;
            }
            kind => has_chosen |= counts(kind).is_some(),
        }
    }
    true
}
