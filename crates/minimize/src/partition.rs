//! A partition of states that is split in place, after Valmari and Lehtinen (2008).
//!
//! Each block is a range of one array. Marking a state swaps it to the front of its block, so a
//! split costs by the marked states and never by the block.

pub(crate) struct Partition {
    order: Vec<u32>,
    locations: Vec<Location>,
    blocks: Vec<Block>,
    /// The blocks with a marked state.
    touched: Vec<u32>,
}

/// Where a state is. The two are side by side, because a mark needs both and each look-up misses the cache.
#[derive(Clone, Copy)]
struct Location {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Partition {
    /// All states in block 0.
    pub(crate) fn new(states: usize) -> Self {
        let end = states as u32;
        Self {
            order: (0..end).collect(),
            locations: (0..end).map(|position| Location { block: 0, position }).collect(),
            blocks: vec![Block { start: 0, marked_end: 0, end }],
            touched: Vec::new(),
        }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn block_of(&self, state: usize) -> usize {
        self.locations[state].block as usize
    }

    pub(crate) fn members(&self, block: usize) -> &[u32] {
        &self.order[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// A state may be marked only once between two splits.
    #[inline]
    pub(crate) fn mark(&mut self, state: u32) {
        let location = self.locations[state as usize];
        let block = &mut self.blocks[location.block as usize];
        if block.marked_end == block.start {
            self.touched.push(location.block);
        }
        let front = block.marked_end;
        block.marked_end += 1;
        let displaced = std::mem::replace(&mut self.order[front as usize], state);
        self.order[location.position as usize] = displaced;
        self.locations[displaced as usize].position = location.position;
        self.locations[state as usize].position = front;
    }

    /// Separates each block's marked states from its others. The smaller part gets the new number.
    pub(crate) fn split(&mut self, mut on_new: impl FnMut(usize)) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[old as usize];
            let mut parts = [(start, marked_end), (marked_end, end)];
            parts.sort_by_key(|(start, end)| end - start);
            let [smaller, larger] =
                parts.map(|(start, end)| Block { start, marked_end: start, end });
            self.blocks[old as usize] = larger;
            if smaller.start < smaller.end {
                for &state in &self.order[smaller.start as usize..smaller.end as usize] {
                    self.locations[state as usize].block = self.blocks.len() as u32;
                }
                on_new(self.blocks.len());
                self.blocks.push(smaller);
            }
        }
    }
}
