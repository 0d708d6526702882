//! `cargo xtask web`: the playground, as one HTML file.

use std::path::Path;
use std::process::Command;

use xtask::Result;
use xtask::{cargo, root, scratch, succeed};

const TARGET: &str = "wasm32-unknown-unknown";

/// The layout of a large picture recurses deeply, and there is no second thread to give a larger stack to.
const STACK_BYTES: usize = 16 << 20;

pub fn run() -> Result {
    if !has_target()? {
        succeed(Command::new("rustup").args(["target", "add", TARGET])).map_err(|error| {
            format!("{error}; the playground needs Rust's standard library for {TARGET}")
        })?;
    }
    let folder = root().join("target");
    let build = format!("rustc --locked --profile web --package nerode-web --target {TARGET}");
    let stack = format!("-Clink-arg=-zstack-size={STACK_BYTES}");
    succeed(cargo(&build).args(["--", &stack]).env("CARGO_TARGET_DIR", &folder))?;
    succeed(cargo("run --quiet --locked --package nerode-playground --").args([
        root().join("crates"),
        folder.join(TARGET).join("web/nerode_web.wasm"),
        scratch("web")?.join("nerode.html"),
    ]))
}

fn has_target() -> Result<bool> {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let printed =
        Command::new(rustc).args(["--print", "target-libdir", "--target", TARGET]).output()?;
    Ok(Path::new(String::from_utf8(printed.stdout)?.trim()).is_dir())
}
