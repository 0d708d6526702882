//! Where results go: standard output, or a file that is replaced only when the result is whole.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};
use nerode::Budget;
use nerode::budget::Stage;
use nerode::wording::stream;
use tempfile::NamedTempFile;

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::progress;

const BUFFER: usize = 1 << 16;

pub(crate) struct Output {
    name: String,
    sink: Sink,
    pending: String,
    /// Its deadline also holds while a long table is written.
    pub(crate) budget: Budget,
}

enum Sink {
    Stdout {
        is_terminal: bool,
    },
    /// A device or a pipe, which cannot be replaced.
    Direct(File),
    /// The draft is made at the first write, so that an interrupted search leaves none behind.
    Replacing(Option<NamedTempFile>, PathBuf),
}

impl Output {
    pub(crate) fn open(context: &Context, budget: Budget) -> Result<Self> {
        let path = context.output.as_deref().filter(|path| !crate::input::is_dash(path));
        let name = path.map_or("standard output".into(), |it| it.display().to_string());
        let sink = match path {
            Some(path) => Sink::file(path).map_err(|error| write_failure(&name, &error))?,
            None => Sink::Stdout { is_terminal: io::stdout().is_terminal() },
        };
        Ok(Self { name, sink, pending: String::new(), budget })
    }

    /// Like [`open`](Self::open), for a result that must not take the place of one of its own inputs.
    pub(crate) fn open_apart_from(inputs: &[impl AsRef<Path>], context: &Context) -> Result<Self> {
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        let output = context.output.as_deref().and_then(real);
        if let Some(input) =
            inputs.iter().map(AsRef::as_ref).find(|it| output.is_some() && real(it) == output)
        {
            return Err(Failure::invalid(format_args!(
                "-o would replace the input, {}",
                input.display()
            )));
        }
        Self::open(context, Budget::default())
    }

    /// Writes a whole result.
    pub(crate) fn deliver(context: &Context, budget: Budget, result: impl Display) -> Result<()> {
        let mut output = Self::open(context, budget)?;
        output.write(result)?;
        output.finish()
    }

    pub(crate) fn write(&mut self, text: impl Display) -> Result<()> {
        stream(text, |piece| self.write_str(piece))
    }

    pub(crate) fn write_str(&mut self, text: &str) -> Result<()> {
        self.pending += text;
        if self.pending.len() < BUFFER {
            return Ok(());
        }
        self.budget.check(Stage::Output, 0)?;
        self.flush()
    }

    /// After a failure the text is still pending, so the next call fails too.
    pub(crate) fn flush(&mut self) -> Result<()> {
        self.sink
            .send(self.pending.as_bytes())
            .map_err(|error| write_failure(&self.name, &error))?;
        self.pending.clear();
        Ok(())
    }

    /// For a file in an encoding of its own.
    pub(crate) fn write_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.flush()?;
        self.sink.send(bytes).map_err(|error| write_failure(&self.name, &error))
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        self.flush()?;
        let Sink::Replacing(draft, path) = self.sink else { return Ok(()) };
        let replaced = draft.map_or_else(|| draft_for(&path), Ok).and_then(|draft| {
            draft.as_file().sync_data()?;
            Ok(draft.persist(path)?)
        });
        replaced.map(drop).map_err(|error| write_failure(&self.name, &error))
    }

    /// Green or red on a terminal that wants colour, and else none.
    pub(crate) fn verdict_style(&self, is_yes: bool) -> Style {
        let wants_colour =
            || anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        if matches!(self.sink, Sink::Stdout { is_terminal: true }) && wants_colour() {
            if is_yes { AnsiColor::Green } else { AnsiColor::Red }.on_default().bold()
        } else {
            Style::new()
        }
    }
}

impl Sink {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let to_stdout = || io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
        match self {
            _ if bytes.is_empty() => Ok(()),
            Self::Stdout { is_terminal: true } => progress::suspend(to_stdout),
            Self::Stdout { is_terminal: false } => to_stdout(),
            Self::Direct(file) => file.write_all(bytes),
            Self::Replacing(Some(draft), _) => draft.as_file().write_all(bytes),
            Self::Replacing(none, path) => {
                draft_for(path).and_then(|it| none.insert(it).as_file().write_all(bytes))
            }
        }
    }

    fn file(path: &Path) -> io::Result<Self> {
        if path.exists() {
            // This also refuses a folder or a read-only file, which renaming would not.
            let file = File::options().write(true).open(path)?;
            if !file.metadata()?.is_file() {
                return Ok(Self::Direct(file));
            }
        }
        // Through a link, so that the file is replaced and not the link.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        // A trial, so that a path that cannot be written fails before the work is done.
        draft_for(&path)?;
        Ok(Self::Replacing(None, path))
    }
}

/// A new file beside `path`, with its permissions, which is deleted unless it takes its place.
fn draft_for(path: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new()
        .prefix(".nerode")
        .make_in(path.parent().unwrap_or(path), create)?;
    fs::metadata(path).map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))?;
    Ok(draft)
}

fn write_failure(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::invalid(format_args!("cannot write {name}: {error}")),
    }
}
