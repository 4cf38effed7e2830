//! Makes fully labelled control flow plain: `if` and `else` for blocks, `while` for loops, and no
//! jump that only leads where control was going anyway.

use std::borrow::Cow;

use super::node::*;
use crate::program::logic::{self, all, any};
use crate::program::{Condition, Expr, FileVerb, Relation};

/// A block turns into `if` and `else` only if that nests what follows no deeper than this.
const DEEPEST_GUARDS: usize = 3;
/// Each round can bare more to tidy. Real programs settle in two.
const ROUNDS: usize = 3;

pub fn tidy(mut body: Nodes) -> Nodes {
    for _ in 0..ROUNDS {
        let is_straight = !body.iter().any(Node::has_bodies);
        body = sequence(body, &[Jump::Return]);
        if is_straight {
            break;
        }
    }
    body
}

/// `onward` are the jumps that lead where the end of `nodes` does.
fn sequence(mut nodes: Nodes, onward: &[Jump]) -> Nodes {
    // Going backwards, what follows each node is already known.
    let mut tidied = Vec::with_capacity(nodes.len());
    let mut next = Cow::Borrowed(onward);
    while let Some(node) = nodes.pop() {
        let replacement = match node {
            Node::Jump(jump) if next.contains(&jump) => continue,
            Node::Origin(_) if !ends_in_code(&tidied) => continue,
            Node::If { test, then, otherwise } => {
                branch(test, sequence(then, &next), sequence(otherwise, &next))
            }
            Node::Match { subject, arms, other } => {
                let arms =
                    arms.into_iter().map(|arm| Arm { body: sequence(arm.body, &next), ..arm });
                let other = other.map(|body| sequence(body, &next));
                // Where arms overlap, a guard that fails leads to the next, and not to the last.
                let last = other.as_deref().filter(|_| subject != Subject::Nothing);
                let arms = arms.map(|arm| guarded(arm, last)).collect();
                vec![Node::Match { subject, arms, other }]
            }
            Node::Block { label, body } => block(label, body, &next),
            Node::Loop { label, head, body } => repetition(label, head, body, &next),
            node => {
                put_before(&mut tidied, node, &mut next);
                continue;
            }
        };
        replacement.into_iter().rev().for_each(|node| put_before(&mut tidied, node, &mut next));
    }
    tidied.reverse();
    tidied
}

/// `tidied` is in reverse order. `next` are the jumps that lead where its first node is.
#[inline]
fn put_before(tidied: &mut Nodes, node: Node, next: &mut Cow<[Jump]>) {
    if node.diverges() && !tidied.is_empty() {
        *tidied = comments_of(tidied);
    }
    match node {
        Node::Jump(jump) => *next = vec![jump].into(),
        Node::Comment(_) | Node::Gap | Node::Origin(_) => {}
        _ => *next = Cow::Borrowed(&[]),
    }
    tidied.push(node);
}

/// Unlike `concat`, it copies nothing.
fn joined(mut first: Nodes, second: Nodes) -> Nodes {
    first.extend(second);
    first
}

fn ends_in_code(nodes: &[Node]) -> bool {
    nodes
        .iter()
        .rfind(|node| !matches!(node, Node::Comment(_)))
        .is_some_and(|node| !node.is_remark())
}

/// An arm that is one `if`, whose `else` is what the last arm does, needs only a guard.
fn guarded(mut arm: Arm, other: Option<&[Node]>) -> Arm {
    let mut code = arm.body.iter().enumerate().filter(|(_, node)| !node.is_remark());
    if let (Some((at, Node::If { test: Test::Condition(condition), then, otherwise })), None) =
        (code.next(), code.next())
        && other.is_some_and(|other| same_code(other, otherwise))
    {
        arm.guard = Some(all(arm.guard.into_iter().chain([condition.clone()])));
        let body = [then.clone(), comments_of(otherwise)].concat();
        arm.body.splice(at..=at, body);
    }
    arm
}

