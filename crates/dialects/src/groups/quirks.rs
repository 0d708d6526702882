//! The groups whose span the tokens do not tell, because the engine gets it in a way of its own.

use nerode_tokens::Group;

use super::part::{Kind, Part, counts};
use crate::dialect::{CaptureRules, Quirk};
use crate::{Capture, Look, TokenKind};

/// What surrounds a part.
#[derive(Clone, Copy, Default)]
struct Around {
    quirk: Option<&'static str>,
    /// Some match may not pass through it, or may pass through it more than once.
    is_optional: bool,
    /// What it captures is not undone when the path fails later.
    is_final: bool,
    is_repeated: bool,
    /// It is the loop of a possessive quantifier; it is within such a loop.
    is_possessed: bool,
    is_in_possessive_loop: bool,
    is_negated: bool,
    is_backward: bool,
}

const STALE: &str = "may keep what a path that failed put in it";
pub(super) const POSIX: &str = "follows POSIX's rule, which is not built";

impl Around {
    fn choose(&mut self) {
        self.is_optional = true;
        self.quirk = self.quirk.or(self.is_in_possessive_loop.then_some(STALE));
    }
}

/// Notes the quirk of each group in `whole` that has one.
pub(super) fn find(whole: &Part, rules: &CaptureRules, groups: &mut [Group]) {
    let has = |quirk| rules.quirks.contains(&quirk);
    let mut stack = vec![(whole, Around::default())];
    while let Some((part, mut around)) = stack.pop() {
        match &part.kind {
            Kind::Leaf(token) => {
                let TokenKind::Capture(Capture::Start(number)) = token.kind else { continue };
                let may_be_stale =
                    has(Quirk::KeepsFailedCaptures) && around.is_final && around.is_optional;
                let stale = may_be_stale.then_some(STALE);
                let quirk = &mut groups[usize::from(number) - 1].quirk;
                *quirk = quirk.or(stale).or(around.quirk.filter(|_| !around.is_negated));
            }
            Kind::Sequence(parts) => stack.extend(parts.iter().map(|it| (it, around))),
            Kind::Alternatives(parts) => {
                if parts.len() > 1 {
                    around.choose();
                }
                stack.extend(parts.iter().map(|it| (it, around)));
            }
            Kind::Scope(opening, body) => {
                around.is_final = true;
                around.is_possessed =
                    has(Quirk::PossessiveLoops) && matches!(body.kind, Kind::Loop { .. });
                if let TokenKind::OpenLook(Look { behind, negated }) = opening.kind {
                    around.is_negated |= negated;
                    around.is_optional |= negated;
                    around.is_backward = behind && rules.looks_backward;
                    if behind && body.length.is_none() {
                        around.quirk = Some("is in a lookbehind of several lengths");
                    }
                }
                stack.push((body, around));
            }
            Kind::Loop { body, quantifier, .. } => {
                let repeats =
                    counts(quantifier.kind).is_some_and(|it| it.1.is_none_or(|max| max > 1));
                around.choose();
                around.is_in_possessive_loop |= std::mem::take(&mut around.is_possessed) && repeats;
                if has(Quirk::Posix) {
                    around.quirk = Some(POSIX);
                }
                if repeats && around.is_backward {
                    around.quirk = Some("is repeated in a lookbehind");
                }
                if repeats && body.is_nullable && has(Quirk::EmptyIterations) {
                    around.quirk = Some("is in a loop that may match nothing");
                }
                // Java has a quicker loop for a group without choices. It takes care of that group alone, once.
                let is_optional = counts(quantifier.kind) == Some((0, Some(1)));
                let is_quick = has(Quirk::KeepsFailedCaptures) && !is_optional && is_rigid(body);
                let is_nested = around.is_repeated;
                around.is_repeated |= repeats;
                match own_group(body).filter(|_| is_quick && !is_nested) {
                    Some((start, within)) => stack
                        .extend([(start, around), (within, Around { is_final: true, ..around })]),
                    None => stack
                        .push((body, Around { is_final: around.is_final || is_quick, ..around })),
                }
            }
            Kind::Reference { .. } | Kind::Test { .. } => {}
        }
    }
}

/// Whether there is only one way through `part`.
fn is_rigid(part: &Part) -> bool {
    match &part.kind {
        Kind::Sequence(parts) => parts.iter().all(is_rigid),
        // An anchor may be defined by alternatives.
        _ if part.length == Some(0) => true,
        Kind::Alternatives(parts) => matches!(&parts[..], [only] if is_rigid(only)),
        Kind::Scope(_, body) => is_rigid(body),
        Kind::Loop { body, quantifier, .. } => {
            counts(quantifier.kind).is_some_and(|(min, max)| max == Some(min)) && is_rigid(body)
        }
        Kind::Leaf(_) | Kind::Reference { .. } | Kind::Test { .. } => true,
    }
}

/// If `part` is a capturing group: its first mark, and what is between its marks.
fn own_group(part: &Part) -> Option<(&Part, &Part)> {
    let Kind::Alternatives(parts) = &part.kind else { return None };
    let [Part { kind: Kind::Sequence(parts), .. }] = &parts[..] else { return None };
    let [start @ Part { kind: Kind::Leaf(token), .. }, within, _] = &parts[..] else { return None };
    matches!(token.kind, TokenKind::Capture(Capture::Start(_))).then_some((start, within))
}
