//! A *thread* is a state of the program, and what counts as success from there.

use indexmap::IndexSet;
use nerode_alphabet::SetId;
use nerode_lexer::{Capture, Look};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::program::{Action, Program, State, StateId};

pub(crate) type ThreadId = u32;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Thread {
    pub(crate) state: StateId,
    /// How many atomic groups it has entered and not left. One that starts within such a group succeeds at its end.
    pub(crate) depth: u8,
    pub(crate) end: End,
    pub(crate) role: Role,
    pub(crate) watch: Option<Watch>,
}

/// Where `Accept` counts.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum End {
    #[default]
    Anywhere,
    AfterReading,
    OfText,
    /// Only once this side's match has ended. No longer match may then exist, if the longest wins.
    AfterMatch(u8),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// Any path will do.
    #[default]
    Plain,
    /// It is this side's match, and says where it ends. If choices are ordered, it takes the first path.
    Leader { side: u8, is_ordered: bool },
    /// It runs along the text for the lookbehind that starts with this thread.
    Tracker(ThreadId),
}

/// The first path must leave a boundary of a group on a mark, or must not.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Watch {
    pub(crate) boundary: Capture,
    pub(crate) wants_mark: bool,
    /// Whether that is so, unless the rest of the path sets the boundary again.
    pub(crate) is_met: bool,
}

/// What a thread does next.
pub(crate) enum Step {
    Read(SetId, ThreadId),
    /// It succeeds if for some branch the test holds and the thread succeeds.
    Branch([Option<(Option<Test>, ThreadId)>; 2]),
    /// The end of the atomic group that it started in.
    Commit,
    Accept,
}

/// Something about the current position, and whether it must be so or must not.
#[derive(Clone, Copy)]
pub(crate) struct Test(pub(crate) Fact, pub(crate) bool);

#[derive(Clone, Copy)]
pub(crate) enum Fact {
    /// This thread succeeds from here.
    Ahead(ThreadId),
    /// This thread, started earlier, ends here.
    Behind(ThreadId),
    Marked,
}

/// The threads so far, by their numbers.
pub(crate) struct Threads<'a> {
    pub(crate) program: &'a Program,
    known: IndexSet<Thread, FxBuildHasher>,
    /// For each, the thread that asks only for some path. That one succeeds if this one does.
    plain: Vec<ThreadId>,
    /// For each boundary that is watched, whether a path from each state may change it.
    may_change: FxHashMap<Capture, Vec<bool>>,
}

/// The thread that never succeeds.
pub(crate) const DEAD: ThreadId = 0;

impl Thread {
    pub(crate) fn at(state: StateId) -> Self {
        Self { state, ..Self::default() }
    }

    fn plain(self) -> Self {
        Self { state: self.state, end: self.end, ..Self::default() }
    }
}

impl Watch {
    /// At the start a group has no span, so its boundary is on no mark.
    pub(crate) fn new(boundary: Capture, wants_mark: bool) -> Self {
        Self { boundary, wants_mark, is_met: !wants_mark }
    }
}

