//! Calls to Cargo.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;

/// Optimized, but quick to rebuild. The root manifest has its settings.
const PROFILE: &str = "quick";

pub fn root() -> &'static Path {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    here.parent().unwrap_or(here)
}

/// A folder for a task's own files, under `target/`.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = root().join("target").join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Cargo with these arguments, separated by spaces, at the root of the workspace.
pub fn cargo(args: &str) -> Command {
    let mut command = Command::new(program());
    command.args(args.split(' ')).current_dir(root());
    command
}

pub fn succeed(command: &mut Command) -> Result {
    let args: Vec<_> = command.get_args().map(|arg| arg.to_string_lossy().into_owned()).collect();
    let program = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let line = format!("{} {}", program.display(), args.join(" "));
    eprintln!("$ {line}");
    if command.status()?.success() { Ok(()) } else { Err(format!("`{line}` failed").into()) }
}

/// Runs the optimized binary in the caller's folder, with its streams, and ends with its exit code.
///
/// It is a process of its own, and xtask depends on no stage, so an edit never rebuilds xtask.
pub fn become_nerode(args: &[OsString]) -> Result {
    let mut command = Command::new(program());
    command
        .args(["run", "--profile", PROFILE, "--package", "nerode-cli", "--manifest-path"])
        .arg(root().join("Cargo.toml"));
    // The first build takes a minute or two, and a silent minute looks like a hang.
    let is_built = root().join("target").join(PROFILE).exists();
    if is_built || !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        command.arg("--quiet");
    }
    std::process::exit(command.arg("--").args(args).status()?.code().unwrap_or(2))
}

fn program() -> OsString {
    std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}
