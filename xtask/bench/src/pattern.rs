//! Random patterns, and rewritings of them with the same language.

use fastrand::Rng;

#[derive(Clone)]
pub enum Pattern {
    Epsilon,
    Letter(char),
    Concat(Box<Self>, Box<Self>),
    Union(Box<Self>, Box<Self>),
    Quantified(Box<Self>, char),
}

use Pattern::{Concat, Epsilon, Letter, Quantified, Union};

impl Pattern {
    /// A pattern with about `size` letters and operators.
    pub fn random(rng: &mut Rng, size: usize, last_letter: char) -> Self {
        if size <= 1 {
            return if rng.u8(..32) == 0 { Epsilon } else { Letter(rng.char('a'..=last_letter)) };
        }
        let (kind, left) = (rng.u8(..8), rng.usize(1..size));
        let mut part = |size| Self::random(rng, size, last_letter);
        match kind {
            0 | 1 => quantified(&part(size - 1), ['*', '*', '+', '?'][rng.usize(..4)]),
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
            Quantified(x, quantifier) => quantified(&x.rewritten(rng, rate), *quantifier),
        };
        if rng.f64() < rate { same.by_a_law(rng.bool()) } else { same }
    }

    /// In a spelling that the `judge` syntax and other libraries both read: ε is `()`, and quantifiers
    /// do not stack.
    pub fn text(&self, needed: u8) -> String {
        let (own, text) = match self {
            Union(x, y) => (0, format!("{}|{}", x.text(0), y.text(0))),
            Concat(x, y) => (1, x.text(1) + &y.text(1)),
            Quantified(x, quantifier) => (2, format!("{}{quantifier}", x.text(3))),
            Epsilon => (3, "()".into()),
            Letter(letter) => (3, letter.to_string()),
        };
        if own < needed { format!("({text})") } else { text }
    }

    fn by_a_law(&self, coin: bool) -> Self {
        let star = |x: &Self| quantified(x, '*');
        match self {
            Union(x, y) => union(y, x),
            Concat(x, y) => match (&**x, &**y) {
                (_, Union(p, q)) => union(&concat(x, p), &concat(x, q)),
                (Union(p, q), _) => union(&concat(p, y), &concat(q, y)),
                _ => self.clone(),
            },
            Quantified(x, '?') => union(&Epsilon, x),
            Quantified(x, '+') if coin => concat(&star(x), x),
            Quantified(x, '+') => concat(x, &star(x)),
            Quantified(x, _) => match &**x {
                Union(p, q) if coin => star(&concat(&star(p), &star(q))),
                Union(p, q) => concat(&star(p), &star(&concat(q, &star(p)))),
                Concat(p, q) if coin => {
                    quantified(&concat(&concat(p, &star(&concat(q, p))), q), '?')
                }
                _ => concat(&quantified(x, '?'), &star(&concat(x, x))),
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

fn quantified(x: &Pattern, quantifier: char) -> Pattern {
    Quantified(Box::new(x.clone()), quantifier)
}