fn block(label: Label, mut body: Nodes, next: &[Jump]) -> Nodes {
    let exit = Jump::Break(label);
    body = sequence(body, &[next, &[exit]].concat());
    if !contains(&body, exit) {
        return body;
    }
    if let Some(&same) = next.iter().min_by_key(|jump| **jump != Jump::Return) {
        redirect(&mut body, exit, same);
        return body;
    }
    if can_nest(&body, exit, DEEPEST_GUARDS) {
        return nest(body, exit);
    }
    // What comes before the first break need not be inside.
    let first = body.iter().position(|node| node.contains(exit)).unwrap_or(0);
    let inner = body.split_off(with_its_status(&body, first));
    body.push(Node::Block { label, body: inner });
    body
}

/// A test of a file status has to stay in the scope of the operation before it.
fn with_its_status(nodes: &[Node], at: usize) -> usize {
    match last_code(&nodes[..at]) {
        Some(before) if matches!(nodes[before], Node::File(..)) => before,
        _ => at,
    }
}

/// Whether each `exit` can be dropped by moving what follows it into the other branch.
fn can_nest(nodes: &[Node], exit: Jump, depth: usize) -> bool {
    let Some(at) = nodes.iter().position(|node| node.contains(exit)) else { return true };
    let rest = &nodes[at + 1..];
    match &nodes[at] {
        Node::Jump(_) => true,
        choice @ (Node::If { .. } | Node::Match { .. }) if last_code(rest).is_none() => {
            choice.bodies().all(|body| can_nest(body, exit, depth))
        }
        choice @ (Node::If { .. } | Node::Match { .. }) => {
            let (leaving, staying): (Vec<_>, Vec<_>) =
                choice.bodies().partition(|body| diverges(body));
            depth > 0
                && matches!(staying[..], [body] if can_nest(&[body, rest].concat(), exit, depth - 1))
                && leaving.into_iter().all(|body| can_nest(body, exit, depth))
        }
        _ => false,
    }
}

fn nest(mut nodes: Nodes, exit: Jump) -> Nodes {
    let Some(at) = nodes.iter().position(|node| node.contains(exit)) else { return nodes };
    if let Node::Jump(_) = nodes[at] {
        nodes.remove(at);
        return nodes;
    }
    let mut rest =
        if last_code(&nodes[at + 1..]).is_some() { nodes.split_off(at + 1) } else { Vec::new() };
    for body in nodes[at].bodies_mut() {
        if !diverges(body) {
            body.append(&mut rest);
        }
        *body = nest(std::mem::take(body), exit);
    }
    nodes
}

fn redirect(nodes: &mut Nodes, from: Jump, to: Jump) {
    replace_nodes(nodes, &mut |node| (*node == Node::Jump(from)).then(|| vec![Node::Jump(to)]));
}

fn repetition(label: Label, head: LoopHead, mut body: Nodes, next: &[Jump]) -> Nodes {
    let (again, exit) = (Jump::Continue(label), Jump::Break(label));
    if diverges(&body) && !contains(&body, again) {
        return once(label, head, body, next);
    }
    let mut after = Vec::new();
    if head == LoopHead::Forever && diverges(&body) && !contains(&body, exit) {
        // What follows the last `continue` runs once, so it belongs after the loop.
        let last = body.iter().rposition(|node| node.contains(again)).unwrap_or(0);
        if last_code(&body[last + 1..]).is_some() {
            after = body.split_off(last + 1);
            body.push(Node::Jump(exit));
            if can_nest(&body, again, 1) {
                body = nest(body, again);
            }
        }
    }
    if after.is_empty() {
        next.iter()
            .filter(|&&jump| jump != Jump::Return)
            .for_each(|&jump| redirect(&mut body, jump, exit));
    }
    body = sequence(body, &[again]);
    let mut head = head;
    if head == LoopHead::Forever
        && let Some(Node::If { test, then, otherwise }) = bare(&body).first()
        && let [Node::Jump(jump)] = *bare(then)
        && (jump == exit || after.is_empty() && next.contains(&jump))
        && otherwise.is_empty()
        && test.is_one_expression()
    {
        head = LoopHead::While(test.clone().negated());
        body.drain(..=body.len() - bare(&body).len());
    }
    joined(vec![Node::Loop { label, head, body }], after)
}

