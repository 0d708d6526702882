//! Paints a laid-out automaton as SVG.

use std::collections::HashSet;

use nerode_automata::NfaState;

use crate::Picture;
use crate::geometry::{FONT_SIZE, Point, point};
use crate::markup::{Canvas, INK};
use crate::picture::Circle;
use crate::shape::Curve;

const HEAD: f64 = 9.0;

impl Picture {
    /// The picture as an SVG document.
    pub fn svg(&self) -> String {
        self.svg_with_path(&[])
    }

    /// The same, with the class `path` on the states of a run and the arrows between them.
    ///
    /// For a page's CSS and scripts, each state is a `g.state` with `data-state`, and each arrow a
    /// `g.edge` with `data-from` and `data-to`.
    pub fn svg_with_path(&self, path: &[NfaState]) -> String {
        let mut canvas = Canvas::default();
        let class = |is_on_path| if is_on_path { " path" } else { "" };
        let steps: HashSet<_> = path.windows(2).map(|it| (it[0].index(), it[1].index())).collect();

        canvas.put(r#"<g class="start">"#);
        arrow(&mut canvas, self.curve(&self.arrows[0]));
        canvas.put("</g>\n");
        for it in &self.arrows[1..] {
            let (from, to, curve) = (it.from, it.to, self.curve(it));
            let class = class(steps.contains(&(from, to)));
            canvas
                .put(format_args!(r#"<g class="edge{class}" data-from="{from}" data-to="{to}">"#));
            let label_at = it.label_box(&curve, it.spot).centre();
            arrow(&mut canvas, curve);
            canvas.text(label_at, &it.label);
            canvas.put("</g>\n");
        }
        for (index, circle) in self.circles.iter().enumerate() {
            let class = class(path.contains(&NfaState::new(index)));
            canvas.put(format_args!(r#"<g class="state{class}" data-state="{index}">"#));
            rings(&mut canvas, circle);
            canvas.put("</g>\n");
        }
        canvas.finish(&format!("An automaton with {} states", self.circles.len()))
    }
}

fn rings(canvas: &mut Canvas, circle: &Circle) {
    let Point { x, y } = circle.centre;
    canvas.cover(circle.centre, point(circle.radius, circle.radius));
    for radius in [circle.radius].into_iter().chain(circle.accepts.then_some(circle.radius - 4.0)) {
        canvas.put(format_args!(
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="#fff"/>"##
        ));
    }
    let middle = (circle.name.len() - 1) as f64 / 2.0;
    for (index, line) in circle.name.iter().enumerate() {
        canvas.text(circle.centre + point(0.0, (index as f64 - middle) * FONT_SIZE), line);
    }
}

/// The line stops at the base of the head, or it would blunt the tip.
fn arrow(canvas: &mut Canvas, mut curve: Curve) {
    curve.points().into_iter().for_each(|it| canvas.cover(it, Point::default()));
    let (is_straight, last) = (curve.is_straight(), curve.0.len() - 1);
    let [.., handle, tip] = curve.0[last];
    let base = tip.toward(handle, HEAD);
    curve.0[last][3] = base;
    canvas.put(format_args!(r#"<path d="M{}"#, curve.0[0][0]));
    for [_, first, second, end] in curve.0 {
        match is_straight {
            true => canvas.put(format_args!(" L{end}")),
            false => canvas.put(format_args!(" C{first} {second} {end}")),
        }
    }
    let wing = point(base.y - tip.y, tip.x - base.x) * 0.38;
    canvas.put(format_args!(
        r#""/><polygon points="{tip} {} {}" fill="{INK}" stroke="none"/>"#,
        base + wing,
        base - wing
    ));
}