impl<'a> Threads<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let known = IndexSet::from_iter([Thread::at(StateId::MAX)]);
        Self { program, known, plain: vec![DEAD], may_change: FxHashMap::default() }
    }

    pub(crate) fn get(&self, id: ThreadId) -> Thread {
        self.known[id as usize]
    }

    pub(crate) fn plain(&self, id: ThreadId) -> ThreadId {
        self.plain[id as usize]
    }

    /// The number of `thread`. A watch ends where nothing can change its boundary any more.
    pub(crate) fn id(&mut self, mut thread: Thread) -> ThreadId {
        let settled = thread.watch.take_if(|it| !self.may_change(it.boundary, thread.state));
        if settled.is_some_and(|it| !it.is_met) || self.program.distances[thread.state] == u32::MAX
        {
            return DEAD;
        }
        let (index, is_new) = self.known.insert_full(thread);
        if is_new {
            self.plain.push(index as ThreadId);
            self.plain[index] =
                if thread.plain() == thread { index as ThreadId } else { self.id(thread.plain()) };
        }
        index as ThreadId
    }

    pub(crate) fn step(&mut self, id: ThreadId) -> Step {
        let thread = self.get(id);
        let at = |state| Thread { state, ..thread };
        let meeting = |state, is_met| Thread {
            watch: thread.watch.map(|it| Watch { is_met, ..it }),
            ..at(state)
        };
        let (action, next) = match self.program.states[thread.state] {
            State::Do(action, next) => (action, next),
            State::Choice(first, second) => {
                let is_leader = matches!(thread.role, Role::Leader { is_ordered: true, .. });
                let is_ordered = (is_leader || thread.depth > 0 || thread.watch.is_some())
                    && thread.state < self.program.first_loop;
                let first_fails =
                    is_ordered.then(|| Test(Fact::Ahead(self.id(at(first).plain())), false));
                return self.branch([(None, at(first)), (first_fails, at(second))]);
            }
            State::Accept => return Step::Accept,
            State::Fail => return self.branch([]),
        };
        match (action, thread.watch) {
            (Action::Read(set), _) => {
                let end = if thread.end == End::AfterReading { End::Anywhere } else { thread.end };
                Step::Read(set, self.id(Thread { end, ..at(next) }))
            }
            (Action::Enter, _) => {
                self.branch([(None, Thread { depth: thread.depth + 1, ..at(next) })])
            }
            (Action::Commit, _) if thread.depth == 0 => Step::Commit,
            (Action::Commit, _) => {
                self.branch([(None, Thread { depth: thread.depth - 1, ..at(next) })])
            }
            // Either the boundary is right after this, or the rest of the path must set it again.
            (Action::Capture(capture), Some(watch)) if capture == watch.boundary => {
                let is_right = Some(Test(Fact::Marked, watch.wants_mark));
                self.branch([(is_right, meeting(next, true)), (None, meeting(next, false))])
            }
            (Action::Look(look, body), Some(watch))
                if !look.negated && self.may_change(watch.boundary, body) =>
            {
                let is_right = self.look(look, Thread { watch: Some(watch), ..Thread::at(body) });
                let holds = self.look(look, Thread::at(body));
                self.branch([(is_right, meeting(next, true)), (holds, meeting(next, false))])
            }
            (Action::Capture(capture), Some(watch)) if clears(capture, watch.boundary) => {
                self.branch([(None, meeting(next, !watch.wants_mark))])
            }
            (Action::Capture(_), _) => self.branch([(None, at(next))]),
            (Action::Look(look, body), _) => {
                let holds = self.look(look, Thread::at(body));
                self.branch([(holds, at(next))])
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        2 * size_of::<Thread>() * self.known.len()
            + self.may_change.len() * self.program.states.len()
    }

    fn look(&mut self, look: Look, body: Thread) -> Option<Test> {
        let fact = if look.behind { Fact::Behind } else { Fact::Ahead };
        Some(Test(fact(self.id(body)), !look.negated))
    }

    fn branch<const N: usize>(&mut self, ways: [(Option<Test>, Thread); N]) -> Step {
        Step::Branch([0, 1].map(|i| ways.get(i).map(|&(test, thread)| (test, self.id(thread)))))
    }

    pub(crate) fn may_change(&mut self, boundary: Capture, state: StateId) -> bool {
        let find = || self.program.leading_to(|it| it == boundary || clears(it, boundary));
        self.may_change.entry(boundary).or_insert_with(find)[state]
    }
}

fn clears(capture: Capture, boundary: Capture) -> bool {
    match (capture, boundary) {
        (Capture::Clear(first, last), Capture::Start(group) | Capture::End(group)) => {
            (first..=last).contains(&group)
        }
        _ => false,
    }
}
