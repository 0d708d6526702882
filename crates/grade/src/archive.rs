//! A zip file, read in memory. Nothing is written to a disk, so no path in it can lead anywhere.

use std::fmt::Display;
use std::io::{Cursor, Read};
use std::sync::Arc;

use nerode::budget::Stage;
use nerode::lexer::MAX_PATTERN_BYTES;
use nerode::text::check_size;
use nerode::{Budget, Error};
use zip::ZipArchive;

use crate::place::in_file;

/// A zip file. An entry is unpacked only when it is read, and a clone can be read in another thread.
#[derive(Clone, Debug)]
pub struct Archive {
    zip: ZipArchive<Cursor<Shared>>,
    paths: Arc<[String]>,
    bytes: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Shared(Arc<Vec<u8>>);

const MOST_ENTRIES: usize = 250_000;

/// Entries that are too large to be read at all do not count.
const MOST_UNPACKED: u64 = 4 << 30;

/// What the zip crate keeps for an entry, and its path twice more.
const BYTES_PER_ENTRY: usize = 600;

impl Archive {
    /// Whether `bytes` start as a zip file does. So does an XLSX file.
    pub fn is_zip(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
    }

    /// Reads the list of entries. Fails past 250,000 of them, or 4 GiB unpacked.
    pub fn open(name: &str, bytes: Vec<u8>, budget: Budget) -> Result<Self, Error> {
        let fault = |why: &str| Error::from(in_file(why, name));
        // Counted by their marks, before the crate takes memory for each.
        let marks = bytes.windows(4).filter(|it| it == b"PK\x01\x02").count();
        if marks > MOST_ENTRIES {
            return Err(fault(&format!("the zip file has more than {MOST_ENTRIES} entries")));
        }
        let (listed, held) = (listed_entries(&bytes), bytes.len() + BYTES_PER_ENTRY * marks);
        budget.check(Stage::Parse, held)?;
        let damaged = |error| fault(&format!("the zip file is damaged or cut short: {error}"));
        let mut zip = ZipArchive::new(Cursor::new(Shared(Arc::new(bytes)))).map_err(damaged)?;
        // The crate keeps only the last of them, and somebody's answer would be lost.
        if listed.is_some_and(|listed| listed > zip.len()) {
            return Err(fault("two entries of the zip file have the same path"));
        }
        let (mut paths, mut unpacked) = (Vec::new(), 0);
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            // Many programs write UTF-8 without saying so.
            let path = std::str::from_utf8(entry.name_raw()).unwrap_or(entry.name());
            paths.push(path.replace('\\', "/"));
            unpacked +=
                Some(entry.size()).filter(|&it| it <= MAX_PATTERN_BYTES as u64).unwrap_or(0);
        }
        if unpacked > MOST_UNPACKED {
            let most = MOST_UNPACKED >> 30;
            return Err(fault(&format!("the zip file unpacks to more than {most} GiB")));
        }
        Ok(Self { zip, paths: paths.into(), bytes: held })
    }

    /// The path of each entry, with `/` between its parts. That of a folder ends in `/`.
    pub fn paths(&self) -> &[String] {
        &self.paths
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// The bytes of the entry at `index` of the paths. Fails past 32 MiB.
    pub fn read(&self, index: usize, budget: Budget) -> Result<Vec<u8>, Error> {
        let (name, mut zip) = (&self.paths[index], self.zip.clone());
        let fault = |why: &dyn Display| in_file(format!("this cannot be unpacked: {why}"), name);
        let entry = zip.by_index(index).map_err(|error| fault(&error))?;
        if entry.is_symlink() {
            return Err(fault(&"it is a link, not a file").into());
        }
        let size = entry.size();
        check_size(name, usize::try_from(size).unwrap_or(usize::MAX), budget)?;
        // The stated size may be a lie.
        let mut bytes = Vec::with_capacity(size as usize + 1);
        entry.take(size + 1).read_to_end(&mut bytes).map_err(|error| fault(&error))?;
        if bytes.len() as u64 > size {
            return Err(fault(&"it is larger than it claims").into());
        }
        Ok(bytes)
    }

    pub(crate) fn source(&self) -> Cursor<Shared> {
        self.zip.clone().into_inner()
    }
}

/// How many entries the record at the end counts, unless it leaves that to a larger one.
fn listed_entries(bytes: &[u8]) -> Option<usize> {
    let end = bytes.windows(4).rposition(|it| it == b"PK\x05\x06")?;
    let count = u16::from_le_bytes(bytes.get(end + 10..end + 12)?.try_into().ok()?);
    (count < u16::MAX).then_some(count.into())
}

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}
