//! The cases of a repetition.

use super::cases::{Case, Held, Needs, Pieces, Writer, changed, hole, holes, is_reading, keeping};
use super::part::{Mask, Part};
use crate::{Count, Error, TokenKind, unsupported};

#[derive(Clone, Copy)]
pub(super) struct Loop<'a> {
    pub(super) body: &'a Part,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    pub(super) is_lazy: bool,
}

impl Writer<'_> {
    /// A loop that leaves the groups as they were stays a loop. Any other is unrolled until it does.
    pub(super) fn repetition(
        &mut self,
        whole: Loop,
        case: &Case,
        needs: Needs,
    ) -> Result<Pieces, Error> {
        let Loop { body, min, max, is_lazy } = whole;
        let needs = needs.deeper().ok_or_else(|| self.too_many())?;
        let each = needs.with(needs.live | body.reads, needs.order);
        if max == Some(0) {
            return Ok(hole(case));
        }
        let carried = body.may_write & needs.live;
        let is_independent = body.reads & body.may_write == 0 && !is_reading(case);
        let has_one_rule = carried & !body.must_write == 0
            || (carried.count_ones() == 1 && min <= 1 && max.is_none());
        if carried != 0
            && is_independent
            && has_one_rule
            && !needs.order
            && !body.is_nullable
            && max != Some(1)
        {
            return self.by_last_write(whole, carried, case, each);
        }

        let case = &keeping(case, each.live);
        let once = self.part(body, case, each)?;
        if holes(&once).all(|it| it == case) {
            return Ok([self.repeated(self.only(&once, |_, _| true), whole), hole(case)].concat());
        }
        if max.is_none() && is_reading(case) {
            return Err(self.too_many());
        }
        // Engines differ on what an iteration does that reads nothing.
        let may_skip = body.is_nullable && (max != Some(1) || self.rules.clears_each_iteration);
        if may_skip || (max.is_none() && holes(&once).any(|it| it == case)) {
            return Err(
                self.fault(unsupported("here, a reference to what an earlier iteration captured"))
            );
        }
        let rest = Loop { min: min.saturating_sub(1), max: max.map(|it| it - 1), ..whole };
        let live =
            if rest.min > 0 { body.reads | needs.live & !body.must_write } else { each.live };
        let once = self.forget(once, live)?;
        let mut ways = vec![self.fill(once, |writer, case| writer.repetition(rest, case, needs))?];
        if min == 0 {
            ways.insert(usize::from(!is_lazy), hole(case));
        }
        self.either(ways, |_, it| Ok(it))
    }

    /// Where order does not count: any iterations, the last that writes the `carried` groups, and any that do not.
    fn by_last_write(
        &mut self,
        whole: Loop,
        carried: Mask,
        case: &Case,
        needs: Needs,
    ) -> Result<Pieces, Error> {
        let is_carried = |bit: usize| carried >> bit & 1 == 1;
        let unwritten =
            changed(case, |bit, held| if is_carried(bit) { Held::Open } else { held.clone() });
        let is_unwritten = |case: &Case| case[carried.trailing_zeros() as usize] == Held::Open;
        let once = self.part(whole.body, &unwritten, needs)?;
        let (any, idle) =
            (self.only(&once, |_, _| true), self.only(&once, |_, it| is_unwritten(it)));
        let may_idle = holes(&once).any(is_unwritten);
        let idling = |writer: &Self, min| match may_idle {
            true => writer.repeated(idle.clone(), Loop { min, ..whole }),
            false => writer.tokens((min > 0).then_some(TokenKind::Empty)),
        };
        let last = self.fill(once, |writer, case| match is_unwritten(case) {
            true => Ok(writer.tokens([TokenKind::Empty])),
            false => Ok([idling(writer, 0), hole(case)].concat()),
        })?;
        let before =
            Loop { min: whole.min.saturating_sub(1), max: whole.max.map(|it| it - 1), ..whole };
        let mut ways = vec![[self.repeated(any, before), last].concat()];
        if may_idle || whole.min == 0 {
            ways.push([idling(self, whole.min), hole(case)].concat());
        }
        self.either(ways, |_, it| Ok(it))
    }

    /// `pattern`, which has no holes, with the quantifier of `counts`.
    fn repeated(&self, pattern: Pieces, counts: Loop) -> Pieces {
        let quantifier = match (counts.min, counts.max) {
            (0, None) => Some(TokenKind::Star),
            (1, None) => Some(TokenKind::Plus),
            (0, Some(1)) => Some(TokenKind::Optional),
            (min, max) => Count::new(min, max).map(TokenKind::Repeat),
        };
        let after = [Some(TokenKind::Close), quantifier, counts.is_lazy.then_some(TokenKind::Lazy)];
        [self.tokens([TokenKind::Open]), pattern, self.tokens(after.into_iter().flatten())].concat()
    }
}
