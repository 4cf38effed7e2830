//! PERFORM's loops.

use super::node::*;
use super::statement::{Statements, choose, labelled};
use crate::program::logic::{negated, simplified};
use crate::program::*;

impl Statements<'_> {
    pub fn perform(&mut self, body: &PerformBody, repeat: &Repeat) -> Nodes {
        let (end, cycle) = (self.label("perform"), self.label("cycle"));
        let nodes = match body {
            PerformBody::Procedure(range) => vec![Node::Perform(*range)],
            PerformBody::Inline(block) => {
                self.performs.push((Jump::Break(end), Jump::Break(cycle)));
                let nodes = self.block(block);
                self.performs.pop();
                labelled(cycle, nodes)
            }
        };
        let nodes = match repeat {
            Repeat::Once => nodes,
            Repeat::Forever => vec![self.repeat(LoopHead::Forever, nodes)],
            Repeat::Times(count) => match count.as_written_integer() {
                Some(..=0) => comments_of(&nodes),
                Some(1) => nodes,
                _ => vec![self.repeat(LoopHead::Times(count.clone()), nodes)],
            },
            Repeat::Counted(counter, to) => {
                let (from, to) = (Expr::integer(1), to.clone());
                let count = Count { counter: *counter, from, to, inclusive: true, step: 1 };
                vec![self.repeat(LoopHead::For(Box::new(count)), nodes)]
            }
            Repeat::Until { condition, test } => self.until(condition, *test, nodes, Vec::new()),
            Repeat::Varying { levels, test } => match self.counters.counts(levels, *test, body) {
                Some(counts) => counts.into_iter().rfold(nodes, |inner, count| {
                    vec![self.repeat(LoopHead::For(Box::new(count)), inner)]
                }),
                None => self.varying(levels, *test, nodes),
            },
        };
        labelled(end, nodes)
    }

    fn repeat(&mut self, head: LoopHead, body: Nodes) -> Node {
        Node::Loop { label: self.label("perform"), head, body }
    }

    /// `next` prepares another turn.
    fn until(&mut self, until: &Condition, test: LoopTest, body: Nodes, next: Nodes) -> Nodes {
        let label = self.label("perform");
        let (head, body) = match (test, negated(simplified(until))) {
            (LoopTest::Before, Condition::Constant(false)) => return comments_of(&body),
            (_, Condition::Constant(true)) => (LoopHead::Forever, [body, next].concat()),
            (LoopTest::Before, goes_on @ Condition::After(..)) => {
                let exit =
                    choose(negated(goes_on), vec![Node::Jump(Jump::Break(label))], Vec::new());
                (LoopHead::Forever, [exit, body, next].concat())
            }
            (LoopTest::Before, goes_on) => {
                (LoopHead::While(Test::Condition(goes_on)), [body, next].concat())
            }
            (LoopTest::After, goes_on) => {
                let exit =
                    choose(negated(goes_on), vec![Node::Jump(Jump::Break(label))], Vec::new());
                (LoopHead::Forever, [body, exit, next].concat())
            }
        };
        vec![Node::Loop { label, head, body }]
    }

    /// COBOL-85 steps an outer counter before it sets the next inner one back.
    fn varying(&mut self, levels: &[Varying], test: LoopTest, body: Nodes) -> Nodes {
        let start = |level: &Varying| {
            Node::Action(Action::Move {
                source: level.from.clone(),
                targets: vec![level.counter.clone()],
            })
        };
        let loops = (0..levels.len()).rfold(body, |inner, at| {
            let level = &levels[at];
            let reset = match test {
                LoopTest::Before => levels[at + 1..].iter().take(1),
                LoopTest::After => levels[at + 1..].iter().take(levels.len()),
            };
            let step = [Node::Origin(Origin(None)), step(level.counter.clone(), level.by.clone())];
            let next = step.into_iter().chain(reset.map(start));
            self.until(&level.until, test, inner, next.collect())
        });
        levels.iter().map(start).chain(loops).collect()
    }
}

pub fn step(counter: Reference, by: Expr) -> Node {
    let (operator, value) = match by {
        Expr::Number(by) if by.units < 0 && by.constant.is_none() => {
            (Operator::Subtract, Expr::Number(NumberLiteral { units: -by.units, ..by }))
        }
        by => (Operator::Add, by),
    };
    let receivers = vec![Receiver { target: counter, rounding: Rounding::Truncation }];
    Node::Action(Action::Arithmetic(vec![Computation {
        value,
        operator: Some(operator),
        receivers,
    }]))
}
