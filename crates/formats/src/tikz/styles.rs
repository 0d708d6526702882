//! What the options of a node or an arrow say about the automaton.

use std::collections::HashMap;

use super::pieces::{bracketed, options};

/// Styles may name each other, also in a circle. No real picture has this many options on one thing.
const MOST_OPTIONS: usize = 256;

/// The styles that a document defines, by name.
pub(super) struct Styles<'a>(HashMap<&'a str, Vec<&'a str>>);

/// What some options come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Look<'a> {
    pub(super) is_state: bool,
    pub(super) starts: bool,
    pub(super) accepts: bool,
    /// Whether an arrow has a tip at its start and at its end, if the options say.
    pub(super) tips: Option<[bool; 2]>,
    /// From `edge["a"]`.
    pub(super) label: Option<&'a str>,
    pub(super) has_output: bool,
}

impl<'a> Styles<'a> {
    /// From `name/.style={…}` and `\tikzstyle{name}=[…]`, wherever they stand.
    pub(super) fn of(text: &'a str) -> Self {
        let body = |rest: &'a str| {
            let rest = rest.trim_start().strip_prefix(['=', '+'])?.trim_start_matches(['=', ' ']);
            let near = rest.get(..4096).unwrap_or(rest);
            Some(bracketed(near).map_or_else(
                || near.split([',', ']', '}']).next().unwrap_or_default(),
                |len| &rest[1..len - 1],
            ))
        };
        let keys =
            ["/.style", "/.append style"].into_iter().flat_map(|sign| text.match_indices(sign));
        let keys = keys.filter_map(|(at, sign)| {
            Some((
                text[..at].rsplit([',', '[', '{', '\n', '/']).next()?.trim(),
                body(&text[at + sign.len()..])?,
            ))
        });
        let old = text.split(r"\tikzstyle{").skip(1).filter_map(|rest| {
            let (name, rest) = rest.split_once('}')?;
            Some((name.trim(), body(rest)?))
        });
        let mut styles = HashMap::<_, Vec<_>>::new();
        keys.chain(old)
            .for_each(|(name, body)| styles.entry(name).or_default().extend(options(body)));
        Self(styles)
    }

    /// `look`, with the options in `list` after its own.
    pub(super) fn apply(&self, mut look: Look<'a>, list: &'a str) -> Look<'a> {
        let mut stack = options(list);
        stack.reverse();
        for _ in 0..stack.len() + MOST_OPTIONS {
            let Some(option) = stack.pop() else { break };
            // `accepting/.style={thick}` changes its look, and not what it means.
            stack.extend(self.0.get(option).into_iter().flatten().rev().take(MOST_OPTIONS));
            let (key, value) =
                option.split_once('=').map_or((option, None), |it| (it.0.trim(), Some(it.1)));
            let is_mark = |word| {
                let rest = key.strip_prefix(word).filter(|_| value.is_none() && !key.contains('/'));
                rest.is_some_and(|it| it.is_empty() || (it.starts_with(' ') && it != " text"))
            };
            look.starts |= is_mark("initial");
            look.accepts |= is_mark("accepting") || key == "double";
            look.has_output |= key == "state with output";
            look.is_state |= look.starts || look.accepts || key == "circle" || is_mark("state");
            look.label =
                option.strip_prefix('"').and_then(|it| Some(it.rsplit_once('"')?.0)).or(look.label);
            let is_tip = |it: &str| {
                ["<", ">", "{", "stealth", "latex", "to"]
                    .iter()
                    .any(|tip| it.to_lowercase().starts_with(tip))
            };
            let tips =
                option.strip_prefix("arrows=").unwrap_or(key).split_once('-').map(|(x, y)| [x, y]);
            let tips = tips.filter(|it| it.iter().all(|it| it.is_empty() || is_tip(it)));
            look.tips = tips.map(|it| it.map(is_tip)).or(look.tips);
        }
        look
    }
}
