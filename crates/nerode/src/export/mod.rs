//! An automaton in each format that a front offers.

mod step;

use std::fmt::Display;
use std::str::FromStr;

use nerode_automata::Nfa;
use nerode_budget::Stage;
use nerode_draw::{self as draw, Picture};
use nerode_formats::jflap::{self, Placement};
use nerode_formats::json;
use nerode_parser::Tree;

pub use self::step::{Step, Style};
use crate::wording::listed;
use crate::{Budget, Diagnostic, Error, Fix};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Table,
    Json,
    Edges,
    Dot,
    Svg,
    Tikz,
    Jflap,
}

impl Format {
    pub const ALL: [Self; 7] =
        [Self::Table, Self::Json, Self::Edges, Self::Dot, Self::Svg, Self::Tikz, Self::Jflap];

    pub fn name(self) -> &'static str {
        ["table", "json", "edges", "dot", "svg", "tikz", "jff"][self as usize]
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let unknown = || format!("the formats are {}", listed(&Self::ALL.map(Self::name)));
        Self::ALL.into_iter().find(|it| it.name() == name).ok_or_else(|| Error::invalid(unknown()))
    }
}

/// A file has a name or a position for every state.
const BYTES_PER_STATE: usize = 160;

/// JFLAP draws a start arrow and loops that the picture may have elsewhere.
const JFLAP_MARGIN: f64 = 60.0;

/// The text of `nfa`, made as it is written. If it is Thompson's NFA for `tree`, it is laid out from that.
pub fn text<'a>(
    nfa: &'a Nfa,
    tree: Option<&Tree>,
    format: Format,
    budget: Budget,
) -> Result<Box<dyn Display + 'a>, Error> {
    let budget = budget.holding(nfa.bytes());
    if matches!(format, Format::Json | Format::Jflap) {
        budget.check(Stage::Output, BYTES_PER_STATE * nfa.state_count())?;
    }
    Ok(match format {
        Format::Table => Box::new(nfa.table(budget)?),
        Format::Json => Box::new(json::write(nfa)),
        Format::Edges => Box::new(Both(nfa.edge_list(), nfa.edge_list_ends().unwrap_or_default())),
        Format::Dot => Box::new(draw::dot(nfa)),
        Format::Svg => Box::new(picture(nfa, tree, budget)?.svg()),
        Format::Tikz => Box::new(picture(nfa, tree, budget)?.tikz()),
        Format::Jflap => match picture(nfa, tree, budget) {
            Ok(picture) => Box::new(jflap::write_placed(nfa, placement(&picture))?),
            Err(draw::Error::Limit(limit)) => return Err(limit.into()),
            Err(_) => Box::new(jflap::write(nfa)?),
        },
    })
}

/// The layout of `nfa`, by `tree` if it is Thompson's NFA for that.
pub fn picture(nfa: &Nfa, tree: Option<&Tree>, budget: Budget) -> Result<Picture, draw::Error> {
    tree.map_or_else(|| Picture::of(nfa, budget), |tree| Picture::of_thompson(nfa, tree, budget))
}

fn placement(picture: &Picture) -> Placement {
    let (centres, bends) = (picture.centres(), picture.bends());
    // A control point lies outside its curve, and so may lie outside the picture.
    let low =
        bends.iter().fold((0.0_f64, 0.0_f64), |low, (_, (x, y))| (low.0.min(*x), low.1.min(*y)));
    let pixel = |(x, y): (f64, f64)| {
        ((x - low.0 + JFLAP_MARGIN).round() as usize, (y - low.1 + JFLAP_MARGIN).round() as usize)
    };
    let bends = bends.into_iter().map(|(states, at)| (states, pixel(at))).collect();
    Placement { centres: centres.into_iter().map(pixel).collect(), bends }
}

struct Both<A, B>(A, B);

impl<A: Display, B: Display> Display for Both<A, B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.0, self.1)
    }
}

impl From<draw::Error> for Error {
    fn from(error: draw::Error) -> Self {
        match error {
            draw::Error::Limit(limit) => limit.into(),
            _ => Diagnostic::new(error)
                .fix("for any size", Fix::Format("table"))
                .fix("for Graphviz", Fix::Format("dot"))
                .into(),
        }
    }
}
