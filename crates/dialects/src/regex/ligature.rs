//! Full case folding, in which one character may stand for several: to Ruby, `(?i)ss` matches `ß`.

use std::ops::Range;

use nerode_alphabet::CharSet;

use super::{Last, Reader};
use crate::dialect::Folding;
use crate::fold::LIGATURES;
use crate::{Error, Feature, TokenKind};

/// The ways to cover a stretch of letters with overlapping ligatures grow exponentially, and Ruby
/// itself gives up on some of them in a longer one.
const LONGEST_STRETCH: usize = 4;

impl Reader<'_, '_> {
    /// Writes the letters that were held back.
    pub(super) fn end_run(&mut self) -> Result<(), Error> {
        let mut folded = Vec::new();
        let run = std::mem::take(&mut self.run);
        for (c, span) in &run {
            let ligature = LIGATURES.iter().find(|(ligature, _)| !c.is_ascii() && ligature == c);
            let lower = c.to_uppercase().flat_map(char::to_lowercase).next().filter(|_| *c != 'ı');
            let letters =
                ligature.map_or(vec![lower.unwrap_or(*c)], |(_, letters)| letters.clone());
            folded.extend(letters.into_iter().map(|letter| (letter, span.clone())));
        }
        let letters: Vec<char> = folded.iter().map(|it| it.0).collect();
        let mut start = 0;
        while start < letters.len() {
            // A stretch ends where no ligature reaches across.
            let (mut at, mut end) = (start, start + 1);
            while at < end {
                end = ligatures(&letters[at..]).map(|(_, len)| at + len).fold(end, usize::max);
                at += 1;
            }
            let span = folded[start].1.start..folded[end - 1].1.end;
            if end - start > LONGEST_STRETCH {
                return Err(Feature::Named("this run of letters that fold to ligatures").at(span));
            }
            self.meter.spend(LIGATURES.len())?;
            self.stretch(&letters[start..end], &span)?;
            start = end;
        }
        Ok(())
    }

    /// A class or property. Unless it is negated, it also matches what its ligatures fold to.
    pub(super) fn folding_set(&mut self, set: &CharSet, is_negated: bool) -> Result<(), Error> {
        if is_negated || self.mode.folding() != Some(Folding::Full) {
            return self.push_set(set);
        }
        let mut strings =
            Vec::from_iter(LIGATURES.iter().filter(|it| set.contains(it.0)).map(|it| &it.1));
        strings.sort();
        strings.dedup();
        if strings.is_empty() {
            return self.push_set(set);
        }
        self.push(TokenKind::Open, Last::Nothing)?;
        self.push_set(set)?;
        for letters in strings {
            self.push(TokenKind::Union, Last::Nothing)?;
            self.stretch(letters, &self.lexer.span())?;
        }
        self.push(TokenKind::Close, Last::Atom)
    }

    /// One operand for each way to write `letters`. It recurses no deeper than they are many.
    fn stretch(&mut self, letters: &[char], span: &Range<usize>) -> Result<(), Error> {
        let Some(&first) = letters.first() else { return Ok(()) };
        let ways = Vec::from_iter([(first, 1)].into_iter().chain(ligatures(letters)));
        let is_group = letters.len() > 1;
        for (index, (c, len)) in ways.into_iter().enumerate() {
            if is_group {
                self.tokens.push(
                    if index == 0 { TokenKind::Open } else { TokenKind::Union },
                    span.clone(),
                );
            }
            let kind = self.cases_of(c, Folding::Full)?;
            self.tokens.push(kind, span.clone());
            self.stretch(&letters[len..], span)?;
        }
        if is_group {
            self.tokens.push(TokenKind::Close, span.clone());
        }
        Ok(self.meter.hold(self.tokens.bytes())?)
    }
}

/// Each character that folds to a start of `letters`, and how many of them it covers.
fn ligatures(letters: &[char]) -> impl Iterator<Item = (char, usize)> {
    LIGATURES.iter().filter(|it| letters.starts_with(&it.1)).map(|(c, folded)| (*c, folded.len()))
}
