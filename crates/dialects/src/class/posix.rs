//! POSIX's bracket expressions. They have no escapes, and so none of the other classes' pieces.

use nerode_alphabet::CharSet;
use nerode_budget::{Meter, cost};

use super::Class;
use crate::mode::Mode;
use crate::{Error, ErrorKind, Feature};

enum Member {
    Char(char),
    Class(CharSet),
}

/// Reads the class whose `[` is at byte `start` of `text`.
pub(super) fn read(
    text: &str,
    start: usize,
    mode: Mode,
    meter: &mut Meter,
) -> Result<Class, Error> {
    let is_negated = text[start..].starts_with("[^");
    let first = start + 1 + usize::from(is_negated);
    let (mut at, mut ranges, mut named, mut is_plain) = (first, Vec::new(), CharSet::empty(), true);
    let next = |at: &mut usize| member(text, at, start, mode);
    while at == first || !text[at..].starts_with(']') {
        meter.spend(cost::STEP)?;
        meter.hold(2 * size_of_val(&ranges[..]))?;
        let (from, low) = (at, next(&mut at)?);
        let is_range = text[at..].starts_with('-') && !text[at..].starts_with("-]");
        // A dash is a member only at either end, or as the end of a range.
        if text[from..].starts_with('-') && from != first && !text[at..].starts_with(']') {
            return Err(ErrorKind::MisplacedDash.at(from..at));
        }
        at += usize::from(is_range);
        match (low, is_range.then(|| next(&mut at)).transpose()?) {
            (Member::Char(c), None) => ranges.push((c, c)),
            (Member::Class(set), None) => {
                meter.spend(named.ranges().len() + set.ranges().len())?;
                named = named.union(&set);
            }
            (Member::Char(low), Some(Member::Char(high))) => {
                if !low.is_ascii() || !high.is_ascii() {
                    let what = "a range outside ASCII, whose members depend on the locale,";
                    return Err(Feature::Named(what).at(from..at));
                } else if high < low {
                    return Err(ErrorKind::BackwardRange.at(from..at));
                }
                ranges.push((low, high));
            }
            _ => return Err(ErrorKind::SetInRange.at(from..at)),
        }
        is_plain &= text[from..at].chars().count() == 1;
    }
    let inside = &text[first..at];
    let has_colons = inside.starts_with(':') && inside.ends_with(':');
    if is_plain && has_colons && inside.contains(|c| c != ':') {
        return Err(ErrorKind::BarePosix.at(start..at + 1));
    }
    let set = named.union(&CharSet::from_ranges(ranges));
    let set = if is_negated { set.complement() } else { set };
    Ok(Class { set, is_negated, length: at + 1 - start, forbids: None })
}

/// Takes a character, `[:name:]`, `[.c.]` or `[=c=]`, within the class that opens at `start`.
fn member(text: &str, at: &mut usize, start: usize, mode: Mode) -> Result<Member, Error> {
    let (from, rest) = (*at, &text[*at..]);
    let unclosed = || ErrorKind::UnclosedClass.at(start..start + 1);
    let c = rest.chars().next().filter(|&c| c != '\n').ok_or_else(unclosed)?;
    let Some(closing) =
        [":]", ".]", "=]"].into_iter().find(|it| c == '[' && rest[1..].starts_with(&it[..1]))
    else {
        *at += c.len_utf8();
        return Ok(Member::Char(c));
    };
    let (name, _) = rest[2..].split_once(closing).ok_or_else(unclosed)?;
    *at += name.len() + "[::]".len();
    let mut known = mode.dialect.classes.posix.iter().copied().flatten();
    let member = match (closing, name.as_bytes()) {
        (":]", _) => known.find(|row| row.0 == name).map(|row| Member::Class(mode.set(row.1))),
        (_, b"\n") => None,
        (".]", &[only]) => Some(Member::Char(only.into())),
        (_, &[only]) => Some(Member::Class(char::from(only).into())),
        _ => None,
    };
    member.ok_or_else(|| ErrorKind::UnknownClass.at(from..*at))
}
