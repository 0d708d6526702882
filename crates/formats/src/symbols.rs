//! What the heading of a column, or the label of an arrow, reads: `a`, `0, 1`, `[a-z]`, `ε`.

use nerode_alphabet::CharSet;
use nerode_budget::Budget;
use nerode_lexer::{Syntax, TokenKind, tokenize};

use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Epsilon,
    Chars(CharSet),
}

pub(crate) const EPSILONS: [&str; 15] = [
    "ε",
    "ϵ",
    "ɛ",
    "є",
    "𝜀",
    "𝜖",
    "λ",
    "Λ",
    "eps",
    "<eps>",
    "epsilon",
    "lambda",
    r"\epsilon",
    r"\varepsilon",
    r"\lambda",
];

const SEPARATORS: [char; 4] = [',', '，', '|', '+'];

/// The alternatives of `label`. An error has no place yet.
pub(crate) fn list(
    label: &str,
    alphabet: Option<&CharSet>,
    budget: Budget,
) -> Result<Vec<Symbol>, Error> {
    let (mut symbols, mut rest) = (Vec::new(), label.trim());
    loop {
        let (item, after) = rest.split_at(item_length(rest));
        symbols.push(symbol(item, alphabet, budget)?);
        rest = after.trim_start();
        if rest.is_empty() {
            return Ok(symbols);
        }
        rest = rest.strip_prefix(SEPARATORS).unwrap_or(rest).trim_start();
    }
}

/// The first character always belongs to the item, so a separator can be a letter too: `+, -`.
fn item_length(text: &str) -> usize {
    let first = text.chars().take(1 + usize::from(text.starts_with('\\')));
    let own = class_length(text).unwrap_or_else(|| first.map(char::len_utf8).sum());
    let is_end = |c: char| c.is_whitespace() || SEPARATORS.contains(&c);
    text[own..].find(is_end).map_or(text.len(), |end| own + end)
}

/// The length of the bracket class that `text` starts with.
pub(crate) fn class_length(text: &str) -> Option<usize> {
    Some(unescaped(']', text.strip_prefix('[')?)? + 2)
}

/// Where `wanted` first stands in `text` without a backslash before it.
pub(crate) fn unescaped(wanted: char, text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.find(|c| {
        let is_wanted = c == wanted && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_wanted
    })
}

fn symbol(item: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Symbol, Error> {
    let is_letter = |c| alphabet.map(|it| it.contains(c));
    let is_epsilon = EPSILONS.iter().any(|it| it.eq_ignore_ascii_case(item));
    Ok(match item.chars().take(5).collect::<Vec<_>>()[..] {
        [c] if is_letter(c) == Some(true) => Symbol::Chars(c.into()),
        ['e'] if is_letter('e') == Some(false) => Symbol::Epsilon,
        _ if is_epsilon => Symbol::Epsilon,
        ['Σ'] => Symbol::Chars(CharSet::all()),
        [low, '-' | '–' | '…', high] | [low, '.', '.', high]
            if low < high && low.is_alphanumeric() && high.is_alphanumeric() =>
        {
            Symbol::Chars((low..=high).into())
        }
        _ => Symbol::Chars(characters(item, budget)?),
    })
}

/// One character, an escape, or a class in `regex` syntax.
pub(crate) fn characters(item: &str, budget: Budget) -> Result<CharSet, Error> {
    let fault = |cause: &str| Error::unplaced(format!("the label `{item}` {cause}"));
    let other = || fault("is not one character, a class such as [a-z], or ε");
    if let Ok(c) = item.parse::<char>() {
        return Ok(c.into());
    }
    // `CharSet::label` keeps this many characters, with the two that it adds.
    if item.ends_with("…]") && item.chars().count() == 26 {
        return Err(fault("was cut short, so its characters are not known"));
    }
    if !item.starts_with(['[', '\\']) {
        return Err(other());
    }
    class(item, budget)?
        .map_err(|cause| cause.map_or_else(other, |it| fault(&format!("is malformed: {it}"))))
}

/// What `text` matches as a pattern of one letter or class; or else the syntax error, if it has one.
pub(crate) fn class(
    text: &str,
    budget: Budget,
) -> Result<Result<CharSet, Option<nerode_lexer::SyntaxError>>, Error> {
    let tokens = match tokenize(text, Syntax::Regex, budget) {
        Ok(tokens) => tokens,
        Err(nerode_lexer::Error::Syntax(error)) => return Ok(Err(Some(error))),
        Err(nerode_lexer::Error::Limit(limit)) => return Err(limit.into()),
    };
    Ok(match tokens.as_slice().iter().map(|token| token.kind).collect::<Vec<_>>()[..] {
        [TokenKind::Char(c)] => Ok(c.into()),
        [TokenKind::Set(id)] => Ok(tokens.sets()[id].clone()),
        _ => Err(None),
    })
}
