//! Expressions to and from the parser's trees.

use nerode_budget::{Budget, Stage};
use nerode_parser::{Count, Node, PrintError, Syntax, Tree};

use crate::expr::{Expr, Exprs, Id, Run};

/// What a character of output takes on its way through the tree and the printer.
pub(crate) const BYTES_PER_CHARACTER: usize = 64;

enum Task {
    /// An expression, and whether a union can stand there without parentheses.
    Expr(Id, bool),
    Node(Node),
}

impl Exprs {
    /// The text of an expression, or of the empty language.
    pub(crate) fn print(&self, id: Option<Id>, budget: Budget) -> Result<String, PrintError> {
        let len = usize::try_from(id.map_or(0, |id| self.len(id))).unwrap_or(usize::MAX);
        budget.check(Stage::Eliminate, len.saturating_mul(BYTES_PER_CHARACTER))?;
        let mut tasks = vec![id.map_or(Task::Node(Node::Empty), |id| Task::Expr(id, true))];
        let mut nodes = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Node(node) => nodes.push(node),
                Task::Expr(id, is_loose) => {
                    tasks.extend(self.postfix(id, is_loose).into_iter().rev())
                }
            }
        }
        let tree =
            Tree::from_postfix(nodes, self.sets.clone()).expect("each sign follows its operands");
        tree.print(self.syntax, budget)
    }

    /// The simplified expression of a tree without counts. `None` is the empty language. It is an
    /// error if the tree has an operator that the laws of Kleene algebra do not cover.
    pub(crate) fn read(&mut self, tree: &Tree) -> Result<Option<Id>, PrintError> {
        let mut stack: Vec<Option<Id>> = Vec::new();
        for &node in tree.nodes() {
            let second = if node.arity() == 2 { stack.pop().flatten() } else { None };
            let first = if node.arity() > 0 { stack.pop().flatten() } else { None };
            let before = self.work;
            stack.push(match node {
                Node::Char(c) => Some(self.set(&c.into())),
                Node::Set(id) => {
                    Some(&tree.sets()[id]).filter(|set| !set.is_empty()).map(|set| self.set(set))
                }
                Node::Epsilon => Some(Id::EPSILON),
                Node::Concat => first.zip(second).map(|(x, y)| self.concat(x, y)),
                Node::Union => {
                    first.zip(second).map(|(x, y)| self.union(x, y)).or(first).or(second)
                }
                Node::Star => Some(self.star(first.unwrap_or(Id::EPSILON))),
                Node::Plus => first.map(|x| self.plus(x)),
                Node::Optional => Some(self.union(first.unwrap_or(Id::EPSILON), Id::EPSILON)),
                Node::Empty => None,
                other => return Err(PrintError::cannot_say(self.syntax, other.name())),
            });
            self.meter.spend((self.work - before) as usize)?;
            self.meter.hold(self.bytes())?;
        }
        Ok(stack.pop().flatten())
    }

    /// One level of `id`, in postfix order, in whichever spelling is shortest.
    fn postfix(&self, id: Id, is_loose: bool) -> Vec<Task> {
        let signed = |body, sign| vec![Task::Expr(body, false), Task::Node(sign)];
        let letter = |c| vec![Task::Node(Node::Char(c))];
        if let Some(counted) = self.counted(self.facts(id).run, self.len(id)) {
            return counted;
        }
        match *self.get(id) {
            Expr::Epsilon => vec![Task::Node(Node::Epsilon)],
            Expr::Set(set) => match self.sets[set].len() {
                1 => joined(self.sets[set].chars().map(letter), Node::Union),
                2 if is_loose => joined(self.sets[set].chars().map(letter), Node::Union),
                _ => vec![Task::Node(Node::Set(set))],
            },
            Expr::Star(body) => signed(body, Node::Star),
            Expr::Plus(_) if self.doubled(id).is_some() => {
                joined(self.factors_of(&[id]), Node::Concat)
            }
            Expr::Plus(body) => signed(body, Node::Plus),
            Expr::Optional(body) => signed(body, Node::Optional),
            Expr::Union(ref terms) => {
                joined(terms.iter().flat_map(|&term| self.alternatives_of(term)), Node::Union)
            }
            Expr::Concat(ref parts) => {
                let runs =
                    parts.chunk_by(|&x, &y| self.facts(x).run.base == self.facts(y).run.base);
                joined(runs.flat_map(|run| self.factors_of(run)), Node::Concat)
            }
        }
    }

    /// A class that prints as a union joins the union around it, which spares it its parentheses.
    fn alternatives_of(&self, term: Id) -> Vec<Vec<Task>> {
        match (self.get(term), self.facts(term)) {
            (&Expr::Set(set), facts) if facts.as_factor > facts.bare && facts.bare < 512 => {
                self.sets[set].chars().map(|c| vec![Task::Node(Node::Char(c))]).collect()
            }
            _ => vec![vec![Task::Expr(term, false)]],
        }
    }

    /// Factors that repeat one base: a single count if that is shorter, else each as it is.
    fn factors_of(&self, parts: &[Id]) -> Vec<Vec<Task>> {
        let len = parts.iter().map(|&part| self.facts(part).as_factor).sum();
        if let Some(counted) = self.run_of(parts).and_then(|run| self.counted(run, len)) {
            return vec![counted];
        }
        let one_by_one = parts.iter().flat_map(|&part| match self.doubled(part) {
            Some(body) => vec![
                vec![Task::Expr(body, false)],
                vec![Task::Expr(body, false), Task::Node(Node::Star)],
            ],
            None => vec![vec![Task::Expr(part, false)]],
        });
        one_by_one.collect()
    }

    /// The letter of an `a^+` that is to be written `aa*`, which is as short and every course reads.
    fn doubled(&self, id: Id) -> Option<Id> {
        match *self.get(id) {
            Expr::Plus(body) if self.syntax == Syntax::Theory && self.len(body) == 1 => Some(body),
            _ => None,
        }
    }

    /// `run` as `base{min,max}`, if the syntax has counts and that is shorter than `len`.
    fn counted(&self, run: Run, len: u64) -> Option<Vec<Task>> {
        let count = Count::new(run.min, run.max)
            .filter(|_| !self.syntax.is_textbook() && run.max != Some(1))?;
        let is_shorter = self.facts(run.base).as_operand + (count.to_string().len() as u64) < len;
        is_shorter.then(|| vec![Task::Expr(run.base, false), Task::Node(Node::Repeat(count))])
    }
}

/// `items` with `sign` between them, grouped to the left.
fn joined(items: impl IntoIterator<Item = Vec<Task>>, sign: Node) -> Vec<Task> {
    let mut items = items.into_iter();
    let mut tasks = items.next().unwrap_or_default();
    tasks.extend(items.flat_map(|item| item.into_iter().chain([Task::Node(sign)])));
    tasks
}
