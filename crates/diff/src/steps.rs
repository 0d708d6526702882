//! Each row as claims: those that a search starts from, and how two sides go through their matches in step.

use nerode_budget::{LimitReached, Meter};

use crate::behind::{Behind, Past};
use crate::claims::{Claims, Situation};
use crate::formula::{self, Claim, Clause, Formula};
use crate::groups::Pairing;
use crate::pattern::Resumption;
use crate::program::StateId;
use crate::suspect::Suspect;
use crate::symbols::Symbol;
use crate::thread::{End, Role, Thread, ThreadId, Threads, Watch};
use crate::{Pattern, Row};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    /// Both sides are between matches, and have found the same so far.
    Searching,
    /// Both are in a match that started at the same place. In the last one, a group is claimed to differ.
    Matching { is_last: bool },
    /// The text sets them apart, if the claims hold.
    Apart,
}

/// The match that has ended at this position.
#[derive(Clone, Copy, PartialEq)]
enum After {
    Nothing,
    Text,
    Empty,
}

pub(crate) struct Steps<'a> {
    row: Row,
    sides: [&'a Pattern; 2],
    suspects: Vec<Suspect>,
    pub(crate) behind: Behind,
}

/// One position, while its ways on are worked out.
struct Here<'a, 'b> {
    steps: &'a Steps<'a>,
    claims: &'a mut Claims<'b>,
    meter: &'a mut Meter,
    symbol: Symbol,
    situation: Situation,
    ways: &'a mut Vec<(Phase, Clause)>,
}

impl<'a> Steps<'a> {
    pub(crate) fn new(
        row: Row,
        sides: [&'a Pattern; 2],
        pairing: &Pairing,
        claims: &mut Claims,
    ) -> Self {
        let suspects = if row.is_on_groups() {
            Suspect::all(pairing, &mut claims.threads)
        } else {
            Vec::new()
        };
        let early = suspects.iter().filter(|it| it.is_early).flat_map(|it| it.watches).flatten();
        let behind = Behind::new(claims, &Vec::from_iter(early));
        Self { row, sides, suspects, behind }
    }

    /// The ways to start.
    pub(crate) fn starts(&self, claims: &mut Claims) -> Vec<(Phase, Clause)> {
        let (program, threads) = (claims.threads.program, &mut claims.threads);
        let whole = |side: usize, watch| Thread {
            end: End::OfText,
            watch,
            ..Thread::at(program.starts[side])
        };
        let only_one = |sides: [Thread; 2], threads: &mut Threads| {
            let [x, y] = sides.map(|it| threads.id(it));
            vec![
                vec![Claim::Succeeds(x), Claim::Fails(y)],
                vec![Claim::Succeeds(y), Claim::Fails(x)],
            ]
        };
        let [left, right] = self.sides;
        let is_one_program =
            program.starts[0] == program.starts[1] && left.takes_longest() == right.takes_longest();
        let is_in_step =
            is_one_program && (self.row == Row::First || left.resumption() == right.resumption());
        let may_differ = self.suspects.iter().any(|it| !is_one_program || !it.is_one_group());
        let apart =
            |clauses: Vec<Clause>| Vec::from_iter(clauses.into_iter().map(|it| (Phase::Apart, it)));
        let ways = match self.row {
            Row::Whole => apart(only_one([whole(0, None), whole(1, None)], threads)),
            Row::Search => {
                apart(only_one([0, 1].map(|it| Thread::at(program.searches[it])), threads))
            }
            Row::WholeGroups if may_differ => {
                let mut both =
                    |sides: [Thread; 2]| sides.map(|it| Claim::Succeeds(threads.id(it))).to_vec();
                let early = self.suspects.iter().filter(|it| it.is_early);
                let mut ways = apart(
                    early
                        .map(|it| both([0, 1].map(|side| whole(side, it.watches[side]))))
                        .collect(),
                );
                let leader = |side: u8| Thread {
                    role: Role::Leader { side, is_ordered: true },
                    ..whole(side.into(), None)
                };
                ways.push((Phase::Matching { is_last: false }, both([0, 1].map(leader))));
                ways
            }
            Row::First | Row::All if !is_in_step => vec![(Phase::Searching, Clause::new())],
            Row::Groups if may_differ => vec![(Phase::Searching, Clause::new())],
            _ => Vec::new(),
        };
        // A third pattern says which texts count.
        let texts = (program.starts.len() > 2).then(|| Claim::Succeeds(threads.id(whole(2, None))));
        let start = |(phase, mut clause): (Phase, Clause)| {
            clause.extend(texts);
            Some((phase, formula::clause(clause, threads)?))
        };
        ways.into_iter().filter_map(start).collect()
    }

    /// Adds to `ways` what `phase` and the claims about the `future` come to after `symbol`.
    pub(crate) fn ways_on(
        &mut self,
        (phase, past, future): (Phase, Past, &[Claim]),
        symbol: Symbol,
        claims: &mut Claims,
        meter: &mut Meter,
        ways: &mut Vec<(Phase, Clause)>,
    ) -> Result<(), LimitReached> {
        for (situation, given) in self.behind.step(past, symbol, claims, meter)?.iter() {
            let clauses = claims.all(given, future, *situation, meter)?;
            let mut here = Here { steps: self, claims, meter, symbol, situation: *situation, ways };
            if phase == (Phase::Matching { is_last: false }) && !clauses.is_empty() {
                here.mark_within_a_match(given, future)?;
            }
            for clause in clauses {
                match phase {
                    Phase::Searching => here.search(clause, After::Nothing)?,
                    Phase::Matching { is_last } => here.follow(clause, is_last, After::Text)?,
                    Phase::Apart => here.ways.push((phase, clause)),
                }
            }
        }
        Ok(())
    }
}

impl Here<'_, '_> {
    /// Each side starts a match here, or does not.
    fn search(&mut self, clause: Clause, after: After) -> Result<(), LimitReached> {
        let ([left, no_left], [right, no_right]) =
            (self.start(0, after, None)?, self.start(1, after, None)?);
        let neither = self.both(&clause, &no_left, &no_right)?;
        self.ways.extend(neither.into_iter().map(|it| (Phase::Searching, it)));
        if self.steps.row != Row::Groups {
            for only_one in
                [self.both(&clause, &left, &no_right)?, self.both(&clause, &no_left, &right)?]
                    .concat()
            {
                self.part(only_one);
            }
        }
        let both = self.both(&clause, &left, &right)?;
        if !both.is_empty() {
            let starts = &self.claims.threads.program.starts;
            for suspect in self.suspects([starts[0], starts[1]], true) {
                let ([left, _], [right, _]) = (
                    self.start(0, after, suspect.watches[0])?,
                    self.start(1, after, suspect.watches[1])?,
                );
                for watched in self.marked(suspect, &clause, [left, right])? {
                    self.follow(watched, true, After::Empty)?;
                }
            }
        }
        both.into_iter().try_for_each(|it| self.follow(it, false, After::Empty))
    }

