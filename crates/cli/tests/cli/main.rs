//! The binary, as its users meet it.

mod commands;
mod files;
mod grade;
mod judge;
mod limits;
#[cfg(unix)]
mod manual;
mod run;
