//! Every definition can be read, and the manual's table of differences is made from the rows.

use super::*;
use crate::mode::Mode;

fn definitions(row: &Dialect) -> Vec<Definition> {
    let escapes = row.escapes.forms.iter().copied().flatten().chain(row.escapes.in_brackets);
    let of_escapes = escapes.filter_map(|(_, escape)| match *escape {
        Escape::Class(it) | Escape::NotClass(it) | Escape::Assertion(it) | Escape::Pattern(it) => {
            Some(it)
        }
        Escape::Control(it, _) => Some(it),
        _ => None,
    });
    let groups = row.groups.forms.iter().copied().flatten();
    let of_groups =
        groups.filter_map(|it| if let Group::Assertion(it) = it.1 { Some(it) } else { None });
    let own = row
        .properties
        .iter()
        .filter_map(|it| if let Names::Own(it) = it.names { Some(it) } else { None });
    let named = own.chain(row.classes.posix.iter().copied()).flatten().map(|it| it.1);
    let single = [
        row.dot,
        row.caret,
        row.dollar,
        row.flags.spaces,
        row.flags.comment_ends,
        row.escapes.plain,
    ];
    let others = single.into_iter().chain(row.groups.name).chain(row.classes.spaces.map(|it| it.1));
    let edges = row.classes.word_edges.iter().flat_map(|it| it.1);
    of_escapes.chain(of_groups).chain(named).chain(others).chain(edges).collect()
}

#[test]
fn every_definition_can_be_read() {
    let rows = Syntax::ALL.iter().filter_map(|it| Dialect::of(*it)).chain([
        &JAVASCRIPT_UNICODE,
        &JAVASCRIPT_SETS,
        &PCRE_BYTES,
        &PYTHON_BYTES,
    ]);
    for dialect in rows {
        for definition in definitions(dialect) {
            for &(flags, text) in definition.0 {
                assert_eq!(definition.under(flags), text, "an earlier choice hides {text}");
                assert!(
                    !Mode { dialect, flags }.defined(definition).tokens.tokens.is_empty(),
                    "{text}"
                );
            }
        }
    }
}

fn code(text: &str) -> String {
    format!("`{}`", text.replace('|', r"\|"))
}

fn defined(row: &Dialect, definition: Definition, flags: Flags) -> String {
    match definition.under(row.flags.initial | flags) {
        "^" => "the start of the text".into(),
        "$" => "the end of the text".into(),
        "(?m:^)" => r"the start, or after each `\n`".into(),
        "(?m:$)" => r"the end, or before each `\n`".into(),
        r"\b" => "an edge of `[0-9A-Z_a-z]+`".into(),
        r"(?u:\b)" => r"an edge of its `\w+`".into(),
        text if text.contains(r")(?!") && text.contains("|(?<![") => {
            let word =
                text.split_once("(?<=").and_then(|it| it.1.split_once(']')).unwrap_or_default().0;
            let marks = if text.contains("Mn") { ", with their non-spacing marks" } else { "" };
            format!("an edge of {}{marks}", code(&format!("{word}]+")))
        }
        text => code(text),
    }
}

fn escape(row: &Dialect, letter: &str) -> String {
    match row.escapes.forms.iter().copied().flatten().find(|it| it.0 == letter).map(|it| it.1) {
        Some(Escape::Class(it) | Escape::Assertion(it) | Escape::Pattern(it)) => {
            defined(row, it, Flags::empty())
        }
        Some(Escape::Char(c)) => format!("U+{:04X}", u32::from(c)),
        None if Mode::REGEX.is_in(row.escapes.plain, letter.parse().unwrap()) => {
            "the letter".into()
        }
        _ => "an error".into(),
    }
}

