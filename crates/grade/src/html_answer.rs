//! An answer that was typed into a course site's text box, and saved as HTML.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use nerode::budget::Stage;
use nerode::{Budget, Diagnostic, Error, Syntax};

/// What is no part of the answer: the site's headings, what is struck out, and a formula's spoken twin.
const SKIPPED: [&str; 13] =
    ["title", "script", "style", "h1", "h2", "h3", "h4", "h5", "h6", "s", "del", "strike", "math"];

const BLOCKS: [&str; 7] = ["p", "div", "br", "li", "pre", "table", "blockquote"];

/// A cell such as `<p>a*</p>` is HTML only if the question's strings have no `<`.
pub(crate) fn is_html(name: &str, text: &str, may_have_tags: bool) -> bool {
    let start = text.trim_start().chars().take(16).collect::<String>().to_lowercase();
    let name = name.to_lowercase();
    let starts_with = |starts: &[&str]| starts.iter().any(|it| start.starts_with(it));
    name.ends_with(".html")
        || name.ends_with(".htm")
        || (starts_with(&["<!doctype html", "<html"]) && (!may_have_tags || text.contains("<body")))
        || (starts_with(&["<p>", "<p ", "<div", "<span", "<pre", "<table"]) && !may_have_tags)
}

/// The text that a browser would show, with each superscript as `syntax` writes it.
pub(crate) fn text(html: &str, syntax: Syntax, budget: Budget) -> Result<String, Error> {
    budget.check(Stage::Parse, 8 * html.len())?;
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut page, mut meter) = (Page::default(), budget.meter(Stage::Parse));
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        meter.spend(64)?;
        match token {
            Token::StartTag(tag) => page.open(&tag)?,
            Token::EndTag(tag) => page.close(&String::from_utf8_lossy(&tag.name), syntax),
            Token::String(text) => page.write(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    page.close("sup", syntax);
    let lines =
        page.text.lines().map(|line| line.trim_matches(' ')).filter(|it| !it.trim().is_empty());
    Ok(Vec::from_iter(lines).join("\n"))
}

#[derive(Default)]
struct Page {
    text: String,
    /// The element that is being skipped.
    skipped: Option<String>,
    /// Where the open superscript starts in the text.
    raised: Option<usize>,
    is_preformatted: bool,
    /// How many cells the open row of a table has.
    cells: Option<usize>,
}

impl Page {
    fn open(&mut self, tag: &StartTag<()>) -> Result<(), Error> {
        match &*String::from_utf8_lossy(&tag.name) {
            _ if self.skipped.is_some() => {}
            name if SKIPPED.contains(&name) && !tag.self_closing => {
                self.skipped = Some(name.into())
            }
            "sup" => self.raised = self.raised.or(Some(self.text.len())),
            "tr" => {
                self.text.push('\n');
                self.cells = Some(0);
            }
            "td" | "th" => {
                self.text.extend(self.cells.filter(|&it| it > 0).map(|_| '\t'));
                self.cells = self.cells.map(|it| it + 1);
            }
            // Canvas keeps a formula as a picture, with its LaTeX beside it.
            "img" => {
                let latex = tag.attributes.get(&b"data-equation-content"[..]);
                let no_text =
                    || Diagnostic::new("the answer has a picture in it, which cannot be checked");
                self.write(&format!("${}$", String::from_utf8_lossy(latex.ok_or_else(no_text)?)));
            }
            name => self.boundary(name, true),
        }
        Ok(())
    }

    fn close(&mut self, name: &str, syntax: Syntax) {
        match (name, self.raised) {
            _ if self.skipped.is_some() => drop(self.skipped.take_if(|it| it == name)),
            ("sup", Some(start)) => {
                let power = self.text.split_off(start).trim().to_owned();
                self.raised = None;
                self.text += &match syntax {
                    _ if power.is_empty() => power,
                    Syntax::Theory | Syntax::Dragon => format!("^{{{power}}}"),
                    _ if power.starts_with(|c: char| c.is_ascii_digit()) => format!("{{{power}}}"),
                    _ => power.replace('∗', "*"),
                };
            }
            ("tr" | "table", _) => {
                self.text.push('\n');
                self.cells = None;
            }
            _ => self.boundary(name, false),
        }
    }

    fn boundary(&mut self, name: &str, opens: bool) {
        self.is_preformatted = if name == "pre" { opens } else { self.is_preformatted };
        self.text.extend((BLOCKS.contains(&name) && self.cells.is_none()).then_some('\n'));
    }

    /// Outside `<pre>`, a run of white space is one space. A no-break space always is one.
    fn write(&mut self, text: &str) {
        for c in text.chars().filter(|_| self.skipped.is_none()) {
            match c {
                '\u{a0}' => self.text.push(' '),
                '\u{200b}' | '\u{feff}' => {}
                _ if self.is_preformatted || !c.is_ascii_whitespace() => self.text.push(c),
                _ => self.text.extend((!self.text.ends_with(' ')).then_some(' ')),
            }
        }
    }
}
