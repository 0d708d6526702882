//! Finds the few rules that could accept a string, without running them all.
//!
//! Most rules have a word in them that every match must have too. An index from such words to their
//! rules is built once and serves the whole list, which keeps its cost near linear.

use nerode::parser::{Node, Tree};
use rustc_hash::FxHashMap;

/// Words in lower-case ASCII, of which every match has at least one. `None` if none is known.
pub(crate) type Factors = Option<Vec<String>>;

/// Longer words are cut to this, so that a string has only so many to look up at each place.
const LONGEST: usize = 8;
const MOST_ALTERNATIVES: usize = 64;

#[derive(Debug, Default)]
pub(crate) struct Index {
    by_factor: FxHashMap<Vec<u8>, Vec<usize>>,
    /// The rules without factors, which are always candidates.
    others: Vec<usize>,
}

impl Index {
    pub(crate) fn insert(&mut self, factors: Factors, rule: usize) {
        let Some(factors) = factors else { return self.others.push(rule) };
        factors
            .into_iter()
            .for_each(|it| self.by_factor.entry(it.into_bytes()).or_default().push(rule));
    }

    /// In order, some rules among which are all that accept `text`.
    pub(crate) fn candidates(&self, text: &str) -> Vec<usize> {
        let text = Vec::from_iter(text.chars().map(|c| plain(c).map_or(u8::MAX, |it| it as u8)));
        let mut words = Vec::from_iter((1..=LONGEST).flat_map(|length| text.windows(length)));
        words.sort_unstable();
        words.dedup();
        let found = words.into_iter().filter_map(|word| self.by_factor.get(word)).flatten();
        let mut rules = Vec::from_iter(found.chain(&self.others).copied());
        rules.sort_unstable();
        rules.dedup();
        rules
    }
}

/// What is known of every match of an expression.
#[derive(Clone, Default)]
struct Known {
    /// How it starts and ends. With `is_whole`, each is all of it.
    start: String,
    end: String,
    is_whole: bool,
    factors: Factors,
}

pub(crate) fn required(tree: &Tree) -> Factors {
    let mut stack: Vec<Known> = Vec::new();
    for &node in tree.nodes() {
        let mut operands = stack.split_off(stack.len() - node.arity()).into_iter();
        let (first, second) =
            (operands.next().unwrap_or_default(), operands.next().unwrap_or_default());
        stack.push(match node {
            Node::Char(c) => Known::letter(plain(c)),
            Node::Set(id) => {
                let mut members = tree.sets()[id].chars().map(plain);
                let first = members.next().flatten();
                Known::letter(first.filter(|_| members.all(|it| it == first)))
            }
            Node::Epsilon | Node::Anchor(_) | Node::Look(_) => {
                Known { is_whole: true, ..Known::default() }
            }
            Node::Concat => first.then(second),
            Node::Union => {
                let either = first.factors.zip(second.factors).map(|(x, y)| [x, y].concat());
                Known {
                    factors: either.filter(|it| it.len() <= MOST_ALTERNATIVES),
                    ..Known::default()
                }
            }
            Node::Plus => Known { is_whole: false, ..first },
            Node::Repeat(count) if count.min() > 0 => Known { is_whole: false, ..first },
            Node::Atomic(_) | Node::Lazy | Node::Units(_) => first,
            // To know nothing is always safe.
            _ => Known::default(),
        });
    }
    stack.pop()?.factors
}

impl Known {
    fn letter(letter: Option<char>) -> Self {
        let Some(word) = letter.map(String::from) else { return Self::default() };
        Self { start: word.clone(), end: word.clone(), is_whole: true, factors: Some(vec![word]) }
    }

    fn then(self, next: Self) -> Self {
        let seam = [self.end.as_str(), &next.start].concat();
        let (head, tail) =
            (&seam[..seam.len().min(LONGEST)], &seam[seam.len().saturating_sub(LONGEST)..]);
        // The words whose shortest is longest tell most.
        let options = [(!seam.is_empty()).then(|| vec![head.into()]), next.factors, self.factors];
        Self {
            start: if self.is_whole { head.into() } else { self.start },
            end: if next.is_whole { tail.into() } else { next.end },
            is_whole: self.is_whole && next.is_whole && seam.len() <= LONGEST,
            factors: options
                .into_iter()
                .flatten()
                .max_by_key(|it| it.iter().map(String::len).min()),
        }
    }
}

/// The lower-case ASCII character that `c` is, but for case.
fn plain(c: char) -> Option<char> {
    match c {
        'ſ' => Some('s'),
        '\u{212a}' => Some('k'),
        'İ' | 'ı' => Some('i'),
        _ => c.is_ascii().then(|| c.to_ascii_lowercase()),
    }
}
