//! What a diff found.

use nerode_budget::LimitReached;

use crate::{GroupId, Row, Span};

/// The finding for each row that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// In the order of [`Row::ALL`].
    pub rows: Vec<(Row, Finding)>,
}

/// What is known of one row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// It is proved the same on every text.
    Same,
    /// Here is a text that sets the two apart.
    Differs(Difference),
    /// Neither could be shown.
    Unknown(Unknown),
}

/// A text, and what each side gives on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text.
    pub text: String,
    /// Whether it is proved that no shorter text sets them apart.
    pub is_shortest: bool,
    /// For a row on groups: the group that differs, as the old pattern has it.
    pub group: Option<GroupId>,
    /// What the old pattern gives.
    pub left: Found,
    /// What the new pattern gives.
    pub right: Found,
}

/// What one side gives on a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    /// Whether it matches.
    Verdict(bool),
    /// The first match, or the group.
    Span(Option<Span>),
    /// Every match.
    Spans(Vec<Span>),
}

/// Why a row has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unknown {
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
    /// The other groups are the same, and the engine's rule for this one is not built.
    #[error("group {0} {1}, so its span is not known")]
    Group(GroupId, &'static str),
    /// The pattern asks where its search began.
    #[error(
        "a pattern that must match where the search starts, by `\\G`, a flag or its call, is followed only to its first match"
    )]
    SearchStart,
    /// Each text from the search is run through a plain matcher, which saw no difference on this one.
    #[error("{0:?} should set them apart and does not, which is a fault in Nerode")]
    Unconfirmed(String),
}

impl Report {
    /// Whether every row is the same. `None` if none differs and one is unknown.
    pub fn is_same(&self) -> Option<bool> {
        let is_same = self.rows.iter().all(|it| it.1 == Finding::Same);
        (is_same || self.differences().next().is_some()).then_some(is_same)
    }

    /// The rows that differ.
    pub fn differences(&self) -> impl Iterator<Item = (Row, &Difference)> {
        self.rows.iter().filter_map(|(row, finding)| match finding {
            Finding::Differs(difference) => Some((*row, difference)),
            _ => None,
        })
    }
}
