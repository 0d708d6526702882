//! Tokens to postfix order in one pass, with a stack of open groups in place of recursion.
//!
//! From loosest to tightest: `|`, `&`, concatenation, repetition, `~`. All group to the left.

use nerode_budget::{Budget, Stage};
use nerode_lexer::{Error, ErrorKind, Reading, Syntax, SyntaxError, Token, TokenKind, Tokens};

use crate::{Node, Tree};

/// The tree of the lexer's `tokens`.
pub fn parse_tokens(tokens: &Tokens, budget: Budget) -> Result<Tree, Error> {
    let mut tree = Tree::default();
    tree.read(tokens, &mut Vec::new(), budget)?;
    Ok(tree)
}

/// Reads `text` into a tree: the lexer, and then [`parse_tokens`].
pub fn parse(text: &str, syntax: Syntax, budget: Budget) -> Result<Tree, Error> {
    Tree::of(text, syntax.into(), budget)
}

impl Tree {
    /// Like [`parse`], for a text that is more than a bare pattern.
    pub fn of(text: &str, reading: Reading, budget: Budget) -> Result<Self, Error> {
        parse_tokens(&Tokens::of(text, reading, budget)?, budget)
    }

    fn read(
        &mut self,
        tokens: &Tokens,
        outer: &mut Vec<Group>,
        budget: Budget,
    ) -> Result<(), Error> {
        let nodes = 2 * tokens.as_slice().len() * size_of::<Node>();
        budget.check(Stage::Parse, tokens.bytes() + tokens.sets().bytes() + nodes)?;
        outer.clear();
        self.nodes.clear();
        self.sets.clone_from(tokens.sets());
        to_postfix(tokens, outer, &mut self.nodes)?;
        self.nodes.extend(tokens.units().map(Node::Units));
        Ok(())
    }
}

/// Parses one pattern after another in the same memory.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Parser {
    tokens: Tokens,
    outer: Vec<Group>,
}

impl Parser {
    /// Like [`parse`], into the memory of `tree`. The tokens are lent until the next call.
    pub fn parse(
        &mut self,
        text: &str,
        reading: Reading,
        tree: &mut Tree,
        budget: Budget,
    ) -> Result<&Tokens, Error> {
        self.tokens.read(text, reading, budget)?;
        tree.read(&self.tokens, &mut self.outer, budget)?;
        Ok(&self.tokens)
    }
}

/// The operators that an open group has still to write.
#[derive(Clone, Copy, Debug, Default)]
struct Group {
    /// The position of its opening token.
    opened: u32,
    /// The `~` operators that wait for the next operand.
    nots: u32,
    /// Operands of the current concatenation that are not joined yet: 0, 1 or 2.
    items: u8,
    and: bool,
    union: bool,
}

impl Group {
    /// The last operand can take no more quantifiers, so it joins those before it.
    fn begin_operand(&mut self, nodes: &mut Vec<Node>) {
        push_if(self.items == 2, Node::Concat, nodes);
        self.items = self.items.min(1);
    }

    fn end_operand(&mut self, nodes: &mut Vec<Node>) {
        for _ in 0..std::mem::take(&mut self.nots) {
            nodes.push(Node::Not);
        }
        self.items += 1;
    }

    #[inline(always)]
    fn leaf(&mut self, node: Node, nodes: &mut Vec<Node>) {
        self.begin_operand(nodes);
        nodes.push(node);
        self.end_operand(nodes);
    }

    fn end_concatenation(&mut self, nodes: &mut Vec<Node>) {
        if self.items == 0 {
            nodes.push(Node::Epsilon);
        }
        push_if(std::mem::take(&mut self.items) == 2, Node::Concat, nodes);
        if std::mem::take(&mut self.and) {
            nodes.push(Node::And);
        }
    }

    fn end_alternative(&mut self, nodes: &mut Vec<Node>) {
        self.end_concatenation(nodes);
        push_if(self.union, Node::Union, nodes);
    }
}

/// Without a branch: these conditions are as good as random, and parsing is little else.
#[inline]
fn push_if(condition: bool, node: Node, nodes: &mut Vec<Node>) {
    nodes.push(node);
    nodes.truncate(nodes.len() - usize::from(!condition));
}

