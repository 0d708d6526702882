//! What the page is told. Only `Stages` has markup; the page shows all else as text.

use nerode::alphabet::visible;
use nerode::{Diagnostic, Doubt, Error, Place};
use serde::Serialize;

use crate::Host;
use crate::request::{Question, Side};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Reply {
    /// The boxes have been read. `sides` are those that the other replies will be about.
    Read {
        sides: Vec<Side>,
        messages: Vec<Message>,
    },
    /// A later one takes the place of an earlier one.
    Verdict(Verdict),
    Fact {
        side: Side,
        fact: Fact,
    },
    Stages {
        html: String,
        data: serde_json::Value,
        pictures: Vec<Picture>,
    },
    File {
        text: String,
    },
    /// Of opening or saving a file, or of the stages.
    Failure {
        message: Message,
    },
}

#[derive(Serialize)]
pub(crate) struct Verdict {
    /// `None` if there is no yes or no.
    pub(crate) holds: Option<bool>,
    pub(crate) heading: String,
    pub(crate) meaning: String,
    pub(crate) facts: Vec<Fact>,
    pub(crate) messages: Vec<Message>,
}

/// A name, the strings or patterns that go with it, and words about them.
#[derive(Serialize)]
pub(crate) struct Fact {
    pub(crate) name: &'static str,
    pub(crate) values: Vec<String>,
    pub(crate) note: String,
}

#[derive(Serialize)]
pub(crate) struct Picture {
    /// The section that has it.
    pub(crate) id: String,
    pub(crate) side: Side,
    pub(crate) step: &'static str,
}

#[derive(Clone, Serialize)]
pub(crate) struct Message {
    level: &'static str,
    text: String,
    help: Option<String>,
    /// The box that it is about.
    side: Option<Side>,
    /// What to underline there, in the UTF-16 units by which JavaScript counts.
    span: Option<[usize; 2]>,
}

/// The page's words for the command's flags. A longer one comes before any that it contains.
const CONTROLS: [(&str, &str); 14] = [
    (
        "name the file's encoding with --encoding, such as gbk, windows-1252 or utf-16le",
        "save it as UTF-8",
    ),
    ("for pairs of patterns see `nerode judge`; ", ""),
    ("--to regex", "the regex syntax"),
    (", or use --format json", ""),
    ("use --format table, or --format dot and Graphviz", "the command can write it as DOT"),
    ("with compare --search", "with “Search”"),
    ("see compare --matches", "choose “First match”"),
    ("pass --literal", "tick “Source code”"),
    ("leave out --literal", "untick “Source code”"),
    ("--literal", "“Source code”"),
    ("--labels lists", "“Lists on JFLAP edges”"),
    ("--alphabet", "the alphabet"),
    ("a --syntax", "a syntax"),
    ("--syntax", "the syntax"),
];

impl Reply {
    pub(crate) fn send(&self, host: &mut dyn Host) {
        // These types have no map, so writing them cannot fail.
        host.reply(&serde_json::to_string(self).unwrap_or_default());
    }
}

impl Fact {
    pub(crate) fn new(name: &'static str, value: Option<String>, note: impl Into<String>) -> Self {
        Self { name, values: Vec::from_iter(value), note: note.into() }
    }
}

impl Message {
    pub(crate) fn of_error(error: Error, about: Option<(&Question, Side)>) -> Self {
        let diagnostic = match error {
            Error::Invalid(diagnostic) => *diagnostic,
            other => Diagnostic::new(other),
        };
        Self::new("error", diagnostic, about)
    }

    pub(crate) fn of_doubt(doubt: &Doubt, about: Option<(&Question, Side)>) -> Self {
        let level = if doubt.is_warning() { "warning" } else { "hint" };
        Self::new(level, doubt.diagnostic.clone(), about)
    }

    pub(crate) fn warning(text: String) -> Self {
        Self::new("warning", Diagnostic::new(text), None)
    }

    /// The message and its help, in one line.
    pub(crate) fn line(self) -> String {
        self.help.map_or(self.text.clone(), |help| format!("{}; {help}", self.text))
    }

    fn new(level: &'static str, diagnostic: Diagnostic, about: Option<(&Question, Side)>) -> Self {
        let diagnostic = diagnostic.reworded(&CONTROLS);
        let help = diagnostic.help.as_deref().map(|help| visible(help).to_string());
        // A place with another name is within something that the box holds, as a JFLAP expression is.
        let own = about.zip(diagnostic.place.as_ref());
        let own = own.filter(|((question, side), place)| place.name == question.name(*side));
        let (text, span) = match own {
            Some(((question, side), place)) => {
                let typed = &question.text_box(side).text;
                let position = match place.position {
                    Some((line, column)) if typed.trim_end().contains('\n') => {
                        format!("line {line}, column {column}: ")
                    }
                    Some((_, column)) => format!("column {column}: "),
                    None => String::new(),
                };
                (format!("{position}{}", visible(&diagnostic.message)), span(typed, place))
            }
            None => (diagnostic.to_string(), None),
        };
        Self { level, text, help, side: about.map(|it| it.1), span }
    }
}

fn span(text: &str, place: &Place) -> Option<[usize; 2]> {
    let (line, column) = place.position?;
    let units = |text: &str, chars| text.chars().take(chars).map(char::len_utf16).sum::<usize>();
    let mut lines = text.split('\n');
    let above: usize =
        lines.by_ref().take(line.saturating_sub(1)).map(|it| units(it, usize::MAX) + 1).sum();
    let (line, before) = (lines.next()?, column.saturating_sub(1));
    Some([before, before + place.length.max(1)].map(|chars| above + units(line, chars)))
}
