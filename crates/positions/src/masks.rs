//! firstpos from the leaves up, and then followpos from the root down.
//!
//! The kinds of the nodes are as good as random, and a branch on them would cost more than all the rest.
//! So each kind is a row of masks, and every node goes through the same few operations.

use std::fmt;

use nerode_automata::Table;
use nerode_parser::{Node, Tree};

/// A bit for each position.
type Bits = u64;

/// A state of the DFA: the positions that may be read next. The default is the dead state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Positions(Bits);

impl Positions {
    /// Whether the text may end here.
    #[inline]
    pub fn accepts(self) -> bool {
        self.0 & END != 0
    }
}

/// The end marker `#`. In firstpos it says that the node is nullable.
const END: Bits = 1 << 63;

/// The letters that have masks, the most readable first.
const LETTERS: &[u8; 62] = b"abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

const MOST_POSITIONS: u8 = 63;
const MOST_NODES: usize = 250;

/// The place of a letter that has no mask.
const UNFIT: u8 = 64;

/// The position automaton of one pattern. It displays as a table.
#[derive(Clone, Debug)]
pub struct Masks {
    start: Bits,
    /// What may follow each position.
    follow: [Bits; 64],
    /// Each position's letter, as its place in [`LETTERS`].
    places: [u8; 64],
    positions: u8,
    /// Each node's rule and firstpos, and the stack of either pass. Arrays of 256 with `u8` indexes need
    /// no bounds checks.
    rules: [u8; 256],
    firsts: [Bits; 256],
    stack: [Bits; 256],
}

/// What one kind of node does. Each mask is all ones or all zeros, except for the end marker.
#[derive(Clone, Copy)]
struct Rule {
    operands: u8,
    /// The bit of a new position, if the node is one.
    own: Bits,
    /// What firstpos has in any case, and what it keeps of the last operand and of the one before.
    always: Bits,
    of_last: Bits,
    of_first: Bits,
    /// The last operand follows the first.
    chains: Bits,
    /// The operand follows itself.
    loops: Bits,
}

const EMPTY: Rule =
    Rule { operands: 0, own: 0, always: 0, of_last: 0, of_first: 0, chains: 0, loops: 0 };
const UNARY: Rule = Rule { operands: 1, of_last: !0, ..EMPTY };

const RULES: [Rule; 8] = [
    Rule { own: 1, ..EMPTY },
    Rule { always: END, ..EMPTY },
    EMPTY,
    Rule { always: END, loops: !END, ..UNARY },
    Rule { loops: !END, ..UNARY },
    Rule { always: END, ..UNARY },
    Rule { operands: 2, of_first: !END, chains: !0, ..EMPTY },
    Rule { operands: 2, of_first: !0, of_last: !0, ..EMPTY },
];

/// The node's row of [`RULES`], or a number past them.
#[inline]
fn rule_of(node: Node) -> u8 {
    match node {
        Node::Char(_) => 0,
        Node::Epsilon => 1,
        Node::Empty => 2,
        Node::Star => 3,
        Node::Plus => 4,
        Node::Optional => 5,
        Node::Concat => 6,
        Node::Union => 7,
        _ => 8,
    }
}

/// Each ASCII character's place in [`LETTERS`]. U+0080 stands for all others.
const PLACES: [u8; 129] = {
    let (mut places, mut place) = ([UNFIT; 129], 0);
    while place < LETTERS.len() {
        places[LETTERS[place] as usize] = place as u8;
        place += 1;
    }
    places
};

/// All ones if the end marker is in `set`.
#[inline]
fn if_nullable(set: Bits) -> Bits {
    (set >> 63).wrapping_neg()
}

impl Masks {
    /// The masks of `tree`, if it is short and has only ASCII letters and digits, `|`, `*`, `+` and `?`.
    pub fn of(tree: &Tree) -> Option<Self> {
        let mut masks = Self::default();
        masks.read(tree).then_some(masks)
    }

    /// Like [`of`](Self::of), in the same memory. It says whether `tree` has masks, and if not, leaves
    /// those of the empty language.
    pub fn read(&mut self, tree: &Tree) -> bool {
        let nodes = tree.nodes();
        let fits = nodes.len() <= MOST_NODES && tree.sets().is_empty() && self.upward(nodes);
        if fits {
            self.downward(nodes.len());
        } else {
            (self.start, self.positions) = (0, 0);
        }
        fits
    }