fn to_postfix(
    tokens: &Tokens,
    outer: &mut Vec<Group>,
    nodes: &mut Vec<Node>,
) -> Result<(), SyntaxError> {
    let list = tokens.as_slice();
    let mut group = Group::default();
    for (i, token) in list.iter().enumerate() {
        let fault = |kind| SyntaxError::new(kind, token.span);
        let mut repeat = |node| match group.items {
            0 => Err(fault(ErrorKind::NothingToRepeat)),
            _ => {
                nodes.push(node);
                Ok(())
            }
        };
        match token.kind {
            TokenKind::Char(c) => group.leaf(Node::Char(c), nodes),
            TokenKind::Set(id) => group.leaf(Node::Set(id), nodes),
            TokenKind::Epsilon => group.leaf(Node::Epsilon, nodes),
            TokenKind::Empty => group.leaf(Node::Empty, nodes),
            TokenKind::Anchor(anchor) => group.leaf(Node::Anchor(anchor), nodes),
            TokenKind::Capture(capture) => group.leaf(Node::Capture(capture), nodes),
            TokenKind::Star => repeat(Node::Star)?,
            TokenKind::Plus => repeat(Node::Plus)?,
            TokenKind::Optional => repeat(Node::Optional)?,
            TokenKind::Repeat(count) => repeat(Node::Repeat(count))?,
            TokenKind::Atomic(order) => repeat(Node::Atomic(order))?,
            TokenKind::Lazy => repeat(Node::Lazy)?,
            TokenKind::Open | TokenKind::OpenLook(_) | TokenKind::OpenAtomic(_) => {
                group.begin_operand(nodes);
                outer.push(group);
                group = Group { opened: i as u32, ..Group::default() };
            }
            TokenKind::Close => {
                group.end_alternative(nodes);
                match list[group.opened as usize].kind {
                    TokenKind::OpenLook(look) => nodes.push(Node::Look(look)),
                    TokenKind::OpenAtomic(order) => nodes.push(Node::Atomic(order)),
                    _ => {}
                }
                group = outer.pop().ok_or_else(|| fault(ErrorKind::UnopenedGroup))?;
                group.end_operand(nodes);
            }
            TokenKind::Union => {
                // Elsewhere an empty alternative is ε. Here `a+` most likely meant "one or more".
                if tokens.syntax() == Syntax::Theory {
                    require_operands(tokens, i, group.items > 0)?;
                }
                group.end_alternative(nodes);
                group.union = true;
            }
            TokenKind::And => {
                require_operands(tokens, i, group.items > 0)?;
                group.end_concatenation(nodes);
                group.and = true;
            }
            TokenKind::Not => {
                require_operands(tokens, i, true)?;
                group.nots += 1;
            }
            TokenKind::Concat => require_operands(tokens, i, group.items > 0)?,
            _ => return Err(fault(ErrorKind::UnknownToken)),
        }
    }
    if !outer.is_empty() {
        return Err(SyntaxError::new(ErrorKind::UnclosedGroup, list[group.opened as usize].span));
    }
    group.end_alternative(nodes);
    Ok(())
}

/// Checks that the operator at `index` has what it needs on each side.
fn require_operands(tokens: &Tokens, index: usize, has_left: bool) -> Result<(), SyntaxError> {
    use TokenKind::{Anchor, Char, Empty, Epsilon, Not, Open, OpenAtomic, OpenLook, Set};
    let Token { span, .. } = tokens.as_slice()[index];
    let next = tokens.as_slice().get(index + 1).map(|token| token.kind);
    let kind = match next {
        _ if !has_left => ErrorKind::NothingToTheLeft,
        Some(
            Char(_) | Set(_) | Epsilon | Empty | Anchor(_) | Not | Open | OpenLook(_)
            | OpenAtomic(_),
        ) => {
            return Ok(());
        }
        _ if matches!(&tokens.text()[span.range()], "+" | "＋") => ErrorKind::DanglingPlus,
        _ => ErrorKind::NothingToTheRight,
    };
    Err(SyntaxError::new(kind, span))
}