    /// The ways on in which a group is claimed to differ, with its mark here.
    fn mark_within_a_match(
        &mut self,
        given: &Clause,
        future: &[Claim],
    ) -> Result<(), LimitReached> {
        let threads = &self.claims.threads;
        let leader =
            |side| future.iter().find_map(|&it| leader(it, threads).filter(|it| it.0 == side));
        let [Some((_, left)), Some((_, right))] = [0, 1].map(leader) else { return Ok(()) };
        let suspects = self.suspects([left.state, right.state], false);
        if suspects.is_empty() {
            return Ok(());
        }
        let others = Vec::from_iter(
            future.iter().copied().filter(|&it| self::leader(it, threads).is_none()),
        );
        let clauses = self.claims.all(given, &others, self.situation, self.meter)?;
        // A match of all the text needs no leader to say where it ends.
        let is_whole = self.steps.row == Row::WholeGroups;
        for suspect in suspects {
            let mut watched = |thread: Thread, watch| {
                let role = if is_whole { Role::Plain } else { thread.role };
                self.derivative(Claim::Succeeds, Thread { role, watch, ..thread })
            };
            let sides = [watched(left, suspect.watches[0])?, watched(right, suspect.watches[1])?];
            for clause in &clauses {
                for marked in self.marked(suspect, clause, sides.clone())? {
                    if is_whole {
                        self.ways.push((Phase::Apart, marked));
                    } else {
                        self.follow(marked, true, After::Text)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Those whose watch may begin here, if the sides are in these `states`.
    fn suspects(&self, states: [StateId; 2], is_start: bool) -> Vec<Suspect> {
        let may_begin = |it: &Suspect| match it.marked {
            _ if it.is_early => is_start,
            (side, boundary) => self.claims.threads.program.may_set_at_once(states[side], boundary),
        };
        self.steps.suspects.iter().copied().filter(may_begin).collect()
    }

    /// The clauses of `given` and both watched `sides` in which the watch does begin here.
    fn marked(
        &mut self,
        suspect: Suspect,
        given: &Clause,
        [left, right]: [Formula; 2],
    ) -> Result<Vec<Clause>, LimitReached> {
        let mut clauses = self.both(given, &left, &right)?;
        clauses.retain(|it| suspect.is_early || it.contains(&Claim::Marked(true)));
        Ok(clauses)
    }

    /// Both sides are in a match. If it ends here, it is of the kind `after`.
    fn follow(&mut self, clause: Clause, is_last: bool, after: After) -> Result<(), LimitReached> {
        match ([0, 1].map(|side| clause.contains(&Claim::Ends(side))), self.steps.row) {
            ([false, false], Row::First) if self.are_leaders_one(&clause) => {}
            ([false, false], _) => self.ways.push((Phase::Matching { is_last }, clause)),
            ([true, true], _) if is_last => self.part(clause),
            ([true, true], Row::All | Row::Groups) => {
                self.without_leaders(clause).map_or(Ok(()), |it| self.search(it, after))?
            }
            ([true, true], _) | (_, Row::Groups) => {}
            _ => self.part(clause),
        }
        Ok(())
    }

    /// What it takes for `side` to start a match here, and what it takes for it not to.
    fn start(
        &mut self,
        side: u8,
        after: After,
        watch: Option<Watch>,
    ) -> Result<[Formula; 2], LimitReached> {
        let (pattern, program) = (self.steps.sides[usize::from(side)], self.claims.threads.program);
        let state = program.starts[usize::from(side)];
        if self.symbol.is_within_a_unit(program.units[state])
            || (after == After::Empty && pattern.resumption() != Resumption::Retries)
        {
            return Ok([Formula::False, Formula::True]);
        }
        let any = Thread {
            end: if after == After::Empty { End::AfterReading } else { End::Anywhere },
            ..Thread::at(state)
        };
        let role = Role::Leader { side, is_ordered: !pattern.takes_longest() };
        let mut starts = self.derivative(Claim::Succeeds, Thread { role, watch, ..any })?;
        let mut lacks = self.derivative(Claim::Fails, any)?;
        if pattern.takes_longest() {
            let none_longer =
                self.derivative(Claim::Fails, Thread { end: End::AfterMatch(side), ..any })?;
            starts = starts.and(none_longer, &self.claims.threads, self.meter)?;
        }
        if after == After::Text && pattern.resumption() == Resumption::DropsAdjacent {
            let (mut empty, others): (Vec<_>, Vec<_>) =
                starts.clauses().iter().cloned().partition(|it| it.contains(&Claim::Ends(side)));
            empty.iter_mut().for_each(|it| it.retain(|&claim| claim != Claim::Ends(side)));
            (starts, lacks) = (others.into(), lacks.or(empty.into(), self.meter)?);
        }
        Ok([starts, lacks])
    }

    fn part(&mut self, clause: Clause) {
        let apart = self.without_leaders(clause).map(|it| (Phase::Apart, it));
        self.ways.extend(apart);
    }

    /// Where a match goes on, any path will now do. Where the longest has ended, no longer one may exist.
    fn without_leaders(&mut self, clause: Clause) -> Option<Clause> {
        let threads = &mut self.claims.threads;
        let release = |&claim: &Claim| match claim {
            Claim::Ends(_) => None,
            Claim::Succeeds(id) => {
                Some(Claim::Succeeds(threads.id(Thread { role: Role::Plain, ..threads.get(id) })))
            }
            Claim::Fails(id) => match threads.get(id) {
                thread @ Thread { end: End::AfterMatch(side), .. } => {
                    let has_ended = clause.contains(&Claim::Ends(side));
                    has_ended
                        .then(|| Claim::Fails(threads.id(Thread { end: End::Anywhere, ..thread })))
                }
                _ => Some(claim),
            },
            _ => Some(claim),
        };
        formula::clause(clause.iter().filter_map(release).collect(), threads)
    }

    /// Whether the two matches have come to one state, from which they must end together.
    fn are_leaders_one(&self, clause: &Clause) -> bool {
        let mut leaders =
            clause.iter().filter_map(|&it| Some(leader(it, &self.claims.threads)?.1.state));
        leaders.next().is_some_and(|first| leaders.next() == Some(first))
    }

    fn derivative(
        &mut self,
        kind: fn(ThreadId) -> Claim,
        thread: Thread,
    ) -> Result<Formula, LimitReached> {
        let claim = kind(self.claims.threads.id(thread));
        self.claims.derivative(claim, self.situation, self.meter)
    }

    fn both(
        &mut self,
        given: &Clause,
        left: &Formula,
        right: &Formula,
    ) -> Result<Vec<Clause>, LimitReached> {
        let threads = &self.claims.threads;
        let sides = formula::product(left.clauses(), right.clauses(), threads, self.meter)?;
        formula::product(std::slice::from_ref(given), &sides, threads, self.meter)
    }
}

/// The side and the thread, if `claim` is that of a match.
fn leader(claim: Claim, threads: &Threads) -> Option<(u8, Thread)> {
    let Claim::Succeeds(id) = claim else { return None };
    let thread @ Thread { role: Role::Leader { side, is_ordered: true }, .. } = threads.get(id)
    else {
        return None;
    };
    Some((side, thread))
}
