//! Capturing groups, and the places in a text that they and matches have.

use std::fmt;

/// What a path does to the groups as it passes. It reads nothing. Groups are numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Capture {
    /// The group starts here.
    Start(u16),
    /// The group ends here.
    End(u16),
    /// The groups from the first to the second lose what they have, as in each iteration in JavaScript.
    Clear(u16, u16),
}

/// A capturing group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Why the engine may leave another span in it than the tokens say, as the end of "group 1 …".
    pub quirk: Option<&'static str>,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// How many whole characters are before it.
    pub chars: usize,
    /// How many bytes of the next character are before it too, in UTF-8. That is not 0 only for an
    /// engine that matches code units. Between two UTF-16 units it is 2.
    pub bytes: u8,
}

impl Position {
    /// The place after so many characters and bytes.
    pub fn new(chars: usize, bytes: u8) -> Self {
        Self { chars, bytes }
    }
}

impl fmt::Display for Capture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Start(group) => write!(f, "⟨start {group}⟩"),
            Self::End(group) => write!(f, "⟨end {group}⟩"),
            Self::Clear(first, last) => write!(f, "⟨clear {first}-{last}⟩"),
        }
    }
}
