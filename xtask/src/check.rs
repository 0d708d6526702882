//! `cargo xtask check`: all that must hold before a change lands.

use crate::cargo::{cargo, scratch, succeed};
use crate::{Result, architecture, snapshots};

/// Packages outside the workspace, which `--workspace` does not reach.
const OUTSIDERS: [&str; 2] = ["xtask/fuzz", "xtask/peers"];

pub fn run() -> Result {
    succeed(&mut cargo("fmt --all --check"))?;
    succeed(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    succeed(&mut cargo(
        "clippy --package nerode --no-default-features --locked -- --deny warnings",
    ))?;
    for package in OUTSIDERS {
        let manifest = format!("--manifest-path {package}/Cargo.toml");
        succeed(&mut cargo(&format!("fmt --check {manifest}")))?;
        let mut clippy =
            cargo(&format!("clippy --all-targets --locked {manifest} -- --deny warnings"));
        succeed(clippy.env("CARGO_TARGET_DIR", scratch("outsiders")?))?;
    }
    succeed(cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "--deny warnings"))?;
    architecture::check()?;
    snapshots::test_strictly()
}
