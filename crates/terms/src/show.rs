//! A term as a pattern in the `extended` syntax.

use std::fmt::{self, Display, Write};

use crate::{ENDLESS, Kind, Term, Terms};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    And,
    Concat,
    Repeat,
    Atom,
}

struct Shown<'a> {
    terms: &'a Terms,
    term: Term,
    needed: Binding,
}

impl Terms {
    /// `term` in the `extended` syntax with the flag `s`, so that `.` is any character. Shared parts are
    /// written out each time.
    pub fn show(&self, term: Term) -> impl Display {
        Shown { terms: self, term, needed: Binding::Union }
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { terms, term, needed } = *self;
        let part = |term, needed| Shown { terms, term, needed };
        let own = match terms.kind(term) {
            Kind::Union(_) => Binding::Union,
            Kind::And(_) => Binding::And,
            Kind::Concat(..) => Binding::Concat,
            Kind::Repeat(..) => Binding::Repeat,
            _ => Binding::Atom,
        };
        if own < needed {
            return write!(f, "({})", part(term, own));
        }
        // Sorted as text, since their numbers depend on what was made before.
        let members = |separator: &str| {
            let mut members: Vec<_> =
                terms.operands(term).map(|it| part(it, own).to_string()).collect();
            members.sort();
            members.join(separator)
        };
        match terms.kind(term) {
            Kind::Empty => f.write_str(r"[^\s\S]"),
            Kind::Epsilon => f.write_str("()"),
            Kind::Set(_) if term == Term::ANY => f.write_char('.'),
            Kind::Set(place) => match terms.cells().chars(terms.set_at(place)) {
                set if set.single().is_some_and(|c| "^$.|?*+(){}]&~".contains(c)) => {
                    write!(f, "\\{set}")
                }
                set => set.fmt(f),
            },
            Kind::Concat(..) => terms.factors(term).try_for_each(|it| part(it, own).fmt(f)),
            Kind::Repeat(body, min, max) => {
                part(body, Binding::Atom).fmt(f)?;
                match (min, max) {
                    (0, ENDLESS) => f.write_char('*'),
                    (1, ENDLESS) => f.write_char('+'),
                    (0, 1) => f.write_char('?'),
                    (_, ENDLESS) => write!(f, "{{{min},}}"),
                    _ if min == max => write!(f, "{{{min}}}"),
                    _ => write!(f, "{{{min},{max}}}"),
                }
            }
            Kind::Union(_) => f.write_str(&members("|")),
            Kind::And(_) => f.write_str(&members("&")),
            Kind::Not(operand) => write!(f, "~{}", part(operand, Binding::Atom)),
            Kind::Ahead(Term::EPSILON) => f.write_char('$'),
            Kind::Behind(Term::EPSILON) => f.write_char('^'),
            Kind::Ahead(rest) => write!(f, "(?={}$)", part(rest, Binding::Concat)),
            Kind::Behind(before) => write!(f, "(?<=^{})", part(before, Binding::Concat)),
        }
    }
}
