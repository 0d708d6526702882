//! Patterns that were pasted with the quotes or delimiters of their source code.
//!
//! `/^a+$/` has a letter before its `^`, so it accepts nothing, and equals every other such pattern.
//! That is never what was meant, and is an error. One that accepts something, such as `/api/`, may be
//! meant as it stands, and only gets a hint.

use nerode_lexer::{ErrorKind, Reading, Span, SyntaxError, Tokens};

use crate::{Budget, Options, Syntax, lexer};

/// What may stand before a quote: `r"…"`, `u'…'`, `@"…"`, `r#"…"#`.
const PREFIXES: &str = "rRuUbBfF@#";

/// The flags that follow a closing delimiter in some language.
const FLAGS: &str = "ADJSUXdeginmosuvxy";

impl Options {
    /// Whether `text` is read as a bare pattern, but starts and ends like a literal.
    #[inline]
    pub(crate) fn may_be_literal(&self, text: &str) -> bool {
        // A lexer's quotes are its own, and the textbook syntaxes have no such letters.
        !self.literal
            && self.syntax != Syntax::Lex
            && !self.syntax.is_textbook()
            && !text.starts_with(['^', '(', '[', '\\'])
            && (is_wrapped(text) || is_call(text))
    }

    /// Whether it would also be read as one. `"[^"]*"` would not: its string ends early.
    pub(crate) fn is_likely_literal(&self, text: &str) -> bool {
        let reads_as_literal = |syntax: Syntax| {
            let mut reading = Reading::from(syntax);
            reading.is_literal = true;
            Tokens::of(text, reading, Budget::default().at_most(MOST_MEMORY_FOR_A_TRIAL)).is_ok()
        };
        if !self.may_be_literal(text) {
            return false;
        }
        let others = if is_call(text) { Syntax::ALL } else { &[Syntax::Regex, Syntax::Pcre] };
        let mut syntaxes =
            [&self.syntax].into_iter().chain(others).filter(|it| **it != Syntax::Lex);
        syntaxes.any(|&it| reads_as_literal(it))
    }
}

const MOST_MEMORY_FOR_A_TRIAL: usize = 1 << 20;

/// The error for a wrapped pattern that accepts nothing. It points at the first delimiter.
pub(crate) fn error(tokens: &Tokens) -> lexer::Error {
    let span = tokens.as_slice().first().map_or(Span::default(), |token| token.span);
    SyntaxError::new(ErrorKind::LooksLikeLiteral, span).into()
}

/// Whether it ends like a call whose first argument is a string.
fn is_call(text: &str) -> bool {
    let argument = || text.split_once('(').filter(|it| it.0.ends_with(char::is_alphanumeric));
    text.ends_with([')', ';'])
        && argument().is_some_and(|it| {
            it.1.trim_start_matches(|c| PREFIXES.contains(c)).starts_with(['"', '\'', '`'])
        })
}

fn is_wrapped(text: &str) -> bool {
    let text = text.trim().trim_end_matches([';', ',']);
    let before_flags = text.trim_end_matches(|c| FLAGS.contains(c));
    let delimited = |text: &str, delimiters: &str| {
        let mut chars = text.chars();
        let (open, close) = (chars.next().filter(|&c| delimiters.contains(c)), chars.next_back());
        let closing = |open| {
            "([{<".chars().zip(")]}>".chars()).find(|it| it.0 == open).map_or(open, |it| it.1)
        };
        !chars.as_str().is_empty() && open.is_some_and(|open| close == Some(closing(open)))
    };
    let string = text.strip_prefix("String.raw").unwrap_or(text);
    let prefix = string.chars().take(3).take_while(|&c| PREFIXES.contains(c)).count();
    let (string, quotes) = (string[prefix..].trim_end_matches('#'), ['"', '\'', '`']);
    (string.len() > 2 && string.starts_with(quotes) && string.ends_with(quotes))
        || delimited(before_flags, "/#~@%!")
        || before_flags.strip_prefix("%r").is_some_and(|it| delimited(it, "{([</!|#"))
}
