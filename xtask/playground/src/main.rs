//! Packs the playground into one HTML file: `nerode-playground CRATES WASM HTML`.
//!
//! It is a package of its own so that `cargo xtask judge` does not build its dependencies.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

const STYLES: [&str; 2] = ["explain/src/page.css", "web/page/playground.css"];

/// They share one scope, and each uses only those before it.
const SCRIPTS: [&str; 7] = [
    "explain/src/walk.js",
    "explain/src/stepper.js",
    "web/page/library.js",
    "web/page/boxes.js",
    "web/page/question.js",
    "web/page/results.js",
    "web/page/main.js",
];

fn main() -> Result<(), Box<dyn Error>> {
    let args = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    let [crates, wasm, html] = &args[..] else { return Err("expected CRATES WASM HTML".into()) };
    let joined = |names: &[&str]| -> std::io::Result<String> {
        names.iter().map(|name| fs::read_to_string(crates.join(name))).collect()
    };
    let script = joined(&SCRIPTS)?;
    let parts = [
        // The page's policy lets no script run but this one.
        ("{hash}", STANDARD.encode(Sha256::digest(&script))),
        ("{style}", joined(&STYLES)?),
        ("{stepper}", joined(&["explain/src/stepper.html"])?),
        ("{worker}", joined(&["web/page/worker.js"])?),
        (
            "{wasm}",
            STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&fs::read(wasm)?, 9)),
        ),
        ("{script}", script),
    ];
    let (template, mut page) = (joined(&["web/page/index.html"])?, String::new());
    let mut rest = template.as_str();
    for (gap, part) in parts {
        let (before, after) = rest.split_once(gap).ok_or(format!("the page has no {gap}"))?;
        page.extend([before, &part]);
        rest = after;
    }
    page += rest;
    fs::write(html, &page)?;
    println!("{}: {:.2} MB", html.display(), page.len() as f64 / 1e6);
    Ok(())
}
