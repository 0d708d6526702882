//! The teacher's page: each question's marks and its commonest wrong languages, drawn.
//!
//! Whatever comes from a student or a file passes through `text`. The page has no script.

use nerode::automata::Dead;
use nerode::draw::{Picture, escaped};
use nerode::wording::{counted, shortened};
use nerode::{Budget, Language};

use super::review::Item;
use super::{Gradebook, Row, tally};
use crate::groups::commonest_first;

const LANGUAGES_SHOWN: usize = 4;
const IDS_SHOWN: usize = 40;

/// A wrong language is drawn if its minimal DFA is this small, and quick to build.
const MOST_STATES_DRAWN: usize = 16;
const MOST_MEMORY_FOR_A_PICTURE: usize = 4 << 20;

impl Gradebook<'_> {
    /// One page that works offline. It shows the references, so it is not for students.
    pub fn html(&self, title: &str) -> String {
        let rows: Vec<_> = self.rows().collect();
        let notes = [self.handins.notes.clone(), self.notes()].concat();
        let notes: String =
            notes.iter().map(|it| format!("<li>{}</li>\n", text(&it.to_string()))).collect();
        let questions = (0..self.assignment.tasks.len()).map(|task| self.question(&rows, task));
        let headings =
            self.headings().into_iter().map(|it| format!("<th scope=\"col\">{}</th>", text(&it)));
        format!(
            include_str!("page.html"),
            title = text(title),
            students = counted(rows.len(), "student"),
            review = review(&Vec::from_iter(rows.iter().flat_map(Row::review))),
            notes = if notes.is_empty() {
                notes
            } else {
                format!("<h2>Warnings</h2>\n<ul>\n{notes}</ul>\n")
            },
            questions = String::from_iter(questions),
            headings = String::from_iter(headings),
            rows = String::from_iter(rows.iter().map(|row| self.table_row(row))),
        )
    }

    fn question(&self, rows: &[Row], index: usize) -> String {
        let task = &self.assignment.tasks[index];
        let bar = tally(rows, index).map(|(name, count)| {
            format!(
                "<span class=\"{name}\" style=\"flex: {count}\" title=\"{count} {name}\"></span>"
            )
        });
        let groups =
            commonest_first(rows.iter().filter_map(|it| Some((it.cells[index].group?, it))));
        let shown = groups.iter().take(LANGUAGES_SHOWN).map(|(number, rows)| {
            let cell = &rows[0].cells[index];
            let ids = Vec::from_iter(rows.iter().take(IDS_SHOWN).map(|it| it.id));
            let ids = text(&ids.join(", ")) + if rows.len() > IDS_SHOWN { ", …" } else { "" };
            let about = format!("<p>{}</p>\n<p class=\"faint\">{ids}</p>\n", text(&cell.feedback));
            card(&counted(rows.len(), "student"), self.groups[index].founder(*number), &about)
        });
        let rest = match groups.len().saturating_sub(LANGUAGES_SHOWN) {
            0 => String::new(),
            more => {
                format!("<p class=\"faint\">And {}.</p>\n", counted(more, "rarer wrong language"))
            }
        };
        format!(
            "<h2>{}</h2>\n<div class=\"bar\" aria-hidden=\"true\">{}</div>\n<p>{}</p>\n<div class=\"cards\">\n{}{}</div>\n{rest}",
            text(&task.name),
            bar.concat(),
            self.statistics(rows, index),
            card("The reference", Some(&task.question.reference), ""),
            String::from_iter(shown),
        )
    }

    fn table_row(&self, row: &Row) -> String {
        let classes = row.cells.iter().map(|cell| cell.verdict.name()).chain(["total"]);
        let figures = row.figures("?").into_iter().skip(1).zip(classes);
        let cells = figures.map(|(figure, class)| format!("<td class=\"{class}\">{figure}</td>"));
        let (id, feedback) = (text(row.id), text(&row.feedback()));
        format!(
            "<tr><th scope=\"row\">{id}</th>{}<td>{feedback}</td></tr>\n",
            String::from_iter(cells)
        )
    }
}

fn review(items: &[Item]) -> String {
    let rows = items.iter().map(|Item { id, question, reason, answer, file }| {
        let lines = answer.iter().flat_map(|it| it.lines()).map(text);
        let typed = format!("<pre>{}</pre>", Vec::from_iter(lines).join("\n"));
        let file = file.as_ref().map(|it| format!("<span class=\"faint\">{}</span>", text(it)));
        let (id, question, reason) = (text(id), text(question.unwrap_or_default()), text(reason));
        let file = file.unwrap_or_default();
        format!("<tr><th scope=\"row\">{id}</th><td>{question}</td><td>{typed}{file}</td><td>{reason}</td></tr>\n")
    });
    let headings =
        ["id", "question", "as typed", "why"].map(|it| format!("<th scope=\"col\">{it}</th>"));
    match items {
        [] => String::new(),
        _ => format!(
            "<h2>To review</h2>\n<div class=\"scroll\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody>\n</table></div>\n",
            headings.concat(),
            String::from_iter(rows)
        ),
    }
}

fn card(heading: &str, language: Option<&Language>, about: &str) -> String {
    let pattern = language.and_then(Language::pattern).map(|it| shortened(it.text().trim(), 120));
    let pattern =
        pattern.map_or(String::new(), |it| format!("<p><code>{}</code></p>\n", text(&it)));
    let picture = language
        .and_then(picture)
        .unwrap_or_else(|| "<p class=\"faint\">Too large to draw.</p>\n".into());
    format!("<section>\n<h3>{heading}</h3>\n{pattern}{picture}{about}</section>\n")
}

fn picture(language: &Language) -> Option<String> {
    let budget = Budget::default().with_memory(MOST_MEMORY_FOR_A_PICTURE);
    let minimal =
        language.minimal_dfa(budget).ok().filter(|it| it.state_count() <= MOST_STATES_DRAWN)?;
    Some(Picture::of(&minimal.to_nfa(Dead::Hidden, budget).ok()?, budget).ok()?.svg())
}

fn text(raw: &str) -> String {
    escaped(&nerode::alphabet::visible(raw).to_string()).to_string()
}
