//! `cargo xtask check`: all that must hold before a change lands.

use crate::{architecture, snapshots};
use xtask::Result;
use xtask::{cargo, scratch, succeed};

/// Packages outside the workspace, which `--workspace` does not reach.
const OUTSIDERS: [&str; 2] = ["xtask/fuzz", "xtask/peers"];

pub fn run() -> Result {
    succeed(&mut cargo("fmt --all --check"))?;
    succeed(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    for fewer_features in ["nerode --no-default-features", "nerode-judge"] {
        succeed(&mut cargo(&format!(
            "clippy --package {fewer_features} --locked -- --deny warnings"
        )))?;
    }
    for package in OUTSIDERS {
        let manifest = format!("--manifest-path {package}/Cargo.toml");
        succeed(&mut cargo(&format!("fmt --check {manifest}")))?;
        let mut clippy =
            cargo(&format!("clippy --all-targets --locked {manifest} -- --deny warnings"));
        succeed(clippy.env("CARGO_TARGET_DIR", scratch("outsiders")?))?;
    }
    succeed(cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "--deny warnings"))?;
    architecture::check()?;
    crate::nerode::check_shared_build()?;
    snapshots::test_strictly()
}
