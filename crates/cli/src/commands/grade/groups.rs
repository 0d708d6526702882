//! Sorts wrong answers by their language.

use std::collections::HashMap;
use std::time::Duration;

use nerode::automata::Nfa;
use nerode::minimize::{self, minimize};
use nerode::subset::determinize;
use nerode::{Budget, Engine};

use super::mark::Mark;

/// A classroom answer's DFA is far smaller. Larger ones are compared with each other instead.
const MOST_MEMORY_FOR_A_KEY: usize = 1 << 18;

pub(super) struct Language {
    nfa: Nfa,
    key: Option<minimize::Language>,
}

impl Language {
    pub(super) fn of(nfa: Nfa, budget: Budget) -> Self {
        let budget = budget.at_most(MOST_MEMORY_FOR_A_KEY);
        let key = determinize(&nfa, budget)
            .and_then(|it| Ok(minimize(it.dfa(), budget)?.language()))
            .ok();
        Self { nfa, key }
    }
}

pub(super) struct Groups {
    count: usize,
    by_key: HashMap<minimize::Language, usize>,
    /// The first answer of each group, by the lengths of its witnesses, which its language fixes.
    firsts: HashMap<[Option<usize>; 2], Vec<First>>,
    /// When this is used up, an answer that would need it gets a group of its own.
    memory: usize,
    timeout: Duration,
}

struct First {
    nfa: Nfa,
    has_key: bool,
    number: usize,
}

impl Groups {
    pub(super) fn new(memory: usize, timeout: Duration) -> Self {
        Self { count: 0, by_key: HashMap::new(), firsts: HashMap::new(), memory, timeout }
    }

    /// The number of the group that `language` belongs to.
    pub(super) fn number(&mut self, Language { nfa, key }: Language, mark: &Mark) -> usize {
        if let Some(&number) = key.as_ref().and_then(|key| self.by_key.get(key)) {
            return number;
        }
        let lengths = [&mark.wrongly_accepted, &mark.wrongly_rejected]
            .map(|it| Some(it.as_ref()?.chars().count()));
        let firsts = self.firsts.entry(lengths).or_default();
        let budget = Budget::default().with_memory(self.memory).with_timeout(self.timeout);
        let is_equal = |first: &&First| {
            let keys_tell = first.has_key && key.is_some();
            !keys_tell
                && nerode::equiv::check(&first.nfa, &nfa, Engine::Auto, budget)
                    .is_ok_and(|it| it.is_equal())
        };
        let known = firsts.iter().find(is_equal).map(|first| first.number);
        let number = known.unwrap_or(self.count);
        self.count += usize::from(known.is_none());
        if let Some(left) =
            self.memory.checked_sub(nfa.bytes() + key.as_ref().map_or(0, minimize::Language::bytes))
        {
            self.memory = left;
            firsts.extend(known.is_none().then_some(First { nfa, has_key: key.is_some(), number }));
            self.by_key.extend(key.map(|key| (key, number)));
        }
        number
    }
}
