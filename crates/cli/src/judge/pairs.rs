//! The judge's input, in batches of as many pairs as have arrived.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use nerode::text::{Line, Lines};
use nerode::{Diagnostic, Source};

use crate::context::Context;
use crate::failure::Result;
use crate::input;

pub(super) struct Pairs {
    lines: Lines<Box<dyn Read>>,
    batch: Batch,
    is_over: bool,
    has_text: bool,
}

/// Expressions, two a pair. An odd last one waits for its partner, unless the input is over.
#[derive(Default)]
pub(super) struct Batch {
    text: String,
    /// Each one's line number, and its place in `text`.
    expressions: Vec<(usize, Result<Range<usize>>)>,
    pairs: usize,
}

impl Pairs {
    pub(super) fn open(path: &Path, context: &Context) -> Result<Self> {
        let lines = Lines::new(input::open(path)?, &input::name(path), context.encoding);
        Ok(Self { lines, batch: Batch::default(), is_over: false, has_text: false })
    }

    /// Whether there was neither an expression nor a `#`, as after a failed export.
    pub(super) fn was_empty(&self) -> bool {
        !self.has_text
    }

    /// Waits for input once. Nothing after `#` is looked at.
    pub(super) fn next_batch(&mut self) -> Result<Option<&Batch>> {
        if self.is_over {
            return Ok(None);
        }
        self.batch.forget_answered();
        self.is_over = !self.lines.fill()?;
        while let Some(line) = self.lines.next_ready() {
            let trimmed = line.text.as_ref().map(|text| text.trim().trim_end_matches('\x1a'));
            if matches!(trimmed, Ok("")) {
                continue;
            }
            self.has_text = true;
            if matches!(trimmed, Ok("#" | "＃")) {
                self.is_over = true;
                break;
            }
            self.batch.push(line);
        }
        self.batch.pairs = (self.batch.expressions.len() + usize::from(self.is_over)) / 2;
        Ok(Some(&self.batch))
    }
}

impl Batch {
    pub(super) fn len(&self) -> usize {
        self.pairs
    }

    pub(super) fn pair<'a>(&'a self, index: usize, name: &'a str) -> Result<[Source<'a>; 2]> {
        let source = |(line, range): &(usize, Result<Range<usize>>)| {
            range.clone().map(|range| Source::line(name, *line, &self.text[range]))
        };
        let left = source(&self.expressions[2 * index])?;
        let Some(right) = self.expressions.get(2 * index + 1) else {
            let help = match left.text.trim().contains(char::is_whitespace) {
                true => "two expressions on one line are ambiguous: put each on its own line",
                false => "a pair is two lines; blank lines do not count",
            };
            return Err(Diagnostic::new("this expression has no partner")
                .at(left.place(0..left.text.len()))
                .help(help)
                .into());
        };
        Ok([left, source(right)?])
    }

    fn push(&mut self, line: Line) {
        let start = self.text.len();
        let range = line.text.map(|text| {
            self.text += text;
            start..self.text.len()
        });
        self.expressions.push((line.number, range.map_err(Into::into)));
    }

    fn forget_answered(&mut self) {
        self.expressions.drain(..2 * self.pairs);
        match self.expressions.first_mut() {
            Some((_, Ok(waiting))) => {
                self.text.drain(..waiting.start);
                *waiting = 0..self.text.len();
            }
            _ => self.text.clear(),
        }
    }
}
