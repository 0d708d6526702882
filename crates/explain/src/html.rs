//! Pieces of the page. Whatever comes from a user passes through `escaped` here.
//!
//! What may scroll has a `tabindex`, so that the keyboard can scroll it.

use nerode::automata::Table;
use nerode::draw::escaped;

use nerode::wording::shortened;

/// A longer table is cut short, and a wider one left out.
const MOST_ROWS: usize = 160;
const MOST_COLUMNS: usize = 80;
const LONGEST_CELL: usize = 400;

pub(crate) fn code(text: &str) -> String {
    format!("<code>{}</code>", escaped(&shortened(text, 2000)))
}

pub(crate) fn note(text: impl std::fmt::Display) -> String {
    format!("<p class=\"note\">{}</p>\n", escaped(&text.to_string()))
}

pub(crate) fn preformatted(text: &str) -> String {
    format!("<pre tabindex=\"0\">{}</pre>\n", escaped(text))
}

pub(crate) fn table(table: &Table) -> String {
    if table.headings().len() > MOST_COLUMNS {
        return note(format_args!(
            "The table has {} columns, too many to show.",
            table.headings().len()
        ));
    }
    let row = |tag: &str, cells: &[String]| {
        let cells = cells.iter().map(|it| match it.as_str() {
            // A screen reader would announce an empty heading.
            "" => "<td></td>".into(),
            _ => format!("<{tag}>{}</{tag}>", escaped(&shortened(it, LONGEST_CELL))),
        });
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    let rows = table.rows().len();
    let shown = if rows > MOST_ROWS { 12 } else { rows };
    let body: String = table.rows().take(shown).map(|cells| row("td", &cells)).collect();
    let rest = if shown < rows {
        note(format_args!("The first {shown} of {rows} rows."))
    } else {
        String::new()
    };
    format!(
        "<div class=\"table\" tabindex=\"0\"><table><thead>{}</thead><tbody>\n{body}</tbody></table>{rest}</div>\n",
        row("th", table.headings())
    )
}

/// A heading and a line about it, and then a picture beside its table. The last two are markup.
pub(crate) fn stage(id: &str, heading: &str, summary: &str, picture: &str, table: &str) -> String {
    let summary = note(summary);
    format!(
        "<section class=\"stage\" id=\"{id}\">\n<h3>{heading}</h3>\n{summary}<div class=\"beside\">\n{picture}{table}</div>\n</section>\n"
    )
}

pub(crate) fn figure(svg: &str) -> String {
    // The style sheet lets a picture shrink a little before it scrolls, and needs its width for that.
    let width =
        svg.split_once("width=\"").and_then(|(_, rest)| rest.split('"').next()).unwrap_or("0");
    format!("<figure tabindex=\"0\" style=\"--width: {width}px\">{svg}</figure>\n")
}

/// JSON that cannot end the script element it stands in.
pub(crate) fn script_data(data: &serde_json::Value) -> String {
    let harmless = |c: char| match c {
        _ if c.is_ascii_graphic() && !"<>&".contains(c) => c.to_string(),
        _ => c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect(),
    };
    data.to_string().chars().map(harmless).collect()
}
