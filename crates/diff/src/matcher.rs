//! A plain backtracking matcher on the program. It says what each side finds in a text, and is the twin that the
//! tests hold the search to. No choice is tried twice at one position, so its time is polynomial.

use std::rc::Rc;

use nerode_budget::{LimitReached, Meter, cost};
use nerode_lexer::{Capture, Position};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Pattern;
use crate::pattern::Resumption;
use crate::program::{Action, Program, State, StateId};
use crate::symbols::Symbol;

/// Where a match or a group starts and ends.
pub type Span = [Position; 2];

/// One match.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The span of all of it.
    pub span: Span,
    /// The span of each group from 1 on, if it has one.
    pub groups: Vec<Option<Span>>,
}

/// A way from some state to an `Accept`, or to the `Commit` of its atomic group.
#[derive(Clone)]
struct Path {
    end: usize,
    /// What follows the `Commit`.
    next: StateId,
    captures: Rc<[(Capture, usize)]>,
}

pub(crate) struct Matcher<'a> {
    program: &'a Program,
    start: StateId,
    pattern: &'a Pattern,
    /// The text as this side reads it, and the place before each letter and after the last.
    letters: Vec<char>,
    places: Vec<Position>,
    /// The first path of a lookahead or an atomic group, by its state and where it starts.
    ahead: FxHashMap<(StateId, usize), Option<Path>>,
    /// The first path of a lookbehind to each position.
    behind: FxHashMap<StateId, Vec<Option<Path>>>,
    bytes: usize,
    meter: &'a mut Meter,
}

const BYTES_PER_ENTRY: usize = 96;

impl<'a> Matcher<'a> {
    /// For `pattern`, which has this `number` in `program`.
    pub(crate) fn new(
        program: &'a Program,
        number: usize,
        pattern: &'a Pattern,
        text: &str,
        meter: &'a mut Meter,
    ) -> Self {
        let units = text.chars().enumerate().flat_map(|(chars, c)| {
            let unit = move |bytes| {
                Some((
                    Symbol::Char(c, bytes).letter(pattern.tree.units())?,
                    Position::new(chars, bytes),
                ))
            };
            (0..c.len_utf8() as u8).filter_map(unit)
        });
        let (letters, mut places): (Vec<_>, Vec<_>) = units.unzip();
        places.push(Position::new(text.chars().count(), 0));
        let (start, (ahead, behind)) = (program.starts[number], Default::default());
        Self { program, start, pattern, letters, places, ahead, behind, bytes: 0, meter }
    }

    pub(crate) fn whole(&mut self) -> Result<Option<Match>, LimitReached> {
        let end = self.letters.len();
        Ok(self.first(self.start, 0, |it| it == end)?.map(|path| self.found(0, &path)))
    }

    /// The first `most` matches that repeated searches find.
    pub(crate) fn search(&mut self, most: usize) -> Result<Vec<Match>, LimitReached> {
        let (mut matches, rule) = (Vec::new(), self.pattern.resumption());
        let (mut at, mut last_end, mut must_read) = (0, None, false);
        while at <= self.letters.len() && matches.len() < most {
            let path = self.best(at, at + usize::from(must_read))?;
            let is_dropped =
                |it: &Path| rule == Resumption::DropsAdjacent && Some(it.end) == last_end;
            let Some(path) = path.filter(|it| !is_dropped(it)) else {
                (at, must_read) = (at + 1, false);
                continue;
            };
            matches.push(self.found(at, &path));
            self.bytes += BYTES_PER_ENTRY + size_of::<Option<Span>>() * self.pattern.groups.len();
            last_end = Some(path.end);
            must_read = path.end == at && rule == Resumption::Retries;
            at = if path.end == at && !must_read { at + 1 } else { path.end };
        }
        Ok(matches)
    }

    /// The match from `at` that does not end before `least`.
    fn best(&mut self, at: usize, least: usize) -> Result<Option<Path>, LimitReached> {
        if !self.pattern.takes_longest() {
            return self.first(self.start, at, |end| end >= least);
        }
        let mut longest = None;
        self.paths(self.start, at, &mut |path| {
            longest = longest.take().filter(|it: &Path| it.end >= path.end).or(Some(path));
            true
        })?;
        Ok(longest)
    }

