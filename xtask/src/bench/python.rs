//! The peers that are Python libraries, in an environment of their own.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::cargo::{root, scratch, succeed};

/// The interpreter of an environment that has the peers.
pub fn interpreter() -> Result<PathBuf> {
    let folder = scratch("bench")?.join("python");
    let python = folder.join("bin/python");
    if !python.exists() {
        succeed(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
    }
    succeed(pip_install(&python).arg("--requirement").arg(file("requirements.txt")))?;
    Ok(python)
}

pub fn file(name: &str) -> PathBuf {
    root().join("xtask/peers/python").join(name)
}

fn pip_install(python: &Path) -> Command {
    let mut command = Command::new(python);
    command.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
    command
}
