//! What groups mean beyond their parentheses: calls, back-references and conditionals.
//!
//! Those are regular so long as no call recurses and each group that is referred to has few strings. They are
//! then written out with plain tokens, so no later stage knows of them. A call becomes a copy of its group.
//! `cases.rs` does the rest, on the tree of `part.rs`.

mod cases;
mod loops;
mod part;
mod quirks;
mod scopes;

use std::collections::BTreeMap;
use std::ops::Range;

use nerode_budget::{Meter, cost};
use nerode_tokens::Group;
use rustc_hash::FxHashMap;

use self::part::Part;
use crate::dialect::{Dialect, Folding, Quirk, Referable, Usage};
use crate::{
    Capture, Error, ErrorKind, Feature, Keeps, Span, Token, TokenKind, TokenList, unsupported,
};

/// What the reader found out about the groups.
#[derive(Default)]
pub(crate) struct Notes<'a> {
    pub(crate) count: usize,
    pub(crate) names: FxHashMap<&'a str, Vec<usize>>,
    /// The positions of each group's tokens.
    pub(crate) extents: FxHashMap<usize, Range<usize>>,
    /// By the position of the token that holds its place.
    pub(crate) references: FxHashMap<usize, Reference<Target<'a>>>,
    /// Also true if an escape was read as a character, and a later group makes a reference of it.
    pub(crate) has_references: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Reference<T> {
    pub(crate) usage: Usage,
    pub(crate) target: T,
    /// How case is ignored where it stands.
    pub(crate) folding: Option<Folding>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target<'a> {
    Number(usize),
    Name(&'a str),
    /// A group that never matches.
    Nothing,
    /// For a conditional: the lookaround that comes next.
    Look,
}

/// A token, and the reference whose place it holds. That names its group by number, unless it tests a lookaround.
type Item = (Token, Option<Reference<Option<u16>>>);

/// A number that no group has.
const NO_GROUP: u16 = 0;

/// The passes here recurse, on groups and on calls.
const DEEPEST: u32 = 100;

/// Writes out the references in `tokens`, which have the marks of their groups. Those stay if it `keeps` them.
pub(crate) fn resolve(
    notes: &Notes,
    dialect: &Dialect,
    keeps: Keeps,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    let mut calls = Calls {
        notes,
        dialect,
        tokens: &tokens.tokens,
        open: Vec::new(),
        items: Vec::new(),
        within_calls: BTreeMap::new(),
    };
    calls.copy(0..tokens.tokens.len(), meter)?;
    let (items, mut groups) = (calls.items, vec![Group::default(); notes.count]);
    let whole = Part::of(&items)?;
    quirks::find(&whole, &dialect.captures, &mut groups);
    for (number, span) in calls.within_calls {
        let quirk = &mut groups[usize::from(number) - 1].quirk;
        if dialect.captures.quirks.contains(&Quirk::CalledGroups) {
            *quirk = Some("is within a group that is called");
        } else if quirk.is_some() && dialect.captures.calls_capture {
            return Err(
                unsupported("within a group that is called, a loop around this").at(span.range())
            );
        }
    }
    for (&name, numbers) in &notes.names {
        numbers.iter().for_each(|number| groups[number - 1].name = Some(name.into()));
    }

    for (token, reference) in &items {
        let group = reference.and_then(|it| groups.get(usize::from(it.target?).checked_sub(1)?));
        if group.is_some_and(|it| it.quirk.is_some()) {
            let what = "a reference to a group whose text depends on the engine's workings";
            return Err(unsupported(what).at(token.span.range()));
        }
    }
    if notes.has_references {
        tokens.tokens = cases::write_out(&whole, &items, &dialect.captures, keeps, tokens, meter)?;
    }
    // A back-reference asks only whether there is a way to match, and not which one is picked.
    if dialect.captures.quirks.contains(&Quirk::Posix) {
        groups.iter_mut().for_each(|group| group.quirk = Some(quirks::POSIX));
    }
    if keeps == Keeps::Groups {
        tokens.groups = groups;
    }
    Ok(())
}

/// Copies tokens, with each call replaced by its group and each name by a number.
struct Calls<'a> {
    notes: &'a Notes<'a>,
    dialect: &'a Dialect,
    tokens: &'a [Token],
    /// The groups whose calls are being copied.
    open: Vec<&'a Range<usize>>,
    items: Vec<Item>,
    /// The groups within those that are called.
    within_calls: BTreeMap<u16, Span>,
}

