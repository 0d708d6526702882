//! Disjoint sets of numbers, with path halving.
//!
//! Each set is a tree, known by its root. A search for the root points every other node on its way
//! at its grandparent, so that the next search is half as long.

/// How far `grow` goes past what is asked, so that most calls have nothing to do. A round guess.
const SPARE: u32 = 64;

#[derive(Clone, Debug, Default)]
pub(super) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Makes room for the numbers below `len`, each new one in a set of its own.
    #[inline]
    pub(super) fn grow(&mut self, len: usize) {
        if self.parents.len() < len {
            self.parents.extend(self.parents.len() as u32..len as u32 + SPARE);
        }
    }

    /// Joins the sets of `x` and `y`, and says whether they were distinct.
    #[inline]
    pub(super) fn union(&mut self, x: usize, y: usize) -> bool {
        let (x, y) = (self.find(x), self.find(y));
        // The older root stays, which keeps the trees flat without a table of ranks.
        self.parents[x.max(y)] = x.min(y) as u32;
        x != y
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.parents[..])
    }

    #[inline]
    fn find(&mut self, mut x: usize) -> usize {
        loop {
            let parent = self.parents[x] as usize;
            let grandparent = self.parents[parent];
            if grandparent as usize == parent {
                return parent;
            }
            self.parents[x] = grandparent;
            x = grandparent as usize;
        }
    }
}
