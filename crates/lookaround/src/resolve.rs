//! A guarded automaton to a plain one, whose states each pair an old state with a context.

use indexmap::IndexSet;
use nerode_alphabet::{CharSet, ClassId};
use nerode_automata::{DfaState, Nfa, NfaBuilder, NfaState};
use nerode_budget::{LimitReached, Meter, cost};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::assertion::Assertion;
use crate::guarded::{Guard, Guarded, Step};
use crate::labels::{LabelId, Labels};

pub(crate) type Assertions = IndexSet<Assertion, FxBuildHasher>;

/// `spell` gives the characters that the new automaton reads for some classes.
pub(crate) fn resolve(
    guarded: &Guarded,
    assertions: &Assertions,
    labels: &mut Labels,
    spell: impl Fn(&Labels, LabelId) -> CharSet,
    meter: &mut Meter,
) -> Result<Nfa, LimitReached> {
    let mut contexts = Contexts::new(guarded, assertions);
    let mut states = IndexSet::<_, FxBuildHasher>::default();
    states.insert((guarded.start, 0));
    let mut spelled = FxHashMap::default();
    let mut builder = NfaBuilder::default();
    let mut done = 0;
    while let Some(&(state, context)) = states.get_index(done) {
        let from = NfaState::new(done);
        done += 1;
        if guarded.accepts(state) && contexts.may_end(context) {
            builder.accept(from);
        }
        for &(step, to) in guarded.edges_from(state) {
            let mut target = |context| NfaState::new(states.insert_full((to, context)).0);
            match step {
                Step::Epsilon => builder.epsilon(from, target(context)),
                Step::Guard(guard) => {
                    if let Some(next) = contexts.cross(context, guard, labels.mark(), meter)? {
                        builder.epsilon(from, target(next));
                    }
                }
                Step::Read(label) => {
                    for &(part, next) in contexts.read(context, label, labels, meter)? {
                        let set = spelled.entry(part).or_insert_with(|| spell(labels, part));
                        meter.spend(set.ranges().len())?;
                        builder.class_edge(from, set, target(next));
                    }
                }
            }
            meter.spend(cost::LOOKUP + cost::STEP)?;
        }
        // Twice the builder, because trimming makes a second automaton.
        meter.hold(2 * builder.bytes() + 56 * states.len() + contexts.bytes + labels.bytes())?;
    }
    Ok(builder.build(NfaState::new(0)).trimmed())
}

/// What the text so far means for the assertions.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    /// For each tracked assertion, where its DFA stands without a mark.
    trackers: Vec<DfaState>,
    /// For each guard crossed and still undecided, where its DFA stands after the mark. Sorted.
    obligations: Vec<(Guard, DfaState)>,
}

struct Contexts<'a> {
    assertions: &'a Assertions,
    /// The assertions that look behind, sorted. The others stay in their start state until the mark.
    tracked: Vec<usize>,
    known: IndexSet<Context, FxBuildHasher>,
    reads: FxHashMap<(usize, LabelId), Vec<(LabelId, usize)>>,
    bytes: usize,
}

impl<'a> Contexts<'a> {
    fn new(guarded: &Guarded, assertions: &'a Assertions) -> Self {
        let used = guarded.guards().map(|guard| guard.assertion);
        let mut tracked: Vec<_> =
            used.filter(|&it| !assertions[it].is_settled(Assertion::START)).collect();
        tracked.sort_unstable();
        tracked.dedup();
        let first =
            Context { trackers: vec![Assertion::START; tracked.len()], obligations: Vec::new() };
        Self {
            assertions,
            tracked,
            known: [first].into_iter().collect(),
            reads: FxHashMap::default(),
            bytes: 0,
        }
    }

    fn may_end(&self, context: usize) -> bool {
        self.known[context].obligations.iter().all(|&obligation| self.is_met(obligation))
    }

    fn is_met(&self, (guard, state): (Guard, DfaState)) -> bool {
        self.assertions[guard.assertion].holds(state) == guard.holds
    }

    /// The context after crossing `guard`, unless it is already known to fail.
    fn cross(
        &mut self,
        context: usize,
        guard: Guard,
        mark: ClassId,
        meter: &mut Meter,
    ) -> Result<Option<usize>, LimitReached> {
        let mut next = self.known[context].clone();
        let here = self
            .tracked
            .binary_search(&guard.assertion)
            .map_or(Assertion::START, |i| next.trackers[i]);
        next.obligations.push((guard, self.assertions[guard.assertion].step(here, mark)));
        self.intern(next, meter)
    }

    /// The parts of `label` that lead to different contexts, each with its context.
    fn read(
        &mut self,
        context: usize,
        label: LabelId,
        labels: &mut Labels,
        meter: &mut Meter,
    ) -> Result<&[(LabelId, usize)], LimitReached> {
        if !self.reads.contains_key(&(context, label)) {
            let mut moves = Vec::new();
            for &class in labels.classes(label) {
                let mut next = self.known[context].clone();
                // An outer assertion's mark is no character, so those within do not see it.
                if class != labels.mark() {
                    let trackers = self.tracked.iter().copied().zip(&mut next.trackers);
                    let obligations =
                        next.obligations.iter_mut().map(|(guard, state)| (guard.assertion, state));
                    for (assertion, state) in trackers.chain(obligations) {
                        *state = self.assertions[assertion].step(*state, class);
                    }
                }
                moves.extend(self.intern(next, meter)?.map(|next| (next, class)));
            }
            let parts = labels.by_target(moves);
            self.bytes += 160 + size_of_val(&parts[..]);
            self.reads.insert((context, label), parts);
        }
        Ok(&self.reads[&(context, label)])
    }

    /// Drops the obligations that are met for good. `None` if one has failed for good.
    fn intern(
        &mut self,
        mut context: Context,
        meter: &mut Meter,
    ) -> Result<Option<usize>, LimitReached> {
        let bytes =
            144 + size_of_val(&context.trackers[..]) + 2 * size_of_val(&context.obligations[..]);
        meter.spend(bytes / size_of::<u32>())?;
        let is_settled =
            |&(guard, state): &(Guard, _)| self.assertions[guard.assertion].is_settled(state);
        if context.obligations.iter().any(|it| is_settled(it) && !self.is_met(*it)) {
            return Ok(None);
        }
        context.obligations.retain(|it| !is_settled(it));
        context.obligations.sort_unstable();
        context.obligations.dedup();
        let (index, is_new) = self.known.insert_full(context);
        self.bytes += if is_new { bytes } else { 0 };
        meter.hold(self.bytes).map(|()| Some(index))
    }
}
