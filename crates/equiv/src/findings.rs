//! A comparison in the making.
//!
//! One region of two languages can be far harder to search than another. Once any string tells the
//! two apart they are known to differ, and a limit in a later search must not lose that.

use crate::{Comparison, Relation, Side, Verdict};

/// What is known of each region of two languages. Whether they are equal is always known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// The strings that only the left accepts.
    pub only_left: Region,
    /// The strings that only the right accepts.
    pub only_right: Region,
    /// The strings that both accept.
    pub both: Region,
}

/// What is known of a set of strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Region {
    /// It has this string, and none that is shorter.
    Has(String),
    /// It has no string.
    Empty,
    /// The search did not end.
    Unknown,
}

impl Findings {
    /// Whether the languages are the same.
    pub fn is_equal(&self) -> bool {
        self.only_left == Region::Empty && self.only_right == Region::Empty
    }

    /// The relation, if the known regions decide it.
    pub fn relation(&self) -> Option<Relation> {
        use Region::{Empty, Has, Unknown};
        Some(match (&self.only_left, &self.only_right, &self.both) {
            (Unknown, _, _) | (_, Unknown, _) | (Has(_), Has(_), Unknown) => return None,
            (Empty, Empty, _) => Relation::Equal,
            (Empty, Has(_), _) => Relation::Subset,
            (Has(_), Empty, _) => Relation::Superset,
            (Has(_), Has(_), Empty) => Relation::Disjoint,
            (Has(_), Has(_), Has(_)) => Relation::Overlap,
        })
    }

    /// The whole comparison, if every region is known.
    pub fn comparison(&self) -> Option<Comparison> {
        let known = |region: &Region| {
            (*region != Region::Unknown).then(|| region.example().map(String::from))
        };
        Some(Comparison {
            only_left: known(&self.only_left)?,
            only_right: known(&self.only_right)?,
            both: known(&self.both)?,
        })
    }

    /// `Equal`, `Not equal: subset` and the like.
    pub fn heading(&self) -> String {
        match self.relation() {
            Some(Relation::Equal) => "Equal".into(),
            Some(relation) => format!("Not equal: {relation}"),
            None => "Not equal".into(),
        }
    }

    /// What the findings say about the two languages, in words.
    pub fn meaning(&self) -> &'static str {
        match self.relation() {
            Some(Relation::Equal) => "both accept the same strings",
            Some(Relation::Subset) => "the right accepts all that the left does, and more",
            Some(Relation::Superset) => "the left accepts all that the right does, and more",
            Some(Relation::Disjoint) => "no string is accepted by both",
            Some(Relation::Overlap) => "they share some strings, and each accepts others",
            None if self.only_left.example().is_some() => {
                "the left accepts a string that the right does not"
            }
            None => "the right accepts a string that the left does not",
        }
    }

    /// Each region with its name.
    pub fn regions(&self) -> [(&'static str, &Region); 3] {
        [("only left", &self.only_left), ("only right", &self.only_right), ("both", &self.both)]
    }
}

impl Region {
    /// Its shortest string, if one is known.
    pub fn example(&self) -> Option<&str> {
        match self {
            Self::Has(text) => Some(text),
            Self::Empty | Self::Unknown => None,
        }
    }
}

/// What a verdict alone shows.
impl From<Verdict> for Findings {
    fn from(verdict: Verdict) -> Self {
        let (only_left, only_right) = match verdict {
            Verdict::Equal => (Region::Empty, Region::Empty),
            Verdict::Different(witness) => match witness.accepted_by {
                Side::Left => (Region::Has(witness.text), Region::Unknown),
                Side::Right => (Region::Unknown, Region::Has(witness.text)),
            },
        };
        Self { only_left, only_right, both: Region::Unknown }
    }
}
