//! Engines that match code units and not characters.
//!
//! JavaScript sees `😀` as two UTF-16 units, and flex sees `é` as two bytes. Such a pattern is read
//! over units. A unit that is only a part of a character gets a *stand-in* from a private-use block,
//! which cannot be mistaken for itself, since there it would be several units too.

use std::ops::RangeInclusive;

use nerode_alphabet::CharSet;

/// An encoding whose units a pattern matches one at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Units {
    /// Bytes of UTF-8.
    Utf8,
    /// Units of UTF-16.
    Utf16,
}

/// The characters that take a certain number of units: a lead, and then some trailing units.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Sequence {
    pub chars: RangeInclusive<char>,
    pub leads: RangeInclusive<u32>,
    pub trailing: u32,
    /// The code point of the first lead with all trailing units at their lowest.
    pub offset: u32,
}

const FIRST_STAND_IN: u32 = 0x10_f000;
const STAND_INS: u32 = 0x800;

const UTF_8: &[Sequence] = &[
    Sequence { chars: '\u{80}'..='\u{7ff}', leads: 0xc0..=0xdf, trailing: 1, offset: 0 },
    Sequence { chars: '\u{800}'..='\u{ffff}', leads: 0xe0..=0xef, trailing: 2, offset: 0 },
    Sequence { chars: '\u{10000}'..=char::MAX, leads: 0xf0..=0xf7, trailing: 3, offset: 0 },
];
const UTF_16: &[Sequence] = &[Sequence {
    chars: '\u{10000}'..=char::MAX,
    leads: 0xd800..=0xdbff,
    trailing: 1,
    offset: 0x10000,
}];

#[doc(hidden)]
impl Units {
    pub fn sequences(self) -> &'static [Sequence] {
        if self == Self::Utf8 { UTF_8 } else { UTF_16 }
    }

    /// The units that may follow a lead.
    pub fn trailing(self) -> RangeInclusive<u32> {
        if self == Self::Utf8 { 0x80..=0xbf } else { 0xdc00..=0xdfff }
    }

    /// The characters that are one unit.
    pub fn narrow(self) -> CharSet {
        ('\0'..=if self == Self::Utf8 { '\x7f' } else { '\u{ffff}' }).into()
    }

    /// The letters for the units from `low` to `high`: themselves, or their stand-ins.
    pub fn range(self, low: u32, high: u32) -> CharSet {
        let (first, last) = self.partial().into_inner();
        let stand_in = |unit: u32| char::from_u32(FIRST_STAND_IN + unit % STAND_INS);
        let partial = Some((low.max(first), high.min(last))).filter(|(low, high)| low <= high);
        let partial = partial.and_then(|(low, high)| stand_in(low).zip(stand_in(high)));
        let (low, high) = (char::from_u32(low), char::from_u32(high));
        let whole = CharSet::from(low.unwrap_or('\u{e000}')..=high.unwrap_or('\u{d7ff}'));
        whole.intersection(&self.narrow()).union(&CharSet::from_ranges(partial))
    }

    /// The unit that `c` stands in for, if it is a stand-in.
    pub fn unit_of(self, c: char) -> Option<u32> {
        let index = u32::from(c).checked_sub(FIRST_STAND_IN).filter(|&it| it < STAND_INS)?;
        Some(self.partial().start() / STAND_INS * STAND_INS + index)
            .filter(|unit| self.partial().contains(unit))
    }

    /// The letters for the units of `c`.
    pub fn letters(self, c: char) -> Vec<char> {
        let units: Vec<u32> = match self {
            Self::Utf8 => c.encode_utf8(&mut [0; 4]).bytes().map(u32::from).collect(),
            Self::Utf16 => c.encode_utf16(&mut [0; 2]).iter().map(|&unit| unit.into()).collect(),
        };
        units.into_iter().filter_map(|unit| self.range(unit, unit).single()).collect()
    }

    /// `text`, in which stand-ins are escaped, with those written as their units.
    pub fn shown(self, text: &str) -> String {
        let mut pieces = text.split(r"\U0010f");
        let mut shown = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let index = piece.get(..3).and_then(|digits| u32::from_str_radix(digits, 16).ok());
            shown += &match index.and_then(|it| self.unit_of(char::from_u32(FIRST_STAND_IN + it)?))
            {
                Some(unit) => self.escaped(unit) + &piece[3..],
                None => format!(r"\U0010f{piece}"),
            };
        }
        shown
    }

    /// A unit as its engine's escape.
    pub fn escaped(self, unit: u32) -> String {
        if self == Self::Utf8 { format!(r"\x{unit:02x}") } else { format!(r"\u{unit:04x}") }
    }

    /// The wide members of `set` as alternatives, each a range of units for every position.
    pub fn encode(self, set: &CharSet) -> Vec<Vec<RangeInclusive<u32>>> {
        let (first_trailing, base) = (*self.trailing().start(), self.trailing().count() as u32);
        let mut alternatives = Vec::new();
        for sequence in self.sequences() {
            // A range of characters may span the surrogates, which have no encoding.
            let halves = ['\0'..='\u{d7ff}', '\u{e000}'..=char::MAX].map(CharSet::from);
            let members = set.intersection(&sequence.chars.clone().into());
            let ranges =
                halves.iter().flat_map(|half| members.intersection(half).ranges().to_vec());
            for (low, high) in ranges {
                let (mut low, end) =
                    (u32::from(low) - sequence.offset, u32::from(high) - sequence.offset + 1);
                while low < end {
                    // The longest run in which one position varies, and all after it are free.
                    let fits =
                        |free: &u32| low % base.pow(*free) == 0 && low + base.pow(*free) <= end;
                    let free = (0..=sequence.trailing).rev().find(fits).unwrap_or(0);
                    let step = base.pow(free);
                    let room =
                        if free == sequence.trailing { u32::MAX } else { base - low / step % base };
                    let last = low + ((end - low) / step).min(room) * step - 1;
                    let unit = |value: u32, place: u32| match value / base.pow(place) {
                        digit if place == sequence.trailing => sequence.leads.start() + digit,
                        digit => first_trailing + digit % base,
                    };
                    let places = (0..=sequence.trailing).rev();
                    alternatives.push(places.map(|it| unit(low, it)..=unit(last, it)).collect());
                    low = last + 1;
                }
            }
        }
        alternatives
    }

    /// The units that are only a part of a character.
    fn partial(self) -> RangeInclusive<u32> {
        if self == Self::Utf8 { 0x80..=0xff } else { 0xd800..=0xdfff }
    }
}
