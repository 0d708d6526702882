//! What a row says of its place among a student's attempts.

use jiff::civil::DateTime;

/// The headings of Canvas's number, and of the time in Moodle and in forms, the likeliest first.
pub(super) const HEADINGS: [&str; 4] = ["attempt", "started on", "started", "timestamp"];

/// Moodle's headings for whether an attempt was handed in, and its words for one that was not.
pub(super) const STATE_HEADINGS: [&str; 2] = ["state", "status"];
pub(super) const UNFINISHED: [&str; 3] = ["in progress", "overdue", "never submitted"];

/// Brightspace's and Moodle's in English, and ISO's. `01/02/2026` is not here, since it can be either of two days.
const TIMES: [&str; 11] = [
    "%b %d %Y %I:%M %p",
    "%b %d %Y %H:%M",
    "%d %b %Y %I:%M %p",
    "%d %b %Y %H:%M",
    "%d %B %Y %I:%M %p",
    "%B %d %Y %I:%M %p",
    "%d %B %Y %H:%M",
    "%d %B %Y",
    "%F %T",
    "%F %H:%M",
    "%F",
];

/// A later attempt has a greater one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Order {
    /// In millionths, since a workbook keeps a time as a number of days.
    Number(i64),
    Time(DateTime),
}

impl Order {
    /// A number that orders those of one kind.
    pub(crate) fn rank(self) -> u64 {
        match self {
            Self::Number(number) => number.unsigned_abs(),
            Self::Time(time) => time.duration_since(DateTime::MIN).as_secs().unsigned_abs(),
        }
    }

    pub(crate) fn of(cell: &str) -> Option<Self> {
        let cell = cell.trim().replace(',', " ");
        let number = cell.parse::<f64>().ok().map(|it| Self::Number((it * 1e6) as i64));
        number.or_else(|| {
            TIMES.iter().find_map(|it| DateTime::strptime(it, &cell).ok()).map(Self::Time)
        })
    }
}
