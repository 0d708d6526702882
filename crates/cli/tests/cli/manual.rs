//! Runs every `console` block of the README and the docs, and compares what it prints.
//!
//! The examples go through a real shell, because they use `<` and pipes, which trycmd does not have.
//! With `UPDATE_MANUAL=1` the pages are rewritten with what the commands print now.

use std::fs;

use crate::run::{Folder, NERODE, root};

/// `cargo xtask` runs the same binary.
const PRELUDE: &str =
    "exec 2>&1; nerode() { \"$NERODE\" \"$@\"; }; cargo() { shift; nerode \"$@\"; }; ";

#[test]
fn every_example_prints_what_the_page_says() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut examples = 0;
    for page in docs
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([root().join("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        let current = rerun(&text, &mut examples);
        if std::env::var_os("UPDATE_MANUAL").is_some() {
            fs::write(&page, &current).unwrap();
        } else if let Some((old, new)) =
            text.lines().chain([""]).zip(current.lines().chain([""])).find(|(old, new)| old != new)
        {
            panic!("{} says\n{old}\nwhere the example prints\n{new}", page.display());
        }
    }
    assert!(examples > 20);
}

/// `page` with the present output under each command. Its commands share a folder that has the fixtures.
fn rerun(page: &str, examples: &mut usize) -> String {
    let folder = Folder::new();
    std::os::unix::fs::symlink(root().join("fixtures"), folder.path().join("fixtures")).unwrap();
    let (mut current, mut in_example) = (String::new(), false);
    for line in page.lines() {
        let command = line.strip_prefix("$ ").filter(|_| in_example);
        in_example = line == "```console" || (in_example && line != "```");
        if !in_example || line == "```console" || command.is_some() {
            current += &format!("{line}\n");
        }
        if let Some(command) = command {
            let output = folder
                .command("sh", &["-c", &format!("{PRELUDE}{command}")])
                .env("NERODE", NERODE)
                .output()
                .unwrap();
            current += &String::from_utf8(output.stdout).unwrap();
            *examples += 1;
        }
    }
    current
}
