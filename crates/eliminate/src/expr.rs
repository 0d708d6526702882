//! Expressions, each stored once, with the length it would print at.
//!
//! Elimination copies labels all the time. Shared, a label of a million characters takes little
//! room, and equality is a comparison of two numbers.

use indexmap::IndexMap;
use nerode_alphabet::{CharSet, SetId, SetTable};
use nerode_budget::{Budget, Meter, Stage};
use nerode_parser::Syntax;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(u32);

/// The empty language is no expression: it is a missing edge.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    Epsilon,
    Set(SetId),
    /// Two or more, none of them a concatenation or ε.
    Concat(Vec<Id>),
    /// Two or more, none of them a union, an option or ε.
    Union(Vec<Id>),
    Star(Id),
    Plus(Id),
    Optional(Id),
}

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    pub(crate) nullable: bool,
    /// The printed length alone, in a concatenation, and under an operator.
    pub(crate) bare: u64,
    pub(crate) as_factor: u64,
    pub(crate) as_operand: u64,
    /// The first character printed, by which alternatives are ordered.
    pub(crate) initial: char,
    pub(crate) run: Run,
}

/// An expression seen as `base{min,max}`. Each is at least itself, once.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) base: Id,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

/// Lengths stop growing here, far past any budget, so that sums of them cannot overflow.
const LONGEST: u64 = 1 << 36;

pub(crate) struct Exprs {
    pub(crate) syntax: Syntax,
    pub(crate) sets: SetTable,
    /// Counts the steps of all rules.
    pub(crate) work: u64,
    pub(crate) meter: Meter,
    all: IndexMap<Expr, Facts, FxBuildHasher>,
    bytes: usize,
}

impl Id {
    pub(crate) const EPSILON: Self = Self(0);
}

impl Exprs {
    pub(crate) fn new(syntax: Syntax, budget: Budget) -> Self {
        let (sets, meter) = (SetTable::default(), budget.meter(Stage::Eliminate));
        let mut exprs = Self { syntax, sets, work: 0, meter, all: IndexMap::default(), bytes: 0 };
        exprs.intern(Expr::Epsilon);
        exprs
    }

    pub(crate) fn get(&self, id: Id) -> &Expr {
        self.all.get_index(id.0 as usize).map_or(&Expr::Epsilon, |(expr, _)| expr)
    }

    pub(crate) fn facts(&self, id: Id) -> &Facts {
        &self.all[id.0 as usize]
    }

    pub(crate) fn len(&self, id: Id) -> u64 {
        self.facts(id).bare
    }

    /// The parts of `id` as a concatenation: none for ε, and else at least itself.
    pub(crate) fn factors<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        match self.get(*id) {
            Expr::Epsilon => &[],
            Expr::Concat(parts) => parts,
            _ => std::slice::from_ref(id),
        }
    }

    /// `parts` in a row as one run, if they all repeat the same thing.
    pub(crate) fn run_of(&self, parts: &[Id]) -> Option<Run> {
        let mut run = self.facts(parts[0]).run;
        for &part in &parts[1..] {
            let next = Some(self.facts(part).run).filter(|next| next.base == run.base)?;
            run.min = run.min.checked_add(next.min)?;
            run.max = match run.max.zip(next.max) {
                Some((first, second)) => Some(first.checked_add(second)?),
                None => None,
            };
        }
        Some(run)
    }

    pub(crate) fn set(&mut self, set: &CharSet) -> Id {
        self.work += set.ranges().len() as u64;
        let id = self.sets.intern(set);
        self.intern(Expr::Set(id))
    }

    pub(crate) fn intern(&mut self, expr: Expr) -> Id {
        let parts =
            if let Expr::Concat(parts) | Expr::Union(parts) = &expr { parts.len() } else { 0 };
        self.work += 16 + parts as u64;
        if let Some(index) = self.all.get_index_of(&expr) {
            return Id(index as u32);
        }
        let id = Id(self.all.len() as u32);
        self.bytes += 160 + 8 * parts;
        let facts = self.work_out(&expr, id);
        self.all.insert(expr, facts);
        id
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes + self.sets.bytes()
    }

    fn work_out(&self, expr: &Expr, id: Id) -> Facts {
        let is_theory = self.syntax == Syntax::Theory;
        let under_sign = if !self.syntax.is_textbook() { 2 } else { 0 };
        let once = Run { base: id, min: 1, max: Some(1) };
        // The length, and what parentheses add in a concatenation and under an operator.
        let facts = |nullable, (bare, in_concat, in_sign): (u64, u64, u64), initial, run| {
            let bare = bare.min(LONGEST);
            Facts {
                nullable,
                bare,
                as_factor: bare + in_concat,
                as_operand: bare + in_sign,
                initial,
                run,
            }
        };
        match *expr {
            Expr::Epsilon => facts(true, (1, 0, 0), '\0', once),
            Expr::Set(set) => {
                let set = &self.sets[set];
                facts(false, self.set_lengths(set), set.chars().next().unwrap_or_default(), once)
            }
            Expr::Concat(ref parts) => {
                let mut all = parts.iter().map(|&part| self.facts(part));
                let len = all.clone().map(|part| part.as_factor).fold(0, u64::saturating_add);
                let (initial, run) = (self.facts(parts[0]).initial, self.run_of(parts));
                facts(all.all(|part| part.nullable), (len, 0, 2), initial, run.unwrap_or(once))
            }
            Expr::Union(ref parts) => {
                let mut all = parts.iter().map(|&part| self.facts(part));
                let len = all.clone().map(|part| part.bare + 1).fold(0, u64::saturating_add) - 1;
                let initial = self.facts(parts[0]).initial;
                facts(all.any(|part| part.nullable), (len, 2, 2), initial, once)
            }
            Expr::Star(base) | Expr::Plus(base) => {
                let (inner, is_star) = (self.facts(base), matches!(expr, Expr::Star(_)));
                let len = inner.as_operand + if is_theory && !is_star { 2 } else { 1 };
                let run = Run { base, min: (!is_star).into(), max: None };
                facts(is_star || inner.nullable, (len, 0, under_sign), inner.initial, run)
            }
            Expr::Optional(base) => {
                let inner = self.facts(base);
                let lengths = if is_theory {
                    (inner.bare + 2, 2, 2)
                } else {
                    (inner.as_operand + 1, 0, under_sign)
                };
                let run = if inner.run.min <= 1 { inner.run } else { Run { base, ..once } };
                facts(true, lengths, inner.initial, Run { min: 0, ..run })
            }
        }
    }

    fn set_lengths(&self, set: &CharSet) -> (u64, u64, u64) {
        let members = set.len() as u64;
        if members == 1 || (set.is_all() && self.syntax == Syntax::Theory) {
            (1, 0, 0)
        } else if matches!(self.syntax, Syntax::Judge | Syntax::Theory) {
            (2 * members - 1, 2, 2)
        } else if members == 2 {
            // `a|b` alone, and `[ab]` elsewhere.
            (3, 1, 1)
        } else {
            (set.bracketed().chars().count() as u64, 0, 0)
        }
    }
}
