//! The first match of a search, as a regular language.
//!
//! Put a mark where the match starts and another where it ends. The marked texts are
//! `((?!r)Σ)* mark (?>r) mark Σ*`: the pattern matches at no earlier place, and here it takes its
//! first way. A text without a match has no marked form. So two searches find the same in every text
//! exactly if these languages are equal.

use nerode_alphabet::{Alphabet, CharSet};
use nerode_automata::{Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Resource, Stage, cost};
use nerode_parser::{Look, Node, Order, Position, Tree, Units};

use crate::compile::Compiler;
use crate::guarded::Guarded;
use crate::units::decode;

/// The automata of the marked texts for some searches, which share their marks.
#[derive(Clone, Debug)]
pub struct FirstMatches {
    marks: Marks,
    nfas: Vec<Nfa>,
}

/// Four characters that serve as marks, right after this one. No pattern at hand tells the five
/// apart, so texts lose nothing by doing without the four.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Marks(char);

impl FirstMatches {
    /// Each search is a tree that [keeps its order](nerode_parser::Reading::keeps_order), and that
    /// order. With an `alphabet`, the texts have only its characters.
    pub fn new(
        searches: &[(&Tree, Order)],
        alphabet: Option<&CharSet>,
        mut budget: Budget,
    ) -> Result<Self, LimitReached> {
        let compilers = searches.iter().map(|(tree, _)| Compiler::new(tree, budget));
        let compilers = compilers.collect::<Result<Vec<_>, _>>()?;
        let units = searches.iter().map(|(tree, _)| tree.units());
        let classes = Vec::from_iter(compilers.iter().map(|it| &it.labels.alphabet).zip(units));
        let marks = Marks::spare(&classes, alphabet)
            .ok_or(LimitReached::new(Stage::Alphabet, Resource::Memory))?;

        let mut nfas = Vec::new();
        for &(tree, order) in searches {
            let mut nfa = marked_texts(tree, order, marks, budget)?;
            if let Some(alphabet) = alphabet {
                nfa = nfa.restricted_to(&alphabet.union(&marks.set()));
            }
            budget = budget.holding(nfa.bytes());
            nfas.push(nfa);
        }
        Ok(Self { marks, nfas })
    }

    /// The automaton for each search.
    pub fn nfas(&self) -> &[Nfa] {
        &self.nfas
    }

    /// A string of one of those automata, without its marks.
    pub fn unmarked(&self, marked: &str) -> String {
        marked.chars().filter(|&c| self.marks.offset(c).is_none()).collect()
    }

    /// Where the first match of the search with this `number` starts and ends in `text`.
    pub fn find(
        &self,
        number: usize,
        text: &str,
        budget: Budget,
    ) -> Result<Option<[Position; 2]>, LimitReached> {
        // A text has at most one marked form. So two paths that meet in a state, with marks in
        // different places, are both doomed, and it is enough to follow one.
        type Thread = (NfaState, Vec<Position>);
        let (nfa, mut meter) = (&self.nfas[number], budget.meter(Stage::Match));
        let mut seen = vec![usize::MAX; nfa.state_count()];
        let mut stack: Vec<Thread> = vec![(nfa.start(), Vec::new())];
        let plain = |c| if self.marks.offset(c).is_some() { self.marks.0 } else { c };
        for (chars, next) in text.chars().map(|c| Some(plain(c))).chain([None]).enumerate() {
            let mut moved = Vec::new();
            while let Some((state, found)) = stack.pop() {
                meter.spend(cost::LOOKUP)?;
                if std::mem::replace(&mut seen[state.index()], chars) == chars {
                    continue;
                }
                if next.is_none() && nfa.is_accepting(state) {
                    return Ok(found.try_into().ok());
                }
                stack.extend(nfa.epsilons_from(state).iter().map(|edge| (edge.to, found.clone())));
                for edge in nfa.edges_from(state) {
                    if let Some(bytes) =
                        nfa.chars(edge.label).single().and_then(|c| self.marks.offset(c))
                    {
                        stack
                            .push((edge.to, [&found[..], &[Position::new(chars, bytes)]].concat()));
                    } else if next.is_some_and(|c| nfa.reads(edge.label, c)) {
                        moved.push((edge.to, found.clone()));
                    }
                }
            }
            stack = moved;
        }
        Ok(None)
    }
}

