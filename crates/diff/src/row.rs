//! The ways in which a program uses a pattern.

use std::fmt;
use std::str::FromStr;

/// One way to use a pattern, and what it takes for a text to set two patterns apart there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Row {
    /// Only one matches all of it.
    Whole,
    /// Both match all of it, and a group's span differs.
    WholeGroups,
    /// Only one matches somewhere in it.
    Search,
    /// The first match has another span, or only one has any.
    First,
    /// The lists of the matches' spans differ.
    All,
    /// Before those lists part, two matches with the same span differ in a group's.
    Groups,
}

/// A name that is not one of the [`Row`] names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the rows are whole, whole_groups, search, first, all and groups")]
#[non_exhaustive]
pub struct UnknownRow;

impl Row {
    /// Every row.
    pub const ALL: &[Self] =
        &[Self::Whole, Self::WholeGroups, Self::Search, Self::First, Self::All, Self::Groups];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::WholeGroups => "whole_groups",
            Self::Search => "search",
            Self::First => "first",
            Self::All => "all",
            Self::Groups => "groups",
        }
    }

    pub(crate) fn is_on_groups(self) -> bool {
        matches!(self, Self::WholeGroups | Self::Groups)
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Row {
    type Err = UnknownRow;

    fn from_str(name: &str) -> Result<Self, UnknownRow> {
        Self::ALL.iter().copied().find(|it| it.name() == name).ok_or(UnknownRow)
    }
}
