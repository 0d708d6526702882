//! Quantifiers, counts, and the `?` or `+` that makes them lazy or possessive.

use std::borrow::Cow;

use super::{Last, Reader};
use crate::dialect::{Counts, Stacking, Suffix};
use crate::flags::Flags;
use crate::{Count, Error, ErrorKind, TokenKind, unsupported};

/// Reads `3`, `3,`, `,5` or `3,5`, with or without braces.
pub fn count(text: &str) -> Result<Count, ErrorKind> {
    let text = text.trim_matches(['{', '}']);
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let number = |digits: &str| {
        (!digits.is_empty()).then(|| digits.parse()).transpose().or(Err(ErrorKind::HugeCount))
    };
    Count::new(number(min)?.unwrap_or(0), number(max)?).ok_or(ErrorKind::BackwardCount)
}

impl Reader<'_, '_> {
    /// A `{`: a count, a letter or an error.
    pub(super) fn brace(&mut self) -> Result<(), Error> {
        let rules = &self.mode.dialect.repetition;
        let Some((numbers, len)) = self.count_in(self.lexer.remainder()) else {
            return match rules.brace_is_letter {
                true => self.letter('{', self.lexer.span()),
                false => Err(self.fault(ErrorKind::BadCount)),
            };
        };
        self.lexer.bump(len);
        let count = count(&numbers).map_err(|kind| self.fault(kind))?;
        self.counted(count)
    }

    pub(super) fn counted(&mut self, count: Count) -> Result<(), Error> {
        let rules = &self.mode.dialect.repetition;
        if count.max().unwrap_or(count.min()) > rules.most {
            return Err(self.fault(ErrorKind::CountAbove(rules.most)));
        }
        if rules.counts == Counts::Positive && count.max().unwrap_or(count.min()) == 0 {
            return Err(self.fault(ErrorKind::BadCount));
        }
        self.repeat(TokenKind::Repeat(count))
    }

    pub(super) fn is_count_next(&self) -> bool {
        self.lexer.remainder().strip_prefix('{').is_some_and(|rest| self.count_in(rest).is_some())
    }

    /// `*`, `+` or `?`.
    pub(super) fn quantifier(&mut self, kind: TokenKind) -> Result<(), Error> {
        let rules = &self.mode.dialect.repetition;
        match kind {
            TokenKind::Optional if self.takes(rules.lazy) => {
                self.suffix(!self.mode.has(Flags::UNGREEDY))
            }
            TokenKind::Plus if self.takes(rules.possessive) => self.possessive(),
            _ => self.repeat(kind),
        }
    }

