//! Files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode::budget::Stage;
use nerode::lexer::MAX_PATTERN_BYTES;
use nerode::text::{self, Decoding};
use nerode::{Budget, Diagnostic, Error};

/// Whether `path` is `-`, which stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the file at `path`.
pub(crate) fn name(path: &Path) -> String {
    if is_dash(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>, Error> {
    if is_dash(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| read_failure(&name(path), &error))?))
}

/// The whole text of a file, with `\n` after each line.
pub(crate) fn read_text(path: &Path, decoding: Decoding, budget: Budget) -> Result<String, Error> {
    let name = name(path);
    let known_size =
        std::fs::metadata(path).map_or(0, |it| usize::try_from(it.len()).unwrap_or(usize::MAX));
    text::check_size(&name, known_size, budget)?;
    // A pipe has no size. One byte past the limit is enough for decoding to refuse it.
    let (most, mut bytes) = (MAX_PATTERN_BYTES.min(budget.memory()) as u64 + 1, Vec::new());
    open(path)?.take(most).read_to_end(&mut bytes).map_err(|error| read_failure(&name, &error))?;
    text::decode(&name, &bytes, decoding, budget)
}

/// All bytes of a file that may be larger than a text can be, such as a zip file.
pub(crate) fn read_bytes(path: &Path, budget: Budget) -> Result<Vec<u8>, Error> {
    // A vector that grows may double.
    let (most, mut bytes) = (budget.memory() / 2, Vec::new());
    let known_size = std::fs::metadata(path).map_or(0, |it| it.len());
    budget
        .check(Stage::Parse, usize::try_from(known_size).unwrap_or(usize::MAX).saturating_mul(2))?;
    open(path)?
        .take(most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| read_failure(&name(path), &error))?;
    budget.check(Stage::Parse, 2 * bytes.len())?;
    Ok(bytes)
}

fn read_failure(name: &str, error: &io::Error) -> Error {
    Diagnostic::new(format_args!("cannot read {name}: {error}")).into()
}
