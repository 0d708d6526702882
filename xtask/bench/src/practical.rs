//! Patterns as programmers write them: anchors, classes and counts, and rules joined by `&` and `~`.

use fastrand::Rng;

use super::workloads::Pair;

/// All are ASCII, since some of the libraries count bytes and others characters.
const CLASSES: [&str; 8] =
    ["[0-9]", "[0-9]", "[a-z]", "[A-Za-z]", "[0-9A-Fa-f]", "[0-9A-Z_a-z]", "[-.0-9a-z]", "[-+]"];
const SEPARATORS: [&str; 8] = [r"\.", "-", ":", "/", "@", ",", " ", ";"];
const COUNTS: [(u32, Option<u32>); 9] = [
    (1, Some(1)),
    (0, Some(1)),
    (0, None),
    (1, None),
    (1, None),
    (2, Some(2)),
    (1, Some(3)),
    (2, Some(4)),
    (4, Some(8)),
];

enum Part {
    Text(String),
    Choice(Vec<Part>),
    Sequence(Vec<Part>),
    Counted(Box<Part>, (u32, Option<u32>)),
}

/// A validator against a rewriting of itself, of which every second has one count changed.
pub fn validators(rng: &mut Rng) -> Pair {
    let (part, is_slipped) = (fields(rng, 2), rng.bool());
    let (left, mut right) = (part.text(rng, 0.0), part.text(rng, 0.3));
    let quantifiers: Vec<_> = right.match_indices(['*', '?']).map(|(at, _)| at).collect();
    let slip = rng.choice(quantifiers).filter(|_| is_slipped);
    if let Some(at) = slip {
        right.replace_range(at..=at, "+");
    }
    (format!("^{left}$"), format!("^{right}$"), slip.is_none().then_some(true))
}

/// Whether some string passes one validator and a rule about its characters, and fails two others.
pub fn constraints(rng: &mut Rng) -> Pair {
    let [first, second, third] = [(); 3].map(|()| fields(rng, 2).text(rng, 0.0));
    let (class, count) = (CLASSES[rng.usize(..CLASSES.len())], rng.u32(1..=8));
    let rule = format!("([ -~]*{class}){{{count}}}[ -~]*&[ -~]{{8,64}}");
    (format!("({first})&{rule}&~({second})&~({third})"), r"[^\s\S]".into(), None)
}

/// A few fields with separators between them, as in a date, an address or a version.
fn fields(rng: &mut Rng, depth: u32) -> Part {
    let mut parts = Vec::new();
    for index in 0..rng.u32(1..=2 + depth) {
        if index > 0 {
            parts.push(Part::Text(SEPARATORS[rng.usize(..SEPARATORS.len())].into()));
        }
        let count = COUNTS[rng.usize(..COUNTS.len())];
        parts.push(match rng.u8(..8) {
            0 => Part::Choice((0..rng.u8(2..6)).map(|_| word(rng)).collect()),
            1 if depth > 0 => Part::Choice((0..2).map(|_| fields(rng, depth - 1)).collect()),
            2 if depth > 0 => {
                let group = vec![Part::Text(r"\.".into()), fields(rng, depth - 1)];
                Part::Counted(Box::new(Part::Sequence(group)), COUNTS[rng.usize(1..7)])
            }
            _ => Part::Counted(
                Box::new(Part::Text(CLASSES[rng.usize(..CLASSES.len())].into())),
                count,
            ),
        });
    }
    Part::Sequence(parts)
}

fn word(rng: &mut Rng) -> Part {
    Part::Text((0..rng.u8(2..6)).map(|_| rng.lowercase()).collect())
}

impl Part {
    /// In a spelling that all the libraries read alike. About `rate` of the parts are said another way.
    fn text(&self, rng: &mut Rng, rate: f64) -> String {
        let is_rewritten = rng.f64() < rate;
        match self {
            Self::Text(text) => text.clone(),
            Self::Sequence(parts) => parts.iter().map(|part| part.text(rng, rate)).collect(),
            Self::Choice(parts) => {
                let mut texts: Vec<_> = parts.iter().map(|part| part.text(rng, rate)).collect();
                if is_rewritten {
                    rng.shuffle(&mut texts);
                }
                format!("({})", texts.join("|"))
            }
            &Self::Counted(ref part, (min, max)) => {
                let text = part.text(rng, rate);
                let body = if matches!(**part, Self::Text(_)) { text } else { format!("({text})") };
                let rest = counted(&body, min.saturating_sub(1), max.map(|max| max - 1));
                match (is_rewritten, min) {
                    (false, _) => counted(&body, min, max),
                    (true, 0) => format!("({body}{rest})?"),
                    (true, _) => format!("{rest}{body}"),
                }
            }
        }
    }
}

fn counted(body: &str, min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (_, Some(0)) => String::new(),
        (1, Some(1)) => body.into(),
        (0, Some(1)) => format!("{body}?"),
        (0, None) => format!("{body}*"),
        (1, None) => format!("{body}+"),
        (_, None) => format!("{body}{{{min},}}"),
        (_, Some(max)) => format!("{body}{{{min},{max}}}"),
    }
}
