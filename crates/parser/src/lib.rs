//! Tokens to a tree, and a tree back to text.
//!
//! The tree is one vector in postfix order. No pass recurses, nor does `Drop`, so depth needs no
//! limit, and the postfix form is the vector read out.
//!
//! ```
//! use nerode_parser::{Budget, Syntax, parse_tokens};
//!
//! let tokens = nerode_lexer::tokenize("(a|b)*abb", Syntax::Regex, Budget::default())?;
//! let tree = parse_tokens(&tokens, Budget::default())?;
//! assert_eq!(tree.infix("."), "(a|b)*.a.b.b");
//! assert_eq!(tree.postfix("."), "ab|*a.b.b.");
//! assert_eq!(tree.print(Syntax::Theory, Budget::default())?, "(a+b)*abb");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod engine;
mod expand;
mod lower;
mod notation;
mod outline;
mod parse;
mod print;
mod tree;

pub use nerode_lexer::{
    Anchor, Budget, Capture, Count, Error, Group, Look, Neighbours, Order, Position, Reading,
    Syntax, Units,
};
pub use parse::{Parser, parse, parse_tokens};
pub use print::PrintError;
pub use tree::{Node, Shape, Tree};
