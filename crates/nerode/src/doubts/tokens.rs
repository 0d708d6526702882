//! Doubts about one pattern, from the tokens that the parser has read.

use std::ops::Range;
use std::sync::LazyLock;

use nerode_lexer::{TokenKind, Tokens};

use super::{Doubt, DoubtKind, course, faults, notations};
use crate::{Diagnostic, Fix, Options, Source, Syntax};

/// Adds to `doubts` the first place of each kind in a pattern that was read without an error.
#[inline]
pub(crate) fn on_tokens(
    tokens: &Tokens,
    source: Source,
    options: &Options,
    doubts: &mut Vec<Doubt>,
) {
    // The contest's syntax has no form that could be misread.
    if options.syntax != Syntax::Judge || options.alphabet.is_some() {
        Scan { tokens, source, doubts }.all(options);
    }
}

struct Scan<'a> {
    tokens: &'a Tokens,
    source: Source<'a>,
    doubts: &'a mut Vec<Doubt>,
}

impl Scan<'_> {
    fn all(&mut self, options: &Options) {
        let syntax = options.syntax;
        if !syntax.is_textbook() {
            self.for_programmers(options);
        } else if syntax != Syntax::Judge {
            self.for_courses(options);
        }
        if options.alphabet.is_none() && syntax != Syntax::Theory {
            return;
        }
        self.first(DoubtKind::Alphabet, |Spot { kind, written, .. }| {
            let (finding, lead) = match (kind, &options.alphabet) {
                (TokenKind::Char(c), Some(alphabet)) if !alphabet.contains(c) => {
                    ("is not in the alphabet, so it matches nothing", "to add it,")
                }
                (TokenKind::Set(_), None) if syntax == Syntax::Theory => {
                    ("is any character at all", "to bound it,")
                }
                _ => return None,
            };
            Some(Diagnostic::new(format_args!("`{written}` {finding}")).fix(lead, Fix::Alphabet))
        });
    }

    fn for_courses(&mut self, options: &Options) {
        let (syntax, text) = (options.syntax, self.source.text);
        let has_neighbours_of_e = text.contains(['d', 'f']);
        let is_e_suspect = options.letters.is_none() && !has_neighbours_of_e;
        self.first(DoubtKind::Lookalike, |spot| {
            course::lookalike(spot, is_e_suspect).or_else(|| course::dash_in_class(spot))
        });
        let has_words =
            self.tokens.as_slice().iter().any(|it| matches!(it.kind, TokenKind::Char('a'..='z')));
        self.first(DoubtKind::ForeignForm, |spot| match syntax {
            Syntax::Theory => course::count_as_set(spot, has_words),
            _ => course::latex(spot).or_else(|| course::engine_form(spot)),
        });
        let names = course::Names::of(if options.has_definitions { text } else { "" });
        self.first(DoubtKind::UndefinedName, |spot| names.undefined(spot));
    }

    fn for_programmers(&mut self, options: &Options) {
        let (syntax, text) = (options.syntax, self.source.text);
        if !text.is_ascii() {
            self.first(DoubtKind::Lookalike, |spot| {
                textbook_operator(spot, syntax).or_else(|| course::dash_in_class(spot))
            });
        }
        let pairs = telling_pairs(text);
        let (has_two_backslashes, may_be_foreign) = (pairs & 1 == 1, pairs > 1);
        if syntax.is_regex() && may_be_foreign {
            // Sought once here: sought from each `\<`, it would make this quadratic.
            let last_word_end = text.rfind(r"\>");
            self.first(DoubtKind::ForeignForm, |spot| {
                foreign_form(spot, last_word_end).or_else(|| course::latex(spot))
            });
        }
        if may_be_foreign {
            self.first(DoubtKind::ForeignForm, notations::vim);
            self.first(DoubtKind::ForeignForm, grammar_rule);
        }
        if syntax.is_grep() {
            self.first(DoubtKind::ForeignForm, |spot| notations::not_in_grep(spot, syntax));
        }
        if syntax != Syntax::Lex && !notations::has_extended_operator(self.tokens) {
            self.first(DoubtKind::ForeignForm, |spot| notations::plain_notation(spot, syntax));
        }
        if let Some((message, span)) = faults::first(self.tokens) {
            self.add(DoubtKind::EngineFault, Diagnostic::new(message), span.range());
        }
        if options.literal {
            return self.first(DoubtKind::SourceCode, backspace);
        }
        self.edge_space(syntax);
        if options.is_likely_literal(text) {
            self.first(DoubtKind::SourceCode, |_| {
                let message = "the quotes or delimiters around this are read as letters";
                Some(
                    Diagnostic::new(message)
                        .fix("if it is source code such as `/…/flags`,", Fix::Literal),
                )
            });
        } else if has_two_backslashes {
            self.first(DoubtKind::SourceCode, doubled_backslash);
        }
    }

    /// Adds a doubt at the first token that `hint` has something to say about.
    fn first(&mut self, kind: DoubtKind, hint: impl Fn(Spot) -> Option<Diagnostic>) {
        let text = self.source.text;
        for token in self.tokens.as_slice() {
            let span = token.span.range();
            let (before, written, after) =
                (&text[..span.start], &text[span.clone()], &text[span.end..]);
            if let Some(diagnostic) = hint(Spot { kind: token.kind, before, written, after }) {
                return self.add(kind, diagnostic, span);
            }
        }
    }

    fn add(&mut self, kind: DoubtKind, diagnostic: Diagnostic, span: Range<usize>) {
        self.doubts.push(Doubt::new(kind, diagnostic.at(self.source.place(span))));
    }

    fn edge_space(&mut self, syntax: Syntax) {
        let text = self.source.text;
        let (start, end) = (text.len() - text.trim_start().len(), text.trim_end().len());
        let (span, side) =
            if end < text.len() { (end..text.len(), "ends") } else { (0..start, "starts") };
        let is_letter =
            || self.tokens.as_slice().iter().any(|it| span.contains(&it.span.range().start));
        if self.source.is_line && !span.is_empty() && is_letter() {
            let message =
                format!("the line {side} with a space, which is a letter in the {syntax} syntax");
            let help = "take it out, or write `[ ]` if it is meant";
            self.add(DoubtKind::EdgeSpace, Diagnostic::new(message).help(help), span);
        }
    }
}

