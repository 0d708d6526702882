//! The real engines, each behind a small driver.
//!
//! A request is a line of fields with a space between them: flags, and then a pattern and some texts
//! in hexadecimal UTF-8. The reply is `error`, or a field for each text: the match of all of it,
//! `:`, and the matches that repeated searches find, with `;` between them. A match is its span and those of
//! its groups, with `,` between them, and a span is `start-end` in bytes. What is not there is left empty.
//! The field is `?` if the engine gave up.

use std::io::Write;
use std::process::{Command, Stdio};

use nerode::Syntax;

use crate::Result;

/// As the flags of a case for Python or PCRE2: it matches bytes.
pub const BYTES: &str = "b";

/// A pattern, with the flags that JavaScript takes apart from it.
#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: String,
    pub flags: &'static str,
    pub texts: Vec<String>,
}

/// In bytes.
pub type Span = [usize; 2];

/// The span of all of it, and then of each group up to the last that has one.
pub type Match = Vec<Option<Span>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub whole: Option<Match>,
    /// The drivers for flex and grep give only the first, and grep knows only of one that is not empty.
    pub matches: Vec<Match>,
}

/// `None` if the engine refuses the pattern, and else an outcome for each text, unless it gave up.
pub type Reply = Option<Vec<Option<Outcome>>>;

pub fn run(engine: Syntax, cases: &[Case]) -> Result<Vec<Reply>> {
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    let words = match engine {
        Syntax::Rust => return Ok(cases.iter().map(with_rust).collect()),
        // Its optimizer has given wrong answers.
        Syntax::JavaScript => vec!["node", "--no-regexp-optimization", "driver.js"],
        Syntax::Java => vec!["java", "Driver.java"],
        Syntax::Ruby => vec!["ruby", "driver.rb"],
        _ => vec![&python, "driver.py", engine.name()],
    };
    let mut child = Command::new(words[0])
        .args(&words[1..])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/drivers"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot start {}: {error}", words[0]))?;
    let (mut stdin, requests) = (child.stdin.take(), String::from_iter(cases.iter().map(request)));
    let feeder =
        std::thread::spawn(move || stdin.as_mut().map(|it| it.write_all(requests.as_bytes())));
    let output = child.wait_with_output()?;
    drop(feeder.join());
    let replies = Vec::from_iter(String::from_utf8(output.stdout)?.lines().map(reply));
    if !output.status.success() || replies.len() != cases.len() {
        let stopped = cases.get(replies.len()).map(|case| &case.pattern);
        return Err(format!("the driver of {engine} failed, at {stopped:?} or after it").into());
    }
    Ok(replies)
}

fn request(case: &Case) -> String {
    let hex = |text: &String| String::from_iter(text.bytes().map(|byte| format!("{byte:02x}")));
    let fields = [&case.pattern].into_iter().chain(&case.texts).map(hex);
    format!("{} {}\n", case.flags, Vec::from_iter(fields).join(" "))
}

fn reply(line: &str) -> Reply {
    let span = |field: &str| {
        let (start, end) = field.split_once('-')?;
        Some([start.parse().ok()?, end.parse().ok()?])
    };
    let found = |field: &str| (!field.is_empty()).then(|| trimmed(field.split(',').map(span)));
    let outcome = |field: &str| {
        let (whole, matches) = field.split_once(':')?;
        Some(Outcome {
            whole: found(whole),
            matches: matches.split(';').filter_map(found).collect(),
        })
    };
    (line != "error").then(|| line.split_whitespace().map(outcome).collect())
}

fn with_rust(case: &Case) -> Reply {
    let compiled =
        |pattern: &str| regex::RegexBuilder::new(pattern).size_limit(1 << 28).build().ok();
    let search = compiled(&case.pattern)?;
    let whole = compiled(&format!(r"\A(?:{})\z", case.pattern));
    let spans = |found: regex::Captures| {
        trimmed(found.iter().map(|it| it.map(|it| [it.start(), it.end()])))
    };
    let outcome = |text: &String| {
        Some(Outcome {
            whole: whole.as_ref()?.captures(text).map(spans),
            matches: search.captures_iter(text).map(spans).collect(),
        })
    };
    Some(case.texts.iter().map(outcome).collect())
}

pub fn trimmed(spans: impl Iterator<Item = Option<Span>>) -> Match {
    let mut spans = Match::from_iter(spans);
    spans.truncate(spans.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
    spans
}

impl Outcome {
    pub fn first(&self) -> Option<Span> {
        self.matches.first()?[0]
    }
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "/{}/{}", nerode::alphabet::visible(&self.pattern.replace('\n', "␤")), self.flags)
    }
}
