//! Doubts about the notation of courses: where it is read as something else, and what it misreads.

use std::collections::HashSet;

use nerode_lexer::{Anchor, TokenKind, defined_name, latex_command};

use super::tokens::Spot;
use super::{Doubt, DoubtKind};
use crate::wording::shortened;
use crate::{Diagnostic, Fix, Language, Syntax};

/// A letter that some courses use as an operator, or that only looks like a plain one.
pub(super) fn lookalike(spot: Spot, is_e_suspect: bool) -> Option<Diagnostic> {
    let Spot { kind: TokenKind::Char(letter), before, written, after } = spot else { return None };
    let is_alternative = || {
        let borders = |c: Option<char>| c.is_none_or(|c| "()|+∪{},".contains(c));
        borders(before.trim_end().chars().next_back()) && borders(after.trim_start().chars().next())
    };
    let meant = match letter {
        _ if written.starts_with(['\\', '[']) => return None,
        'φ' | 'Φ' | 'ϕ' | 'ø' | 'Ø' => "the empty language is `∅`",
        'ɛ' | 'Є' | 'Λ' => "the empty string is `ε`",
        'e' if after.starts_with("ps") || (is_e_suspect && is_alternative()) => {
            "the empty string is `ε`"
        }
        'l' if after.starts_with("ambda") => "the empty string is `ε`",
        'U' | 'u' if before.ends_with([' ', ')']) && after.starts_with([' ', '(']) => {
            "union is `|`"
        }
        'Σ' => "any letter is `Σ` only in the theory syntax",
        '！'..='～' | '𝐀'..='𝟿' | '−' | '–' => {
            "it differs from the plain character that it looks like"
        }
        _ => return None,
    };
    Some(Diagnostic::new(format_args!("`{written}` is read as a letter; {meant}")))
}

/// LaTeX, in a syntax where it means something else.
pub(super) fn latex(Spot { kind, before, written, after }: Spot) -> Option<Diagnostic> {
    let doubt = |message| {
        Diagnostic::new(message)
            .fix("for a theory course's notation", Fix::Syntax(&[Syntax::Theory]))
    };
    if kind == TokenKind::Anchor(Anchor::TextStart) && written == "^" {
        let is_raised = before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
            && after.starts_with(|c: char| c.is_ascii_digit() || "*+?{".contains(c));
        return is_raised.then(|| doubt("this `^` is the start of the text".into()));
    }
    written.strip_prefix('\\').filter(|it| it.starts_with(char::is_alphabetic))?;
    let name_ends = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
    let start = [written, after.get(..name_ends).filter(|it| !it.is_empty())?].concat();
    // `\star` may as well be a space and a word.
    let command = latex_command(&start).filter(|it| it.len() > 2 && *it != r"\star")?;
    Some(doubt(format!("`{command}` is read as the escape `{written}` and then letters")))
}

/// In `theory`, `a{3}` is `a` and then the set of the letter `3`. `0{0,1}` is likely meant so.
pub(super) fn count_as_set(spot: Spot, has_words: bool) -> Option<Diagnostic> {
    let count = count_after(spot).filter(|it| has_words || it.contains(|c| c > '1'))?;
    spot.before.ends_with(|c: char| c.is_alphanumeric() || c == ')').then(|| {
        Diagnostic::new(format_args!(
            "`{{{count}}}` is read as a set of strings; a count is written as in `a^3`"
        ))
    })
}

/// In `dragon`, punctuation that engines and lexers give a meaning.
pub(super) fn engine_form(spot: Spot) -> Option<Diagnostic> {
    let starts_a_word = spot.after.starts_with(char::is_alphanumeric);
    let meant = match spot.written {
        "." if spot.after.starts_with(['*', '+']) => r"any character is `[\s\S]`",
        "{" if starts_a_word => "the dragon syntax has no counts or sets, and names need no braces",
        "-" | "–" | "." if is_a_range(spot) => "a range is written as in `[0-9]`",
        "^" if spot.before.is_empty() => "a pattern needs no anchors",
        "$" if spot.after.is_empty() => "a pattern needs no anchors",
        "\"" | "'" if starts_a_word => "text needs no quotes",
        _ => return None,
    };
    Some(Diagnostic::new(format_args!("`{}` is read as a letter; {meant}", spot.written)))
}

/// Whether this is the middle of `0-9` or `a..z`, standing alone.
fn is_a_range(Spot { before, written, after, .. }: Spot) -> bool {
    let after = if written == "." { after.strip_prefix('.') } else { Some(after) };
    let (mut left, mut right) = (before.chars().rev(), after.unwrap_or("").chars());
    let ends = (left.next(), right.next());
    matches!(
        ends,
        (Some('0' | '1'), Some('7' | '9')) | (Some('a'), Some('z')) | (Some('A'), Some('Z'))
    ) && ![left.next(), right.next()].into_iter().flatten().any(char::is_alphanumeric)
}

