//! Hints on the command line itself. Those on patterns come from the library.

use nerode::Diagnostic;
use nerode::wording::counted;

pub(crate) fn on_file_name(pattern: &str) -> Option<Diagnostic> {
    let is_file = (pattern.ends_with(".jff") && !pattern.ends_with(r"\.jff"))
        || (pattern.contains('.') && std::path::Path::new(pattern).is_file());
    is_file.then(|| {
        Diagnostic::new(format_args!(
            "`{pattern}` is read as a pattern; to read that file, put -f before it"
        ))
    })
}

pub(crate) fn on_max_memory(bytes: usize) -> Option<Diagnostic> {
    (bytes < 1 << 16).then(|| {
        Diagnostic::new(format_args!(
            "--max-memory is {}; give a unit, as in 500MiB",
            counted(bytes, "byte")
        ))
    })
}
