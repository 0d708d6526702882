//! Raised operators: `^*`, `^{+}`, `⁺`, `^3`.

use logos::Logos;

use crate::{ErrorKind, TokenKind};

#[derive(Logos, Clone, Copy)]
#[logos(subpattern star = r"[*∗＊⋆]|\\ast|\\star")]
// A PDF file gives `ˆ` for the caret.
#[logos(subpattern caret = r"[\^ˆ＾]")]
pub(super) enum Power {
    #[regex(r"(?&caret) *((?&star)|\{ *(?&star) *\})", |_| TokenKind::Star)]
    #[regex(r"(?&caret) *([+＋]|\{ *[+＋] *\})|⁺", |_| TokenKind::Plus)]
    #[regex(r"(?&caret) *([?？]|\{ *[?？] *\})", |_| TokenKind::Optional)]
    Quantifier(TokenKind),
    #[regex(r"(?&caret) *([0-9]+|\{ *[0-9]+ *\})|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Count,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn may_start_with(c: char) -> bool {
    "^ˆ＾⁺".contains(c) || SUPERSCRIPTS.contains(&c)
}

/// The power that `text` starts with, and its length.
pub(super) fn read(text: &str) -> Option<(Power, usize)> {
    let mut lexer = Power::lexer(text);
    Some((lexer.next()?.ok()?, lexer.span().end))
}

impl Power {
    pub(super) fn kind(self, written: &str, is_latex: bool) -> Result<TokenKind, ErrorKind> {
        if let Self::Quantifier(kind) = self {
            return Ok(kind);
        }
        let digit = |c| ('0'..='9').zip(SUPERSCRIPTS).find(|it| it.0 == c || it.1 == c);
        let digits: String = written.chars().filter_map(digit).map(|it| it.0).collect();
        // LaTeX raises only the first digit of `0^21`, and its writer may not know that.
        if is_latex && digits.len() > 1 && written.ends_with(|c: char| c.is_ascii_digit()) {
            return Err(ErrorKind::UnclearPower);
        }
        Ok(TokenKind::Repeat(nerode_dialects::count(&digits)?))
    }
}
