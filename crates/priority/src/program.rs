//! A tree as the program of a backtracking engine, with its counts written out.
//!
//! The program is filled in from the root down. Each task is a part of the tree, the place where its
//! first instruction goes, and the place to go on to after it.

use nerode_budget::{LimitReached, Meter, cost};
use nerode_parser::{Node, Order, Shape, Tree};

use crate::Width;

/// The place of an instruction. The program starts at 0.
pub(crate) type Place = usize;

#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    /// Matches the node at this position of the tree.
    Leaf {
        node: usize,
        width: Width,
        next: Place,
    },
    /// With `once`, a path that comes here again without having read is given up.
    Choice {
        first: Place,
        second: Place,
        once: bool,
    },
    Jump(Place),
    /// An iteration begins.
    Enter(Place),
    /// The iteration that began at `entered` ends. Where to go on depends on whether it has read.
    Leave {
        entered: Place,
        next: Place,
        if_empty: Place,
    },
    Fail,
    End,
}

const END: Place = 1;
const FAIL: Place = 2;

#[derive(Clone, Copy)]
struct Task {
    node: usize,
    at: Place,
    next: Place,
    /// Whether it is within an endless loop that can go round without reading.
    in_cycle: bool,
}

struct Compiler<'a> {
    tree: &'a Tree,
    shape: Shape,
    order: Order,
    /// For each node, whether it might match the empty string.
    nullable: Vec<bool>,
    program: Vec<Instruction>,
    tasks: Vec<Task>,
    meter: &'a mut Meter,
}

pub(crate) fn compile(
    tree: &Tree,
    order: Order,
    width: &dyn Fn(Node) -> Width,
    meter: &mut Meter,
) -> Result<Vec<Instruction>, LimitReached> {
    let shape = tree.shape();
    let whole = Task { node: shape.root(), at: 0, next: END, in_cycle: false };
    let mut compiler = Compiler {
        nullable: nullable(tree, &shape, width),
        program: vec![Instruction::Fail, Instruction::End, Instruction::Fail],
        tasks: vec![whole],
        tree,
        shape,
        order,
        meter,
    };
    while let Some(task) = compiler.tasks.pop() {
        compiler.fill(task, width)?;
    }
    Ok(compiler.program)
}

