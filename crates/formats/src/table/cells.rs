//! Cuts a table's lines into cells. Every cell stays a slice of the text, which gives its place.

use crate::symbols::{class_length, unescaped};

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Bar,
    /// As in CSV.
    Char(char),
    /// Two spaces or more, so that a name may have one in it.
    WideSpace,
    /// Any white space, and bars.
    Space,
}

const BARS: [char; 5] = ['|', '│', '┃', '║', '｜'];

impl Separator {
    /// Those that `lines` may have, the likeliest first.
    pub(super) fn candidates(lines: &[&str]) -> Vec<Self> {
        let is_likely = |it: &Self| match *it {
            Self::Bar => lines.iter().take(2).all(|line| line.contains(BARS)),
            Self::Char(c) => lines.iter().skip(1).take(1).all(|line| line.contains(c)),
            Self::WideSpace | Self::Space => true,
        };
        let all = [Self::Bar, Self::Char('\t'), Self::Char(','), Self::Char(';')];
        all.into_iter().chain([Self::WideSpace, Self::Space]).filter(is_likely).collect()
    }

    /// In the header `(` and `{` are letters. In a row they hold a name or a set together.
    pub(super) fn cells(self, line: &str, is_header: bool) -> Vec<&str> {
        let outside = |is_separator: &dyn Fn(char) -> bool| split(line, !is_header, is_separator);
        let mut cells: Vec<_> = match self {
            Self::Bar => {
                let line = line.trim();
                let mut is_escaped = false;
                let is_bar =
                    |c| !std::mem::replace(&mut is_escaped, c == '\\') && BARS.contains(&c);
                line.strip_prefix(BARS).unwrap_or(line).split(is_bar).collect()
            }
            Self::Char(separator) => outside(&|c| c == separator),
            Self::WideSpace => line.split("  ").collect(),
            Self::Space => outside(&|c| c.is_whitespace() || BARS.contains(&c)),
        };
        cells.iter_mut().for_each(|cell| *cell = cell.trim());
        cells.retain(|cell| !cell.is_empty() || matches!(self, Self::Bar | Self::Char(_)));
        cells
    }
}

/// `text` cut at each separator that is outside quotes and classes, and with `nests` outside brackets.
pub(crate) fn split<'a>(
    text: &'a str,
    nests: bool,
    is_separator: &dyn Fn(char) -> bool,
) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth, mut resume) = (Vec::new(), 0, 0_usize, 0);
    let last_closing = text.rfind([']', '"']).unwrap_or(0);
    for (at, c) in text.char_indices() {
        match c {
            _ if at < resume => {}
            '"' if at < last_closing => {
                resume = at + unescaped('"', &text[at + 1..]).map_or(text.len(), |end| end + 2)
            }
            '[' if !nests && at < last_closing => {
                resume = at + class_length(&text[at..]).unwrap_or(text.len())
            }
            '(' | '[' | '{' if nests => depth += 1,
            ')' | ']' | '}' if nests => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(c) => {
                parts.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Whether `line` only draws a rule, as `|---|:-:|` or `───┼───` do.
pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |c| "-=_—".contains(c) || ('─'..='╿').contains(&c);
    line.contains(is_stroke) && line.chars().all(|c| is_stroke(c) || "|+: \t".contains(c))
}

pub(super) fn has_bar(line: &str) -> bool {
    line.contains(BARS)
}

/// `cell` without the marks of Markdown's bold, italics, code and maths around it.
pub(super) fn undecorated(mut cell: &str) -> &str {
    for mark in ["**", "*", "`", "$"] {
        let inside = cell.strip_prefix(mark).and_then(|it| it.strip_suffix(mark));
        // `$p$, $q$` is two pieces of maths.
        cell = inside.filter(|it| !it.is_empty() && !it.contains(mark)).unwrap_or(cell).trim();
    }
    cell
}