/// A loop whose body never comes round again.
fn once(label: Label, head: LoopHead, body: Nodes, next: &[Jump]) -> Nodes {
    match head {
        LoopHead::Forever => block(label, body, next),
        LoopHead::While(test) => branch(test, block(label, body, next), Vec::new()),
        LoopHead::Times(count) => {
            let any_turns = Condition::Compare(count, Relation::Greater, Expr::Zero);
            super::statement::choose(
                logic::simplified(&any_turns),
                block(label, body, next),
                Vec::new(),
            )
        }
        LoopHead::For(_) => vec![Node::Loop { label, head, body }],
    }
}

fn branch(test: Test, then: Nodes, mut otherwise: Nodes) -> Nodes {
    let is_idle = |nodes: &Nodes| last_code(nodes).is_none();
    if same_code(&then, &otherwise) && !test.has_effects() && !test.reads_status() {
        return joined(then, comments_of(&otherwise));
    }
    if is_idle(&then)
        && !is_idle(&otherwise)
        && (then.is_empty() || !is_chain(&otherwise))
        && !is_chain_of_arms(&otherwise)
    {
        return joined(then, branch(test.negated(), otherwise, Vec::new()));
    }
    // A branch that only jumps reads best as a guard before the other.
    if matches!(bare(&otherwise), [Node::Jump(_)]) && !diverges(&then) {
        return joined(vec![Node::when(test.negated(), otherwise)], then);
    }
    if matches!(bare(&then), [Node::Jump(_)]) && !otherwise.is_empty() && !is_chain(&otherwise) {
        return joined(vec![Node::when(test, then)], otherwise);
    }
    if otherwise.is_empty()
        && let [Node::If { test: inner, then: body, otherwise }] = bare(&then)
        && otherwise.is_empty()
        && inner.is_one_expression()
    {
        return vec![Node::when(test.and(inner.clone()), body.clone())];
    }
    let start = otherwise.len() - bare(&otherwise).len();
    if let Test::Condition(first) = &test
        && let [Node::If { test: Test::Condition(second), then: same, otherwise: rest }] =
            &mut otherwise[start..]
    {
        if first == second {
            return branch(test, then, [comments_of(same), std::mem::take(rest)].concat());
        }
        if !is_idle(&then) && same_code(&then, same) {
            let then = [comments_of(same), then].concat();
            return branch(
                Test::Condition(any([first.clone(), second.clone()])),
                then,
                std::mem::take(rest),
            );
        }
    }
    vec![Node::If { test, then, otherwise }]
}

/// An `else if`.
fn is_chain(nodes: &[Node]) -> bool {
    matches!(bare(nodes), [Node::If { .. }])
}

/// An `else if` with more branches after it, which would gain a level by turning the test round.
fn is_chain_of_arms(nodes: &[Node]) -> bool {
    matches!(bare(nodes), [Node::If { otherwise, .. }] if is_chain(otherwise))
}

fn same_code(one: &[Node], other: &[Node]) -> bool {
    fn code(nodes: &[Node]) -> impl Iterator<Item = &Node> {
        nodes.iter().filter(|node| !node.is_remark())
    }
    code(one).eq(code(other))
}

impl Test {
    fn and(self, other: Test) -> Test {
        match (self, other) {
            (Test::Condition(first), Test::Condition(second)) => {
                Test::Condition(all([first, second]))
            }
            (first, second) => Test::And(Box::new(first), Box::new(second)),
        }
    }

    /// Whether it needs no statements before it.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn is_one_expression(&self) -> bool {
        match self {
            Test::Action(_) | Test::SearchAll { .. } | Test::Condition(Condition::After(..)) => {
                false
            }
            Test::File(operation, _) => matches!(operation.verb, FileVerb::Read { .. }),
            Test::Not(inner) | Test::And(inner, _) => inner.is_one_expression(),
            Test::Condition(_) | Test::Status(_) | Test::OpenIn(..) | Test::IsCalled => true,
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn reads_status(&self) -> bool {
        match self {
            Test::Status(_) => true,
            Test::Not(inner) | Test::And(inner, _) => inner.reads_status(),
            Test::Condition(_)
            | Test::Action(_)
            | Test::File(..)
            | Test::OpenIn(..)
            | Test::SearchAll { .. }
            | Test::IsCalled => false,
        }
    }
}
