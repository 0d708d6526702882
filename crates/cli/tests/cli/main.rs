//! The binary, as its users meet it.

mod commands;
mod course;
mod diff;
mod files;
mod grade;
mod homework;
mod judge;
mod limits;
#[cfg(unix)]
mod manual;
mod reading;
mod run;
