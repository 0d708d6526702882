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

const MOST_POSITIONS: usize = 63;
const MOST_NODES: usize = 250;

/// The place of a letter that has no mask.
const UNFIT: u8 = 63;

/// The position automaton of one pattern. It displays as a table.
#[derive(Clone, Debug)]
pub struct Masks {
    start: Bits,
    /// What may follow each position.
    follow: [Bits; 64],
    /// The positions of each letter.
    of_letter: [Bits; 64],
    /// A bit for each letter that has any.
    letters: u64,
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

    /// Like [`of`](Self::of), in the same memory. It says whether `tree` has masks.
    pub fn read(&mut self, tree: &Tree) -> bool {
        let nodes = tree.nodes();
        if nodes.len() > MOST_NODES || !tree.sets().is_empty() {
            return false;
        }
        let Some(positions) = self.upward(nodes) else { return false };
        self.downward(nodes.len(), positions);
        true
    }

    /// Works out firstpos, and gives the number of positions.
    fn upward(&mut self, nodes: &[Node]) -> Option<u8> {
        let mut codes = ['\0'; 64];
        // Two spare slots, so that a leaf can look below it too.
        let (mut top, mut positions, mut kinds) = (1_u8, 0_u8, 0);
        // The top of the stack, which is always that of the node before.
        let mut last = 0;
        for (index, &node) in nodes.iter().enumerate() {
            let kind = rule_of(node);
            let rule = RULES[usize::from(kind % 8)];
            let own = rule.own << (positions % 64);
            // An operator writes this too, and the position itself comes later.
            codes[usize::from(positions % 64)] = if let Node::Char(c) = node { c } else { '\0' };
            (positions, kinds) = (positions + rule.own as u8, kinds | kind);

            let first = self.stack[usize::from(top.wrapping_sub(1))];
            let of_last = rule.of_last | (rule.chains & if_nullable(first));
            let set = own | rule.always | (first & rule.of_first) | (last & of_last);
            top = (top + 1).wrapping_sub(rule.operands);
            (self.stack[usize::from(top)], last) = (set, set);
            (self.rules[index % 256], self.firsts[index % 256]) = (kind, set);
        }
        members(self.letters).for_each(|place| self.of_letter[place % 64] = 0);
        (self.start, self.letters) = (last, 0);
        for (position, &c) in codes.iter().take(positions.into()).enumerate() {
            let place = PLACES[(c as usize).min(0x80)] % 64;
            self.of_letter[usize::from(place)] |= 1 << position;
            self.letters |= 1 << place;
        }
        (kinds < 8 && self.letters >> UNFIT == 0 && usize::from(positions) <= MOST_POSITIONS)
            .then_some(positions)
    }

    /// Hands each node what may follow it. At a position, that is its followpos.
    fn downward(&mut self, nodes: usize, mut positions: u8) {
        let mut top = 0_u8;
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

    /// The state after `state` has read the ASCII `letter`.
    #[inline]
    pub fn step(&self, state: Positions, letter: u8) -> Positions {
        let read =
            state.0 & self.of_letter[usize::from(PLACES[usize::from(letter.min(0x80))] % 64)];
        Positions(members(read).fold(0, |next, position| next | self.follow[position % 64]))
    }

    /// The letters that either of two automata can read in its state, the most readable first.
    #[inline]
    pub fn letters_after(
        masks: [&Self; 2],
        states: [Positions; 2],
    ) -> impl Iterator<Item = u8> + use<> {
        let can_read =
            |side: usize, place: usize| masks[side].of_letter[place % 64] & states[side].0;
        let places = members(masks[0].letters | masks[1].letters);
        let readable =
            places.fold(0, |all, it| all | u64::from(can_read(0, it) | can_read(1, it) != 0) << it);
        members(readable).map(|place| LETTERS[place % LETTERS.len()])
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
        let (follow, of_letter) = ([0; 64], [0; 64]);
        Self {
            start: 0,
            follow,
            of_letter,
            letters: 0,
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
        let letter = |position: usize| {
            members(self.letters).find(|&it| self.of_letter[it] >> position & 1 == 1)
        };
        let rows = 1 + (0..MOST_POSITIONS).map_while(letter).count();
        let headings = ["position", "letter", "followpos"].map(String::from).to_vec();
        let table = Table::new(String::new(), headings, rows, |row, column, text| {
            *text += &match (row.checked_sub(1), column) {
                (None, 0) => "start".into(),
                (None, 1) => "-".into(),
                (None, _) => braced(self.start),
                (Some(position), 0) => name(position),
                (Some(position), 1) => {
                    letter(position).map(|it| char::from(LETTERS[it])).into_iter().collect()
                }
                (Some(position), _) => braced(self.follow[position]),
            };
        });
        table.fmt(f)
    }
}
