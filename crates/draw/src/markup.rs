//! An SVG document in the making, which grows to hold what is put in it.
//!
//! Colours are attributes, not styles: the file stands alone, and a page's CSS can still override them.

use std::fmt::{self, Display, Write};

use crate::geometry::{FONT_SIZE, Point, Rect, point, text_width};

pub(crate) const INK: &str = "#1f2328";
const MARGIN: f64 = 10.0;

/// `text` as it must be written in HTML or SVG to stay text, in an element or a quoted attribute.
#[doc(hidden)]
pub fn escaped(text: &str) -> impl Display {
    Escaped(text)
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\'' => f.write_str("&#39;"),
            _ => f.write_char(c),
        })
    }
}

#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
    covered: Vec<Point>,
}

impl Canvas {
    pub(crate) fn put(&mut self, markup: impl Display) {
        self.body += &markup.to_string();
    }

    /// Makes the picture reach at least `reach` to each side of `centre`.
    pub(crate) fn cover(&mut self, centre: Point, reach: Point) {
        self.covered.extend([centre - reach, centre + reach]);
    }

    pub(crate) fn text(&mut self, centre: Point, text: &str) {
        self.cover(centre, point(text_width(text), FONT_SIZE) * 0.5);
        let (x, y) = (centre.x, centre.y + 0.35 * FONT_SIZE);
        self.put(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" fill="{INK}" stroke="none">{}</text>"#,
            escaped(text)
        ));
    }

    pub(crate) fn finish(self, description: &str) -> String {
        let Rect { low, high } = Rect::of(self.covered);
        let corner = low - point(MARGIN, MARGIN);
        let size = high - corner + point(MARGIN, MARGIN);
        let (x, y, width, height) =
            (corner.x.floor(), corner.y.floor(), size.x.ceil(), size.y.ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" role=\"img\" aria-label=\"{description}\" \
             font-family=\"ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace\" \
             font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.3\">\n\
             <rect class=\"paper\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\" stroke=\"none\"/>\n\
             {}</svg>\n",
            self.body
        )
    }
}
