//! Seeded patterns and texts.

use fastrand::Rng;
use nerode::Syntax;
use nerode::automata::Nfa;
use nerode::lexer::{ErrorKind, Order};

use crate::engine::Case;
use crate::forms::{self, LETTERS, each};
use crate::{grep, ours};

/// A kind of form: all of them, and those that this engine is likely to take.
struct Choices {
    all: Vec<String>,
    taken: Vec<String>,
}

pub struct Generator {
    engine: Syntax,
    pub rng: Rng,
    members: Choices,
    in_brackets: Choices,
    atoms: Choices,
    groups: Choices,
    quantifiers: Choices,
    preambles: Choices,
}

impl Generator {
    pub fn new(engine: Syntax, seed: u64) -> Self {
        let choices = |forms, around: &str| {
            let flags = if engine == Syntax::JavaScript { &["", "u"][..] } else { &[""] };
            let is_taken = |form: &&String| {
                let case =
                    |&flags| Case { pattern: around.replace('@', form), flags, texts: Vec::new() };
                flags.iter().any(|flags| ours::fault(engine, &case(flags)).is_none())
            };
            let all = each(forms);
            Choices { taken: all.iter().filter(is_taken).cloned().collect(), all }
        };
        Self {
            engine,
            rng: Rng::with_seed(seed),
            members: choices(forms::MEMBERS, "@"),
            in_brackets: choices(forms::IN_BRACKETS, "[a@b]"),
            atoms: choices(forms::ATOMS, "@"),
            groups: choices(forms::GROUPS, "@a)"),
            quantifiers: choices(forms::QUANTIFIERS, "a@"),
            preambles: choices(forms::PREAMBLES, "@a"),
        }
    }

    /// Each letter, escape and class alone, in brackets and in negated brackets, under each way of
    /// reading classes and case, on each of the letters.
    pub fn every_form(&self) -> Vec<Case> {
        let outside = self.members.all.iter().chain(&self.atoms.all).cloned();
        let inside = self.members.all.iter().chain(&self.in_brackets.all);
        let patterns = Vec::from_iter(
            outside.chain(inside.flat_map(|it| [format!("[{it}]"), format!("[^0{it}]")])),
        );
        let settings: &[(&str, &str)] = match self.engine {
            Syntax::JavaScript => {
                &[("@", ""), ("@", "i"), ("@", "u"), ("@", "iu"), ("@", "v"), ("@", "iv")]
            }
            Syntax::Python | Syntax::Ruby => {
                &[("@", ""), ("(?i)@", ""), ("(?a)@", ""), ("(?ai)@", ""), ("(?u)@", "")]
            }
            Syntax::Java => {
                &[("@", ""), ("(?i)@", ""), ("(?iu)@", ""), ("(?U)@", ""), ("(?iU)@", "")]
            }
            Syntax::Pcre => &[("@", ""), ("(?i)@", ""), ("(*UCP)@", ""), ("(*UCP)(?i)@", "")],
            Syntax::Rust => &[("@", ""), ("(?i)@", ""), ("(?-u)@", ""), ("(?i-u)@", "")],
            Syntax::Ere | Syntax::Bre => &[("@", "")],
            _ => &[("@", ""), ("(?i:@)", "")],
        };
        let texts = Vec::from_iter(
            LETTERS.chars().map(String::from).chain(["", "ss", "\r\n"].map(String::from)),
        );
        let case = |(around, flags): (&str, _), pattern: &String| Case {
            pattern: around.replace('@', pattern),
            flags,
            texts: texts.clone(),
        };
        settings
            .iter()
            .flat_map(|&setting| patterns.iter().map(move |it| case(setting, it)))
            .collect()
    }

    /// A pattern of any forms, now and then with a slip in it.
    pub fn any(&mut self) -> Case {
        if self.engine.is_grep() {
            let pattern = grep::pattern(self.engine, false, &mut self.rng);
            let pattern = if self.rng.u8(..4) == 0 { self.slip(&pattern) } else { pattern };
            return self.case(pattern);
        }
        let mut pattern =
            if self.rng.u8(..3) == 0 { self.pick(|it| &it.preambles) } else { String::new() };
        pattern += &self.alternatives(2);
        // A line feed would end a rule of flex.
        pattern.retain(|c| c != '\n' || self.engine != Syntax::Lex);
        if self.engine == Syntax::Lex && self.rng.u8(..8) == 0 {
            pattern += ["/a", "/ab", "/\\n"][self.rng.usize(..3)];
        }
        let pattern = if self.rng.u8(..8) == 0 { self.slip(&pattern) } else { pattern };
        self.case(pattern)
    }

    /// A pattern of few letters and many choices, where the order of trying counts.
    pub fn ordered(&mut self) -> Case {
        let pattern = match self.engine.is_grep() {
            true => grep::pattern(self.engine, true, &mut self.rng),
            false => self.choosy(3),
        };
        let flags = if self.engine == Syntax::JavaScript && self.rng.bool() { "u" } else { "" };
        Case { pattern, flags, texts: Vec::new() }
    }

