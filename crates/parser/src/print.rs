//! A tree as a pattern in any syntax.

use std::fmt::Display;
use std::sync::LazyLock;

use nerode_alphabet::{CharSet, spelled};
use nerode_budget::{Budget, LimitReached, Stage, cost};
use nerode_lexer::{Syntax, TokenKind, tokenize};

use crate::lower::lower;
use crate::notation::write_infix;
use crate::{Node, Tree};

/// Why a tree was not printed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// The syntax has no way to write a part of the tree.
    #[error("the {syntax} syntax has no way to write {what}")]
    #[non_exhaustive]
    CannotSay {
        /// The syntax asked for.
        syntax: Syntax,
        /// The part, in words.
        what: String,
    },
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

impl PrintError {
    /// The error that `syntax` has no way to write `what`.
    #[doc(hidden)]
    pub fn cannot_say(syntax: Syntax, what: impl Display) -> Self {
        Self::CannotSay { syntax, what: what.to_string() }
    }
}

impl Tree {
    /// A pattern in `syntax` that reads back with the same language.
    pub fn print(&self, syntax: Syntax, budget: Budget) -> Result<String, PrintError> {
        let tree = lower(self, syntax, budget)?;
        if syntax.is_engine() {
            return crate::engine::print(&tree, syntax, budget);
        }
        let mut meter = budget.holding(tree.bytes()).meter(Stage::Output);
        let mut power_ends = None;
        let text = write_infix(&tree, !syntax.is_regex(), "(", |node, text| {
            let symbol = symbol(&tree, node, syntax)?;
            // `0^2` and then the letter `1` must not become `0^21`.
            if power_ends == Some(text.len()) && symbol.starts_with(|c: char| c.is_ascii_digit()) {
                text.push('·');
            }
            *text += &symbol;
            if syntax == Syntax::Theory && matches!(node, Node::Repeat(_)) {
                power_ends = Some(text.len());
            }
            meter.spend(cost::LOOKUP + symbol.len())?;
            Ok::<_, PrintError>(meter.hold(text.len())?)
        })?;
        Ok(safe_as_a_line(text))
    }
}

fn symbol(tree: &Tree, node: Node, syntax: Syntax) -> Result<String, PrintError> {
    Ok(match (node, syntax) {
        (Node::Char(c), _) => return letter(c, syntax),
        (Node::Set(id), Syntax::Regex | Syntax::Extended) => {
            let short = SHORTHANDS.iter().find(|(_, set)| *set == tree.sets[id]);
            short.map_or_else(|| tree.sets[id].bracketed(), |(name, _)| (*name).into())
        }
        (Node::Set(_), Syntax::Theory) => "Σ".into(),
        (Node::Epsilon, Syntax::Judge) => "e".into(),
        (Node::Epsilon, Syntax::Regex | Syntax::Extended) => "()".into(),
        (Node::Empty, Syntax::Judge) => {
            return Err(PrintError::cannot_say(syntax, "the empty language"));
        }
        (Node::Empty, Syntax::Regex | Syntax::Extended) => CharSet::empty().bracketed(),
        (Node::Union, Syntax::Theory) => "+".into(),
        (Node::Plus, Syntax::Theory) => "^+".into(),
        (Node::Repeat(count), Syntax::Theory) => format!("^{}", count.min()),
        _ => tree.symbol(node, ""),
    })
}

/// The lexer is asked whether `c` reads as itself, so no list of operators is kept twice.
fn letter(c: char, syntax: Syntax) -> Result<String, PrintError> {
    let bare = c.to_string();
    let reads_as_itself = (c.is_ascii_alphanumeric() && syntax != Syntax::Judge)
        || tokenize(&bare, syntax, Budget::default())
            .is_ok_and(|tokens| matches!(tokens.as_slice(), [it] if it.kind == TokenKind::Char(c)));
    match syntax {
        // Punctuation is a letter alone, but maybe not beside more, as in `^*` or `a|...|z`.
        Syntax::Dragon if !c.is_alphanumeric() => Ok(spelled(c, &bare).to_string()),
        // A `{` is a letter alone, but not before `2}`. JavaScript may refuse a bare `}` or `]`.
        _ if reads_as_itself => Ok(spelled(c, "{}]").to_string()),
        Syntax::Judge | Syntax::Theory => {
            Err(PrintError::cannot_say(syntax, format_args!("the letter `{}`", spelled(c, ""))))
        }
        _ => Ok(spelled(c, &bare).to_string()),
    }
}

/// A space at either end of a line is unseen and easily lost, and a lone `#` ends a judge's input.
pub(crate) fn safe_as_a_line(mut text: String) -> String {
    if text.ends_with(' ') {
        text.replace_range(text.len() - 1.., "[ ]");
    }
    if text.starts_with(' ') {
        text.replace_range(..1, "[ ]");
    }
    if text == "#" { r"\#".into() } else { text }
}

static SHORTHANDS: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let with_set = |name| {
        let tokens = tokenize(name, Syntax::Regex, Budget::default()).ok()?;
        Some((name, tokens.sets().iter().next()?.clone()))
    };
    [".", r"\d", r"\D", r"\s", r"\S", r"\w", r"\W"].into_iter().filter_map(with_set).collect()
});
