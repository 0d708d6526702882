//! The words of a finite pattern, from one pass over its tree.

use std::ops::Range;

use nerode_budget::{Meter, Stop, cost};
use nerode_parser::{Anchor, Node, Tree};

/// Pieces of words in UTF-8, one after another. `ba(r|z)?` is `ba`, which covers `r`, `z` and an empty one.
#[derive(Default)]
pub(super) struct List {
    bytes: Vec<u8>,
    pieces: Vec<Piece>,
}

struct Piece {
    start: usize,
    /// It stands before the words in so many following pieces. If none, it ends a word.
    covers: usize,
}

/// A list can be exponentially longer than its pattern, so each copy is paid for before it is made.
pub(super) struct Room<'a> {
    pub(super) meter: &'a mut Meter,
    pub(super) used: usize,
    pub(super) most: usize,
}

/// With its place in a hash table, and room to grow.
const BYTES_PER_PIECE: usize = 96;
const BYTES_PER_WORK: usize = 16;

/// `^` and `$` are written as bytes that UTF-8 does not use.
const START: u8 = 0xfe;
const END: u8 = 0xff;

impl Room<'_> {
    fn take(&mut self, pieces: usize, bytes: usize) -> Result<(), Stop> {
        let size = BYTES_PER_PIECE * pieces + 2 * bytes;
        self.used =
            self.used.checked_add(size).filter(|&it| it <= self.most).ok_or(Stop::GaveUp)?;
        self.meter.hold(self.used)?;
        Ok(self.meter.spend(size / BYTES_PER_WORK)?)
    }
}

impl List {
    /// The words of `tree`. It gives up on a loop, a count or any other form that it does not know.
    ///
    /// An operand's pieces lie together, so a union has nothing to copy.
    pub(super) fn of(tree: &Tree, room: &mut Room) -> Result<Self, Stop> {
        // Without a copy or a class, a node makes at most one piece.
        room.used += 2 * size_of::<Piece>() * tree.nodes().len();
        room.meter.hold(room.used)?;
        // The first piece of each operand that waits for its operator.
        let (mut list, mut operands) = (Self::default(), Vec::new());
        let mut nodes = tree.nodes();
        while let [node, rest @ ..] = nodes {
            let end = list.pieces.len();
            if let (&Node::Char(c), [Node::Concat, rest @ ..]) = (node, rest)
                && operands.last().is_some_and(|first| first + 1 == end)
            {
                // Most nodes only lengthen one word.
                list.lengthen(c);
                nodes = rest;
                continue;
            }
            nodes = rest;
            operands.extend((node.arity() == 0).then_some(end));
            match *node {
                Node::Char(c) => list.push(&[], 0).lengthen(c),
                Node::Set(id) if !tree.sets()[id].is_empty() => {
                    room.take(tree.sets()[id].len(), 0)?;
                    tree.sets()[id].chars().for_each(|c| list.push(&[], 0).lengthen(c));
                }
                Node::Anchor(Anchor::TextStart) => _ = list.push(&[START], 0),
                Node::Anchor(Anchor::TextEnd) => _ = list.push(&[END], 0),
                Node::Epsilon | Node::Optional => _ = list.push(&[], 0),
                Node::Union => _ = operands.pop(),
                Node::Concat => {
                    let [.., first, second] = operands[..] else { return Err(Stop::GaveUp) };
                    operands.pop();
                    list.concatenate(first..second, second..end, room)?;
                }
                Node::Lazy => {}
                _ => return Err(Stop::GaveUp),
            }
        }
        room.meter.spend(cost::ACCESS * tree.nodes().len())?;
        list.spelled(0..list.pieces.len(), room)
    }

    /// Its words without their anchors. It gives up on an anchor that is not at its own end of a word.
    pub(super) fn words(&self) -> impl ExactSizeIterator<Item = Result<&str, Stop>> {
        (0..self.pieces.len()).map(|index| {
            let word = self.get(index);
            let word = word.strip_prefix(&[START]).unwrap_or(word);
            str::from_utf8(word.strip_suffix(&[END]).unwrap_or(word)).map_err(|_| Stop::GaveUp)
        })
    }

    /// Makes one operand of the last two.
    fn concatenate(
        &mut self,
        heads: Range<usize>,
        tails: Range<usize>,
        room: &mut Room,
    ) -> Result<(), Stop> {
        if heads.len() == 1 {
            self.pieces[heads.start].covers = tails.len();
            return Ok(());
        }
        let (words, mut product) = (self.spelled(heads.clone(), room)?, Self::default());
        for head in 0..words.pieces.len() {
            product.push(words.get(head), tails.len());
            for tail in tails.clone() {
                room.take(1, self.get(tail).len())?;
                product.push(self.get(tail), self.pieces[tail].covers);
            }
        }
        self.bytes.truncate(self.pieces[heads.start].start);
        self.pieces.truncate(heads.start);
        for (index, piece) in product.pieces.iter().enumerate() {
            self.push(product.get(index), piece.covers);
        }
        Ok(())
    }

    /// The words of an operand, each in one piece.
    fn spelled(&self, operand: Range<usize>, room: &mut Room) -> Result<Self, Stop> {
        // `open` has each piece of `word`: the last one that it covers, and the length before it.
        let (mut words, mut word, mut open) = (Self::default(), Vec::new(), Vec::new());
        for index in operand {
            open.push((index + self.pieces[index].covers, word.len()));
            word.extend_from_slice(self.get(index));
            if self.pieces[index].covers == 0 {
                room.take(1, word.len())?;
                words.push(&word, 0);
            }
            while let Some((_, length)) = open.pop_if(|it| it.0 == index) {
                word.truncate(length);
            }
        }
        Ok(words)
    }

    fn get(&self, index: usize) -> &[u8] {
        let end = self.pieces.get(index + 1).map_or(self.bytes.len(), |it| it.start);
        &self.bytes[self.pieces[index].start..end]
    }

    fn push(&mut self, bytes: &[u8], covers: usize) -> &mut Self {
        self.pieces.push(Piece { start: self.bytes.len(), covers });
        self.bytes.extend_from_slice(bytes);
        self
    }

    #[inline]
    fn lengthen(&mut self, c: char) {
        c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| self.bytes.push(byte));
    }
}