impl Calls<'_> {
    fn copy(&mut self, positions: Range<usize>, meter: &mut Meter) -> Result<(), Error> {
        for position in positions {
            meter.spend(cost::LOOKUP)?;
            // The items, and the tree that is made of them.
            meter.hold((size_of::<Item>() + 2 * size_of::<Part>()) * self.items.len())?;
            let token = self.tokens[position];
            let fault = |kind: ErrorKind| kind.at(token.span.range());
            // A call that does not capture leaves the groups as they were.
            let is_forgotten = !self.open.is_empty() && !self.dialect.captures.calls_capture;
            let Some(&Reference { usage, target, folding }) = self.notes.references.get(&position)
            else {
                if let (TokenKind::Capture(Capture::Start(number)), Some(&call)) =
                    (token.kind, self.open.last())
                {
                    self.within_calls.extend(
                        (self.notes.extents.get(&number.into()) != Some(call))
                            .then_some((number, token.span)),
                    );
                }
                if !is_forgotten || !matches!(token.kind, TokenKind::Capture(_)) {
                    self.items.push((token, None));
                }
                continue;
            };
            let target = self.number(usage, target).map_err(fault)?;
            let extent = target.and_then(|it| self.notes.extents.get(&it.into()));
            let is_early = extent.is_some_and(|it| position < it.end);
            let is_within =
                |call: &&Range<usize>| extent.is_some_and(|it| call.contains(&it.start));
            match extent.filter(|_| usage == Usage::Call) {
                Some(group) if group.contains(&position) || self.open.contains(&group) => {
                    return Err(fault(ErrorKind::Unsupported(Feature::Recursion)));
                }
                Some(_) if self.open.len() >= DEEPEST as usize => {
                    return Err(fault(ErrorKind::TooDeep(DEEPEST)));
                }
                Some(group) => {
                    self.open.push(group);
                    self.copy(group.clone(), meter)?;
                    self.open.pop();
                }
                None if is_forgotten && self.open.iter().any(is_within) => {
                    return Err(fault(unsupported(
                        "within a call, a reference to one of its groups",
                    )));
                }
                None if is_early && self.dialect.captures.quirks.contains(&Quirk::LaterGroups) => {
                    return Err(fault(unsupported("a reference before the end of its group")));
                }
                None => self.items.push((token, Some(Reference { usage, target, folding }))),
            }
        }
        Ok(())
    }

    fn number(&self, usage: Usage, target: Target) -> Result<Option<u16>, ErrorKind> {
        let (rules, names) = (&self.dialect.captures, &self.notes.names);
        let number = match target {
            Target::Look => return Ok(None),
            Target::Nothing => return Ok(Some(NO_GROUP)),
            Target::Number(0) if usage == Usage::Call => {
                return Err(ErrorKind::Unsupported(Feature::Recursion));
            }
            Target::Number(_) if rules.names_replace_numbers && !names.is_empty() => None,
            Target::Number(number) => Some(number),
            Target::Name(name) => match names.get(name).map(Vec::as_slice) {
                Some([_, _, ..]) => {
                    return Err(unsupported("a reference to a name of several groups"));
                }
                numbers => numbers.map(|it| it[0]),
            },
        };
        match number.filter(|it| (1..=self.notes.count).contains(it)) {
            Some(number) => Ok(Some(number as u16)),
            None if rules.referable == Referable::EarlierNamesOrAnyNumber => Ok(Some(NO_GROUP)),
            None => Err(ErrorKind::NoSuchGroup),
        }
    }
}

/// The groups that `capture` changes.
fn changed_by(capture: Capture) -> std::ops::RangeInclusive<u16> {
    match capture {
        Capture::Start(group) | Capture::End(group) => group..=group,
        Capture::Clear(first, last) => first..=last,
        _ => NO_GROUP..=NO_GROUP,
    }
}
