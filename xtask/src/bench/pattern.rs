//! Random patterns, and rewritings of them with the same language.

use fastrand::Rng;

#[derive(Clone)]
pub enum Pattern {
    Epsilon,
    Letter(char),
    Concat(Box<Self>, Box<Self>),
    Union(Box<Self>, Box<Self>),
    Signed(Box<Self>, char),
}

use Pattern::{Concat, Epsilon, Letter, Signed, Union};

impl Pattern {
    /// A pattern with about `size` letters and signs.
    pub fn random(rng: &mut Rng, size: usize, last_letter: char) -> Self {
        if size <= 1 {
            return if rng.u8(..32) == 0 { Epsilon } else { Letter(rng.char('a'..=last_letter)) };
        }
        let (kind, left) = (rng.u8(..8), rng.usize(1..size));
        let mut part = |size| Self::random(rng, size, last_letter);
        match kind {
            0 | 1 => signed(&part(size - 1), ['*', '*', '+', '?'][rng.usize(..4)]),
            2 | 3 => union(&part(left), &part(size - left)),
            _ => concat(&part(left), &part(size - left)),
        }
    }

    /// The same language, with a law of Kleene algebra applied at about `rate` of the nodes.
    pub fn rewritten(&self, rng: &mut Rng, rate: f64) -> Self {
        let same = match self {
            Epsilon | Letter(_) => return self.clone(),
            Concat(x, y) => concat(&x.rewritten(rng, rate), &y.rewritten(rng, rate)),
            Union(x, y) => union(&x.rewritten(rng, rate), &y.rewritten(rng, rate)),
            Signed(x, sign) => signed(&x.rewritten(rng, rate), *sign),
        };
        if rng.f64() < rate { same.by_a_law(rng.bool()) } else { same }
    }

    /// In a spelling that the `judge` syntax and other libraries both read: ε is `()`, and signs do not stack.
    pub fn text(&self, needed: u8) -> String {
        let (own, text) = match self {
            Union(x, y) => (0, format!("{}|{}", x.text(0), y.text(0))),
            Concat(x, y) => (1, x.text(1) + &y.text(1)),
            Signed(x, sign) => (2, format!("{}{sign}", x.text(3))),
            Epsilon => (3, "()".into()),
            Letter(letter) => (3, letter.to_string()),
        };
        if own < needed { format!("({text})") } else { text }
    }

    fn by_a_law(&self, coin: bool) -> Self {
        let star = |x: &Self| signed(x, '*');
        match self {
            Union(x, y) => union(y, x),
            Concat(x, y) => match (&**x, &**y) {
                (_, Union(p, q)) => union(&concat(x, p), &concat(x, q)),
                (Union(p, q), _) => union(&concat(p, y), &concat(q, y)),
                _ => self.clone(),
            },
            Signed(x, '?') => union(&Epsilon, x),
            Signed(x, '+') if coin => concat(&star(x), x),
            Signed(x, '+') => concat(x, &star(x)),
            Signed(x, _) => match &**x {
                Union(p, q) if coin => star(&concat(&star(p), &star(q))),
                Union(p, q) => concat(&star(p), &star(&concat(q, &star(p)))),
                Concat(p, q) if coin => signed(&concat(&concat(p, &star(&concat(q, p))), q), '?'),
                _ => concat(&signed(x, '?'), &star(&concat(x, x))),
            },
            Epsilon | Letter(_) => self.clone(),
        }
    }
}

fn concat(x: &Pattern, y: &Pattern) -> Pattern {
    Concat(Box::new(x.clone()), Box::new(y.clone()))
}

fn union(x: &Pattern, y: &Pattern) -> Pattern {
    Union(Box::new(x.clone()), Box::new(y.clone()))
}

fn signed(x: &Pattern, sign: char) -> Pattern {
    Signed(Box::new(x.clone()), sign)
}
