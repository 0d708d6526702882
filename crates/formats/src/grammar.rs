//! Right-linear and left-linear grammars.
//!
//! A nonterminal is a state. In a right-linear grammar `A → wB` is a path from `A` to `B` that reads `w`, and
//! `A → w` one to a new accepting state. A left-linear one is the mirror image: `A → Bw` leads from `B` to `A`.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let nfa = nerode_formats::grammar::read("S -> 0T | ε\nT -> 1S", None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "S S-0->T\nT T-1->S\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

use std::collections::BTreeSet;

use indexmap::IndexSet;
use nerode_alphabet::CharSet;
use nerode_automata::NfaState;
use nerode_budget::{Budget, cost};
use nerode_lexer::defined_name;

use crate::draft::Draft;
use crate::facts::{self, Fact, fact};
use crate::symbols::{EPSILONS, Symbol};
use crate::{Error, Loaded};

/// A letter takes a slice and a state.
const BYTES_PER_BYTE: usize = 64;

/// A longer one comes before any that it starts with.
const ARROWS: [&str; 9] = ["-->", "->", "→", "⟶", "⇒", "=>", "::=", ":=", "="];

/// What a rule of a regular grammar cannot have, unless it is in quotes.
const OPERATORS: &str = "*+?()[]{}<>,\\^∗∪→";

/// One alternative of a rule.
struct Production<'a> {
    head: usize,
    /// Each with its place.
    letters: Vec<(char, &'a str)>,
    nonterminal: Option<usize>,
    /// Whether the nonterminal is at the left end or at the right, if there are letters beside it.
    is_left_linear: Option<bool>,
    written: &'a str,
}

/// Reads a grammar. Its start is the first rule's nonterminal, unless a line such as `start: S` names it.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, alphabet, BYTES_PER_BYTE * text.len(), budget)?;
    let rules =
        rules(text).map_err(|line| draft.error(line, "expected a rule such as `S -> aS | b`"))?;
    let names = Names::of(&rules);
    let mut productions = Vec::new();
    for &(head, body) in &rules {
        draft.meter.spend(cost::LOOKUP * body.len() * names.lengths.len())?;
        for written in alternatives(body).filter(|it| !["∅", "ø"].contains(it)) {
            let production = names.production(head, written, alphabet);
            productions.push(production.map_err(|(place, why)| draft.error(place, &why))?);
        }
    }
    let mut sided = productions.iter().filter(|it| it.is_left_linear.is_some());
    let first = sided.next();
    let is_left_linear = first.is_some_and(|it| it.is_left_linear == Some(true));
    if let Some((first, other)) =
        first.zip(sided.find(|it| it.is_left_linear != Some(is_left_linear)))
    {
        let why = format!(
            "`{}` and `{}` have their nonterminals at different ends",
            first.written, other.written
        );
        return Err(draft.error(other.written, &irregular(&why)));
    }

    let states = names.all.iter().map(|name| draft.state(name)).collect::<Result<Vec<_>, _>>()?;
    let start = states[names.start(text).map_err(|(place, why)| draft.error(place, &why))?];
    // `A → ε` needs no other state: it makes `A` accept, or in the mirror image start.
    let mut outside = None;
    for Production { head, letters, nonterminal, .. } in &productions {
        let other = match (nonterminal, outside) {
            (Some(other), _) => states[*other],
            _ if letters.is_empty() => states[*head],
            (None, Some(state)) => state,
            (None, None) => {
                *outside.insert(draft.state(if is_left_linear { "(begin)" } else { "(end)" })?)
            }
        };
        match nonterminal {
            None if is_left_linear => draft.starts.push(other),
            None => draft.builder.accept(other),
            Some(_) => {}
        }
        if nonterminal.is_some() || !letters.is_empty() {
            path(
                &mut draft,
                if is_left_linear { [other, states[*head]] } else { [states[*head], other] },
                letters,
            )?;
        }
    }
    if is_left_linear {
        draft.builder.accept(start);
        if draft.starts.is_empty() {
            let nowhere = draft.state("(begin)")?;
            draft.starts.push(nowhere);
        }
    } else {
        draft.starts.push(start);
    }
    draft.finish_marked(["", "every rule has a nonterminal in it"])
}

/// Whether `text` is rules, of which one names itself or a later one, or two have one name. Else they are
/// regular definitions. Those with operators are taken for definitions with a mistake.
pub fn is_likely(text: &str) -> bool {
    let Ok(rules) = rules(text) else { return false };
    let (names, mut seen) = (Names::of(&rules), IndexSet::new());
    let mut leads_on = |&(head, body): &(&str, &str)| {
        let (number, is_new) = seen.insert_full(head.to_owned());
        let mut named = body.char_indices().filter_map(|(at, _)| names.at(&body[at..]));
        !is_new || named.any(|it| it.0 >= number)
    };
    let has_operator =
        |body: &str| body.contains(['*', '+', '?', '(', '[']) && !body.contains(['"', '\'']);
    rules.iter().take(1000).any(&mut leads_on) && !rules.iter().any(|it| has_operator(it.1))
}

/// Each line's nonterminal and what follows its arrow, or a line that is no rule.
fn rules(text: &str) -> Result<Vec<(&str, &str)>, &str> {
    let mut rules: Vec<(&str, &str)> = Vec::new();
    for line in facts::lines(text).filter(|line| stated_start(line).is_none()) {
        let line = line.strip_suffix([';', ',']).unwrap_or(line);
        let continued = || Some((rules.last()?.0, line.strip_prefix('|')?));
        let own = defined_name(line).and_then(|name| {
            let rest = line[name.len()..].trim_start();
            Some((name, ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow))?))
        });
        rules.push(own.or_else(continued).ok_or(line)?);
    }
    if rules.is_empty() { Err(text) } else { Ok(rules) }
}