fn marked_texts(
    tree: &Tree,
    order: Order,
    marks: Marks,
    budget: Budget,
) -> Result<Nfa, LimitReached> {
    use Node::{Concat, Star};
    let mut compiler = Compiler::new(tree, budget)?;
    let pattern = compiler.classical(tree)?;
    let not_here = compiler.look(Look { behind: false, negated: true }, pattern.clone())?;
    let (first, any, mark) =
        (compiler.atomic(pattern, order)?, compiler.reading(&CharSet::all())?, compiler.mark()?);
    let skipped = [not_here, any, Concat, Star];
    let whole =
        compiler.build([&skipped[..], &[mark, first, mark, any, Star], &[Concat; 4]].concat())?;
    marks.resolve(&mut compiler, &whole, tree.units(), budget)
}

impl Marks {
    /// The NFA of `whole`, with these marks for the compiler's own.
    pub(crate) fn resolve(
        self,
        compiler: &mut Compiler,
        whole: &Guarded,
        units: Option<Units>,
        budget: Budget,
    ) -> Result<Nfa, LimitReached> {
        let text = self.set().complement();
        let nfa = compiler.resolve(whole, |labels, label| match labels.classes(label) {
            [only] if *only == labels.mark() => self.between().into(),
            classes => labels.alphabet.union_of(classes.iter().copied()).intersection(&text),
        })?;
        match units {
            Some(units) => decode(&nfa, units, Some(self), budget),
            None => Ok(nfa),
        }
    }

    /// What an edge with the label `set` reads in a text that has no marks, and may have any character.
    pub(crate) fn of_text(self, set: &CharSet) -> CharSet {
        let marks = self.set();
        if set.contains(self.0) { set.union(&marks) } else { set.intersection(&marks.complement()) }
    }

    /// The first five characters from the private-use area on that neither `classes` nor `alphabet`
    /// tell apart.
    pub(crate) fn spare(
        classes: &[(&Alphabet, Option<Units>)],
        alphabet: Option<&CharSet>,
    ) -> Option<Self> {
        let signature = |c: char| {
            let letters = |units: Option<Units>| units.map_or(vec![c], |it| it.letters(c));
            let each = classes
                .iter()
                .flat_map(|&(own, units)| letters(units).into_iter().map(|it| own.class_of(it)));
            (Vec::from_iter(each), alphabet.is_some_and(|it| it.contains(c)))
        };
        let is_spare = |first: &char| {
            (*first..=char::MAX).skip(1).take(4).all(|c| signature(c) == signature(*first))
        };
        ('\u{e000}'..'\u{10f000}').find(is_spare).map(Self)
    }

    pub(crate) fn set(self) -> CharSet {
        (0..4).map(|bytes| self.at(bytes)).collect()
    }

    /// The mark between two characters.
    pub(crate) fn between(self) -> char {
        self.at(0)
    }

    /// The mark after the first `count` units of the next character.
    pub(crate) fn within(self, units: Units, count: u32) -> char {
        self.at(if units == Units::Utf8 { count } else { 2 })
    }

    fn at(self, bytes: u32) -> char {
        char::from_u32(u32::from(self.0) + 1 + bytes).unwrap_or(self.0)
    }

    /// If `c` is a mark, how many bytes into the next character it is.
    fn offset(self, c: char) -> Option<u8> {
        u32::from(c).checked_sub(self.between().into()).filter(|&it| it < 4).map(|it| it as u8)
    }
}
