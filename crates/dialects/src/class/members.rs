//! The characters of a class so far, and when their other cases are added.

use nerode_alphabet::CharSet;

use crate::dialect::{Folding, NamedCase};
use crate::mode::Mode;
use crate::{ErrorKind, fold};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Both,
    Without,
    OnlyOne,
}

#[derive(Default)]
pub(super) struct Members {
    /// Letters and ranges of the current operand, whose other cases are still to be added.
    written: Vec<(char, char)>,
    /// Its sets and nested classes.
    named: Value,
    /// All that stands before the last operator, and that operator.
    left: Option<(Value, Operator)>,
}

#[derive(Default)]
struct Value {
    set: CharSet,
    /// What it would be without `\w` and the like. Ruby folds last, and lets only these characters
    /// fold into or out of ASCII. Other engines leave this empty.
    crossing: CharSet,
}

impl Members {
    pub(super) fn add_letter(&mut self, code: u32, mode: Mode) -> Result<(), ErrorKind> {
        // To Java a lone `ß` has no other case, though a range with it has `ẞ`.
        if code == 'ß'.into() && mode.folding() == Some(Folding::UpperThenLower) {
            return self.add_set(&'ß'.into(), false, mode);
        }
        if char::from_u32(code).is_some_and(|c| fold::is_lost_in_a_class(c, mode.folding())) {
            return Err(ErrorKind::Unsupported(fold::WIDE_CAPITAL));
        }
        let code = char::from_u32(code).map_or(code, |c| fold::as_letter(c, mode.folding()).into());
        self.add_range(code, code, mode)
    }

    pub(super) fn add_range(&mut self, low: u32, high: u32, mode: Mode) -> Result<(), ErrorKind> {
        let is_letter =
            |code, case: fn(&char) -> bool| char::from_u32(code).as_ref().is_some_and(case);
        if high < low {
            return Err(ErrorKind::BackwardRange);
        }
        if let (Ok(low @ ..128), Ok(high @ ..128), false) =
            (u8::try_from(low), u8::try_from(high), mode.dialect.has_rule_forms)
        {
            self.written.push((low.into(), high.into()));
            return Ok(());
        }
        let range = mode.range(low, high)?;
        mode.admit(&range)?;
        // flex adds the other case of a range only if both of its ends are letters of one case.
        let has_one_case = [char::is_ascii_lowercase, char::is_ascii_uppercase]
            .into_iter()
            .any(|case| is_letter(low, case) && is_letter(high, case));
        if mode.dialect.has_rule_forms && !has_one_case {
            return self.add_set(&range, false, mode);
        }
        self.written.extend(range.ranges());
        Ok(())
    }

    pub(super) fn add_set(
        &mut self,
        set: &CharSet,
        may_cross: bool,
        mode: Mode,
    ) -> Result<(), ErrorKind> {
        self.named.set = self.named.set.union(set);
        if may_cross && folds_last(mode) {
            self.named.crossing = self.named.crossing.union(set);
        }
        mode.admit(set)
    }

    pub(super) fn add_class(
        &mut self,
        mut inner: Self,
        is_negated: bool,
        mode: Mode,
    ) -> Result<(), ErrorKind> {
        let mut value = inner.value(mode);
        if is_negated {
            value = Value { set: value.set.complement(), crossing: value.crossing.complement() };
        }
        if folds_last(mode) {
            self.named.crossing = self.named.crossing.union(&value.crossing);
        }
        self.add_set(&value.set, false, mode)
    }

    pub(super) fn begin_operand(&mut self, operator: Operator, mode: Mode) {
        self.left = Some((self.value(mode), operator));
    }

    /// The set of the outermost class. Cases are added first, so `(?i)[^a]` leaves out `A` too.
    pub(super) fn finish(mut self, is_negated: bool, mode: Mode) -> CharSet {
        let Value { mut set, crossing } = self.value(mode);
        if folds_last(mode) {
            set = fold::whole_class(&set, &crossing);
        }
        if is_negated { set.complement() } else { set }
    }

    /// About what the next step costs: a union goes over the ranges so far.
    pub(super) fn work(&self) -> usize {
        self.named.set.ranges().len()
    }

    pub(super) fn bytes(&self) -> usize {
        let sets = [Some(&self.named), self.left.as_ref().map(|it| &it.0)].into_iter().flatten();
        let ranges: usize = sets.map(|it| it.set.ranges().len() + it.crossing.ranges().len()).sum();
        size_of::<(char, char)>() * (self.written.len() + ranges)
    }

    /// Takes all that has been added, with the operator applied.
    fn value(&mut self, mode: Mode) -> Value {
        let Self { written, named, left } = std::mem::take(self);
        let written = CharSet::from_ranges(written);
        let right = if folds_last(mode) {
            Value { set: named.set.union(&written), crossing: named.crossing.union(&written) }
        } else {
            Value { set: named.set.union(&mode.folded(written)), ..named }
        };
        match left {
            None => right,
            Some((left, operator)) => Value {
                set: operator.apply(&left.set, &right.set),
                crossing: operator.apply(&left.crossing, &right.crossing),
            },
        }
    }
}

impl Operator {
    fn apply(self, left: &CharSet, right: &CharSet) -> CharSet {
        match self {
            Self::Both => left.intersection(right),
            Self::Without => left.intersection(&right.complement()),
            Self::OnlyOne => left.union(right).intersection(&left.intersection(right).complement()),
        }
    }
}

fn folds_last(mode: Mode) -> bool {
    mode.dialect.case.named_sets == NamedCase::WithWholeClass && mode.folding().is_some()
}