/// A token, and the text around it.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    pub(super) kind: TokenKind,
    pub(super) before: &'a str,
    pub(super) written: &'a str,
    pub(super) after: &'a str,
}

fn textbook_operator(Spot { written, .. }: Spot, syntax: Syntax) -> Option<Diagnostic> {
    matches!(written, "ε" | "ϵ" | "λ" | "∅" | "∪" | "∗" | "∣").then(|| {
        Diagnostic::new(format_args!("`{written}` is a letter in the {syntax} syntax"))
            .fix("if it is meant as an operator,", Fix::Syntax(&[Syntax::Theory, Syntax::Dragon]))
    })
}

/// `S -> aS | b`, which as a line of its own is also a pattern.
fn grammar_rule(Spot { before, written, after, .. }: Spot) -> Option<Diagnostic> {
    let is_name = matches!(before.as_bytes(), [b'A'..=b'Z'] | [b'<', .., b'>']);
    let has_arrow = written == " " && ["-> ", "→ ", "::= "].iter().any(|it| after.starts_with(it));
    (is_name && has_arrow).then(|| {
        Diagnostic::new("this is read as a pattern, so its arrow and spaces are letters")
            .fix("if it is a grammar,", Fix::Syntax(&[Syntax::Theory]))
    })
}

/// Every foreign form has one of these pairs of bytes: any of the first, and then any of the second.
const TELLING: [[&[u8]; 2]; 8] = [
    [br"\", br"\"],
    [br"\", b"<acevz{%_"],
    [b"b", b"{"],
    [b"&", b"&"],
    [b"[", b":"],
    [b"S", b"i"],
    [b" ", "0123456789,} -:→".as_bytes()],
    [b")0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", b"^"],
];

/// A bit for each of those that `text` has. That spares most patterns the search of their tokens.
fn telling_pairs(text: &str) -> u8 {
    static BITS: LazyLock<[[u8; 2]; 256]> = LazyLock::new(|| {
        let mut bits = [[0; 2]; 256];
        for (row, place) in (0..TELLING.len()).flat_map(|row| [(row, 0), (row, 1)]) {
            TELLING[row][place].iter().for_each(|&it| bits[usize::from(it)][place] |= 1 << row);
        }
        bits
    });
    let (bits, bytes) = (&*BITS, text.as_bytes());
    bytes
        .windows(2)
        .fold(0, |all, it| all | bits[usize::from(it[0])][0] & bits[usize::from(it[1])][1])
}

/// What some engines give another meaning.
fn foreign_form(
    Spot { before, written, after, .. }: Spot,
    last_word_end: Option<usize>,
) -> Option<Diagnostic> {
    let is_class = written.starts_with('[');
    let hint = match written {
        "{" if is_spaced_count(after) => "a count has no spaces, so this `{` is a letter",
        r"\<" if last_word_end >= Some(before.len() + written.len()) => {
            r"`\<` and `\>` are the characters themselves; a word boundary is `\b`"
        }
        r"\b" if after.starts_with("{start") || after.starts_with("{end") => {
            r"what follows this `\b` is read as letters"
        }
        _ if is_class && written.contains("&&") => {
            "classes have no set operations, so `&` is a member"
        }
        _ if is_class && written.contains("[:") && written.ends_with(":]") => {
            "this is a class of single characters; a POSIX class goes within one, as in `[[:alpha:]]`"
        }
        _ => return None,
    };
    Some(Diagnostic::new(hint))
}

/// `\\d`, as it is written within a string.
fn doubled_backslash(Spot { written, after, .. }: Spot) -> Option<Diagnostic> {
    let mut following = after.chars();
    let escaped = following.next().filter(|&c| written == r"\\" && "bdDsSwW.".contains(c))?;
    // `\\dir` is more likely a path, and `\\.` before a `|`, `)` or `[^` any escaped character.
    let is_word = following.next().is_some_and(|c| match escaped {
        '.' => "|)*".contains(c) || (c == '[' && after[2..].starts_with('^')),
        _ => escaped != 'b' && c.is_ascii_lowercase(),
    });
    (!is_word).then(|| {
        Diagnostic::new(format_args!("`\\\\{escaped}` is a backslash and then `{escaped}`; if it comes from a string, write `\\{escaped}`")).fix("or give the quotes too, and", Fix::Literal)
    })
}

fn backspace(Spot { kind, written, .. }: Spot) -> Option<Diagnostic> {
    (kind == TokenKind::Char('\x08') && written == r"\b")
        .then(|| Diagnostic::new(r"in this string `\b` is a backspace; a word boundary is `\\b`"))
}

/// Whether `text`, which follows a `{`, starts like `1, 3}`.
fn is_spaced_count(text: &str) -> bool {
    let end =
        text.find(|c: char| !(c.is_ascii_digit() || c == ',' || c == ' ')).unwrap_or(text.len());
    text[end..].starts_with('}') && text[..end].contains(|c: char| c.is_ascii_digit())
}
