//! What an engine does to the text of a pattern before it reads it.

use nerode_budget::{Meter, cost};

use crate::mapped::Mapped;
use crate::mode::Mode;
use crate::{Error, Units};

/// The text that the reader gets, if that is not `text` itself. A `literal` is the pattern that `text` stands for.
pub(super) fn prepared(
    text: &str,
    mut literal: Option<Mapped>,
    mode: Mode,
    meter: &mut Meter,
) -> Result<Option<Mapped>, Error> {
    if mode.dialect.escapes.unquotes_first {
        let pattern = literal.as_ref().map_or(Ok(text), Mapped::text)?;
        if pattern.contains(r"\Q") {
            literal = Some(unquoted(pattern, meter)?.within(literal.as_ref()));
        }
    }
    let bytes = literal.as_ref().map_or(text.as_bytes(), Mapped::bytes);
    let Some(units) = mode.dialect.units.filter(|_| !bytes.is_ascii()) else { return Ok(literal) };
    if units != Units::Utf8 {
        literal.as_ref().map(Mapped::text).transpose()?;
    }
    Ok(Some(in_units(bytes, units, meter)?.within(literal.as_ref())))
}

/// A letter for each unit of the pattern.
fn in_units(pattern: &[u8], units: Units, meter: &mut Meter) -> Result<Mapped, Error> {
    let (mut letters, mut at) = (Mapped::default(), 0);
    for chunk in pattern.utf8_chunks() {
        let whole = chunk.valid().chars().map(|c| (units.letters(c), c.len_utf8()));
        let stand_in = |byte: u32| Vec::from_iter(units.range(byte, byte).single());
        for (each, len) in whole.chain(chunk.invalid().iter().map(|&it| (stand_in(it.into()), 1))) {
            each.into_iter().for_each(|letter| letters.push(letter, at..at + len));
            at += len;
            spend(&letters, meter)?;
        }
    }
    Ok(letters)
}

/// `pattern` with escapes in the place of `\Q…\E`. An empty pair leaves nothing, even within a count.
fn unquoted(pattern: &str, meter: &mut Meter) -> Result<Mapped, Error> {
    let (mut plain, mut is_quoted) = (Mapped::default(), false);
    let mut chars = pattern.char_indices().map(|(at, c)| (c, at..at + c.len_utf8())).peekable();
    while let Some((c, span)) = chars.next() {
        spend(&plain, meter)?;
        let switch = if is_quoted { 'E' } else { 'Q' };
        if c == '\\' && chars.next_if(|next| next.0 == switch).is_some() {
            is_quoted = !is_quoted;
            continue;
        }
        let before = match c {
            _ if !is_quoted || !c.is_ascii() || c.is_ascii_alphabetic() => "",
            // A first digit must not become part of an escape before it. `\x37` is `7`.
            '0'..='9' if pattern[..span.start].ends_with(r"\Q") => r"\x3",
            '0'..='9' => "",
            _ => r"\",
        };
        before.chars().chain([c]).for_each(|it| plain.push(it, span.clone()));
        if let Some((escaped, span)) = chars.next_if(|_| c == '\\' && !is_quoted) {
            plain.push(escaped, span);
        }
    }
    Ok(plain)
}

fn spend(so_far: &Mapped, meter: &mut Meter) -> Result<(), Error> {
    meter.spend(cost::ALLOCATION)?;
    Ok(meter.hold(so_far.bytes().len() * Mapped::BYTES_PER_BYTE)?)
}
