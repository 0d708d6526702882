//! Automata that earlier releases wrote must keep loading, with the same language and state names.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use nerode::{Budget, Language, Options};

fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn released_files_keep_their_language_and_names() {
    let budget = Budget::default();
    let releases = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/released"));
    assert!(releases.len() >= 2);
    for release in releases {
        let index = release.join("index.tsv");
        let mut listed = BTreeSet::from([index.clone()]);
        for line in fs::read_to_string(index).unwrap().lines().filter(|it| !it.starts_with('#')) {
            let [file, pattern, names] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("a row is a file, a pattern and names, separated by tabs: {line}")
            };
            let path = release.join(file);
            let text = fs::read_to_string(&path).unwrap();
            let loaded = Language::from_file(file, &text, &Options::default(), budget)
                .unwrap_or_else(|error| panic!("{file}: {error}"));
            // A picture with no accepting state gets a warning, and rightly.
            assert!(loaded.doubts().is_empty() || loaded.is_empty(budget).unwrap(), "{file}");
            let verdict = loaded.check(&Language::new(pattern).unwrap(), budget).unwrap();
            assert_eq!(verdict.witness(), None, "{file} against {pattern}");
            let nfa = loaded.automaton().unwrap().nfa();
            assert_eq!(
                Vec::from_iter(nfa.states().map(|it| nfa.name(it))).join(" "),
                names,
                "{file}"
            );
            listed.insert(path);
        }
        let files = entries(&release).into_iter().filter(|it| it.is_file());
        assert_eq!(listed, files.collect(), "every file needs a row in the index");
    }
}