/// A typeset dash in a class, as in `[0–9]` or `[+−]` from a PDF file.
pub(super) fn dash_in_class(Spot { written, .. }: Spot) -> Option<Diagnostic> {
    let inside = Vec::from_iter(written.strip_prefix('[').filter(|it| !it.contains('-'))?.chars());
    let dash = inside.windows(3).find_map(|three| match *three {
        [low, dash @ ('–' | '−'), high] if low.is_alphanumeric() && high.is_alphanumeric() => {
            Some(dash)
        }
        ['+', dash @ ('–' | '−'), _] | [dash @ ('–' | '−'), '+', _] => Some(dash),
        _ => None,
    })?;
    Some(Diagnostic::new(format_args!(
        "`{dash}` in this class is a letter of its own; a range or a minus sign is written with `-`"
    )))
}

/// The inside of `{3}` or `{2,5}`, at its `{`.
fn count_after(spot: Spot<'_>) -> Option<&str> {
    let after = Some(spot.after).filter(|_| spot.written == "{")?;
    let (count, rest) = after.split_at(after.find(|c: char| !c.is_ascii_digit() && c != ',')?);
    (rest.starts_with('}') && !count.is_empty() && count.matches(',').count() < 2).then_some(count)
}

/// What the examples of compiler courses call their definitions.
const USUAL_NAMES: [&str; 14] = [
    "alpha", "bit", "blank", "delim", "digit", "hexdigit", "ident", "letter", "newline", "num",
    "number", "sign", "space", "tab",
];

/// The first three letters of each name that a file defines, by which a misspelling is known.
pub(super) struct Names<'a>(HashSet<&'a str>);

impl<'a> Names<'a> {
    pub(super) fn of(definitions: &'a str) -> Self {
        // A keyword, as in `then -> then`, is meant letter by letter.
        let name = |line: &'a str| defined_name(line).filter(|it| line.matches(it).count() == 1);
        Self(definitions.lines().filter_map(name).filter_map(|it| it.get(..3)).collect())
    }

    /// At its first letter, a word that is likely meant as a name.
    pub(super) fn undefined(
        &self,
        Spot { kind, before, written, after }: Spot,
    ) -> Option<Diagnostic> {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        if !matches!(kind, TokenKind::Char(_)) || before.ends_with(is_letter) || written.len() > 1 {
            return None;
        }
        let (tail, rest) = after.split_at(after.find(|c| !is_letter(c)).unwrap_or(after.len()));
        let word = written.starts_with(is_letter).then(|| format!("{written}{tail}"))?;
        // `abba*` and `abcd*` are strings over a small alphabet, and no names.
        let is_repeated_word = rest.starts_with(['*', '⁺'])
            && word.contains(['i', 'o', 'u'])
            && HashSet::<char>::from_iter(word.chars()).len() > 3;
        let is_known = USUAL_NAMES.contains(&word.to_lowercase().trim_end_matches('s'))
            || word.get(..3).is_some_and(|start| self.0.contains(start));
        let word = shortened(&word, 40);
        (is_known || is_repeated_word).then(|| {
            Diagnostic::new(format_args!(
                "`{word}` is read letter by letter; a file can define it, as `{word} -> …`"
            ))
        })
    }
}

/// Whether a pattern may be in `syntax` only because none was named. The Python package's default is `python`.
pub(super) fn is_a_default(syntax: Syntax) -> bool {
    syntax.is_regex() || syntax == Syntax::Python
}

impl Language {
    /// The doubt that `+` was meant as union, from the look of one pattern such as `(0+1)*01`.
    pub fn if_plus_looks_like_union(&self) -> Option<Doubt> {
        let text = self.pattern().filter(|it| is_a_default(it.syntax()))?.text();
        let is_operand = |c: char| c.is_alphanumeric() || c == '∅';
        let is_theory = text.chars().all(|c| is_operand(c) || "()*+ ".contains(c));
        let (mut depth, mut is_telling) = (0, false);
        for (at, c) in text.char_indices().filter(|_| is_theory) {
            depth += i32::from(c == '(') - i32::from(c == ')');
            if c == '+' {
                text[at + 1..]
                    .trim_start()
                    .chars()
                    .next()
                    .filter(|&c| is_operand(c) || c == '(')?;
                // A bare `a+b` is as likely to be meant as it is read.
                is_telling |= depth > 0 || text[..at].ends_with(['*', ' ']);
            }
        }
        is_telling.then(|| plus_as_union(""))
    }
}

pub(super) fn plus_as_union(evidence: &str) -> Doubt {
    let diagnostic = Diagnostic::new(format_args!("`+` was read as \"one or more\"{evidence}"));
    Doubt::new(DoubtKind::PlusAsUnion, diagnostic.fix("for union", Fix::Syntax(&[Syntax::Theory])))
}
