//! Sorts wrong answers by their language. Every choice goes by counted work and memory, never by the
//! clock, so the groups are the same on every run.

use std::cmp::Reverse;
use std::collections::HashMap;

use indexmap::IndexMap;
use nerode::budget::cost;
use nerode::minimize::{self, minimize};
use nerode::subset::determinize;
use nerode::{Budget, Language, LimitReached};

/// A classroom answer's DFA is far smaller. Larger ones are compared with each other instead.
const MOST_MEMORY_FOR_A_KEY: usize = 1 << 18;

/// The language of a wrong answer.
#[derive(Clone, Debug)]
pub(crate) struct WrongLanguage {
    language: Language,
    /// Its minimal DFA, if that is small.
    key: Option<minimize::Language>,
    /// The length of the shortest string on which it is wrong. Equal languages agree on that.
    first_mistake: usize,
}

impl WrongLanguage {
    pub(crate) fn new(language: Language, first_mistake: usize) -> Self {
        Self { key: key(&language).ok(), language, first_mistake }
    }
}

/// What equal languages have in common, if they are small.
pub(crate) fn key(language: &Language) -> Result<minimize::Language, LimitReached> {
    let budget = Budget::default().with_memory(MOST_MEMORY_FOR_A_KEY);
    let subsets = determinize(language.nfa(budget)?, budget)?;
    Ok(minimize(subsets.dfa(), budget)?.language())
}

#[derive(Clone, Debug)]
pub(crate) struct Groups {
    count: usize,
    by_key: HashMap<minimize::Language, usize>,
    /// The first answer of each group, by its first mistake and whether it has a key.
    founders: HashMap<(usize, bool), Vec<(Language, usize)>>,
    /// When this is used up, an answer that would need it gets a group of its own.
    memory: usize,
}

impl Groups {
    pub(crate) fn new(memory: usize) -> Self {
        Self { count: 0, by_key: HashMap::new(), founders: HashMap::new(), memory }
    }

    /// The number of the group that `wrong` belongs to.
    pub(crate) fn number(&mut self, wrong: WrongLanguage) -> usize {
        if let Some(&number) = wrong.key.as_ref().and_then(|key| self.by_key.get(key)) {
            return number;
        }
        let known = self.equal_founder(&wrong);
        let number = known.unwrap_or(self.count);
        self.count += usize::from(known.is_none());

        let WrongLanguage { language, key, first_mistake } = wrong;
        let bytes = language.bytes() + key.as_ref().map_or(0, minimize::Language::bytes);
        if let Some(left) = self.memory.checked_sub(bytes) {
            self.memory = left;
            let founders = self.founders.entry((first_mistake, key.is_some())).or_default();
            founders.extend(known.is_none().then_some((language, number)));
            self.by_key.extend(key.map(|key| (key, number)));
        }
        number
    }

    /// The group of the answers with this [`key`], if there are any.
    pub(crate) fn with_key(&self, key: &minimize::Language) -> Option<usize> {
        self.by_key.get(key).copied()
    }

    /// The first answer of a group, unless there was no memory to keep it.
    pub(crate) fn founder(&self, number: usize) -> Option<&Language> {
        self.founders.values().flatten().find(|it| it.1 == number).map(|it| &it.0)
    }

    /// Two keys that differ are two languages. Where a key is missing, a brief comparison decides.
    fn equal_founder(&self, wrong: &WrongLanguage) -> Option<usize> {
        let budget = Budget::default().with_memory(self.memory).with_work(cost::BRIEF_SEARCH);
        let kinds = [false, true].into_iter().filter(|&has_key| !has_key || wrong.key.is_none());
        kinds
            .filter_map(|has_key| self.founders.get(&(wrong.first_mistake, has_key)))
            .flatten()
            .find(|it| it.0.equals(&wrong.language, budget) == Ok(true))
            .map(|&(_, number)| number)
    }
}

/// The items of each group with its number, the largest group first.
pub(crate) fn commonest_first<T>(items: impl Iterator<Item = (usize, T)>) -> Vec<(usize, Vec<T>)> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for (number, item) in items {
        groups.entry(number).or_default().push(item);
    }
    groups.sort_by_cached_key(|_, items| Reverse(items.len()));
    groups.into_iter().collect()
}
