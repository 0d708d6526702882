//! A laid-out automaton for LaTeX's TikZ and its `automata` library.

use crate::Picture;
use crate::geometry::Point;
use crate::layout::{Arrow, Side};

/// Makes our smallest circle the size of TikZ's.
const PIXELS_PER_CM: f64 = 40.0;

impl Picture {
    /// The picture as a `tikzpicture`, to paste into a document.
    pub fn tikz(&self) -> String {
        let mut lines = vec![
            r"% Needs \usepackage{tikz} and \usetikzlibrary{automata}.".to_owned(),
            r"\begin{tikzpicture}[>=stealth, shorten >=1pt, initial text=, every loop/.style={->}]"
                .to_owned(),
        ];
        for (index, circle) in self.circles.iter().enumerate() {
            let initial = if index == self.start.index() { ", initial" } else { "" };
            let accepting = if circle.accepts { ", accepting" } else { "" };
            let (at, name) = (self.coordinates(circle.centre), text(&circle.name));
            lines.push(format!(
                r"  \node[state{initial}{accepting}] (q{index}) at {at} {{{name}}};"
            ));
        }
        for (index, circle) in self.circles.iter().enumerate() {
            if let Some(label) = &circle.own_loop {
                lines.push(format!(
                    r"  \path[->] (q{index}) edge[loop {}] node {{{}}} (q{index});",
                    word(circle.loop_side),
                    text(label)
                ));
            }
        }
        lines.extend(self.arrows.iter().map(|arrow| self.arrow(arrow)));
        lines.push("\\end{tikzpicture}\n".to_owned());
        lines.join("\n")
    }

    /// A straight arrow is a plain `edge`, which is easy to edit. Others follow the layout's route.
    fn arrow(&self, arrow: &Arrow) -> String {
        let (from, to, label) = (arrow.from.index(), arrow.to.index(), text(&arrow.label));
        let middle = self.circles[from].centre.halfway_to(self.circles[to].centre);
        if arrow.route.iter().all(|corner| (corner.y - middle.y).abs() < 1.0) {
            return format!(r"  \path[->] (q{from}) edge node[above] {{{label}}} (q{to});");
        }
        let corners: String =
            arrow.route.iter().map(|&corner| format!(" -- {}", self.coordinates(corner))).collect();
        let (at, side) = (self.coordinates(arrow.label_at), word(arrow.label_side));
        format!(
            "  \\draw[->, rounded corners=8pt] (q{from}){corners} -- (q{to});\n  \\node[{side}] at {at} {{{label}}};"
        )
    }

    /// In centimetres from the start state, with y growing upward.
    fn coordinates(&self, at: Point) -> String {
        let origin = self.circles[self.start.index()].centre;
        format!(
            "({:.2},{:.2})",
            (at.x - origin.x) / PIXELS_PER_CM,
            (origin.y - at.y) / PIXELS_PER_CM
        )
    }
}

fn word(side: Side) -> &'static str {
    if side == Side::Above { "above" } else { "below" }
}

/// In the typewriter font every ASCII sign sits at its own code, whatever the font encoding.
fn text(label: &str) -> String {
    let character = |c| match c {
        'ε' => r"$\varepsilon$".to_owned(),
        'λ' => r"$\lambda$".to_owned(),
        '∅' => r"$\emptyset$".to_owned(),
        '…' => r"\dots{}".to_owned(),
        '#' | '$' | '%' | '&' => format!("\\{c}"),
        '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '`' => format!("\\symbol{{{}}}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\\texttt{{{}}}", label.chars().map(character).collect::<String>())
}
