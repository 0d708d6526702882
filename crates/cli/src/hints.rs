//! Hints on the command line itself. Those on patterns come from the library.

use nerode::parser::Node;
use nerode::wording::counted;
use nerode::{Diagnostic, Fix, Language};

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

/// What `to-regex` writes has a whole match's anchors worked in, and may have none left.
pub(crate) fn on_anchors(language: &Language) -> Option<Diagnostic> {
    let nodes = language.pattern()?.tree().nodes();
    nodes.iter().any(|node| matches!(node, Node::Anchor(_) | Node::Look(_))).then(|| {
        Diagnostic::new(
            "the result is for a whole match, and may lack this pattern's anchors and lookaround",
        )
        .fix("for a pattern to search with,", Fix::ForSearch)
    })
}
