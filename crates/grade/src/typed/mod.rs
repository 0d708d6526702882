//! The pattern in what a student typed: `1. Answer: (a+b)*ab, since it must end in ab.`
//!
//! All here goes by the text's form and the question's letters. It never asks which reading is right, or two
//! guesses would be as good as one answer.

mod labels;
mod markup;
mod words;

use nerode::formats::{dot, grammar, mermaid, table, tikz, transitions};
use nerode::wording::shortened;
use nerode::{CharSet, Diagnostic, Error, Syntax};

pub(crate) use self::labels::{numbers, sections};
use self::words::Run;

/// What the form of an answer to one question can be told by.
pub(crate) struct Style<'a> {
    pub(crate) syntax: Syntax,
    pub(crate) letters: &'a CharSet,
    pub(crate) has_alphabet: bool,
    /// The question's number in its homework, such as `2` or `2a`.
    pub(crate) number: Option<&'a str>,
}

/// A pattern that was taken out of a text.
pub(crate) struct Taken {
    pub(crate) pattern: String,
    /// Why its author may have meant another, as a sentence.
    pub(crate) doubt: Option<&'static str>,
}

/// Nobody types more than this around a pattern.
const LONGEST_TEXT: usize = 1 << 14;

/// After one of these, a part of the pattern may be a new answer, and no longer an explanation.
const SECOND_THOUGHTS: [&str; 8] =
    ["actually", "wait", "instead", "sorry", "correction", "edit", "maybe", "final"];

/// With one of these, even the only pattern may no longer be the answer.
const RETRACTIONS: [&str; 7] =
    ["oops", "ignore", "disregard", "scratch", "wrong", "mistake", "typo"];

const NUMBER_OR_LETTER: &str = "The number at its start may be a label or a letter.";
const STOP_OR_DOT: &str = "The dot at its end may be a full stop.";
const BRACKETS: &str = "Its square brackets were read as parentheses, and may be meant as a class.";

/// Whether `text` is meant as an automaton or a file of some program, however broken.
pub(crate) fn is_drawn(name: &str, text: &str) -> bool {
    let ending = name.rsplit_once('.').map(|it| it.1.to_lowercase()).unwrap_or_default();
    let arrows = text.lines().filter(|line| ["->", "→", "δ"].iter().any(|it| line.contains(it)));
    ["jff", "json", "dot", "gv", "csv", "tsv"].contains(&&*ending)
        || ["<structure", "<?xml", "\"transitions\"", "\"links\"", r"\begin"]
            .iter()
            .any(|it| text.contains(it))
        || arrows.count() > 1
        || (text.contains(['>', '→', ':']) && grammar::is_likely(text))
        || [
            table::is_marked,
            dot::is_likely,
            mermaid::is_likely,
            tikz::is_likely,
            transitions::is_likely,
        ]
        .iter()
        .any(|is| is(text))
}

