//! Finds a student's row by an id, a login or an address.

use std::collections::{BTreeSet, HashMap};

use crate::handins::Student;
use crate::sheet::plain_id;

/// A shorter key, such as the `3` of `hw_3.txt`, counts only where a path has nothing better.
const SHORTEST_TELLING: usize = 4;
const LONGEST_KEY: usize = 254;

#[derive(Clone, Debug, Default)]
pub(super) struct Index(HashMap<String, BTreeSet<usize>>);

impl Index {
    pub(super) fn insert(&mut self, cell: &str, row: usize) {
        // Moodle and Brightspace put these before an id.
        let key = plain_id(cell)
            .trim_start_matches("Participant ")
            .trim_start_matches('#')
            .to_lowercase();
        if key.contains(char::is_alphanumeric) {
            self.0.entry(key).or_default().insert(row);
        }
    }

    /// The rows that the student with this `id` fits.
    pub(super) fn rows(&self, id: &str, student: &Student) -> BTreeSet<usize> {
        let mut rows = self.0.get(&id.to_lowercase()).cloned().unwrap_or_default();
        let is_known = !rows.is_empty();
        if is_known && student.is_id_certain {
            return rows;
        }
        for text in student.aliases.iter().map(String::as_str).chain([id]).map(str::to_lowercase) {
            let keys = self.keys_in(&text).into_iter();
            let is_telling =
                |key: &&str| key.len() >= SHORTEST_TELLING || !(is_known || student.is_id_certain);
            rows.extend(keys.filter(is_telling).flat_map(|key| &self.0[key]));
        }
        rows
    }

    /// The keys that are whole tokens of `text`. Of `ann` and `ann.lee` at one place, the longer counts.
    fn keys_in<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let breaks = Vec::from_iter(text.match_indices(|c: char| !c.is_alphanumeric()));
        let (mut keys, mut reached, has_address) = (Vec::new(), 0, text.contains('@'));
        for (index, start) in
            [0].into_iter().chain(breaks.iter().map(|(at, c)| at + c.len())).enumerate()
        {
            let ends = breaks[index..].iter().map(|it| it.0).chain([text.len()]);
            let ends = ends.take_while(|end| end - start <= LONGEST_KEY);
            // Of an address, only all of it or all before the `@` says who it is.
            let is_cut = |end: usize| {
                let rest = text[end..].split(['/', ' ']).next().unwrap_or_default();
                rest.find('@') > Some(0) || (has_address && text[..start].ends_with(['.', '@']))
            };
            let end =
                ends.filter(|&end| self.0.contains_key(&text[start..end]) && !is_cut(end)).last();
            if let Some(end) = end.filter(|&end| end > reached) {
                keys.push(&text[start..end]);
                reached = end;
            }
        }
        keys
    }
}