    /// The same, with groups that capture, also in lookaround.
    pub fn grouped(&mut self) -> Case {
        let (case, has_lookbehind) = (self.ordered(), self.groups.taken.contains(&"(?<=".into()));
        let behind = if has_lookbehind { &["(?=", "(?=", "(?<="][..] } else { &["(?="] };
        let pattern = self.varied(&case.pattern, "(?:", &["(", "(", "(?:"]);
        let pattern = self.varied(&pattern, "(?=", behind);
        Case { pattern: self.varied(&pattern, "a", &["a", "a", "a", "(a)"]), ..case }
    }

    /// One that Nerode takes or calls malformed, with back-references, conditionals or calls.
    pub fn referring(&mut self) -> Case {
        let forms: &[&str] = match self.engine {
            Syntax::Python => &[r"\1", r"\1", r"\2", "(?(1)a|b)", "(?(2)b)"],
            Syntax::Pcre => {
                &[r"\1", r"\2", r"\g{-1}", "(?(1)a|b)", "(?(2)b)", "(?1)", "(?(?=a).|b)"]
            }
            Syntax::Ruby => &[r"\1", r"\2", r"\k<-1>", "(?(1)a|b)", "(?(2)b|)", r"\g<1>"],
            _ => &[r"\1", r"\1", r"\2"],
        };
        loop {
            let (first, second) = (self.grouped(), self.grouped());
            let reference = forms[self.rng.usize(..forms.len())];
            let pattern = (first.pattern + &second.pattern).replace(r"\b", "$");
            let case = Case { pattern: self.varied(&pattern, "b", &["b", reference]), ..first };
            let is_refused =
                matches!(ours::fault(self.engine, &case), Some(ErrorKind::Unsupported(_)));
            if case.pattern.contains(reference) && !is_refused {
                return case;
            }
        }
    }

    /// A pattern with groups, and a rewrite that may or may not keep what it does.
    pub fn rewrite(&mut self) -> [Case; 2] {
        let old =
            if self.engine.order() == Order::Longest { self.ordered() } else { self.grouped() };
        let pattern = match self.rng.u8(..6) {
            0 => self.slip(&old.pattern),
            1 => self.varied(&old.pattern, ")*", &[")*", ")+", "){0,2}"]),
            2 => self.varied(&old.pattern, "|", &["|", "|a|", "||", "|(?:b|a)"]),
            _ => self.reordered(&old.pattern),
        };
        [old.clone(), Case { pattern, ..old }]
    }

    /// `pattern` with one of `others` in each place of `form`.
    fn varied(&mut self, pattern: &str, form: &str, others: &[&str]) -> String {
        let mut joined =
            |left: String, right: String| left + others[self.rng.usize(..others.len())] + &right;
        pattern.split(form).map(String::from).reduce(&mut joined).unwrap_or_default()
    }

    /// `pattern` with one quantifier made lazy or greedy, or two neighbours exchanged.
    fn reordered(&mut self, pattern: &str) -> String {
        let mut chars = Vec::from_iter(pattern.chars());
        let places = (0..chars.len())
            .filter(|&at| "*+?}|".contains(chars[at]) && chars[at.max(1) - 1] != '(');
        match self.rng.choice(Vec::from_iter(places)) {
            Some(at) if chars[at] == '|' && at > 0 && at + 1 < chars.len() => {
                chars.swap(at - 1, at + 1)
            }
            Some(at) if chars.get(at + 1) == Some(&'?') => drop(chars.remove(at + 1)),
            Some(at) => chars.insert(at + 1, '?'),
            None => chars.push('?'),
        }
        String::from_iter(chars)
    }

    /// `pattern` with one character taken out, put in or doubled.
    pub fn slip(&mut self, pattern: &str) -> String {
        let mut chars = Vec::from_iter(pattern.chars());
        let at = self.rng.usize(..=chars.len());
        match self.rng.u8(..3) {
            0 if at < chars.len() => drop(chars.remove(at)),
            1 if at < chars.len() && chars[at] != '/' => chars.insert(at, chars[at]),
            _ => chars.insert(at, self.letter(r"()[]{}|*+?^$\-&,.0a")),
        }
        String::from_iter(chars)
    }

    /// Texts that `nfa` accepts or nearly does, alone and with others around them, and random ones.
    pub fn texts(&mut self, nfa: Option<&Nfa>) -> Vec<String> {
        let text = |index: usize| {
            let walked = nfa.filter(|_| index > 6).map(|nfa| self.walk(nfa));
            let mut chars = walked.unwrap_or_default();
            for _ in 0..if index <= 6 { index / 2 } else { index % 3 } {
                let (at, letters) = (
                    self.rng.usize(..=chars.len()),
                    if self.rng.bool() { LETTERS } else { "ab\n\r 😀" },
                );
                let replaced = usize::from(at < chars.len() && self.rng.bool());
                chars.splice(at..at + replaced, [self.letter(letters)]);
            }
            String::from_iter(chars)
        };
        (0..24).map(text).collect()
    }

