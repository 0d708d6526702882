//! Files that earlier releases wrote must keep loading, with the same language and state names.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use nerode_automata::{Budget, Nfa};
use nerode_equiv::{Engine, check};
use nerode_formats::jflap::{self, Content, Labels};
use nerode_formats::json;
use nerode_parser::{Syntax, parse};

fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn load(path: &Path) -> Result<Nfa, nerode_formats::Error> {
    let text = fs::read_to_string(path).unwrap();
    if path.extension().is_some_and(|it| it == "json") {
        return json::read(&text, Budget::default());
    }
    let document = jflap::read(&text, Labels::default(), Budget::default())?;
    assert!(document.warnings.is_empty(), "{path:?}: {:?}", document.warnings);
    match document.content {
        Content::Automaton { nfa, .. } => Ok(*nfa),
        Content::Expression(..) => panic!("{path:?} is read as an expression"),
    }
}

#[test]
fn released_files_keep_their_language_and_names() {
    let budget = Budget::default();
    let releases = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/released"));
    assert!(!releases.is_empty());
    for release in releases {
        let index = release.join("index.tsv");
        let mut listed = BTreeSet::from([index.clone()]);
        for line in fs::read_to_string(index).unwrap().lines().filter(|it| !it.starts_with('#')) {
            let [file, pattern, names] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("a row is a file, a pattern and names, separated by tabs: {line}")
            };
            let path = release.join(file);
            let loaded = load(&path).unwrap_or_else(|error| panic!("{file}: {error}"));
            let tree = parse(pattern, Syntax::Regex, budget).unwrap();
            let expected = nerode_lookaround::build(&tree, budget).unwrap();
            let verdict = check(&loaded, &expected, Engine::Pipeline, budget).unwrap();
            assert_eq!(verdict.witness(), None, "{file} against {pattern}");
            let loaded_names: Vec<_> = loaded.states().map(|state| loaded.name(state)).collect();
            assert_eq!(loaded_names.join(" "), names, "{file}");
            listed.insert(path);
        }
        assert_eq!(listed, entries(&release), "every file needs a row in the index");
    }
}
