//! What a layout needs to know of an automaton: which states are joined, and in what order they are met.

use crate::Picture;

pub(super) struct Graph {
    pub(super) start: usize,
    /// The other states that each has an arrow to, in the order of their labels.
    pub(super) targets: Vec<Vec<usize>>,
    /// The states, breadth first from the start. Those that it does not reach come last.
    pub(super) by_distance: Vec<usize>,
    /// The state from which that search first reached each. A reader follows these arrows first.
    pub(super) parents: Vec<Option<usize>>,
    pub(super) distances: Vec<usize>,
    /// The arrows that are the first to get somewhere, or have no way back. They are best read from
    /// left to right.
    pub(super) progress: Vec<[usize; 2]>,
    /// Whether each state rejects and cannot be left.
    pub(super) is_dead: Vec<bool>,
    /// For each state, whether the label that first reached it starts as the first label of all does.
    pub(super) by_first_label: Vec<bool>,
}

impl Graph {
    pub(super) fn of(picture: &Picture) -> Self {
        let (count, start) = (picture.circles.len(), picture.start());
        let mut arrows: Vec<_> = picture.arrows.iter().filter(|it| it.from != it.to).collect();
        arrows.sort_by_key(|arrow| &arrow.label);
        let mut targets = vec![Vec::new(); count];
        arrows.iter().for_each(|arrow| targets[arrow.from].push(arrow.to));

        let (mut by_distance, mut done) = (Vec::new(), 0);
        let (mut parents, mut distances) = (vec![None; count], vec![0; count]);
        for root in [start].into_iter().chain(0..count) {
            by_distance.extend((!by_distance.contains(&root)).then_some(root));
            while let Some(&from) = by_distance.get(done) {
                for &to in &targets[from] {
                    if !by_distance.contains(&to) {
                        by_distance.push(to);
                        (parents[to], distances[to]) = (Some(from), distances[from] + 1);
                    }
                }
                done += 1;
            }
        }
        let first = arrows.first().and_then(|arrow| arrow.label.chars().next());
        let mut by_first_label = vec![false; count];
        for arrow in arrows.iter().filter(|it| parents[it.to] == Some(it.from)) {
            by_first_label[arrow.to] = arrow.label.chars().next() == first;
        }
        let is_dead = |state: usize| !picture.circles[state].accepts && targets[state].is_empty();
        let is_dead = (0..count).map(is_dead).collect();
        let leads_on =
            |&[from, to]: &[usize; 2]| parents[to] == Some(from) || !reaches(&targets, to, from);
        let progress = arrows.iter().map(|it| [it.from, it.to]).filter(leads_on).collect();
        Self { start, targets, by_distance, parents, distances, progress, is_dead, by_first_label }
    }

    pub(super) fn len(&self) -> usize {
        self.targets.len()
    }

    pub(super) fn has(&self, from: usize, to: usize) -> bool {
        self.targets[from].contains(&to)
    }

    /// How many other states `state` is joined to, in either direction.
    pub(super) fn degree(&self, state: usize) -> usize {
        (0..self.len()).filter(|&other| self.has(state, other) || self.has(other, state)).count()
    }

    /// The states, depth first. From each, the first label is followed first, or else the last.
    ///
    /// The first list is in the order of arrival. The second is in the reverse order of leaving, in
    /// which every arrow that closes no cycle leads forward.
    pub(super) fn depth_first(&self, is_last_first: bool) -> [Vec<usize>; 2] {
        let (mut arrived, mut left) = (Vec::new(), Vec::new());
        for &root in &self.by_distance {
            let (mut path, before) =
                (Vec::from_iter((!arrived.contains(&root)).then_some(root)), left.len());
            arrived.extend(&path);
            while let Some(&state) = path.last() {
                let mut new = self.targets[state].iter().filter(|it| !arrived.contains(it));
                match if is_last_first { new.next_back() } else { new.next() } {
                    Some(&next) => {
                        arrived.push(next);
                        path.push(next);
                    }
                    None => left.extend(path.pop()),
                }
            }
            left[before..].reverse();
        }
        [arrived, left]
    }
}

fn reaches(targets: &[Vec<usize>], from: usize, to: usize) -> bool {
    let (mut seen, mut stack) = (vec![false; targets.len()], vec![from]);
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            stack.extend(&targets[state]);
        }
    }
    seen[to]
}
