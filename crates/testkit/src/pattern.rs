//! Patterns as plain recursive trees, matched straight from the definitions.

use std::fmt;

/// A pattern. It displays in the `extended` syntax, and without `And` and `Not` in `regex` too.
#[derive(Clone, PartialEq, Eq)]
pub enum Pattern {
    /// The empty string.
    Epsilon,
    /// One character.
    Char(char),
    /// One of these characters, or if the flag is set, any other.
    Class(&'static str, bool),
    /// One of `^ $ \b \B (?m:^) (?m:$)`.
    Anchor(&'static str),
    /// From the first count to the second, or without end.
    Repeat(Box<Self>, u32, Option<u32>),
    /// A lookaround, by its opening, such as `(?<!`.
    Look(&'static str, Box<Self>),
    /// Complement.
    Not(Box<Self>),
    /// Concatenation.
    Concat(Box<Self>, Box<Self>),
    /// Union.
    Union(Box<Self>, Box<Self>),
    /// Intersection.
    And(Box<Self>, Box<Self>),
}

impl Pattern {
    /// Whether the whole of `text`, of under 64 characters, matches.
    pub fn matches(&self, text: &str) -> bool {
        let text: Vec<char> = text.chars().collect();
        self.ends(&text)[0] >> text.len() & 1 == 1
    }

    /// For each start in `text`, a bit for each position at which a match from there can end.
    fn ends(&self, text: &[char]) -> Vec<u64> {
        let n = text.len();
        let table = |row: &dyn Fn(usize) -> u64| (0..=n).map(row).collect::<Vec<_>>();
        let test = |holds: &dyn Fn(usize) -> bool| table(&|i| u64::from(holds(i)) << i);
        let read =
            |fits: &dyn Fn(char) -> bool| table(&|i| u64::from(i < n && fits(text[i])) << (i + 1));
        let then = |x: &[u64], y: &[u64]| {
            table(&|i| (0..=n).filter(|j| x[i] >> j & 1 == 1).fold(0, |all, j| all | y[j]))
        };
        let is_word =
            |i: usize| text.get(i).is_some_and(|&c| c.is_ascii_alphanumeric() || c == '_');
        match self {
            Self::Epsilon => test(&|_| true),
            Self::Char(letter) => read(&|c| c == *letter),
            Self::Class(members, negated) => read(&|c| members.contains(c) != *negated),
            Self::Anchor("^") => test(&|i| i == 0),
            Self::Anchor("$") => test(&|i| i == n),
            Self::Anchor("(?m:^)") => test(&|i| i == 0 || text[i - 1] == '\n'),
            Self::Anchor("(?m:$)") => test(&|i| i == n || text[i] == '\n'),
            Self::Anchor(boundary) => {
                test(&|i| (is_word(i) != (i > 0 && is_word(i - 1))) == (*boundary == r"\b"))
            }
            Self::Repeat(body, min, max) => {
                let (body, mut power, mut all) = (body.ends(text), test(&|_| true), vec![0; n + 1]);
                for count in 0..=max.unwrap_or(min + n as u32) {
                    all = table(&|i| all[i] | if count >= *min { power[i] } else { 0 });
                    power = then(&power, &body);
                }
                all
            }
            Self::Look(opening, body) => {
                let body = body.ends(text);
                let found = |i| {
                    if opening.contains('<') {
                        body.iter().any(|row| row >> i & 1 == 1)
                    } else {
                        body[i] != 0
                    }
                };
                test(&|i| found(i) != opening.contains('!'))
            }
            Self::Not(body) => {
                let body = body.ends(text);
                table(&|i| !body[i] & (u64::MAX >> (63 - n)) & (u64::MAX << i))
            }
            Self::Concat(x, y) => then(&x.ends(text), &y.ends(text)),
            Self::Union(x, y) => {
                x.ends(text).into_iter().zip(y.ends(text)).map(|(x, y)| x | y).collect()
            }
            Self::And(x, y) => {
                x.ends(text).into_iter().zip(y.ends(text)).map(|(x, y)| x & y).collect()
            }
        }
    }

    /// Parentheses only where precedence needs them, so that the parser's precedence is tested too.
    fn within(&self, needed: u8) -> String {
        let own = match self {
            Self::Union(..) => 0,
            Self::And(..) => 1,
            Self::Concat(..) => 2,
            Self::Repeat(..) => 3,
            _ => 4,
        };
        if own < needed { format!("({self})") } else { self.to_string() }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsilon => f.write_str("()"),
            Self::Char(c) => write!(f, "{}", c.escape_debug()),
            Self::Class(members, negated) => {
                write!(f, "[{}{}]", if *negated { "^" } else { "" }, members.escape_debug())
            }
            Self::Anchor(anchor) => f.write_str(anchor),
            Self::Repeat(body, 0, None) => write!(f, "{}*", body.within(4)),
            Self::Repeat(body, 1, None) => write!(f, "{}+", body.within(4)),
            Self::Repeat(body, 0, Some(1)) => write!(f, "{}?", body.within(4)),
            Self::Repeat(body, min, None) => write!(f, "{}{{{min},}}", body.within(4)),
            Self::Repeat(body, min, Some(max)) => write!(f, "{}{{{min},{max}}}", body.within(4)),
            Self::Look(opening, body) => write!(f, "{opening}{body})"),
            Self::Not(body) => write!(f, "~{}", body.within(4)),
            Self::Concat(x, y) => write!(f, "{}{}", x.within(2), y.within(2)),
            Self::Union(x, y) => write!(f, "{x}|{y}"),
            Self::And(x, y) => write!(f, "{}&{}", x.within(1), y.within(1)),
        }
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Every pattern of `a`, `b`, ε, `|`, `*`, `+`, `?` and concatenation with at most `nodes` nodes.
pub fn small_patterns(nodes: usize) -> Vec<Pattern> {
    let mut by_size =
        vec![Vec::new(), vec![Pattern::Char('a'), Pattern::Char('b'), Pattern::Epsilon]];
    for size in 2..=nodes {
        let boxed = |size: usize| by_size[size].iter().cloned().map(Box::new);
        let mut all = Vec::new();
        for (min, max) in [(0, None), (1, None), (0, Some(1))] {
            all.extend(boxed(size - 1).map(|body| Pattern::Repeat(body, min, max)));
        }
        for (left, x) in (1..size - 1).flat_map(|left| boxed(left).map(move |x| (left, x))) {
            for y in boxed(size - 1 - left) {
                all.extend([Pattern::Concat(x.clone(), y.clone()), Pattern::Union(x.clone(), y)]);
            }
        }
        by_size.push(all);
    }
    by_size.concat()
}

/// Every string of at most `longest` of these letters: shortest first, then in their order.
pub fn strings(letters: &str, longest: usize) -> Vec<String> {
    let longer = |last: &Vec<String>| {
        Some(last.iter().flat_map(|it| letters.chars().map(move |c| format!("{it}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
