//! A text from the search, made readable, with what each side gives on it.

use nerode_budget::{Budget, LimitReached, Meter, Stage, cost};

use crate::groups::Pairing;
use crate::matcher::Matcher;
use crate::program::Program;
use crate::{Difference, Found, GroupId, Match, Pattern, Row};

pub(crate) struct Witnesses<'a> {
    pub(crate) program: &'a Program,
    /// The old, the new, and perhaps the pattern of the texts that count.
    pub(crate) patterns: &'a [&'a Pattern],
    pub(crate) pairing: &'a Pairing,
    /// The characters to choose from, the most readable first.
    pub(crate) examples: &'a [char],
}

/// A few milliseconds.
const WORK_FOR_READABILITY: u64 = 4 * cost::HINT;

impl Witnesses<'_> {
    /// The search prefers characters that end many threads, such as a line break. Each is replaced by the
    /// most readable one that serves as well.
    pub(crate) fn readable(&self, row: Row, mut best: Difference, budget: Budget) -> Difference {
        let (mut chars, mut meter) = (
            Vec::from_iter(best.text.chars()),
            budget.with_work(WORK_FOR_READABILITY).meter(Stage::Diff),
        );
        for at in 0..chars.len() {
            let own = chars[at];
            for &c in self.examples {
                chars[at] = c;
                match (c != own).then(|| self.on(row, &String::from_iter(&chars), &mut meter)) {
                    None => break,
                    Some(Ok(Some(better))) => {
                        best = better;
                        break;
                    }
                    Some(Ok(None)) => chars[at] = own,
                    Some(Err(_)) => return best,
                }
            }
        }
        best
    }

    /// How `text` sets the two apart in `row`, if it does.
    pub(crate) fn on(
        &self,
        row: Row,
        text: &str,
        meter: &mut Meter,
    ) -> Result<Option<Difference>, LimitReached> {
        let mut run = |number: usize, row| {
            meter.spend(cost::ALLOCATION + cost::STEP * text.len())?;
            let mut matcher =
                Matcher::new(self.program, number, self.patterns[number], text, meter);
            match row {
                Row::Whole | Row::WholeGroups => matcher.whole().map(Vec::from_iter),
                Row::Search | Row::First => matcher.search(1),
                Row::All | Row::Groups => matcher.search(usize::MAX),
            }
        };
        if self.patterns.len() > 2 && run(2, Row::Whole)?.is_empty() {
            return Ok(None);
        }
        let sides = [run(0, row)?, run(1, row)?];
        let (group, [left, right]) = match row {
            Row::Whole | Row::Search => (None, sides.map(|it| Found::Verdict(!it.is_empty()))),
            Row::First => (None, sides.map(|it| Found::Span(it.first().map(|it| it.span)))),
            Row::All => (None, sides.map(|it| Found::Spans(it.iter().map(|it| it.span).collect()))),
            Row::WholeGroups | Row::Groups => {
                let mut in_step =
                    sides[0].iter().zip(&sides[1]).take_while(|(x, y)| x.span == y.span);
                let Some((group, spans)) = in_step.find_map(|(x, y)| self.differing_group([x, y]))
                else {
                    return Ok(None);
                };
                (Some(group.clone()), spans)
            }
        };
        Ok((left != right).then(|| Difference {
            text: text.into(),
            is_shortest: false,
            group,
            left,
            right,
        }))
    }

    fn differing_group(&self, matches: [&Match; 2]) -> Option<(&GroupId, [Found; 2])> {
        self.pairing.pairs.iter().find_map(|(id, numbers)| {
            let spans = [0, 1].map(|side| matches[side].groups[usize::from(numbers[side]?) - 1]);
            (spans[0] != spans[1]).then(|| (id, spans.map(Found::Span)))
        })
    }
}
