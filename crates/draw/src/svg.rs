//! Paints a laid-out automaton as SVG.

use nerode_automata::NfaState;

use crate::Picture;
use crate::geometry::{FONT_SIZE, Point, point, text_width};
use crate::layout::{Arrow, Circle, LOOP_HEIGHT, START_ARROW};
use crate::markup::{Canvas, INK};

const HEAD: f64 = 9.0;
const LABEL_GAP: f64 = 0.5 * FONT_SIZE + 3.0;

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
        let mut canvas = Canvas::new();
        let class = |is_on_path| if is_on_path { " path" } else { "" };
        let open_edge = |canvas: &mut Canvas, from: NfaState, to: NfaState| {
            let class = class(path.windows(2).any(|step| step == [from, to]));
            canvas.put(format_args!(
                r#"<g class="edge{class}" data-from="{}" data-to="{}">"#,
                from.index(),
                to.index()
            ));
        };

        let first = &self.circles[self.start.index()];
        let tip = first.centre - point(first.radius, 0.0);
        canvas.put(r#"<g class="start">"#);
        curve(&mut canvas, &[tip - point(START_ARROW, 0.0), tip]);
        canvas.put("</g>\n");
        for arrow in &self.arrows {
            open_edge(&mut canvas, arrow.from, arrow.to);
            curve(&mut canvas, &self.corners(arrow));
            canvas.text(arrow.label_at + arrow.label_side.by(LABEL_GAP), &arrow.label);
            canvas.put("</g>\n");
        }
        for (index, circle) in self.circles.iter().enumerate() {
            let state = NfaState::new(index);
            if let Some(label) = &circle.own_loop {
                open_edge(&mut canvas, state, state);
                own_loop(&mut canvas, circle, label);
                canvas.put("</g>\n");
            }
            canvas.put(format_args!(
                r#"<g class="state{}" data-state="{index}">"#,
                class(path.contains(&state))
            ));
            rings(&mut canvas, circle);
            canvas.put("</g>\n");
        }
        canvas.finish(&format!("An automaton with {} states", self.circles.len()))
    }

    /// From rim to rim, and level for the width of the label.
    fn corners(&self, arrow: &Arrow) -> Vec<Point> {
        let (from, to) = (&self.circles[arrow.from.index()], &self.circles[arrow.to.index()]);
        let reach = point(
            (text_width(&arrow.label) / 2.0 + 8.0).copysign(to.centre.x - from.centre.x),
            0.0,
        );
        let mut corners = Vec::new();
        for &corner in &arrow.route {
            if (corner.x - arrow.label_at.x).abs() < 1.0 {
                corners.extend([corner - reach, corner + reach]);
            } else {
                corners.push(corner);
            }
        }
        let first = from.centre.toward(corners.first().copied().unwrap_or(to.centre), from.radius);
        let last = to.centre.toward(corners.last().copied().unwrap_or(from.centre), to.radius);
        [vec![first], corners, vec![last]].concat()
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
    canvas.text(circle.centre, &circle.name);
}

fn own_loop(canvas: &mut Canvas, circle: &Circle, label: &str) {
    let top = circle.centre + circle.loop_side.by(circle.radius + LOOP_HEIGHT);
    let (left, right) = (top - point(17.0, 0.0), top + point(17.0, 0.0));
    let rim = |corner| circle.centre.toward(corner, circle.radius);
    curve(canvas, &[rim(left), left, right, rim(right)]);
    canvas.text(top + circle.loop_side.by(LABEL_GAP), label);
}

/// An arrow that rounds each inner corner from one side's middle to the next, so it never overshoots.
fn curve(canvas: &mut Canvas, corners: &[Point]) {
    let [first, .., tip] = *corners else { return };
    let base = tip.toward(corners[corners.len() - 2], HEAD);
    let inner = &corners[1..corners.len() - 1];
    corners.iter().for_each(|&corner| canvas.cover(corner, Point::default()));
    canvas.put(format_args!(r#"<path d="M{first}"#));
    for (i, &corner) in inner.iter().enumerate() {
        canvas.put(format_args!(
            " Q{corner} {}",
            inner.get(i + 1).map_or(base, |&next| corner.halfway_to(next))
        ));
    }
    if inner.is_empty() {
        canvas.put(format_args!(" L{base}"));
    }
    let wing = point(base.y - tip.y, tip.x - base.x) * 0.38;
    canvas.put(format_args!(
        r#""/><polygon points="{tip} {} {}" fill="{INK}" stroke="none"/>"#,
        base + wing,
        base - wing
    ));
}