/// What each form is to the engine of `row`.
fn meanings(row: &Dialect) -> Vec<(String, String)> {
    let (plain, lines, counts) = (Flags::empty(), Flags::MULTI_LINE, &row.repetition);
    let flags = Vec::from_iter(row.flags.letters.iter().map(|it| it.0)).join(" ");
    let operators = Vec::from_iter(row.classes.operators.chars().map(|c| code(&format!("{c}{c}"))));
    let has_lookbehind =
        row.groups.forms.iter().copied().flatten().any(|it| matches!(it.1, Group::Look(_)));
    let mut meanings = vec![
        ("`.`".into(), defined(row, row.dot, plain)),
        ("`^`".into(), defined(row, row.caret, plain)),
        ("`^` under `m`".into(), defined(row, row.caret, lines)),
        ("`$`".into(), defined(row, row.dollar, plain)),
        ("`$` under `m`".into(), defined(row, row.dollar, lines)),
    ];
    meanings.extend(
        ["Z", "d", "s", "w", "b", "h", "v"].map(|it| (format!(r"`\{it}`"), escape(row, it))),
    );
    let folding =
        match row.case.folding.iter().find(|it| row.flags.initial.contains(it.0)).unwrap().1 {
            Folding::Ascii => "only `A` to `Z`",
            Folding::Simple | Folding::UpperThenLower => {
                "Unicode's simple folding: `k` is also the Kelvin sign"
            }
            Folding::SimpleApart => "simple folding, but never into or out of ASCII",
            Folding::SimpleWithDots => "simple folding, and `İ` and `ı` are `i`",
            Folding::SameUpper => "the same upper case, but never into ASCII",
            Folding::SameLower => "the same lower case",
            Folding::Full => "full folding: `ss` is also `ß`",
        };
    let open_count = match (counts.counts, counts.brace_is_letter) {
        (Counts::OpenStart | Counts::OpenEnds, _) => "`a{0,2}`",
        (_, true) => "five letters",
        (_, false) => "an error",
    };
    let after_star = match (counts.possessive, counts.stacking) {
        (Suffix::None, Stacking::Repeats) => "`(a*)+`",
        (Suffix::None, _) => "an error",
        _ => "possessive",
    };
    let lookbehind = match row.groups.lookbehind {
        _ if !has_lookbehind => "no lookaround",
        Lookbehind::Anything => "any",
        Lookbehind::OneLength => "of one length",
        Lookbehind::OneLengthEach | Lookbehind::PlainOneLengthEach => {
            "of one length for each alternative"
        }
        Lookbehind::Bounded => "of bounded length",
    };
    let others = [
        ("Ignoring case", folding.into()),
        ("`a{,2}`", open_count.into()),
        ("`a*+`", after_star.into()),
        (
            "Highest count",
            format!(
                "{}{}",
                counts.most,
                if counts.bounds_product { ", also multiplied" } else { "" }
            ),
        ),
        ("Lookbehind", lookbehind.into()),
        (
            "`[]a]`",
            if row.classes.may_be_empty { "the empty class, then `a]`" } else { "`]` or `a`" }
                .into(),
        ),
        (
            "Set operations",
            if operators.is_empty() {
                "none".into()
            } else {
                operators.join(" ") + " and nested classes"
            },
        ),
        ("Flags in `(?…)`", if flags.is_empty() { "none".into() } else { code(&flags) }),
    ];
    meanings.extend(others.map(|(form, meaning): (&str, String)| (form.into(), meaning)));
    meanings
}

fn table() -> String {
    let syntaxes =
        Syntax::ALL.iter().filter(|&&it| it == Syntax::Regex || (it.is_engine() && !it.is_grep()));
    let columns =
        Vec::from_iter(syntaxes.map(|it| (it.name(), meanings(Dialect::of(*it).unwrap()))));
    let mut table = String::from("| Form | In | Is |\n|---|---|---|\n");
    for (index, (form, _)) in columns[0].1.iter().enumerate() {
        let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
        for (name, meanings) in &columns {
            match groups.iter_mut().find(|group| group.0 == meanings[index].1) {
                Some(group) => group.1.push(name),
                None => groups.push((&meanings[index].1, vec![name])),
            }
        }
        for (place, (meaning, names)) in groups.into_iter().enumerate() {
            table += &format!(
                "| {} | {} | {meaning} |\n",
                if place == 0 { form } else { "" },
                names.join(", ")
            );
        }
    }
    table
}

#[test]
fn the_manual_s_table_is_made_from_the_rows() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/engines.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (before, rest) = page.split_once("| Form | In | Is |").unwrap();
    let current = format!("{before}{}\n{}", table(), rest.split_once("\n\n").unwrap().1);
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, &current).unwrap();
    } else {
        assert!(page == current, "docs/engines.md is stale; run this test with UPDATE_MANUAL=1");
    }
}
