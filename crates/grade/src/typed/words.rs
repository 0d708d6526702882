//! Tells the words of a line from the stretches of pattern between them.

use super::Style;

/// A stretch of a line that has no word in it.
pub(super) struct Run {
    pub(super) text: String,
    pub(super) has_operator: bool,
    /// Whether its line has nothing else.
    pub(super) is_alone: bool,
    /// Whether it comes after `answer is` or the like.
    pub(super) is_announced: bool,
    pub(super) doubt: Option<&'static str>,
}

const OPERATORS: &str = "*∗＊⋆+＋|∣｜∪^⁺";

/// Spelled with letters, and part of a pattern all the same.
const SPELLINGS: [&str; 5] = ["eps", "epsilon", "lambda", "phi", "U"];
const SIGNS: &str = "εϵєɛλΛΣφϕΦøØ";

/// Beside a pattern, these change what it means.
const CONNECTIVES: [&str; 16] = [
    "or",
    "union",
    "plus",
    "star",
    "followed",
    "then",
    "minus",
    "except",
    "without",
    "not",
    "complement",
    "reverse",
    "reversed",
    "intersect",
    "repeated",
    "times",
];

/// After these a sentence often has its pattern, and with these it often goes on.
const BEFORE: [&str; 9] =
    ["is", "be", "it's", "its", "think", "got", "answer", "regex", "expression"];
const AFTER: [&str; 14] = [
    "because", "bc", "since", "as", "is", "which", "this", "that", "it", "i", "so", "should",
    "matches", "accepts",
];

const NAMES: [&str; 5] = ["answer", "ans", "regex", "expression", "solution"];

const UNCLEAR_END: &str = "It is not clear where the pattern ends and the words begin.";

impl Run {
    /// Without what does not change its meaning.
    pub(super) fn bare(&self) -> String {
        self.text.trim_end_matches(['.', ',', ';', ':']).replace([' ', '$', '"', '`', '_'], "")
    }
}

impl Style<'_> {
    /// The runs of `line`. `None` if words are a part of its pattern, as in `(a or b)*`.
    pub(super) fn runs(&self, line: &str) -> Option<Vec<Run>> {
        let line = self.spaced(line);
        let tokens = line.split_inclusive(char::is_whitespace).filter(|it| !it.trim().is_empty());
        let tokens = Vec::from_iter(tokens);
        let is_word = self.words_among(&tokens);
        if !is_word.contains(&true) {
            let run = Run { is_alone: true, ..run(&line) };
            return Some(Vec::from_iter((!line.is_empty()).then_some(run)));
        }

        let (mut runs, mut start, mut depth) = (Vec::new(), 0, 0);
        for (index, token) in tokens.iter().map(|it| it.trim_end()).enumerate() {
            if is_word[index] {
                (start, depth) = (index + 1, 0);
                continue;
            }
            depth += token.matches(['(', '{', '[']).count() as isize;
            depth -= token.matches([')', '}', ']']).count() as isize;
            let ends_clause = depth <= 0 && token.ends_with([',', ';', '.', ':']);
            if ends_clause || is_word.get(index + 1).is_none_or(|&next| next) {
                runs.push(between(&tokens[..start], &tokens[start..=index], &tokens[index + 1..])?);
                (start, depth) = (index + 1, 0);
            }
        }
        Some(runs)
    }

    /// `line` with a space after each `:` or `=` that ends a word, as in `R=a*`.
    fn spaced(&self, line: &str) -> String {
        let signs = [':', '=', '：'].into_iter().filter(|&sign| !self.letters.contains(sign));
        let split = |line: String, sign: char| match line.split_once(sign) {
            Some((head, rest)) if !head.ends_with('?') => format!("{head} {sign} {rest}"),
            _ => line,
        };
        signs.fold(line.to_owned(), split)
    }

    fn words_among(&self, tokens: &[&str]) -> Vec<bool> {
        let mut is_word = Vec::from_iter(tokens.iter().map(|it| self.is_word(it.trim_end())));
        // One foreign letter is a word only among words, as in `R =` and `Homework 3`.
        for index in 0..tokens.len() {
            let is_letter =
                core(tokens[index]).chars().count() == 1 && self.is_foreign(core(tokens[index]));
            is_word[index] |= is_letter
                && (is_word.get(index + 1) == Some(&true) || (index > 0 && is_word[index - 1]));
        }
        // So is all of a remark in parentheses.
        let mut opening = None;
        for (index, token) in
            tokens.iter().map(|it| it.trim_end().trim_end_matches(['.', ','])).enumerate()
        {
            let (opens, closes) = (token.matches('(').count(), token.matches(')').count());
            if token.starts_with('(') && opens > closes {
                opening = Some(index);
            } else if let Some(start) = opening.take_if(|_| closes > opens)
                && token.ends_with(')')
                && (start..=index).any(|it| is_word[it] && !is_among(tokens[it], &CONNECTIVES))
            {
                let has_no_operator = |it: &usize| !tokens[*it].contains(|c| OPERATORS.contains(c));
                (start..=index).filter(has_no_operator).for_each(|it| is_word[it] = true);
            }
        }
        is_word
    }

    fn is_word(&self, token: &str) -> bool {
        let core = core(token);
        let is_in_words = |c: char| c.is_alphanumeric() || "'’-_@./#&".contains(c);
        // A dash, an arrow or a smiley stands between parts as a word does.
        let is_sign = |c: char| !self.letters.contains(c) && "-–—=:：;/#<>→⇒•".contains(c);
        let is_separator =
            token.trim_end_matches([')', '(']).chars().all(is_sign) && token.starts_with(is_sign);
        is_separator
            || (token.starts_with('#') && is_sign('#'))
            || (core.chars().count() > 1 && core.chars().all(is_in_words) && self.is_foreign(core))
    }

    /// Whether it has a letter that the question lacks. Moodle writes bold letters as capitals.
    fn is_foreign(&self, word: &str) -> bool {
        let is_known = |c: char| {
            self.letters.contains(c)
                || self.letters.contains(c.to_ascii_lowercase())
                || SIGNS.contains(c)
        };
        word != "e"
            && !SPELLINGS.contains(&word)
            && word.chars().any(|c| c.is_alphanumeric() && !is_known(c))
    }
}

