//! The `judge`, `dragon` and `theory` syntaxes, with operators as slides and Chinese keyboards have them.

use logos::{Lexer, Logos};
use nerode_alphabet::{CharSet, is_visible};
use nerode_budget::Meter;

use crate::escape::{self, Escaped, Place};
use crate::mode::Mode;
use crate::{Error, ErrorKind, Syntax, TokenKind, Tokens, class, regex};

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
    Pasted(u8),
    #[regex("[εϵє𝜀𝜖]")]
    Epsilon,
    #[regex(r"(?s:.)", priority = 0)]
    Other,
}

/// The token for each character of [`Raw::Plain`].
const fn plain_kinds(syntax: Syntax) -> [TokenKind; 128] {
    let mut kinds = [TokenKind::Empty; 128];
    let mut byte = 0_u8;
    while byte < 128 {
        kinds[byte as usize] = match (byte, syntax) {
            (b'(', _) => TokenKind::Open,
            (b')', _) => TokenKind::Close,
            (b'|', _) | (b'+', Syntax::Theory) => TokenKind::Union,
            (b'*', _) => TokenKind::Star,
            (b'+', _) => TokenKind::Plus,
            (b'?', _) => TokenKind::Optional,
            (b'e', Syntax::Judge) => TokenKind::Epsilon,
            _ => TokenKind::Char(byte as char),
        };
        byte += 1;
    }
    kinds
}

/// The raised operators of the `theory` syntax.
#[derive(Logos)]
enum Power {
    #[regex(r"\^ *([*∗＊]|\{[*∗＊]\})")]
    Star,
    #[regex(r"\^ *([+＋]|\{[+＋]\})|⁺")]
    Plus,
    #[regex(r"\^ *([0-9]+|\{[0-9]+\})|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Count,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(crate) fn read(text: &str, tokens: &mut Tokens, meter: &mut Meter) -> Result<(), Error> {
    let syntax = tokens.syntax();
    let kinds = match syntax {
        Syntax::Judge => &const { plain_kinds(Syntax::Judge) },
        Syntax::Theory => &const { plain_kinds(Syntax::Theory) },
        _ => &const { plain_kinds(Syntax::Dragon) },
    };
    let kind_of = |byte: u8| kinds[usize::from(byte % 128)];
    let mut lexer = Raw::lexer(text);
    while let Some(raw) = lexer.next() {
        let start = lexer.span().start;
        if syntax == Syntax::Theory
            && let Some((at, sign)) =
                lexer.slice().char_indices().find(|it| matches!(it.1, '?' | '？'))
        {
            return Err(ErrorKind::Stray(sign, syntax).at(start + at..start + at + sign.len_utf8()));
        }
        let kind = match raw.unwrap_or(Raw::Other) {
            Raw::Plain => {
                tokens.push_bytes(lexer.slice().bytes().map(kind_of), start);
                continue;
            }
            Raw::Pasted(sign) => kind_of(sign),
            Raw::Epsilon => TokenKind::Epsilon,
            Raw::Other => other(&mut lexer, tokens, meter)?,
        };
        tokens.push(kind, lexer.span());
    }
    if syntax == Syntax::Judge && tokens.as_slice().len() < text.len() {
        refuse_two_expressions(tokens)?;
    }
    Ok(meter.spend(text.len())?)
}

/// A character whose meaning depends on the syntax.
fn other(
    lexer: &mut Lexer<Raw>,
    tokens: &mut Tokens,
    meter: &mut Meter,
) -> Result<TokenKind, Error> {
    let (syntax, span) = (tokens.syntax(), lexer.span());
    let c = lexer.slice().chars().next().unwrap_or_default();
    let stray = ErrorKind::Stray(c, syntax);
    Ok(match (syntax, c) {
        (Syntax::Judge, _) => return Err(stray.at(span)),
        (_, 'λ' | '𝜆') | (Syntax::Theory, 'Λ' | '!' | '！') => TokenKind::Epsilon,
        (_, '∅') | (Syntax::Theory, 'ø' | 'Ø' | '⌀') => TokenKind::Empty,
        (Syntax::Theory, '∪') => TokenKind::Union,
        (Syntax::Theory, '·' | '⋅' | '∘' | '•' | '.') => TokenKind::Concat,
        (Syntax::Theory, 'Σ' | '∑') => tokens.one_of(&CharSet::all(), meter)?,
        (Syntax::Theory, _) if c == '^' || c == '⁺' || SUPERSCRIPTS.contains(&c) => power(lexer)?,
        (Syntax::Dragon, '[') => {
            let class = class::read(lexer.source(), span.start, Mode::regex(), meter)?;
            lexer.bump(class.end - span.end);
            tokens.one_of(&class.set, meter)?
        }
        (Syntax::Dragon, '\\') => {
            let (escaped, end) =
                escape::read(lexer.source(), span.start, Place::Outside(0), Mode::regex())?;
            lexer.bump(end - span.end);
            match escaped {
                Escaped::Code(code) => TokenKind::Char(
                    char::from_u32(code).ok_or(ErrorKind::NotACharacter.at(lexer.span()))?,
                ),
                Escaped::Shorthand(set) | Escaped::Property(set, _) => {
                    tokens.one_of(&set, meter)?
                }
                _ => return Err(ErrorKind::BadEscape.at(lexer.span())),
            }
        }
        // Unicode counts `²` and `ⁿ` as alphanumeric, but nobody means them as letters.
        _ if SUPERSCRIPTS.contains(&c) || c == 'ⁿ' => return Err(stray.at(span)),
        _ if c.is_alphanumeric() && is_visible(c) => TokenKind::Char(c),
        _ => return Err(stray.at(span)),
    })
}

fn power(lexer: &mut Lexer<Raw>) -> Result<TokenKind, Error> {
    let span = lexer.span();
    let mut raised = Power::lexer(&lexer.source()[span.start..]);
    let Some(Ok(power)) = raised.next() else {
        return Err(ErrorKind::BadPower.at(span));
    };
    lexer.bump(raised.span().end - span.len());
    Ok(match power {
        Power::Star => TokenKind::Star,
        Power::Plus => TokenKind::Plus,
        Power::Count => {
            let digit = |c| ('0'..='9').zip(SUPERSCRIPTS).find(|it| it.0 == c || it.1 == c);
            let digits: String = raised.slice().chars().filter_map(digit).map(|it| it.0).collect();
            TokenKind::Repeat(regex::count(&digits).map_err(|kind| kind.at(lexer.span()))?)
        }
    })
}

/// Refuses a space that could end one whole expression and start another, if it lies between two
/// letters or is the line's only space. So `( a | b ) * a` is one expression, and `a? a|e` is not.
fn refuse_two_expressions(tokens: &Tokens) -> Result<(), Error> {
    use TokenKind::{Char, Close, Epsilon, Open, Union};
    let is_letter = |kind| matches!(kind, Char(_) | Epsilon);
    let (mut depth, mut gaps, mut suspect) = (0, 0, None);
    for pair in tokens.as_slice().windows(2) {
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
