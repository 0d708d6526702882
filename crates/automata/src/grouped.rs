//! Lists by number, all in one vector.

use std::ops::Index;

/// A list for each number below a bound, stored flat: adjacency without an allocation per state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Grouped<T> {
    /// List `i` is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Grouped<T> {
    /// Sorts `(number, item)` pairs into `lists` lists, keeping their order, in linear time.
    pub fn new(lists: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; lists + 1];
        let Some((_, filler)) = pairs.clone().next() else {
            return Self { starts, items: Vec::new() };
        };
        // Each list's end first counts it, then stands at its start, then moves up as it fills.
        let ends = &mut starts[1..];
        pairs.clone().for_each(|(list, _)| ends[list] += 1);
        let mut total = 0;
        for end in ends.iter_mut() {
            total += std::mem::replace(end, total);
        }
        let mut items = vec![filler; total as usize];
        pairs.for_each(|(list, item)| {
            items[ends[list] as usize] = item;
            ends[list] += 1;
        });
        Self { starts, items }
    }

    /// Adds a list after the last.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    /// The items of all lists, in order.
    pub fn all(&self) -> &[T] {
        &self.items
    }

    /// The number of lists.
    pub fn lists(&self) -> usize {
        self.starts.len() - 1
    }

    /// How much memory the lists hold.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(self.all())
    }
}

impl<T> Default for Grouped<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Index<usize> for Grouped<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}
