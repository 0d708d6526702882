//! The contest's syntax, with operators as slides and Chinese keyboards have them.

use logos::Logos;
use nerode_budget::Meter;
use nerode_tokens::TokenList;

use crate::{Error, ErrorKind, Syntax, TokenKind};

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[\s\u{200b}\u{feff}]+")]
enum Raw {
    /// A run of the contest's characters, each a token. Looking them up in a table costs no branch,
    /// where a variant for each would cost a misprediction.
    #[regex("[a-e()|*+?]+")]
    Plain,
    #[token("（", |_| b'(')]
    #[token("）", |_| b')')]
    #[regex("[∣｜]", |_| b'|')]
    #[regex("[∗＊]", |_| b'*')]
    #[token("＋", |_| b'+')]
    #[token("？", |_| b'?')]
    #[regex("[εϵє𝜀𝜖]", |_| b'e')]
    Pasted(u8),
}

/// The token for each character of [`Raw::Plain`].
static KINDS: [TokenKind; 128] = {
    let mut kinds = [TokenKind::Empty; 128];
    let mut byte = 0_u8;
    while byte < 128 {
        kinds[byte as usize] = match byte {
            b'(' => TokenKind::Open,
            b')' => TokenKind::Close,
            b'|' => TokenKind::Union,
            b'*' => TokenKind::Star,
            b'+' => TokenKind::Plus,
            b'?' => TokenKind::Optional,
            b'e' => TokenKind::Epsilon,
            _ => TokenKind::Char(byte as char),
        };
        byte += 1;
    }
    kinds
};

pub(crate) fn read(text: &str, tokens: &mut TokenList, meter: &mut Meter) -> Result<(), Error> {
    let kind_of = |byte: u8| KINDS[usize::from(byte % 128)];
    let mut lexer = Raw::lexer(text);
    while let Some(raw) = lexer.next() {
        let start = lexer.span().start;
        match raw {
            Ok(Raw::Plain) => tokens.push_bytes(lexer.slice().bytes().map(kind_of), start),
            Ok(Raw::Pasted(plain)) => tokens.push(kind_of(plain), lexer.span()),
            Err(()) => {
                let c = text[start..].chars().next().unwrap_or_default();
                return Err(ErrorKind::Stray(c, Syntax::Judge).at(start..start + c.len_utf8()));
            }
        }
    }
    if tokens.tokens.len() < text.len() {
        refuse_two_expressions(tokens)?;
    }
    Ok(meter.spend(text.len())?)
}

/// Refuses a space that could end one whole expression and start another, if it lies between two
/// letters or is the line's only space. So `( a | b ) * a` is one expression, and `a? a|e` is not.
fn refuse_two_expressions(tokens: &TokenList) -> Result<(), Error> {
    use TokenKind::{Char, Close, Epsilon, Open, Union};
    let is_letter = |kind| matches!(kind, Char(_) | Epsilon);
    let (mut depth, mut gaps, mut suspect) = (0, 0, None);
    for pair in tokens.tokens.windows(2) {
        let (before, after) = (pair[0].kind, pair[1].kind);
        depth += i32::from(before == Open) - i32::from(before == Close);
        let gap = pair[0].span.range().end..pair[1].span.range().start;
        if gap.is_empty() {
            continue;
        }
        gaps += 1;
        if depth == 0 && is_letter(before) && is_letter(after) {
            return Err(ErrorKind::TwoExpressions.at(gap));
        }
        if depth == 0 && before != Union && (is_letter(after) || after == Open) {
            suspect = Some(gap);
        }
    }
    suspect.filter(|_| gaps == 1).map_or(Ok(()), |gap| Err(ErrorKind::TwoExpressions.at(gap)))
}
