//! An answer that was typed into a course site's text box, and saved as HTML.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use nerode::budget::{Stage, cost};
use nerode::{Budget, Diagnostic, Error, Syntax};

/// What is no part of the answer: the site's heading, what is struck out, and a formula's spoken twin.
const SKIPPED: [&str; 8] = ["title", "script", "style", "h1", "s", "del", "strike", "math"];

/// These are skipped too, unless the page has nothing else.
const HEADINGS: [&str; 5] = ["h2", "h3", "h4", "h5", "h6"];

/// These have no end tag.
const VOID: [&str; 6] = ["br", "hr", "img", "input", "col", "wbr"];

/// An end tag of one of these shows that a sheet's cell is HTML.
const FORMATTING: [&str; 12] =
    ["p", "span", "sup", "b", "i", "em", "strong", "code", "li", "blockquote", "h3", "h4"];

const BLOCKS: [&str; 7] = ["p", "div", "br", "li", "pre", "table", "blockquote"];

/// A cell such as `<p>a*</p>` is HTML only if the question's strings have no `<`.
pub(crate) fn is_html(name: &str, text: &str, may_have_tags: bool) -> bool {
    let start = text.trim_start().chars().take(16).collect::<String>().to_lowercase();
    let name = name.to_lowercase();
    let starts_with = |starts: &[&str]| starts.iter().any(|it| start.starts_with(it));
    // DOT and Markdown tables may have tags in them too.
    let is_formatted = || {
        let is_one_line = !text.trim().contains('\n') && !text.contains("graph");
        let is_tagged =
            |end: &str| end.split_once('>').is_some_and(|it| FORMATTING.contains(&it.0));
        (is_one_line || start.starts_with('<')) && text.split("</").skip(1).any(is_tagged)
    };
    name.ends_with(".html")
        || name.ends_with(".htm")
        || (starts_with(&["<!doctype html", "<html"]) && (!may_have_tags || text.contains("<body")))
        || ((starts_with(&["<p>", "<p ", "<div", "<span", "<pre", "<table"]) || is_formatted())
            && !may_have_tags)
}

/// The text that a browser would show, with each superscript as `syntax` writes it.
pub(crate) fn text(html: &str, syntax: Syntax, budget: Budget) -> Result<String, Error> {
    match text_without(&HEADINGS, html, syntax, budget)? {
        text if text.is_empty() => text_without(&[], html, syntax, budget),
        text => Ok(text),
    }
}

