//! The patterns in `fixtures/`.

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

/// The patterns whose errors are snapshot-tested.
pub fn errors() -> Vec<Fixture> {
    read("errors.tsv")
}

fn read(name: &str) -> Vec<Fixture> {
    let path = format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    let file = std::fs::read_to_string(path).expect("the fixtures are in the checkout").leak();
    let fixture = |line: &'static str| match line.split('\t').collect::<Vec<_>>()[..] {
        [name, syntax, text] => Fixture { name, syntax, text },
        _ => panic!("a fixture is a name, a syntax and a pattern, parted by tabs: {line}"),
    };
    file.lines().map(fixture).collect()
}
