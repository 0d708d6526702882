//! Both languages written out, if they are finite and not much longer than their patterns.
//!
//! This carries out the definition of a pattern's language (Kleene, 1956): a union joins two lists of
//! words, and a concatenation pairs them. `ba(r|z)?` becomes `bar`, `baz` and `ba`. A hash table then
//! tells which side has which word.
//!
//! It wins on a list of keywords against its factored form, which `normal_forms` would factor again.

mod list;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, Meter, Stop};
use rustc_hash::{FxBuildHasher, FxHashMap};

use self::list::{List, Room};
use super::{Method, Progress, Started};
use crate::Example;
use crate::question::Question;

struct WordLists;

/// Past this, making the terms is quicker.
const MOST_BYTES_PER_NODE: usize = 96;
const SPARE_NODES: usize = 256;

pub(super) fn start(question: &mut Question, _: Budget) -> Started {
    let patterns = question.patterns()?;
    // Classes multiply the words. If one side has none, the other seldom has many.
    let suits = patterns.are_bare() && patterns.sources.iter().any(|it| it.tree.sets().is_empty());
    if suits { Ok(Box::new(WordLists)) } else { Err(Stop::GaveUp) }
}

impl Method for WordLists {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        _: u64,
    ) -> Result<Progress, Stop> {
        let most = MOST_BYTES_PER_NODE.saturating_mul(SPARE_NODES + question.node_count());
        let mut room = Room { meter, used: 0, most };
        let [left, right] = question.patterns()?.sources;
        let lists = [List::of(left.tree, &mut room)?, List::of(right.tree, &mut room)?];

        let mut sides = FxHashMap::with_capacity_and_hasher(lists[0].words().len(), FxBuildHasher);
        for (side, list) in lists.iter().enumerate() {
            for word in list.words() {
                sides.entry(word?).or_insert([false; 2])[side] = true;
            }
        }
        let sought = sides.iter().filter(|it| question.goal.is_met(*it.1)).map(|it| *it.0);
        let example = |text: String| Example { is_in_left: sides[&*text][0], text };
        Ok(Progress::Done(plainest(sought.collect()).map(example)))
    }
}

/// The word that the stages would give: a shortest, with the most readable letters first.
fn plainest(mut words: Vec<&str>) -> Option<String> {
    let length = words.iter().map(|it| it.chars().count()).min()?;
    words.retain(|it| it.chars().count() == length);
    let mut text = String::new();
    loop {
        let next = words.iter().filter_map(|it| it[text.len()..].chars().next());
        let Some(letter) = CharSet::from_iter(next).example() else { return Some(text) };
        words.retain(|it| it[text.len()..].starts_with(letter));
        text.push(letter);
    }
}
