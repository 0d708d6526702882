//! What one answer earns.

use nerode::wording::shortened;
use nerode::{Diagnostic, Error, LimitReached};

use crate::groups::WrongLanguage;

/// The kind of mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The reference's language, in the required form.
    Correct,
    /// Another language, or not in the required form.
    Wrong,
    /// It cannot be read.
    Invalid,
    /// Nothing but white space.
    Blank,
    /// Not marked, because it needs more than the budget.
    Limit,
}

/// The mark for one answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// The kind of mark.
    pub verdict: Verdict,
    /// A shortest string that the answer accepts and should not.
    ///
    /// A wrong language always has this or `wrongly_rejected`. The second of the two gets only a
    /// brief search, so it may be missing though there is one.
    pub wrongly_accepted: Option<String>,
    /// A shortest string that the answer rejects and should not.
    pub wrongly_rejected: Option<String>,
    /// Feedback for the answer's author, in whole sentences.
    pub message: String,
    /// What ran out, if the verdict is [`Verdict::Limit`].
    pub limit: Option<LimitReached>,
    pub(crate) slip: Option<Slip>,
    pub(crate) wrong_language: Option<Box<WrongLanguage>>,
}

/// What an answer suggests that the teacher forgot to state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slip {
    /// It is right if `+` is union.
    Syntax,
    /// It has `Σ`, which was taken for the reference's letters.
    Alphabet,
}

impl Slip {
    /// `names` are how the syntax and the alphabet are stated: by flags, or by keys of a file.
    pub(crate) fn hint(self, [syntax, alphabet]: [&str; 2]) -> Diagnostic {
        Diagnostic::new(match self {
            Self::Syntax => format!(
                "`+` was read as \"one or more\"; with {syntax} it is union, and some wrong answers are right"
            ),
            Self::Alphabet => format!(
                "`Σ` in an answer was read as the reference's letters; if there are more, name them with {alphabet}"
            ),
        })
    }
}

impl Verdict {
    /// Each kind's name, and how many of `verdicts` are of it.
    pub(crate) fn tally(
        verdicts: impl Iterator<Item = Self> + Clone,
    ) -> [(&'static str, usize); 5] {
        [Self::Correct, Self::Wrong, Self::Invalid, Self::Blank, Self::Limit]
            .map(|kind| (kind.name(), verdicts.clone().filter(|&it| it == kind).count()))
    }

    /// The name that reports use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Invalid => "invalid",
            Self::Blank => "blank",
            Self::Limit => "limit",
        }
    }
}

impl Mark {
    pub(crate) fn plain(verdict: Verdict, message: impl Into<String>) -> Self {
        Self {
            verdict,
            wrongly_accepted: None,
            wrongly_rejected: None,
            message: message.into(),
            limit: None,
            slip: None,
            wrong_language: None,
        }
    }
}

/// The mark for an answer that could not be read or decided.
impl From<Error> for Mark {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => {
                let message = format!("Not marked: {}.", Diagnostic::of_limit(limit));
                Self { limit: Some(limit), ..Self::plain(Verdict::Limit, message) }
            }
            Error::Blank => Self::plain(Verdict::Blank, "No answer was given."),
            other => Self::plain(Verdict::Invalid, sentence(&other.into())),
        }
    }
}

/// A diagnostic on one line.
pub(crate) fn sentence(diagnostic: &Diagnostic) -> String {
    let place = match diagnostic.place.as_ref().and_then(|place| place.position) {
        Some((1, column)) => format!("At character {column}: "),
        Some((line, column)) => format!("At line {line}, column {column}: "),
        None => String::new(),
    };
    let help = diagnostic.help.as_ref().map_or(String::new(), |help| format!("; {help}"));
    let mut text = shortened(&format!("{place}{}{help}.", diagnostic.message), 600);
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
