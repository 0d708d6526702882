//! The answers.

use std::fmt;

/// Whether two languages are the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They are.
    Equal,
    /// They are not, as this shows.
    Different(Witness),
}

/// A shortest string that exactly one side accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(crate) text: String,
    pub(crate) accepted_by: Side,
}

/// One of the two automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// How two languages lie to each other: a shortest string from each of the three regions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// A shortest string that only the left accepts, if there is any.
    pub only_left: Option<String>,
    /// A shortest string that only the right accepts, if there is any.
    pub only_right: Option<String>,
    /// A shortest string that both accept, if there is any.
    pub both: Option<String>,
}

/// The first of these that holds of two languages. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They have the same strings.
    Equal,
    /// The left is within the right.
    Subset,
    /// The right is within the left.
    Superset,
    /// They share no string.
    Disjoint,
    /// They share some strings, and each has others.
    Overlap,
}

impl Verdict {
    /// Whether the languages are the same.
    pub fn is_equal(&self) -> bool {
        *self == Self::Equal
    }

    /// The witness, if the languages differ.
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Equal => None,
            Self::Different(witness) => Some(witness),
        }
    }
}

impl Witness {
    /// The string.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The side that accepts it.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }
}

impl Comparison {
    /// The relation that the examples show.
    pub fn relation(&self) -> Relation {
        match (&self.only_left, &self.only_right, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, _, _) => Relation::Subset,
            (_, None, _) => Relation::Superset,
            (_, _, None) => Relation::Disjoint,
            _ => Relation::Overlap,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Disjoint => "disjoint",
            Self::Overlap => "overlap",
        })
    }
}
