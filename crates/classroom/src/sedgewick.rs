//! The construction of Sedgewick and Wayne's *Algorithms*, extended to `+`, `?` and long unions.

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, Stage};
use nerode_lexer::{TokenKind, Tokens};

use crate::Error;

/// A state for each token, and an accepting one after them. A letter or class has one edge to the
/// next state, and operators have ε-edges.
///
/// A union outside all parentheses is read as if it had them, which adds two states. Tokens that the
/// parser would refuse give an error.
pub fn sedgewick(tokens: &Tokens, budget: Budget) -> Result<Nfa, Error> {
    budget.check(Stage::Nfa, tokens.bytes() + 80 * tokens.as_slice().len())?;
    let kinds = tokens.as_slice().iter().map(|token| token.kind);
    let wrapped = has_bare_union(kinds.clone());
    let kinds = wrapped
        .then_some(TokenKind::Open)
        .into_iter()
        .chain(kinds)
        .chain(wrapped.then_some(TokenKind::Close));

    let mut builder = NfaBuilder::default();
    // Each open group's `(` and its `|` operators, and the first state of what an operator would repeat.
    let (mut groups, mut operand): (Vec<(NfaState, Vec<NfaState>)>, _) = (Vec::new(), None);
    let mut here = NfaState::new(0);
    for kind in kinds {
        let next = NfaState::new(here.index() + 1);
        let unmatched = Error::NoRule("unmatched sign");
        match kind {
            TokenKind::Char(letter) => builder.edge(here, letter, next),
            TokenKind::Set(id) => builder.class_edge(here, &tokens.sets()[id], next),
            TokenKind::Empty => {}
            TokenKind::Epsilon | TokenKind::Concat => builder.epsilon(here, next),
            TokenKind::Open => {
                groups.push((here, Vec::new()));
                builder.epsilon(here, next);
            }
            TokenKind::Union => {
                let (open, bars) = groups.last_mut().ok_or(unmatched)?;
                builder.epsilon(*open, next);
                bars.push(here);
            }
            TokenKind::Close => {
                let (open, bars) = groups.pop().ok_or(unmatched)?;
                bars.into_iter().for_each(|bar| builder.epsilon(bar, here));
                builder.epsilon(here, next);
                operand = Some(open);
            }
            TokenKind::Star | TokenKind::Plus | TokenKind::Optional => {
                let first = operand.ok_or(unmatched)?;
                if kind != TokenKind::Plus {
                    builder.epsilon(first, here);
                }
                if kind != TokenKind::Optional {
                    builder.epsilon(here, first);
                }
                builder.epsilon(here, next);
            }
            TokenKind::Repeat(_) => return Err(Error::NoRule("counted repetition")),
            TokenKind::OpenAtomic(_) | TokenKind::Atomic(_) => {
                return Err(Error::NoRule("atomic group"));
            }
            TokenKind::And => return Err(Error::NoRule("intersection")),
            TokenKind::Not => return Err(Error::NoRule("complement")),
            _ => return Err(Error::NoRule(kind.name())),
        }
        match kind {
            TokenKind::Char(_) | TokenKind::Set(_) | TokenKind::Empty | TokenKind::Epsilon => {
                operand = Some(here)
            }
            TokenKind::Open | TokenKind::Union | TokenKind::Concat => operand = None,
            _ => {}
        }
        here = next;
    }
    if !groups.is_empty() {
        return Err(Error::NoRule("unmatched sign"));
    }
    builder.accept(here);
    Ok(builder.build(NfaState::new(0)))
}

fn has_bare_union(mut kinds: impl Iterator<Item = TokenKind>) -> bool {
    let mut depth = 0;
    kinds.any(|kind| {
        depth += i32::from(kind == TokenKind::Open) - i32::from(kind == TokenKind::Close);
        depth == 0 && kind == TokenKind::Union
    })
}
