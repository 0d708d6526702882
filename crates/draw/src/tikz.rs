//! A laid-out automaton for LaTeX's TikZ and its `automata` library.

use crate::geometry::Point;
use crate::picture::Arrow;
use crate::shape::{LOOP_HANDLE, LOOP_SPREAD, Shape};
use crate::{Picture, latex};

/// Makes our smallest circle the size of TikZ's.
const PIXELS_PER_CM: f64 = 40.0;

/// In pixels. TeX overflows when TikZ works out the bend of a much longer one.
const LONGEST_EDGE: f64 = 1200.0;

/// By the angle, in steps of 45 degrees.
const SIDES: [&str; 8] =
    ["right", "above right", "above", "above left", "left", "below left", "below", "below right"];

impl Picture {
    /// The picture as a `tikzpicture`, to paste into a document.
    pub fn tikz(&self) -> String {
        let states = self.circles.iter().enumerate().map(|(index, circle)| {
            let initial = match self.arrows[0].shape {
                _ if index != self.start() => String::new(),
                Shape::Entry(angle) if angle != 180.0 => format!(", initial {}", side(angle)),
                _ => ", initial".into(),
            };
            let accepting = if circle.accepts { ", accepting" } else { "" };
            let size = match 2.0 * circle.radius / PIXELS_PER_CM {
                size if size > 1.0 => format!(", minimum size={size:.2}cm, align=center"),
                _ => String::new(),
            };
            let name = Vec::from_iter(circle.name.iter().map(|line| latex::text(line))).join(r"\\");
            let at = self.coordinates(circle.centre);
            format!("  \\node[state{initial}{accepting}{size}] (q{index}) at {at} {{{name}}};\n")
        });
        let arrows = self.arrows[1..].iter().map(|it| {
            // With this comment the picture can be read back, whatever LaTeX makes of the label.
            let is_plain = it.reads.is_none() && it.label.chars().all(|c| c.is_ascii() || c == 'ε');
            let reads = (!is_plain)
                .then(|| format!("  % reads: {}\n", it.reads.as_ref().unwrap_or(&it.label)));
            self.arrow(it) + &reads.unwrap_or_default()
        });
        let body: String = states.chain(arrows).collect();
        format!(
            "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n\
             \\begin{{tikzpicture}}[>=stealth, auto, initial text=, inner sep=2pt, every loop/.style={{->}}]\n\
             {}{body}\\end{{tikzpicture}}\n",
            latex::definitions_for(&body)
        )
    }

    /// Wherever it can be, an arrow is a plain `edge`, which follows its states when they are moved.
    fn arrow(&self, arrow: &Arrow) -> String {
        let (from, to, label) = (arrow.from, arrow.to, latex::text(&arrow.label));
        let position = (arrow.spot.along != 0.5).then(|| format!("pos={}", arrow.spot.along));
        let mut placing = Vec::from_iter((!arrow.spot.is_left).then(|| "swap".into()));
        placing.extend(position);
        let mut style = Vec::new();
        match arrow.shape {
            _ if (self.circles[to].centre - self.circles[from].centre).length() > LONGEST_EDGE => {
                return self.route(arrow, &label);
            }
            Shape::Arc { bend, looseness } => {
                let hand = if bend > 0.0 { "left" } else { "right" };
                style.extend((bend != 0.0).then(|| format!("bend {hand}={}", bend.abs())));
                style.extend((looseness != 1.0).then(|| format!("looseness={looseness:.2}")));
            }
            Shape::Loop(angle) | Shape::Entry(angle) => {
                let (out, back) = (angle + LOOP_SPREAD, angle - LOOP_SPREAD);
                let distance = LOOP_HANDLE / PIXELS_PER_CM;
                style.push(format!("loop, out={out}, in={back}, distance={distance:.2}cm"));
                placing = vec![side(angle).into()];
            }
            Shape::Route(_) => return self.route(arrow, &label),
        }
        let [style, placing] = [style, placing]
            .map(|it| if it.is_empty() { String::new() } else { format!("[{}]", it.join(", ")) });
        format!("  \\path[->] (q{from}) edge{style} node{placing} {{{label}}} (q{to});\n")
    }

    fn route(&self, arrow: &Arrow, label: &str) -> String {
        let curve = self.curve(arrow);
        let pieces = curve.0.iter().enumerate().map(|(index, piece)| {
            let [_, first, second, end] = piece.map(|it| self.coordinates(it));
            let end = if index + 1 == curve.0.len() { format!("(q{})", arrow.to) } else { end };
            format!(" .. controls {first} and {second} .. {end}")
        });
        let (pieces, from) = (String::from_iter(pieces), arrow.from);
        let at = self.coordinates(arrow.label_box(&curve, arrow.spot).centre());
        format!("  \\draw[->] (q{from}){pieces};\n  \\node at {at} {{{label}}};\n")
    }

    /// In centimetres from the start state, with y growing upward.
    fn coordinates(&self, at: Point) -> String {
        let origin = self.circles[self.start()].centre;
        format!(
            "({:.2},{:.2})",
            (at.x - origin.x) / PIXELS_PER_CM,
            (origin.y - at.y) / PIXELS_PER_CM
        )
    }
}

fn side(angle: f64) -> &'static str {
    SIDES[(angle / 45.0) as usize % SIDES.len()]
}