impl Compiler<'_> {
    fn fill(&mut self, task: Task, width: &dyn Fn(Node) -> Width) -> Result<(), LimitReached> {
        let is_lazy = self.tree.nodes()[task.node] == Node::Lazy;
        // An operand ends just before its operator.
        let task = Task { node: task.node - usize::from(is_lazy), ..task };
        let node = self.tree.nodes()[task.node];
        if let Some((min, max)) = node.counts() {
            return self.repetition(Task { node: task.node - 1, ..task }, min, max, is_lazy);
        }
        match node {
            Node::Epsilon => self.program[task.at] = Instruction::Jump(task.next),
            Node::Empty => self.program[task.at] = Instruction::Fail,
            Node::Lazy | Node::Units(_) => self.tasks.push(Task { node: task.node - 1, ..task }),
            Node::Concat => {
                let middle = self.place()?;
                let places = [(task.at, middle), (middle, task.next)];
                let parts = self.shape.operands(task.node).zip(places);
                self.tasks.extend(parts.map(|(node, (at, next))| Task { node, at, next, ..task }));
            }
            Node::Union => self.alternatives(task)?,
            leaf => {
                self.program[task.at] =
                    Instruction::Leaf { node: task.node, width: width(leaf), next: task.next }
            }
        }
        Ok(())
    }

    /// The tree has `(a|b)|c`. As `a|(b|c)` the order is the same, and each first choice is small.
    fn alternatives(&mut self, task: Task) -> Result<(), LimitReached> {
        let (mut node, mut later) = (task.node, Vec::new());
        while self.tree.nodes()[node] == Node::Union {
            later.push(node - 1);
            node = self.shape.operands(node).next().unwrap_or_default();
        }
        let mut at = task.at;
        while let Some(following) = later.pop() {
            let (first, second) = (self.place()?, self.place()?);
            self.choose(at, [first, second], task.in_cycle);
            self.tasks.push(Task { node, at: first, ..task });
            (node, at) = (following, second);
        }
        self.tasks.push(Task { node, at, ..task });
        Ok(())
    }

    /// `body` has the repetition's operand, and the places of the whole.
    fn repetition(
        &mut self,
        body: Task,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    ) -> Result<(), LimitReached> {
        let (order, exit, nullable) = (self.order, body.next, self.nullable[body.node]);
        let in_order = |again| if is_lazy { [exit, again] } else { [again, exit] };
        // Where an iteration that has read nothing goes, if that is not where the others do.
        let if_empty = |is_optional: bool, is_endless: bool| match order {
            _ if !nullable => None,
            Order::Automaton => None,
            Order::JavaScript => is_optional.then_some(FAIL),
            Order::Java => Some(exit),
            Order::Python => is_optional.then_some(exit),
            _ => is_endless.then_some(exit),
        };
        // An endless loop is its own last required iteration, unless that one has another rule.
        let has_two_rules = nullable && matches!(order, Order::JavaScript | Order::Python);
        let is_shared = max.is_none() && min > 0 && !has_two_rules;
        let mut at = body.at;
        for _ in 0..min - u32::from(is_shared) {
            let next = self.place()?;
            self.iteration(Task { at, next, ..body }, if_empty(false, false))?;
            at = next;
        }
        for _ in min..max.unwrap_or(min) {
            let (again, next) = (self.place()?, self.place()?);
            self.choose(at, in_order(again), body.in_cycle);
            self.iteration(Task { at: again, next, ..body }, if_empty(true, false))?;
            at = next;
        }
        if max.is_some() {
            self.program[at] = Instruction::Jump(exit);
            return Ok(());
        }
        let (again, after, in_cycle) = (self.place()?, self.place()?, body.in_cycle || nullable);
        self.choose(after, in_order(again), in_cycle);
        self.iteration(Task { at: again, next: after, in_cycle, ..body }, if_empty(true, true))?;
        match () {
            () if is_shared => self.program[at] = Instruction::Jump(again),
            // These engines make `(x+)?` of such a star, so that its first iteration may be empty.
            () if nullable && order == Order::Automaton => {
                self.choose(at, in_order(again), body.in_cycle)
            }
            () => self.program[at] = Instruction::Jump(after),
        }
        Ok(())
    }

    fn iteration(&mut self, task: Task, if_empty: Option<Place>) -> Result<(), LimitReached> {
        let Some(if_empty) = if_empty else {
            self.tasks.push(task);
            return Ok(());
        };
        let (at, next) = (self.place()?, self.place()?);
        self.program[task.at] = Instruction::Enter(at);
        self.program[next] = Instruction::Leave { entered: task.at, next: task.next, if_empty };
        self.tasks.push(Task { at, next, ..task });
        Ok(())
    }

    fn choose(&mut self, at: Place, [first, second]: [Place; 2], in_cycle: bool) {
        let once = in_cycle && self.order == Order::Automaton;
        self.program[at] = Instruction::Choice { first, second, once };
    }

    /// A place that is still to be filled.
    fn place(&mut self) -> Result<Place, LimitReached> {
        self.program.push(Instruction::Fail);
        self.meter.spend(cost::STEP)?;
        self.meter.hold(size_of_val(&self.program[..]) + size_of_val(&self.tasks[..]))?;
        Ok(self.program.len() - 1)
    }
}

fn nullable(tree: &Tree, shape: &Shape, width: &dyn Fn(Node) -> Width) -> Vec<bool> {
    let mut nullable: Vec<bool> = Vec::new();
    for (index, &node) in tree.nodes().iter().enumerate() {
        let mut operands = shape.operands(index).map(|operand| nullable[operand]);
        let is_nullable = match (node, node.counts()) {
            (_, Some((min, _))) => min == 0 || operands.all(|it| it),
            (Node::Epsilon | Node::Concat | Node::Lazy | Node::Units(_), _) => {
                operands.all(|it| it)
            }
            (Node::Empty | Node::Union, _) => operands.any(|it| it),
            (leaf, None) => width(leaf) != Width::Something,
        };
        nullable.push(is_nullable);
    }
    nullable
}
