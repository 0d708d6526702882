//! The patterns in `fixtures/`.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// One line of a fixture file.
#[derive(Clone, Copy, Debug)]
pub struct Fixture {
    /// What its snapshots are called.
    pub name: &'static str,
    /// The name of its syntax.
    pub syntax: &'static str,
    /// The pattern.
    pub text: &'static str,
}

/// The patterns whose every table is snapshot-tested.
pub fn patterns() -> Vec<Fixture> {
    read("patterns.tsv")
}

/// Runs `check` on each of [`patterns`]. If it panics, this fails with the fixture's name and pattern.
///
/// It goes on after a panic, so that the other fixtures still get their snapshots compared.
#[track_caller]
pub fn for_each_pattern(mut check: impl FnMut(Fixture)) {
    let mut failures = patterns().into_iter().filter_map(|fixture| {
        Some((fixture, catch_unwind(AssertUnwindSafe(|| check(fixture))).err()?))
    });
    let Some((Fixture { name, syntax, text }, panic)) = failures.next() else { return };
    let others: Vec<_> = failures.map(|(fixture, _)| fixture.name).collect();
    let also =
        if others.is_empty() { String::new() } else { format!("\nalso on: {}", others.join(", ")) };
    panic!("on fixture `{name}`, the {syntax} pattern {text}\n{}{also}", message(&*panic));
}

/// The patterns whose errors are snapshot-tested.
pub fn errors() -> Vec<Fixture> {
    read("errors.tsv")
}

/// A DFA of a usual exercise, in `fixtures/dfas/`.
#[derive(Clone, Copy, Debug)]
pub struct Homework {
    /// Its file's name, without the ending.
    pub name: &'static str,
    /// Its transition table.
    pub table: &'static str,
    /// How many crossings Graphviz 2.43 draws for our DOT of it.
    pub graphviz_crossings: usize,
}

/// The DFAs that layouts are judged on.
pub fn homework() -> Vec<Homework> {
    let homework = |line: &'static str| {
        let (name, count) = line.split_once('\t').expect("a name and a number");
        let table = text(&format!("dfas/{name}.txt"));
        Homework { name, table, graphviz_crossings: count.parse().expect("a number") }
    };
    text("dfas/graphviz.tsv").lines().map(homework).collect()
}

fn text(name: &str) -> &'static str {
    let path = format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).expect("the fixtures are in the checkout").leak()
}

fn read(name: &str) -> Vec<Fixture> {
    let fixture = |line: &'static str| match line.split('\t').collect::<Vec<_>>()[..] {
        [name, syntax, text] => Fixture { name, syntax, text },
        _ => panic!("a fixture is a name, a syntax and a pattern, separated by tabs: {line}"),
    };
    text(name).lines().map(fixture).collect()
}

fn message(panic: &dyn Any) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted
        .or_else(|| panic.downcast_ref::<&str>().copied())
        .unwrap_or("a panic without a message")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "`dragon_book`, the regex pattern (a|b)*abb\nwrong\nalso on: theory")]
    fn a_failure_names_its_pattern_and_the_rest_still_run() {
        for_each_pattern(|it| assert!(!["dragon_book", "theory"].contains(&it.name), "wrong"));
    }
}
