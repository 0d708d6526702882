//! What the page is told. Only `Stages` has markup; the page shows all else as text.

use nerode::alphabet::visible;
use nerode::wording::joined;
use nerode::{Diagnostic, Doubt, Error, Fix, Place, Syntax};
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

#[derive(Default, Serialize)]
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
    buttons: Vec<Button>,
}

/// A fix that the page can make: it gives `value` to the part of the question with this `key` in a link.
#[derive(Clone, Serialize)]
struct Button {
    label: String,
    key: &'static str,
    value: String,
}

fn as_buttons(fix: Fix) -> Vec<Button> {
    let (key, value) = match fix {
        Fix::Syntax(any) => {
            let button = |it: &Syntax| Button {
                label: format!("Use {it}"),
                key: "syntax",
                value: it.to_string(),
            };
            return any.iter().map(button).collect();
        }
        Fix::Literal => ("literal", "yes"),
        Fix::NoLiteral => ("literal", ""),
        Fix::Lists => ("labels", "lists"),
        Fix::Search => ("mode", "search"),
        Fix::FirstMatches => ("mode", "first"),
        Fix::Diff => ("mode", "diff"),
        Fix::Compare => ("mode", "whole"),
        _ => return Vec::new(),
    };
    Vec::from_iter(as_control(fix).map(|label| Button { label, key, value: value.into() }))
}

fn as_control(fix: Fix) -> Option<String> {
    Some(match fix {
        Fix::Syntax(any) => format!("use the syntax {}", joined(any, "or")),
        Fix::Engine => "choose your engine's syntax".into(),
        Fix::Literal => "tick “Source code”".into(),
        Fix::NoLiteral => "untick “Source code”".into(),
        Fix::Alphabet => "name the letters under “Alphabet”".into(),
        Fix::Lists => "tick “Lists on JFLAP edges”".into(),
        Fix::Encoding => "save it as UTF-8".into(),
        Fix::Search => "choose “Search”".into(),
        Fix::FirstMatches => "choose “First match”".into(),
        Fix::Diff => "choose “Matches and groups”".into(),
        Fix::Compare => "choose “Whole strings”".into(),
        Fix::Format("dot") => "have the nerode command write it as DOT".into(),
        Fix::ToRegex => "use the regex syntax".into(),
        _ => return None,
    })
}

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
        Self::new("error", error.into(), about)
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
        let diagnostic = diagnostic.worded(as_control);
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
        let buttons = diagnostic.fixes().flat_map(as_buttons).collect();
        Self { level, text, help, side: about.map(|it| it.1), span, buttons }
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