    fn first(
        &mut self,
        state: StateId,
        at: usize,
        may_end: impl Fn(usize) -> bool,
    ) -> Result<Option<Path>, LimitReached> {
        let mut first = None;
        self.paths(state, at, &mut |path| {
            first = may_end(path.end).then_some(path);
            first.is_none()
        })?;
        Ok(first)
    }

    /// Hands the paths from `state` to `goes_on` in order, until that says no.
    fn paths(
        &mut self,
        state: StateId,
        at: usize,
        goes_on: &mut dyn FnMut(Path) -> bool,
    ) -> Result<(), LimitReached> {
        let (mut stack, mut tried, mut captures) =
            (vec![(state, at, 0)], FxHashSet::default(), Vec::new());
        while let Some((state, at, captured)) = stack.pop() {
            self.meter.spend(cost::STEP)?;
            self.meter.hold(self.bytes + BYTES_PER_ENTRY * (tried.len() + captured))?;
            captures.truncate(captured);
            let mut after =
                |path: Option<Path>| path.inspect(|it| captures.extend_from_slice(&it.captures));
            let onward = match self.program.states[state] {
                _ if self.program.distances[state] as usize > self.letters.len() - at => None,
                State::Choice(first, second) if tried.insert((state, at)) => {
                    stack.push((second, at, captured));
                    Some((first, at))
                }
                State::Choice(..) | State::Fail => None,
                State::Do(Action::Read(set), next) => self
                    .letters
                    .get(at)
                    .filter(|&&it| self.program.sets[set].contains(it))
                    .map(|_| (next, at + 1)),
                State::Do(Action::Capture(capture), next) => {
                    captures.push((capture, at));
                    Some((next, at))
                }
                State::Do(Action::Look(look, body), next) => {
                    let path = if look.behind {
                        self.look_behind(body, at)?
                    } else {
                        self.look_ahead(body, at)?
                    };
                    let holds = if look.negated { path.is_none() } else { after(path).is_some() };
                    holds.then_some((next, at))
                }
                State::Do(Action::Enter, body) => {
                    after(self.look_ahead(body, at)?).map(|it| (it.next, it.end))
                }
                end @ (State::Accept | State::Do(Action::Commit, _)) => {
                    let next = if let State::Do(_, next) = end { next } else { state };
                    self.meter.spend(cost::LOOKUP + captured)?;
                    if !goes_on(Path { end: at, next, captures: captures[..].into() }) {
                        break;
                    }
                    None
                }
            };
            stack.extend(onward.map(|(state, at)| (state, at, captures.len())));
        }
        Ok(())
    }

    fn look_ahead(&mut self, body: StateId, at: usize) -> Result<Option<Path>, LimitReached> {
        if !self.ahead.contains_key(&(body, at)) {
            let path = self.first(body, at, |_| true)?;
            self.bytes += bytes(&path);
            self.ahead.insert((body, at), path);
        }
        Ok(self.ahead[&(body, at)].clone())
    }

    fn look_behind(&mut self, body: StateId, at: usize) -> Result<Option<Path>, LimitReached> {
        if !self.behind.contains_key(&body) {
            let mut by_end = vec![None; self.places.len()];
            for start in 0..by_end.len() {
                self.paths(body, start, &mut |path| {
                    let end = path.end;
                    by_end[end].get_or_insert(path);
                    true
                })?;
            }
            self.bytes += by_end.iter().map(bytes).sum::<usize>();
            self.behind.insert(body, by_end);
        }
        Ok(self.behind[&body][at].clone())
    }

    fn found(&self, start: usize, path: &Path) -> Match {
        let mut groups = vec![None; self.pattern.groups.len()];
        for &(capture, at) in path.captures.iter() {
            let (here, index) = (self.places[at], |group: u16| usize::from(group) - 1);
            match capture {
                Capture::Start(group) => groups[index(group)] = Some([here; 2]),
                Capture::End(group) => groups[index(group)].iter_mut().for_each(|it| it[1] = here),
                Capture::Clear(first, last) => groups[index(first)..=index(last)].fill(None),
                _ => {}
            }
        }
        Match { span: [self.places[start], self.places[path.end]], groups }
    }
}

fn bytes(path: &Option<Path>) -> usize {
    BYTES_PER_ENTRY + path.as_ref().map_or(0, |it| size_of_val(&it.captures[..]))
}