fn stated_start(line: &str) -> Option<&str> {
    fact(line).filter(|it| it.0 == Fact::Start && !line.contains(['=', '>'])).map(|it| it.1)
}

fn alternatives(body: &str) -> impl Iterator<Item = &str> {
    let mut quote = None;
    let mut before = ' ';
    let is_bar = move |c: char| {
        // The prime of `S'` opens nothing.
        let opens =
            "\"'".contains(c) && !(c == '\'' && before.is_alphanumeric()) && quote.is_none();
        quote = if opens { Some(c) } else { quote.filter(|&it| it != c) };
        before = c;
        quote.is_none() && "|∣｜".contains(c)
    };
    body.split(is_bar).map(str::trim)
}

fn irregular(why: &str) -> String {
    format!("this grammar is not regular in form: {why}")
}

fn path<'a>(
    draft: &mut Draft<'a>,
    [mut from, to]: [NfaState; 2],
    letters: &[(char, &'a str)],
) -> Result<(), Error> {
    for (index, &(letter, place)) in letters.iter().enumerate() {
        let next = if index + 1 == letters.len() { to } else { draft.state("")? };
        match place {
            "e" => draft.arrow([from, next], place, place)?,
            _ => draft.edge(from, &Symbol::Chars(letter.into()), next)?,
        }
        from = next;
    }
    if letters.is_empty() { draft.edge(from, &Symbol::Epsilon, to) } else { Ok(()) }
}

/// A place, and what is wrong there.
type Fault<'a> = (&'a str, String);

/// The nonterminals, in the order of their rules.
struct Names<'a> {
    all: IndexSet<&'a str>,
    lengths: BTreeSet<usize>,
}

impl<'a> Names<'a> {
    fn of(rules: &[(&'a str, &str)]) -> Self {
        let all: IndexSet<_> = rules.iter().map(|it| it.0).collect();
        Self { lengths: all.iter().map(|it| it.len()).collect(), all }
    }

    /// The longest that `text` starts with, and its length.
    fn at(&self, text: &str) -> Option<(usize, usize)> {
        self.lengths
            .iter()
            .rev()
            .find_map(|&len| Some((self.all.get_index_of(text.get(..len)?)?, len)))
    }

    fn start(&self, text: &'a str) -> Result<usize, Fault<'a>> {
        match (facts::lines(text).find_map(stated_start), self.all.get_full("S")) {
            (Some(name), _) => {
                self.all.get_index_of(name).ok_or((name, format!("`{name}` has no rule")))
            }
            (None, Some((1.., name))) => Err((
                name,
                format!(
                    "the start may be `S` or `{}`; put its rule first, or add a line `start: S`",
                    self.all[0]
                ),
            )),
            _ => Ok(0),
        }
    }

    fn production(
        &self,
        head: &str,
        written: &'a str,
        alphabet: Option<&CharSet>,
    ) -> Result<Production<'a>, Fault<'a>> {
        let head = self.all.get_index_of(head).unwrap_or_default();
        let (mut letters, mut found, mut rest) = (Vec::new(), Vec::new(), written);
        let is_letter = |c: char| alphabet.is_some_and(|it| it.contains(c));
        let is_epsilon = EPSILONS.contains(&written)
            && !written.parse().is_ok_and(is_letter)
            && self.at(written).is_none();
        while let Some(c) = rest.chars().next().filter(|_| !is_epsilon) {
            let (place, mut len) = (&rest[..c.len_utf8()], c.len_utf8());
            let quoted = rest[len..].split_once(c).filter(|_| "\"'".contains(c)).map(|it| it.0);
            match (self.at(rest), quoted) {
                (Some((name, name_len)), _) => {
                    found.push((name, letters.len()));
                    len = name_len;
                }
                (_, Some(quoted)) => {
                    letters.extend(quoted.chars().map(|c| (c, rest)));
                    len += quoted.len() + 1;
                }
                _ if c.is_whitespace() || ("εϵλ".contains(c) && !is_letter(c)) => {}
                _ if c == '<' || (c.is_uppercase() && !is_letter(c)) => {
                    let name = if c == '<' {
                        rest.split_inclusive('>').next().unwrap_or(rest)
                    } else {
                        place
                    };
                    return Err((
                        place,
                        format!("`{name}` has no rule; if it is a letter, put it in quotes"),
                    ));
                }
                _ if (OPERATORS.contains(c) || rest == ".") && !is_letter(c) => {
                    return Err((
                        place,
                        irregular(&format!(
                            "it has the sign `{c}`; if that is a letter, put it in quotes"
                        )),
                    ));
                }
                _ => letters.push((c, place)),
            }
            rest = &rest[len..];
        }
        let (nonterminal, is_left_linear) = match found[..] {
            [] => (None, None),
            [(name, _)] if letters.is_empty() => (Some(name), None),
            [(name, before)] if before == 0 || before == letters.len() => {
                (Some(name), Some(before == 0))
            }
            [_] => {
                return Err((
                    written,
                    irregular(&format!("`{written}` has letters on both sides of its nonterminal")),
                ));
            }
            _ => {
                return Err((
                    written,
                    irregular(&format!("`{written}` has more than one nonterminal")),
                ));
            }
        };
        Ok(Production { head, letters, nonterminal, is_left_linear, written })
    }
}