fn core(token: &str) -> &str {
    token.trim_matches(|c: char| c.is_whitespace() || "\"'“”‘’`_()[],.:;!?".contains(c))
}

fn is_among(token: &str, words: &[&str]) -> bool {
    words.iter().any(|word| core(token).eq_ignore_ascii_case(word))
}

fn run(text: &str) -> Run {
    let is_operator = |c| OPERATORS.contains(c);
    let has_operand = text.contains(|c: char| c.is_alphanumeric());
    let has_operator = has_operand
        && (text.contains(is_operator) || text.contains(r"\cup") || text.contains(" U "));
    Run {
        text: text.trim().into(),
        has_operator,
        is_alone: false,
        is_announced: false,
        doubt: None,
    }
}

/// The run of `own`, in a line that has other tokens `before` and `after` it. `None` if they are a part of it.
fn between(before: &[&str], own: &[&str], after: &[&str]) -> Option<Run> {
    let run = run(&own.concat());
    let previous = before.last().copied().filter(|it| it.trim_end().ends_with(char::is_alphabetic));
    let next = after.first().copied().filter(|it| it.starts_with(char::is_alphanumeric));

    // Only the first pattern of a line counts here. An explanation joins its parts with such words too.
    let is_first =
        run.has_operator && !before.iter().any(|it| it.contains(|c| OPERATORS.contains(c)));
    let governing = before
        .iter()
        .rev()
        .copied()
        .find(|it| !is_among(it, &["of"]))
        .filter(|_| previous.is_some());
    let is_joined = governing.into_iter().chain(next).any(|it| is_among(it, &CONNECTIVES));
    let dangles = [own[0], own[own.len() - 1]].iter().any(|it| matches!(it.trim(), "|" | "+"));
    if is_first && (is_joined || dangles) {
        return None;
    }

    // In `a* a string of …`, a word is spelled with the question's letters.
    let is_letters = |token: &str| own.len() > 1 && core(token).chars().all(char::is_alphanumeric);
    let is_unclear_start = previous.is_some_and(|it| !is_among(it, &BEFORE) || is_letters(own[0]));
    let is_unclear_end = !run.text.ends_with([',', ';', '.', ':'])
        && next.is_some_and(|it| !is_among(it, &AFTER) || is_letters(own[own.len() - 1]));

    let sign = before.last().map_or("", |it| it.trim());
    let is_labelled = before.len() == 2 && matches!(sign, ":" | "=");
    let names_it = before.iter().rev().take(3).any(|it| is_among(it, &NAMES));
    Some(Run {
        is_alone: is_labelled && run.has_operator && after.is_empty(),
        is_announced: (is_labelled && sign == "=")
            || (names_it && matches!(sign, ":" | "=" | "is")),
        doubt: (is_unclear_start || is_unclear_end).then_some(UNCLEAR_END),
        ..run
    })
}
