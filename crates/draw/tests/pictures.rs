//! Pictures: well formed, without overlaps, and with users' text as text.

use nerode_automata::{Budget, Nfa, NfaBuilder};
use nerode_draw::{Error, Picture, dot, tree_dot, tree_svg};
use nerode_parser::{Syntax, Tree, parse};

fn tree(text: &str) -> Tree {
    parse(text, Syntax::Regex, Budget::default()).unwrap()
}

fn nfa(text: &str) -> Nfa {
    nerode_thompson::build(&tree(text), Budget::default()).unwrap()
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap().into())
        .collect()
}

#[test]
fn forms() {
    let picture = Picture::of(&nfa("a+"), Budget::default()).unwrap();
    assert_eq!(picture.svg().matches("<circle").count(), 4 + 1);
    insta::assert_snapshot!("svg", picture.svg());
    insta::assert_snapshot!("tikz", picture.tikz());
    insta::assert_snapshot!("dot", dot(&nfa("a+")));
    insta::assert_snapshot!("tree_dot", tree_dot(&tree("ab*")));
}

#[test]
fn no_text_overlaps_another() {
    for pattern in ["(a|b)*abb", "(a*b|c)*d", "[^\"<&]+x?", "(你|[我他她它们])好*", r"[^\s\S]"]
    {
        for svg in [
            Picture::of(&nfa(pattern), Budget::default()).unwrap().svg(),
            tree_svg(&tree(pattern)).unwrap(),
        ] {
            let document = roxmltree::Document::parse(&svg).unwrap();
            let boxes: Vec<_> = (document.descendants().filter(|node| node.has_tag_name("text")))
                .map(|node| {
                    let [x, y] = ["x", "y"]
                        .map(|name| node.attribute(name).unwrap().parse::<f64>().unwrap());
                    (
                        x,
                        y,
                        node.text()
                            .unwrap()
                            .chars()
                            .map(|c| if c < '\u{2e80}' { 4.3 } else { 7.0 })
                            .sum::<f64>(),
                    )
                })
                .collect();
            for (i, p) in boxes.iter().enumerate() {
                let is_apart = |q: &(f64, f64, f64)| {
                    (p.0 - q.0).abs() >= p.2 + q.2 || (p.1 - q.1).abs() >= 14.0
                };
                assert!(boxes[..i].iter().all(is_apart), "{pattern}");
            }
        }
    }
}

#[test]
fn markup_stays_text() {
    let pattern = r#"</s>"'&%\$\\[<>&_#~}]"#;
    let picture = Picture::of(&nfa(pattern), Budget::default()).unwrap();
    for label in ["<", ">", "\"", "'", "&", "%", "$", r"\\", "[#&<>_}~]"] {
        assert!(texts(&picture.svg()).contains(&label.into()), "{label}");
    }
    assert!(texts(&tree_svg(&tree(pattern)).unwrap()).contains(&"[#&<>_}~]".into()));
    let dot = dot(&nfa(pattern)).to_string();
    for label in [r#"[label="\""]"#, r#"[label="&amp;"]"#, r#"[label="\\\\"]"#] {
        assert!(dot.contains(label), "{label}");
    }
    for label in [
        r"{\%}",
        r"{\$}",
        r"{\symbol{92}\symbol{92}}",
        r"{[\#\&<>\symbol{95}\symbol{125}\symbol{126}]}",
    ] {
        assert!(picture.tikz().contains(label), "{label}");
    }
}

#[test]
fn too_much_is_not_drawn() {
    assert!(matches!(
        Picture::of(&nfa("a{76}"), Budget::default()),
        Err(Error::TooLarge { count: 152, .. })
    ));
    assert!(matches!(tree_svg(&tree(&"a".repeat(101))), Err(Error::TooLarge { count: 201, .. })));
}

#[test]
fn tikz_has_no_letter_that_stops_pdflatex() {
    let mut builder = NfaBuilder::default();
    let (p, q) = (builder.named_state("q₀′"), builder.named_state("Σé你"));
    builder.edge(p, 'δ', q);
    let tikz = Picture::of(&builder.build(p), Budget::default()).unwrap().tikz();
    for expected in [
        r"q\textsubscript{0}$'$",
        r"$\Sigma$é\unicodeletter{你}{4F60}",
        r"$\delta$",
        r"\def\unicodeletter",
    ] {
        assert!(tikz.contains(expected), "{expected} in {tikz}");
    }
}