    /// Works out firstpos, and says whether all nodes and letters fit.
    fn upward(&mut self, nodes: &[Node]) -> bool {
        // Two spare slots, so that a leaf can look below it too.
        let (mut top, mut positions, mut kinds, mut places) = (1_u8, 0_u8, 0, 0);
        // The top of the stack, which is always that of the node before.
        let mut last = 0;
        for (index, &node) in nodes.iter().enumerate() {
            let kind = rule_of(node);
            let rule = RULES[usize::from(kind % 8)];
            let own = rule.own << (positions % 64);
            let letter = if let Node::Char(c) = node { c } else { 'a' };
            let place = PLACES[(letter as usize).min(0x80)];
            // An operator writes this too, and the position itself comes later.
            self.places[usize::from(positions % 64)] = place;
            (positions, kinds, places) = (positions + rule.own as u8, kinds | kind, places | place);

            let first = self.stack[usize::from(top.wrapping_sub(1))];
            let of_last = rule.of_last | (rule.chains & if_nullable(first));
            let set = own | rule.always | (first & rule.of_first) | (last & of_last);
            top = (top + 1).wrapping_sub(rule.operands);
            (self.stack[usize::from(top)], last) = (set, set);
            (self.rules[index % 256], self.firsts[index % 256]) = (kind, set);
        }
        (self.start, self.positions) = (last, positions);
        kinds < 8 && places < UNFIT && positions <= MOST_POSITIONS
    }

    /// Hands each node what may follow it. At a position, that is its followpos.
    fn downward(&mut self, nodes: usize) {
        let (mut top, mut positions) = (0_u8, self.positions);
        self.stack[0] = END;
        for index in (0..nodes).rev() {
            let rule = RULES[usize::from(self.rules[index % 256] % 8)];
            // The last operand ends just before its operator.
            let (after, last) =
                (self.stack[usize::from(top)], self.firsts[index.wrapping_sub(1) % 256]);
            // An operator writes this too, and the position itself comes later.
            self.follow[usize::from(positions.wrapping_sub(1) % 64)] = after;
            positions -= rule.own as u8;

            let before_last = (last & !END) | (after & if_nullable(last));
            self.stack[usize::from(top)] =
                (before_last & rule.chains) | (after & !rule.chains) | (last & rule.loops);
            self.stack[usize::from(top.wrapping_add(1))] = after;
            top = top.wrapping_add(rule.operands).wrapping_sub(1);
        }
    }

    /// The state before anything is read.
    #[inline]
    pub fn start(&self) -> Positions {
        Positions(self.start)
    }
}

/// The moves of two automata in step: each letter that either can read, the most readable first, and the
/// states that it leads to.
#[derive(Clone, Debug)]
pub struct Moves {
    /// A bit for each letter that is still to come. The others lead to dead states.
    letters: u64,
    next: [[Positions; 2]; 64],
}

impl Moves {
    /// Starts again, from `states`. One pass over their positions serves all letters.
    #[inline]
    pub fn leaving(&mut self, masks: [&Masks; 2], states: [Positions; 2]) -> &mut Self {
        self.for_each(drop);
        for side in 0..2 {
            for position in members(states[side].0 & !END) {
                let place = usize::from(masks[side].places[position % 64] % 64);
                self.next[place][side].0 |= masks[side].follow[position % 64];
                self.letters |= 1 << place;
            }
        }
        self
    }
}

impl Iterator for Moves {
    type Item = (u8, [Positions; 2]);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let place = members(self.letters).next()?;
        self.letters &= self.letters - 1;
        Some((*LETTERS.get(place)?, std::mem::take(&mut self.next[place])))
    }
}

impl Default for Moves {
    fn default() -> Self {
        Self { letters: 0, next: [[Positions::default(); 2]; 64] }
    }
}

#[inline]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

/// The masks of the empty language.
impl Default for Masks {
    fn default() -> Self {
        Self {
            start: 0,
            follow: [0; 64],
            places: [0; 64],
            positions: 0,
            rules: [0; 256],
            firsts: [0; 256],
            stack: [0; 256],
        }
    }
}

impl fmt::Display for Masks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |position: usize| {
            if 1 << position == END { "#".into() } else { (position + 1).to_string() }
        };
        let braced =
            |set| format!("{{{}}}", members(set).map(name).collect::<Vec<String>>().join(","));
        let rows = 1 + usize::from(self.positions);
        let headings = ["position", "letter", "followpos"].map(String::from).to_vec();
        let table = Table::new(String::new(), headings, rows, |row, column, text| {
            *text += &match (row.checked_sub(1), column) {
                (None, 0) => "start".into(),
                (None, 1) => "-".into(),
                (None, _) => braced(self.start),
                (Some(position), 0) => name(position),
                (Some(position), 1) => {
                    char::from(LETTERS[usize::from(self.places[position])]).into()
                }
                (Some(position), _) => braced(self.follow[position]),
            };
        });
        table.fmt(f)
    }
}
