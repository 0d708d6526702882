//! One module a command.

pub(crate) mod combine;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod explain;
pub(crate) mod grade;
pub(crate) mod judge;
pub(crate) mod matching;
pub(crate) mod rules;
pub(crate) mod show;
pub(crate) mod strings;
pub(crate) mod to_regex;
