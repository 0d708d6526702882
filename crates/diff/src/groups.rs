//! Which group of the old pattern is held against which of the new.

use std::fmt;

use nerode_alphabet::visible;

use crate::{Pattern, Unknown};

/// A group, as a program asks for it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum GroupId {
    /// By its number, from 1.
    Number(usize),
    /// By its name.
    Name(String),
}

/// A group was asked for that its pattern lacks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {} pattern has no group {group}", if *is_old { "old" } else { "new" })]
#[non_exhaustive]
pub struct NoSuchGroup {
    /// The group.
    pub group: GroupId,
    /// Whether it is the old pattern that lacks it.
    pub is_old: bool,
}

/// The groups to compare.
#[derive(Default)]
pub(crate) struct Pairing {
    /// Each by its id in the old pattern, with its number on each side that has it.
    pub(crate) pairs: Vec<(GroupId, [Option<u16>; 2])>,
    /// Why some pair is left out of those, if one is.
    pub(crate) left_out: Option<Unknown>,
}

impl Pairing {
    /// The pairs that are `asked` for, or else each number and each name of the old pattern.
    pub(crate) fn new(
        sides: [&Pattern; 2],
        asked: Option<&[[GroupId; 2]]>,
    ) -> Result<Self, NoSuchGroup> {
        let by_number = (1..=sides[0].groups.len().max(sides[1].groups.len())).map(GroupId::Number);
        let by_name = sides[0].groups.iter().filter_map(|it| it.name.clone()).map(GroupId::Name);
        let all = Vec::from_iter(by_number.chain(by_name).map(|id| [id.clone(), id]));
        let (mut pairing, is_one_pattern) = (Self::default(), sides[0] == sides[1]);
        for ids in asked.unwrap_or(&all) {
            let [old, new] = [0, 1].map(|side| numbers(sides[side], &ids[side]));
            if asked.is_some() && (old.is_empty() || new.is_empty()) {
                let group = ids[usize::from(!old.is_empty())].clone();
                return Err(NoSuchGroup { group, is_old: old.is_empty() });
            }
            let is_compared_by_number = asked.is_none() && matches!(ids[0], GroupId::Name(_));
            if old == new && (is_one_pattern || is_compared_by_number) {
                continue;
            }
            let quirk = |side: usize, numbers: &[u16]| match numbers {
                [_, _, ..] => Some("is the name of several groups"),
                _ => sides[side].groups[usize::from(*numbers.first()?) - 1].quirk,
            };
            match quirk(0, &old).or(quirk(1, &new)) {
                Some(quirk) => {
                    _ = pairing.left_out.get_or_insert(Unknown::Group(ids[0].clone(), quirk))
                }
                None => {
                    pairing.pairs.push((ids[0].clone(), [old, new].map(|it| it.first().copied())))
                }
            }
        }
        Ok(pairing)
    }
}

fn numbers(pattern: &Pattern, id: &GroupId) -> Vec<u16> {
    match id {
        GroupId::Number(number) => {
            let known = (1..=pattern.groups.len()).contains(number);
            Vec::from_iter(known.then_some(*number as u16))
        }
        GroupId::Name(name) => {
            let groups = pattern.groups.iter().zip(1..=u16::MAX);
            groups.filter(|it| it.0.name.as_ref() == Some(name)).map(|it| it.1).collect()
        }
    }
}

impl fmt::Display for GroupId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => write!(f, "`{}`", visible(name)),
        }
    }
}

/// Digits are a number, and anything else is a name.
impl From<&str> for GroupId {
    fn from(text: &str) -> Self {
        text.parse().map_or_else(|_| Self::Name(text.into()), Self::Number)
    }
}
