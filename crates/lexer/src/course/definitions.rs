//! Regular definitions, as in the Dragon book: a line `name -> pattern` for each.
//!
//! A name is replaced by its definition's tokens in parentheses, so later stages see one pattern.
//! Those tokens keep their spans, so an error still points into the line that has it.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use nerode_alphabet::CharSet;
use nerode_budget::{Meter, Stage};
use nerode_tokens::TokenList;

use super::Reader;
use crate::{Error, ErrorKind, Reading, Token};

/// A longer one comes before any that it starts with.
const ARROWS: [&str; 9] = ["-->", "->", "→", "⟶", "⇒", "=>", "=", "::=", ":="];

const SPACES: [char; 3] = [' ', '\t', '\u{a0}'];

/// It bounds the work of finding the name at a position.
const LONGEST_NAME: usize = 100;

/// The name that `line` defines, if it is a definition.
pub fn defined_name(line: &str) -> Option<&str> {
    head(line).map(|(name, _)| &line[name])
}

/// The bytes of the name, and where the pattern starts.
fn head(line: &str) -> Option<(Range<usize>, usize)> {
    let start = line.len() - line.trim_start_matches(SPACES).len();
    let end = start + name_len(&line[start..]).filter(|&len| len <= LONGEST_NAME)?;
    let rest = line[end..].trim_start_matches(SPACES);
    let body = ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow))?;
    Some((start..end, line.len() - body.len()))
}

/// `digit`, `E'`, `opt-sign` or `<unsigned number>`. This is not left to logos, whose automaton for all
/// of Unicode's letters takes longer to compile than the rest of the lexer.
fn name_len(text: &str) -> Option<usize> {
    static LETTERS: LazyLock<CharSet> =
        LazyLock::new(|| nerode_tokens::unicode::property("L").unwrap_or_default());
    let is_letter = |c: char| c.is_ascii_alphabetic() || (!c.is_ascii() && LETTERS.contains(c));
    let is_word = |c: char| is_letter(c) || c.is_numeric();
    if let Some(rest) = text.strip_prefix('<') {
        let len = rest.find(|c| !is_word(c) && !"_ -".contains(c))?;
        return (len > 0 && rest[len..].starts_with('>')).then_some(len + "<>".len());
    }
    let goes_on = |&(at, c): &(usize, char)| {
        is_word(c) || "_'".contains(c) || (c == '-' && text[at + 1..].starts_with(is_word))
    };
    let len = text.char_indices().find(|it| !goes_on(it)).map_or(text.len(), |it| it.0);
    text.starts_with(|c| is_letter(c) || c == '_').then_some(len)
}

/// Each name of a file, with its tokens once its line has been read.
#[derive(Default)]
pub(super) struct Names<'text> {
    bodies: HashMap<&'text str, Option<Vec<Token>>>,
    /// The lengths that names have, from the longest.
    lengths: Vec<usize>,
}

pub(super) fn read(
    text: &str,
    reading: Reading,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    let (definitions, mut names) = (definitions(text)?, Names::default());
    for (name, _) in &definitions {
        if names.bodies.insert(&text[name.clone()], None).is_some() {
            return Err(ErrorKind::DefinedTwice.at(name.clone()));
        }
        names.lengths.push(name.len());
    }
    names.lengths.sort_unstable_by(|x, y| y.cmp(x));
    names.lengths.dedup();

    let (none, mut held) = (Names::default(), 128 * definitions.len());
    for (name, body) in definitions {
        let (name, pattern) = (&text[name], text[body.clone()].trim());
        if pattern.is_empty() {
            return Err(ErrorKind::NothingToTheRight.at(body.start..body.start));
        }
        // The book defines a keyword as `if -> if`.
        let known = if pattern == name { &none } else { &names };
        let mut meter = meter.budget().holding(held).meter(Stage::Parse);
        tokens.tokens.clear();
        Reader::new(text, body, reading, Some(known), tokens, &mut meter).read()?;
        held += size_of_val(&tokens.tokens[..]);
        meter.budget().check(Stage::Parse, 2 * size_of_val(&tokens.tokens[..]))?;
        names.bodies.insert(name, Some(tokens.tokens.to_vec()));
    }
    Ok(())
}

type Definition = (Range<usize>, Range<usize>);

/// The bytes of each name and of its pattern. A line that starts with `|` continues the one before.
fn definitions(text: &str) -> Result<Vec<Definition>, Error> {
    let (mut definitions, mut start) = (Vec::<Definition>::new(), 0);
    for line in text.split('\n') {
        let end = start + line.len();
        match (head(line), definitions.last_mut()) {
            (Some((name, body)), _) => {
                definitions.push((start + name.start..start + name.end, start + body..end))
            }
            _ if line.trim().is_empty() => {}
            (_, Some((_, body))) if line.trim_start().starts_with('|') => body.end = end,
            _ => return Err(ErrorKind::NotADefinition.at(start..end)),
        }
        start = end + 1;
    }
    Ok(definitions)
}

impl Names<'_> {
    /// Where the longest name at `start` ends, and its tokens unless it is defined later.
    ///
    /// A name does not count within a longer word: `id` is none in `void`. Capitals and small letters
    /// are separate words, and so are two names in a row, as in `aAAb`.
    pub(super) fn at(
        &self,
        text: &str,
        start: usize,
        follows_a_name: bool,
    ) -> Option<(usize, Option<&[Token]>)> {
        let is_in_a_word = |at: usize| {
            let pair = text[..at].chars().next_back().zip(text[at..].chars().next());
            pair.is_some_and(|(x, y)| {
                (x.is_lowercase() && y.is_lowercase()) || (x.is_uppercase() && y.is_uppercase())
            })
        };
        if is_in_a_word(start) && !follows_a_name {
            return None;
        }
        self.starting(text, start)
            .find(|&(end, _)| !is_in_a_word(end) || self.starting(text, end).next().is_some())
    }

    fn starting(
        &self,
        text: &str,
        start: usize,
    ) -> impl Iterator<Item = (usize, Option<&[Token]>)> {
        self.lengths.iter().filter_map(move |len| {
            Some((start + len, self.bodies.get(text.get(start..start + len)?)?.as_deref()))
        })
    }
}
