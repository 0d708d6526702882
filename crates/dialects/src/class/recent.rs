//! The classes that were read last. A pattern repeats its classes, and so does a list of patterns.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use nerode_budget::Meter;
use rustc_hash::FxBuildHasher;

use super::{Class, read_anew};
use crate::Error;
use crate::mode::Mode;

struct Entry {
    written: String,
    mode: Mode,
    class: Rc<Class>,
    /// It is counted each time, so that no limit depends on what was read before.
    work: usize,
}

const SLOTS: usize = 256;
const LONGEST: usize = 256;

thread_local! {
    static RECENT: RefCell<[Option<Entry>; SLOTS]> = const { RefCell::new([const { None }; SLOTS]) };
}

/// Reads the class whose `[` is at byte `start` of `text`.
pub(crate) fn read(
    text: &str,
    start: usize,
    mode: Mode,
    meter: &mut Meter,
) -> Result<Rc<Class>, Error> {
    let length = text[start..].bytes().take(LONGEST).position(|it| it == b']');
    let written = &text[start..=start + length.unwrap_or(0)];
    let slot = FxBuildHasher.hash_one(written) as usize % SLOTS;
    let known = RECENT.with_borrow(|recent| {
        let is_same = |it: &&Entry| {
            it.written == written
                && std::ptr::eq(it.mode.dialect, mode.dialect)
                && it.mode.flags == mode.flags
        };
        recent[slot].as_ref().filter(is_same).map(|it| (it.class.clone(), it.work))
    });
    if let Some((class, work)) = known {
        meter.spend(work)?;
        return Ok(class);
    }
    let before = meter.work();
    let class = Rc::new(read_anew(text, start, mode, meter)?);
    // What may start a POSIX class can depend on the text after the `]`.
    if class.length == written.len()
        && !written[1..].contains('[')
        && !written[1..].starts_with([':', '.', '='])
    {
        let (written, work) = (written.into(), (meter.work() - before) as usize);
        RECENT.with_borrow_mut(|it| {
            it[slot] = Some(Entry { written, mode, class: class.clone(), work })
        });
    }
    Ok(class)
}