impl Style<'_> {
    /// Whether `text` may be more than a pattern, though it reads as one of the question's letters.
    pub(crate) fn may_mislead(&self, text: &str) -> bool {
        let text = text.trim();
        text.ends_with('.')
            || labels::after_heading(text).is_some()
            || labels::numbering(text).is_some()
    }

    /// `None` if nothing in `text` stands out as its pattern, and an error if two things do or it has words in it.
    pub(crate) fn pattern_in(&self, text: &str) -> Result<Option<Taken>, Error> {
        if text.len() > LONGEST_TEXT {
            return Ok(None);
        }
        let (mut runs, mut doubt) = (Vec::new(), None);
        let plain = markup::without_links(text);
        for line in plain.lines().map(str::trim).filter(|line| !line.starts_with("```")) {
            let (line, unsure) = self.unlabelled(line);
            doubt = doubt.or(unsure);
            let in_words = || {
                Diagnostic::new("words such as `or` and `not` are no operators")
                    .help("write the whole answer as one pattern")
            };
            runs.extend(self.runs(line).ok_or_else(in_words)?);
        }
        let word_of = |list: &[&str]| {
            let mut words = plain.split(|c: char| !c.is_alphabetic());
            words.find(|word| list.iter().any(|it| word.eq_ignore_ascii_case(it)))
        };
        let has_second_thoughts = word_of(&SECOND_THOUGHTS).is_some();
        let Some(run) = only_answer(&runs, has_second_thoughts)? else { return Ok(None) };
        if let Some(word) = word_of(&RETRACTIONS) {
            let message = format!("`{word}` may take back the pattern, or a part of it");
            return Err(Diagnostic::new(message).help("give only the answer").into());
        }
        let (pattern, unsure) = self.tidied(&run.text);
        Ok(Some(Taken { pattern, doubt: doubt.or(unsure).or(run.doubt) }))
    }

    /// `line` without its number and a heading such as `Answer:`, and without the marks of quiz text.
    fn unlabelled<'t>(&self, line: &'t str) -> (&'t str, Option<&'static str>) {
        let (mut line, mut doubt) = (self.unwrapped(line), None);
        if let Some((number, closing, rest)) = labels::numbering(line) {
            let is_letters = number.chars().all(|c| self.letters.contains(c));
            // `1)` and `1:` are no pattern of a course, but `1. 0` and `(1) 0` are.
            let is_pattern = match closing {
                ")" => self.letters.contains(')'),
                ":" => self.letters.contains(':'),
                _ => true,
            };
            let is_apart = rest.chars().next().is_none_or(char::is_whitespace);
            let is_own = self.number == Some(number)
                && is_apart
                && !rest.trim_end_matches('.').contains('.');
            if is_letters && is_pattern && self.number == Some(number) {
                doubt = Some(NUMBER_OR_LETTER);
            }
            if !is_pattern || is_own || (!is_letters && (is_apart || closing != "()")) {
                line = self.unwrapped(rest.trim());
            }
        }
        let line = labels::after_heading(line).map_or(line, |rest| self.unwrapped(rest.trim()));
        (line, doubt)
    }

    /// `text` without the quotes, or the marks for italic, bold or code, that stand around all of it.
    fn unwrapped<'t>(&self, mut text: &'t str) -> &'t str {
        while let Some(inside) = markup::PAIRS.iter().find_map(|(open, close)| {
            let is_letter = open.starts_with(|c| c != '*' && self.letters.contains(c));
            text.strip_prefix(open)?.strip_suffix(close).filter(|_| !is_letter)
        }) {
            text = inside.trim();
        }
        text
    }

    /// The pattern in a run: no closing punctuation, and parentheses for square brackets.
    fn tidied(&self, run: &str) -> (String, Option<&'static str>) {
        let (mut text, mut doubt) = (self.unwrapped(run), None);
        if let Some(last) = text.chars().next_back().filter(|&c| ".,;。".contains(c)) {
            let rest = &text[..text.len() - last.len_utf8()];
            // To an engine a dot is any letter of the alphabet.
            let is_any = last == '.' && !self.syntax.is_textbook() && self.has_alphabet;
            if is_any || self.letters.contains(last) {
                doubt = (last == '.').then_some(STOP_OR_DOT);
            } else if !rest.ends_with('\\') {
                text = self.unwrapped(rest.trim_end());
            }
        }
        if self.syntax != Syntax::Theory {
            return (text.into(), doubt);
        }
        let mut insides = text.split('[').skip(1).filter_map(|it| Some(it.split_once(']')?.0));
        if insides.any(|it| it.chars().count() > 1 && it.chars().all(char::is_alphanumeric)) {
            doubt = Some(BRACKETS);
        }
        // `\[` and `\]` are LaTeX, and mean what `\(` and `\)` do.
        (text.replace('[', "(").replace(']', ")"), doubt)
    }
}

/// The one run that can be the answer. An explanation may quote its parts, and name strings.
fn only_answer(runs: &[Run], has_second_thoughts: bool) -> Result<Option<&Run>, Error> {
    let mut likely = Vec::from_iter(runs.iter().filter(|it| it.has_operator || it.is_alone));
    if likely.is_empty() {
        likely.extend(runs.iter().filter(|it| it.is_announced));
    }
    let Some(&answer) = likely.iter().find(|it| it.is_alone).or(likely.first()) else {
        return Ok(None);
    };
    let whole = answer.bare();
    let is_rival = |other: &&&Run| {
        let part = other.bare();
        let is_quoted = !other.is_alone && !other.is_announced && !has_second_thoughts;
        part != whole && !(is_quoted && whole.contains(&part))
    };
    // Even a string without an operator may be the last word.
    let may_replace = |it: &&Run| {
        it.is_announced || (has_second_thoughts && it.text.contains(char::is_alphanumeric))
    };
    likely.extend(runs.iter().filter(may_replace));
    match likely.iter().find(is_rival) {
        None => Ok(Some(answer)),
        Some(rival) => {
            let [one, other] = [answer, rival].map(|it| shortened(&it.text, 60));
            let message = format!("both `{one}` and `{other}` could be the answer");
            Err(Diagnostic::new(message).help("give only one").into())
        }
    }
}
