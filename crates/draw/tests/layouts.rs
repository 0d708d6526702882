//! Layouts, measured in the SVG that they give, with none of the layout's own geometry.

use std::io::Write;
use std::process::{Command, Stdio};

use nerode_automata::{Budget, Nfa};
use nerode_draw::Picture;
use nerode_parser::{Syntax, parse};
use nerode_testkit::homework;

type Point = (f64, f64);

/// The arrows as many short lines, and each state's centre and radius.
struct Drawing {
    arrows: Vec<Vec<Point>>,
    states: Vec<(Point, f64)>,
}

impl Drawing {
    /// Graphviz too has a `g.edge` with a path of cubic curves for each arrow.
    fn of(svg: &str) -> Self {
        let document = roxmltree::Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
        let first_in = |classes: &[&str], tag| {
            let groups = document
                .descendants()
                .filter(|it| it.attribute("class").is_some_and(|it| classes.contains(&it)));
            Vec::from_iter(
                groups.filter_map(|group| group.children().find(|it| it.has_tag_name(tag))),
            )
        };
        let circle = |it: roxmltree::Node| {
            ["cx", "cy", "r"].map(|name| it.attribute(name).unwrap().parse().unwrap())
        };
        Self {
            arrows: first_in(&["edge", "start"], "path")
                .iter()
                .map(|it| sampled(it.attribute("d").unwrap()))
                .collect(),
            states: first_in(&["state"], "circle")
                .into_iter()
                .map(circle)
                .map(|[x, y, r]| ((x, y), r))
                .collect(),
        }
    }

    fn crossings(&self) -> usize {
        let is_left =
            |p: Point, q: Point, r: Point| (q.0 - p.0) * (r.1 - p.1) > (q.1 - p.1) * (r.0 - p.0);
        let splits =
            |x: &[Point], y: &[Point]| is_left(x[0], x[1], y[0]) != is_left(x[0], x[1], y[1]);
        let pairs = self
            .arrows
            .iter()
            .enumerate()
            .flat_map(|(i, x)| self.arrows[..i].iter().map(move |y| (x, y)));
        let lines = pairs
            .flat_map(|(x, y)| x.windows(2).flat_map(move |x| y.windows(2).map(move |y| (x, y))));
        lines.filter(|(x, y)| splits(x, y) && splits(y, x)).count()
    }

    fn has_an_arrow_through_a_state(&self) -> bool {
        let is_inside = |it: &Point| {
            self.states.iter().any(|(at, radius)| (it.0 - at.0).hypot(it.1 - at.1) < radius - 1.0)
        };
        self.arrows.iter().flatten().any(is_inside)
    }
}

fn sampled(path: &str) -> Vec<Point> {
    let numbers = path.split(['M', 'L', 'C', ',', ' ']).filter_map(|it| it.parse().ok());
    let mut points: Vec<Point> =
        Vec::from_iter(numbers).chunks(2).map(|it| (it[0], it[1])).collect();
    if let [from, to] = points[..] {
        points = vec![from, from, to, to];
    }
    let at = |curve: &[Point], t: f64| {
        let weights =
            [(1.0 - t).powi(3), 3.0 * (1.0 - t).powi(2) * t, 3.0 * (1.0 - t) * t * t, t.powi(3)];
        curve
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |sum, (it, weight)| (sum.0 + it.0 * weight, sum.1 + it.1 * weight))
    };
    let curves = points.windows(4).step_by(3);
    curves
        .flat_map(|curve| (0..23).map(move |i| at(curve, f64::from(i) / 23.0)))
        .chain(points.last().copied())
        .collect()
}

fn dfa(name: &str) -> Nfa {
    let table = homework().into_iter().find(|it| it.name == name).unwrap().table;
    nerode_formats::table::read(table, None, Budget::default()).unwrap().nfa
}

fn svg(name: &str) -> String {
    Picture::of(&dfa(name), Budget::default()).unwrap().svg()
}

#[test]
fn no_homework_dfa_has_more_crossings_than_graphviz_gave_it() {
    assert!(homework().len() >= 20);
    for it in homework() {
        let (first, drawing) = (svg(it.name), Drawing::of(&svg(it.name)));
        assert!((3..=10).contains(&drawing.states.len()), "{}", it.name);
        assert!(drawing.crossings() <= it.graphviz_crossings, "{}", it.name);
        assert!(!drawing.has_an_arrow_through_a_state(), "{}", it.name);
        assert!(
            first.lines().all(|line| line.matches(" C").count() <= 1),
            "{} has a winding arrow",
            it.name
        );
        assert_eq!(first, svg(it.name));
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn nor_more_than_the_installed_graphviz_gives_it() {
    let mut all_of_theirs = 0;
    for it in homework() {
        let mut dot = Command::new("dot")
            .arg("-Tsvg")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        write!(dot.stdin.take().unwrap(), "{}", nerode_draw::dot(&dfa(it.name))).unwrap();
        let theirs =
            Drawing::of(&String::from_utf8(dot.wait_with_output().unwrap().stdout).unwrap())
                .crossings();
        assert!(Drawing::of(&svg(it.name)).crossings() <= theirs, "{}", it.name);
        all_of_theirs += theirs;
    }
    assert!(all_of_theirs > 0, "no crossing was seen at all, so they are not being counted");
}

#[test]
fn the_textbook_s_pictures() {
    let lines = |name, along: fn(&(Point, f64)) -> f64| {
        let mut all =
            Vec::from_iter(Drawing::of(&svg(name)).states.iter().map(|it| along(it) as i32));
        all.sort_unstable();
        all.dedup();
        all.len()
    };
    let columns_and_rows = |name| (lines(name, |it| it.0.0), lines(name, |it| it.0.1));
    assert_eq!(columns_and_rows("ends-in-abb"), (4, 1));
    assert_eq!(columns_and_rows("even-a-odd-b"), (2, 2));
    for name in ["multiple-of-5", "third-from-last"] {
        assert_eq!(Drawing::of(&svg(name)).crossings(), 0);
    }
}

#[test]
fn thompson_s_nfa_is_nested_with_the_first_alternative_on_top() {
    let draw = |pattern: &str| {
        let tree = parse(pattern, Syntax::Regex, Budget::default()).unwrap();
        let nfa = nerode_thompson::build(&tree, Budget::default()).unwrap();
        (Drawing::of(&Picture::of_thompson(&nfa, &tree, Budget::default()).unwrap().svg()), nfa)
    };
    let states = draw("a|b").0.states;
    assert!(states[0].0.1 < states[4].0.1 && states[4].0.1 < states[2].0.1);
    for pattern in
        ["(a|b)*abb", "a***", "((a|b|c|d|e|f)+g|h*)*", "([a-z]?|[^\"<&]{1,2})+x", "(((a*b)*c)*d)*"]
    {
        let (drawing, nfa) = draw(pattern);
        assert!(drawing.crossings() == 0 && !drawing.has_an_arrow_through_a_state(), "{pattern}");
        let [from, to] = [nfa.start(), nfa.accepting()[0]].map(|it| drawing.states[it.index()].0);
        assert!(
            from.1 == to.1 && drawing.states.iter().all(|it| (from.0..=to.0).contains(&it.0.0)),
            "{pattern}"
        );
    }
}