    pub fn case(&mut self, pattern: String) -> Case {
        let flags = if self.engine == Syntax::JavaScript { forms::JAVASCRIPT_FLAGS } else { &[""] };
        Case { pattern, flags: flags[self.rng.usize(..flags.len())], texts: Vec::new() }
    }

    fn walk(&mut self, nfa: &Nfa) -> Vec<char> {
        let (mut state, mut chars) = (nfa.start(), Vec::new());
        for _ in 0..200 {
            let (epsilons, edges) = (nfa.epsilons_from(state), nfa.edges_from(state));
            let is_done = (nfa.is_accepting(state) && self.rng.bool()) || chars.len() >= 10;
            let Some(way) = self.rng.choice(0..epsilons.len() + edges.len()).filter(|_| !is_done)
            else {
                break;
            };
            let Some(edge) = edges.get(way) else {
                state = epsilons[way - edges.len()].to;
                continue;
            };
            let read = LETTERS.chars().chain('\x02'..='~').filter(|&c| nfa.reads(edge.label, c));
            chars.extend(self.rng.choice(Vec::from_iter(read.take(60))));
            state = edge.to;
        }
        chars
    }

    fn alternatives(&mut self, depth: u32) -> String {
        let sequence =
            |it: &mut Self| String::from_iter((0..it.rng.u8(1..=3)).map(|_| it.repetition(depth)));
        match self.rng.u8(..12) {
            0..=2 => sequence(self) + "|" + &sequence(self),
            3 if self.engine != Syntax::Lex => sequence(self) + "|",
            _ => sequence(self),
        }
    }

    fn repetition(&mut self, depth: u32) -> String {
        let atom = match self.rng.u8(..if depth > 0 { 12 } else { 9 }) {
            0..=2 => self.letter("aabk").into(),
            3 | 4 => self.pick(|it| &it.members),
            5 | 6 => self.pick(|it| &it.atoms),
            7 => self.class(1),
            8 => [r"\b", r"\B", r"\w", r"\s", r"\d", r"\n"][self.rng.usize(..6)].into(),
            _ => self.pick(|it| &it.groups) + &self.alternatives(depth - 1) + ")",
        };
        if self.rng.u8(..3) == 0 { atom + &self.pick(|it| &it.quantifiers) } else { atom }
    }

    fn class(&mut self, depth: u32) -> String {
        let opening = if self.rng.u8(..3) == 0 { "[^" } else { "[" };
        let members = (0..self.rng.u8(1..=4)).map(|_| match self.rng.u8(..8) {
            0..=2 => self.pick(|it| &it.members),
            3 if depth > 0 => {
                ["", "&&", "--"][self.rng.usize(..3)].to_owned() + &self.class(depth - 1)
            }
            _ => self.pick(|it| &it.in_brackets),
        });
        format!("{opening}{}]", String::from_iter(members))
    }

    fn choosy(&mut self, depth: u32) -> String {
        let is_lexer = self.engine == Syntax::Lex;
        let taken = |forms: &Choices, wanted: &str, rng: &mut Rng| {
            rng.choice(Vec::from_iter(
                each(wanted).into_iter().filter(|it| forms.taken.contains(it)),
            ))
            .unwrap_or_default()
        };
        match self.rng.u8(if depth == 0 { 0..3 } else { 2..11 }) {
            0 if !is_lexer => ["", "", "^", "$", r"\b", "."][self.rng.usize(..6)].into(),
            0..=2 => self.letter("aab").into(),
            3 | 4 => self.choosy(depth - 1) + &self.choosy(depth - 1),
            5 | 6 => format!("(?:{}|{})", self.choosy(depth - 1), self.choosy(depth - 1)),
            7 => {
                taken(&self.groups, "(?: (?> (?> (?> (?= (?!", &mut self.rng)
                    + &self.choosy(depth - 1)
                    + ")"
            }
            _ => {
                let wanted =
                    "* * + ? *? +? ?? *+ ++ ?+ {2} {0,2} {1,2} {2,} {1,2}? {2,}? {2}+ {1,2}+";
                format!(
                    "(?:{}){}",
                    self.choosy(depth - 1),
                    taken(&self.quantifiers, wanted, &mut self.rng)
                )
            }
        }
    }

    fn pick(&mut self, kind: fn(&Self) -> &Choices) -> String {
        let (is_wild, number) = (self.rng.u8(..24) == 0, self.rng.usize(..));
        let forms = if is_wild { &kind(self).all } else { &kind(self).taken };
        forms.get(number % forms.len().max(1)).cloned().unwrap_or_default()
    }

    fn letter(&mut self, letters: &str) -> char {
        self.rng.choice(Vec::from_iter(letters.chars())).unwrap_or_default()
    }
}
