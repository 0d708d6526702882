//! `0 | 1 | ... | 9`: the letters that a row of dots leaves out.

use logos::Logos;
use nerode_budget::Meter;
use nerode_tokens::TokenList;

use crate::TokenKind::{Char, Close, Open, Union};
use crate::{Error, ErrorKind};

#[derive(Logos)]
enum Dots {
    #[regex(r"[.·⋅] ?[.·⋅] ?[.·⋅]|[…⋯]|\\[lc]?dots")]
    Three,
}

/// The length of the dots that `text` starts with.
pub(super) fn len(text: &str) -> Option<usize> {
    let mut lexer = Dots::lexer(text);
    lexer.next()?.ok().map(|Dots::Three| lexer.span().end)
}

/// Makes the token at `index` the class from the alternative before it to the one after it.
pub(super) fn fill(index: usize, tokens: &mut TokenList, meter: &mut Meter) -> Result<(), Error> {
    let list = &tokens.tokens;
    let kind =
        |offset| index.checked_add_signed(offset).and_then(|it| list.get(it)).map(|it| it.kind);
    let letter = |offset| match (kind(offset - 1), kind(offset), kind(offset + 1)) {
        (None | Some(Open | Union), Some(Char(c)), None | Some(Close | Union)) => Some(c),
        _ => None,
    };
    let ends = letter(-2).zip(letter(2)).filter(|&(low, high)| is_run(low, high));
    // `0 | 2 | ... | 8` goes in steps, and so is no range.
    let skips = |low| {
        let previous = letter(-4).filter(|&it| kind(-3) == Some(Union) && is_run(it, low));
        previous.is_some_and(|it| (it..low).count() > 1)
    };
    let (low, high) = (ends.filter(|it| kind(1) == Some(Union) && !skips(it.0)))
        .ok_or(ErrorKind::BadEllipsis.at(list[index].span.range()))?;
    meter.spend(usize::from(!low.is_ascii()) * (low..high).size_hint().0)?;
    tokens.tokens[index].kind = tokens.one_of(&(low..=high).into(), meter)?;
    Ok(())
}

/// Whether all from `low` up to `high` are digits, or letters of one case.
fn is_run(low: char, high: char) -> bool {
    let sort = |c: char| (c.is_alphanumeric(), c.is_lowercase(), c.is_uppercase());
    low < high && low.is_alphanumeric() && (low..=high).all(|c| sort(c) == sort(low))
}
