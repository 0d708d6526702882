//! What the page asks.

use nerode::formats::jflap::Labels;
use nerode::wording::shortened;
use nerode::{Budget, Diagnostic, Error, Language, Options, Source, Syntax};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Request {
    /// All that the page shows about a question.
    Answer { question: Question },
    /// The text of a file's bytes.
    Open { name: String },
    /// A picture of one side, as a file.
    Save { question: Question, side: Side, step: String, format: String },
}

/// The state of the page's form.
#[derive(Deserialize)]
pub(crate) struct Question {
    left: TextBox,
    right: TextBox,
    pub(crate) mode: Mode,
    /// Empty for all of Unicode.
    pub(crate) alphabet: String,
    literal: bool,
    /// Whether commas separate the alternatives of a JFLAP label.
    lists: bool,
}

#[derive(Deserialize)]
pub(crate) struct TextBox {
    pub(crate) text: String,
    syntax: String,
    /// The name of the file that the text is from, or empty.
    file: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mode {
    Whole,
    Search,
    /// The first match of a search.
    First,
    /// Every match and every group.
    Diff,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(crate) fn role(self) -> &'static str {
        if self == Self::Left { "left" } else { "right" }
    }
}

impl Question {
    pub(crate) fn text_box(&self, side: Side) -> &TextBox {
        if side == Side::Left { &self.left } else { &self.right }
    }

    /// What messages call the box.
    pub(crate) fn name(&self, side: Side) -> String {
        let file = &self.text_box(side).file;
        if file.is_empty() { format!("the {} box", side.role()) } else { file.clone() }
    }

    /// The language of a box, unless that is empty. A box may hold all that a file may.
    pub(crate) fn language(&self, side: Side, budget: Budget) -> Result<Option<Language>, Error> {
        let (TextBox { text, syntax, .. }, name) = (self.text_box(side), self.name(side));
        let line = text.trim_matches('\n');
        if line.is_empty() {
            return Ok(None);
        }
        nerode::text::check_size(&name, text.len(), budget)?;
        let options = self.options(syntax.parse().map_err(|_| {
            Diagnostic::new(format_args!("there is no syntax `{}`", shortened(syntax, 40)))
        })?);
        // A file of spaces is blank, but one who types a space means it.
        if line.trim().is_empty() && !line.contains('\n') {
            return Language::from_source(Source::line(&name, 1, line), &options, budget).map(Some);
        }
        Language::from_file(&name, text, &options, budget).map(Some)
    }

    fn options(&self, syntax: Syntax) -> Options {
        let mut options = Options::new(syntax);
        if self.mode != Mode::Whole {
            options = options.searching();
        }
        if !self.alphabet.is_empty() {
            options = options.with_alphabet(self.alphabet.chars().collect());
        }
        if self.literal {
            options = options.literal();
        }
        options.with_labels(if self.lists { Labels::Lists } else { Labels::Strings })
    }
}
