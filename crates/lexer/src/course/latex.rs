//! The LaTeX commands that patterns are typeset with.

use logos::Logos;

use crate::TokenKind;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    Token(TokenKind),
    AnyLetter,
    OpenSet,
    CloseSet,
    /// A change of font, with its `{`.
    OpenFont,
    /// It only spaces or sizes things, or switches to maths.
    Layout,
}

#[derive(Logos)]
enum Raw {
    /// An empty group may end a command's name, as in `\cup{}b`.
    #[regex(r"\\[A-Za-z]+(\{\})?")]
    Word,
    #[regex(r"\\(text(tt|bf|it|rm|sf)?|math(tt|bf|it|rm|sf)|boldsymbol|ensuremath) *\{")]
    Font,
    #[regex(r"\\[ ,;:!()\[\]]")]
    Layout,
    #[token(r"\{")]
    OpenSet,
    #[token(r"\}")]
    CloseSet,
}

/// Whether `text` is LaTeX. A `$` that could be a letter, as in `a$b`, does not make it so.
pub(super) fn is_latex(text: &str) -> bool {
    let has_maths = text.trim_start().starts_with('$') || text.contains("$^");
    (has_maths || text.contains('\\')) && text.matches('$').count().is_multiple_of(2)
}

/// The command that `text` starts with, if it is known, and its length in either case.
pub(super) fn read(text: &str) -> (Option<Command>, usize) {
    let mut lexer = Raw::lexer(text);
    let command = match lexer.next() {
        Some(Ok(Raw::Word)) => word(lexer.slice()[1..].trim_end_matches("{}")),
        Some(Ok(Raw::Font)) => Some(Command::OpenFont),
        Some(Ok(Raw::Layout)) => Some(Command::Layout),
        Some(Ok(Raw::OpenSet)) => Some(Command::OpenSet),
        Some(Ok(Raw::CloseSet)) => Some(Command::CloseSet),
        _ => return (None, text.chars().take(2).map(char::len_utf8).sum()),
    };
    (command, lexer.span().end)
}

/// The named command that `text` starts with, such as `\cup`, if the `theory` syntax knows it.
pub fn latex_command(text: &str) -> Option<&str> {
    let (command, len) = read(text);
    let name = text[..len].trim_end_matches(|c: char| !c.is_ascii_alphabetic());
    command.and(Some(name).filter(|it| !it.is_empty()))
}

fn word(name: &str) -> Option<Command> {
    Some(match name {
        "cup" | "mid" | "vert" | "vee" | "lor" => Command::Token(TokenKind::Union),
        "epsilon" | "varepsilon" | "lambda" | "Lambda" => Command::Token(TokenKind::Epsilon),
        "emptyset" | "varnothing" | "phi" | "varphi" | "Phi" => Command::Token(TokenKind::Empty),
        "cdot" | "circ" | "bullet" => Command::Token(TokenKind::Concat),
        "ast" | "star" => Command::Token(TokenKind::Star),
        "Sigma" => Command::AnyLetter,
        "lbrace" => Command::OpenSet,
        "rbrace" => Command::CloseSet,
        "left" | "right" | "quad" | "qquad" | "displaystyle" => Command::Layout,
        _ if matches!(name.trim_end_matches(['l', 'r', 'm']), "big" | "Big" | "bigg" | "Bigg") => {
            Command::Layout
        }
        _ => return None,
    })
}