    /// The numbers of the count that `rest` starts with, after its `{`, and how long it is.
    fn count_in<'t>(&self, rest: &'t str) -> Option<(Cow<'t, str>, usize)> {
        let counts = self.mode.dialect.repetition.counts;
        let is_verbose = self.mode.has(Flags::VERBOSE);
        let has_spaces =
            counts == Counts::Spaced || (counts == Counts::SpacedIfVerbose && is_verbose);
        let is_part = |c: char| c.is_ascii_digit() || c == ',' || (has_spaces && c.is_whitespace());
        let inside =
            &rest[..rest.find(|c| !is_part(c)).filter(|&end| rest[end..].starts_with('}'))?];
        let numbers: Cow<str> =
            if has_spaces { inside.split_whitespace().collect() } else { inside.into() };
        let (min, max) = numbers.split_once(',').unwrap_or((&numbers, &numbers));
        let is_plain = !min.is_empty();
        let is_count = match counts {
            Counts::Plain | Counts::Positive => is_plain,
            Counts::OpenStart => is_plain || !max.is_empty(),
            Counts::OpenEnds => !numbers.is_empty(),
            // Without `x`, spaces may stand around a number, and nowhere else.
            Counts::Spaced => {
                let is_padded =
                    |part: &str| part.is_empty() || part.split_whitespace().count() == 1;
                is_plain && (is_verbose || inside.split(',').all(is_padded))
            }
            Counts::SpacedIfVerbose => inside.starts_with(|c: char| c.is_ascii_digit()),
            // RE2 also gives up on a number of ten digits.
            Counts::NoLeadingZero => {
                is_plain
                    && [min, max]
                        .iter()
                        .all(|it| it.len() < 10 && (*it == "0" || !it.starts_with('0')))
            }
        };
        (is_count && !max.contains(',')).then(|| (numbers.clone(), inside.len() + 1))
    }

    fn repeat(&mut self, kind: TokenKind) -> Result<(), Error> {
        let (rules, order) = (&self.mode.dialect.repetition, self.mode.dialect.syntax.order());
        let skips = rules.stacking == Stacking::SkipsCounts && matches!(kind, TokenKind::Repeat(_));
        match self.last {
            // Java repeats the empty string here.
            Last::Nothing | Last::FlagChange | Last::Quantifier | Last::Repetition if skips => {
                self.push(TokenKind::Epsilon, Last::Atom)?
            }
            Last::FlagChange if !rules.skips_flags => {
                return Err(self.fault(ErrorKind::NothingToRepeat));
            }
            Last::Quantifier | Last::Repetition if rules.stacking != Stacking::Repeats => {
                return Err(self.fault(ErrorKind::RepeatedQuantifier));
            }
            Last::Assertion(needed) if rules.of_assertions < needed => {
                return Err(self.fault(ErrorKind::RepeatedAssertion));
            }
            // Java's loops take one match of what they think has no choices, and `\R` has one.
            Last::LineBreak { is_grouped } if rules.possesses_each_iteration => {
                if is_grouped && kind != TokenKind::Optional {
                    return Err(self.fault(unsupported(r"a repeated group with `\R` in it")));
                }
                if !is_grouped {
                    self.push(TokenKind::Atomic(order), Last::Atom)?;
                }
            }
            _ => {}
        }
        // Only the last of a run of letters is repeated.
        let repeated = self.run.pop();
        self.end_run()?;
        self.run.extend(repeated);
        self.push(kind, Last::Quantifier)?;
        if self.mode.has(Flags::UNGREEDY) {
            self.push(TokenKind::Lazy, Last::Quantifier)?;
        }
        Ok(())
    }

    /// Whether what came last is a quantifier that takes this kind of suffix.
    fn takes(&self, suffix: Suffix) -> bool {
        let Some(last) = self.tokens.tokens.last().filter(|_| self.last == Last::Quantifier) else {
            return false;
        };
        let written = &self.text[last.span.range()];
        match suffix {
            Suffix::None => false,
            Suffix::NotCounts => !written.starts_with('{'),
            Suffix::NotExactCounts => !written.starts_with('{') || written.contains(','),
            Suffix::All => true,
        }
    }

    /// Ends the last quantifier, as lazy or not.
    fn suffix(&mut self, is_lazy: bool) -> Result<(), Error> {
        self.last = Last::Repetition;
        if is_lazy {
            return self.push(TokenKind::Lazy, Last::Repetition);
        }
        self.tokens.tokens.pop_if(|token| token.kind == TokenKind::Lazy);
        if self.current() == '?' {
            self.tokens.extend_last(self.lexer.span().end);
        }
        Ok(())
    }

    /// `x*+` is `(?>x*)`.
    fn possessive(&mut self) -> Result<(), Error> {
        let dialect = self.mode.dialect;
        self.suffix(false)?;
        // Below two iterations, no failure could lead back into one.
        let list = &mut self.tokens.tokens;
        if let [.., operand, quantifier] = list[..]
            && matches!(quantifier.kind, TokenKind::Repeat(count) if count.min() > 1)
            && operand.kind == TokenKind::Close
            && dialect.repetition.possesses_each_iteration
        {
            let each =
                crate::Token::new(TokenKind::Atomic(dialect.syntax.order()), quantifier.span);
            list.insert(list.len() - 1, each);
        }
        self.push(TokenKind::Atomic(dialect.syntax.order()), Last::Repetition)
    }
}
