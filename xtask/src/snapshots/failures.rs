//! The failed tests in the output of `cargo test`, each cut to a few lines.

use std::fmt;

/// One fault tends to fail many tests, and the first few tell enough.
const MOST_SHOWN: usize = 4;
const MOST_LINES: usize = 6;
const WIDEST_LINE: usize = 160;

pub struct Failure {
    test: String,
    /// Where it first panicked. A helper or proptest may catch that panic and raise another.
    location: String,
    /// The message of its last panic, which is the one that names the input.
    message: Vec<String>,
}

pub fn read(log: &str) -> Vec<Failure> {
    let mut failures: Vec<Failure> = Vec::new();
    // How many failures belong to earlier test programs, and whether the last one is still being read.
    let (mut earlier, mut is_open) = (0, false);
    for line in log.lines() {
        if let Some(test) = between(line, "---- ", " stdout ----") {
            failures.push(Failure {
                test: test.into(),
                location: String::new(),
                message: Vec::new(),
            });
            is_open = true;
        } else if let Some(program) = between(line, "error: test failed, to rerun pass `", "`") {
            if failures.len() == earlier {
                let message = vec!["the test program crashed".into()];
                failures.push(Failure { test: program.into(), location: String::new(), message });
            }
            (earlier, is_open) = (failures.len(), false);
        } else if line == "failures:" {
            is_open = false;
        } else if let Some(failure) = failures.last_mut().filter(|_| is_open) {
            failure.add(line);
        }
    }
    failures
}

/// The first few with their messages, and a count of the others.
pub fn report(failures: &[Failure]) -> String {
    let (shown, others) = failures.split_at(failures.len().min(MOST_SHOWN));
    let shown: String = shown.iter().map(|failure| format!("\n{failure}")).collect();
    if others.is_empty() { shown } else { format!("{shown}\nAnd {} more failed.\n", others.len()) }
}

fn between<'a>(line: &'a str, start: &str, end: &str) -> Option<&'a str> {
    line.strip_prefix(start)?.strip_suffix(end)
}

impl Failure {
    /// The crate in which it panicked.
    pub fn stage(&self) -> &str {
        self.location.split(['/', '\\']).nth(1).unwrap_or_default()
    }

    /// Whether testkit's `for_each_pattern` reported it.
    pub fn is_on_a_fixture(&self) -> bool {
        self.message.first().is_some_and(|line| line.starts_with("on fixture "))
    }

    fn add(&mut self, line: &str) {
        if let Some((_, location)) =
            between(line, "thread '", ":").and_then(|it| it.split_once(" panicked at "))
        {
            if self.location.is_empty() {
                self.location = format!(" at {location}");
            }
            self.message.clear();
        } else if !line.is_empty() && !line.starts_with("note: run with `RUST_BACKTRACE") {
            self.message.push(line.into());
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "FAILED {}{}", self.test, self.location)?;
        // Proptest gives the input last, over many lines. It must outlast the cut.
        let input = self.message.iter().position(|it| it.starts_with("minimal failing input:"));
        let (message, input) = self.message.split_at(input.unwrap_or(self.message.len()));
        let input = input.iter().take_while(|it| !it.starts_with("\tsuccesses:"));
        let input = input.map(|it| it.trim()).collect::<Vec<_>>().join(" ");
        let lines = message.iter().take(MOST_LINES).chain([&input]).filter(|it| !it.is_empty());
        for line in lines {
            match line.char_indices().nth(WIDEST_LINE) {
                Some((end, _)) => writeln!(f, "  {}…", &line[..end])?,
                None => writeln!(f, "  {line}")?,
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(log: &str) -> String {
        read(log).iter().map(Failure::to_string).collect()
    }

    #[test]
    fn a_failure_has_the_first_location_and_the_last_message() {
        let log = "running 2 tests\n.F\nfailures:\n\n---- tables stdout ----\n\n\
            thread 'tables' (7) panicked at tests/nfas.rs:20:9:\nassertion failed: x\n\
            note: run with `RUST_BACKTRACE=1` environment variable to display a backtrace\n\n\
            thread 'tables' (7) panicked at tests/nfas.rs:9:5:\non fixture `letter`\n\n\n\
            failures:\n    tables\n\ntest result: FAILED.\n\
            error: test failed, to rerun pass `-p a --test nfas`\n\
            error: test failed, to rerun pass `-p b --lib`\n";
        let expected = "FAILED tables at tests/nfas.rs:20:9\n  on fixture `letter`\n\
            FAILED -p b --lib\n  the test program crashed\n";
        assert_eq!(shown(log), expected);
    }

    #[test]
    fn only_the_first_failures_are_shown() {
        let report = report(&read(&"---- a stdout ----\nwrong\n".repeat(MOST_SHOWN + 2)));
        assert_eq!(report.matches("wrong").count(), MOST_SHOWN);
        assert!(report.ends_with("And 2 more failed.\n"));
    }

    #[test]
    fn a_long_message_is_cut_but_keeps_its_input() {
        let message = format!("{}\n", "é".repeat(500)).repeat(50);
        let input = "minimal failing input: (\n    \"a*\",\n)\n\tsuccesses: 3\n";
        let shown = shown(&format!("---- random stdout ----\n{message}{input}"));
        assert_eq!(shown.lines().count(), 2 + MOST_LINES);
        assert!(shown.ends_with("é…\n  minimal failing input: ( \"a*\", )\n"));
    }
}