fn text_without(
    headings: &[&str],
    html: &str,
    syntax: Syntax,
    budget: Budget,
) -> Result<String, Error> {
    budget.check(Stage::Parse, 8 * html.len())?;
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut page, mut meter) = (Page::default(), budget.meter(Stage::Parse));
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        meter.spend(cost::ALLOCATION)?;
        match token {
            Token::StartTag(tag) => page.open(&tag, headings)?,
            Token::EndTag(tag) => page.close(&String::from_utf8_lossy(&tag.name), syntax),
            Token::String(text) => page.write(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    page.lower(syntax);
    if page.formulas > page.formula_pictures {
        return Err(
            Diagnostic::new("the answer has a formula in MathML, which cannot be checked").into()
        );
    }
    let lines =
        page.text.lines().map(|line| line.trim_matches(' ')).filter(|it| !it.trim().is_empty());
    Ok(Vec::from_iter(lines).join("\n"))
}

#[derive(Default)]
struct Page {
    text: String,
    /// The element that is being skipped.
    skipped: Option<Element>,
    /// The open superscript, and where it starts in the text.
    raised: Option<(Element, usize)>,
    /// Each `<math>` must have a picture with its LaTeX, or a part of the answer would be lost.
    formulas: usize,
    formula_pictures: usize,
    is_preformatted: bool,
    /// Where the last italics started in the text.
    italics: Option<usize>,
    /// How many cells the open row of a table has.
    cells: Option<usize>,
}

/// An open element, and how many of its name are open in it.
struct Element {
    name: String,
    inside: usize,
}

impl Element {
    fn new(name: &str) -> Self {
        Self { name: name.into(), inside: 0 }
    }

    fn note_start(&mut self, name: &str) {
        self.inside += usize::from(name == self.name);
    }

    fn ends_at(&mut self, name: &str) -> bool {
        let ends = name == self.name && self.inside == 0;
        self.inside -= usize::from(name == self.name && !ends);
        ends
    }
}

impl Page {
    fn open(&mut self, tag: &StartTag<()>, headings: &[&str]) -> Result<(), Error> {
        let name = &*String::from_utf8_lossy(&tag.name);
        // What is pasted from a word processor has styles in place of `<sup>` and `<s>`.
        let style = tag.attributes.get(&b"style"[..]).map(|it| String::from_utf8_lossy(it));
        let style = style.unwrap_or_default().to_lowercase().replace(' ', "");
        let has_content = !tag.self_closing && !VOID.contains(&name);
        if let Some(skipped) = &mut self.skipped {
            skipped.note_start(name);
            return Ok(());
        }
        let is_skipped =
            SKIPPED.contains(&name) || headings.contains(&name) || style.contains("line-through");
        if is_skipped && has_content {
            self.formulas += usize::from(name == "math");
            self.skipped = Some(Element::new(name));
            return Ok(());
        }
        match &mut self.raised {
            Some((raised, _)) => raised.note_start(name),
            None if has_content && (name == "sup" || style.contains("vertical-align:super")) => {
                self.raised = Some((Element::new(name), self.text.len()))
            }
            None => {}
        }
        match name {
            "tr" => {
                self.text.push('\n');
                self.cells = Some(0);
            }
            "td" | "th" => {
                self.text.extend(self.cells.filter(|&it| it > 0).map(|_| '\t'));
                self.cells = self.cells.map(|it| it + 1);
            }
            "em" | "i" => self.slant()?,
            // Canvas keeps a formula as a picture, with its LaTeX beside it.
            "img" => {
                let latex = tag.attributes.get(&b"data-equation-content"[..]);
                let no_text =
                    || Diagnostic::new("the answer has a picture in it, which cannot be checked");
                self.write(&format!("${}$", String::from_utf8_lossy(latex.ok_or_else(no_text)?)));
                self.formula_pictures += 1;
            }
            name => self.boundary(name, true),
        }
        Ok(())
    }

    fn close(&mut self, name: &str, syntax: Syntax) {
        if self.skipped.is_some() {
            self.skipped.take_if(|it| it.ends_at(name));
        } else if self.raised.as_mut().is_some_and(|it| it.0.ends_at(name)) {
            self.lower(syntax);
        } else if matches!(name, "tr" | "table") {
            self.text.push('\n');
            self.cells = None;
        } else {
            self.boundary(name, false);
        }
    }

    /// An editor that knows Markdown makes `a<em>b</em>` of `a*b*`. Who slants letters starts with the first.
    fn slant(&mut self) -> Result<(), Error> {
        let previous = self.italics.replace(self.text.len());
        let is_first =
            previous.is_none_or(|it| self.text.get(it..).is_some_and(|it| it.contains('\n')));
        if is_first && self.text.ends_with(|c: char| c.is_alphanumeric() || c == ')') {
            let message =
                "italics start within the answer, so an editor may have taken two stars away";
            return Err(Diagnostic::new(message).into());
        }
        Ok(())
    }

    /// Ends the superscript, if one is open.
    fn lower(&mut self, syntax: Syntax) {
        let Some((_, start)) = self.raised.take() else { return };
        let power = self.text.split_off(start).trim().to_owned();
        self.text += &match syntax {
            _ if power.is_empty() => power,
            Syntax::Theory | Syntax::Dragon => format!("^{{{power}}}"),
            _ if power.starts_with(|c: char| c.is_ascii_digit()) => format!("{{{power}}}"),
            _ => power.replace('∗', "*"),
        };
    }

    /// A table's row stays on one line.
    fn boundary(&mut self, name: &str, opens: bool) {
        self.is_preformatted = if name == "pre" { opens } else { self.is_preformatted };
        let gap = if self.cells.is_some() { ' ' } else { '\n' };
        self.text.extend((BLOCKS.contains(&name) || HEADINGS.contains(&name)).then_some(gap));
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
