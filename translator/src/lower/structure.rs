//! Turns the transfers between one method's paragraphs into loops and labelled blocks.
//!
//! Each cycle of paragraphs with one way in is a loop, and a transfer back to that way in is
//! `continue`. What is left has no cycles, so it can be put in an order in which every transfer
//! leads forward, out of a block that ends where its target starts. Source order is kept where
//! there is a choice. The result is fully labelled, and `tidy` then makes it plain.
//!
//! A cycle with two ways in has no such form, and a long chain of jumps that overlap has none that
//! can be read. Their methods get a dispatch loop.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::node::*;
use super::{graph, tidy};
use crate::program::ParagraphId;

/// How many labelled blocks may lie inside one another, before tidying and after it.
const MOST_TO_TIDY: usize = 200;
const MOST_TO_READ: usize = 24;

/// A paragraph, or the call of a region that starts with it. It never falls off its end.
#[derive(Clone)]
pub struct Piece {
    pub paragraph: ParagraphId,
    pub body: Nodes,
}

enum Shape {
    Piece(usize),
    /// The first shape inside starts with the loop's way in.
    Loop(Vec<Shape>),
}

/// `pieces` are in source order.
pub fn structure(mut pieces: Vec<Piece>, entry: ParagraphId) -> Nodes {
    if let [only] = &mut pieces[..]
        && targets(&only.body).is_empty()
    {
        return tidy::tidy(std::mem::take(&mut only.body));
    }
    let place = |paragraph| pieces.partition_point(|piece| piece.paragraph < paragraph);
    let graph: Vec<Vec<usize>> =
        pieces.iter().map(|piece| targets(&piece.body).into_iter().map(place).collect()).collect();
    let all: Vec<usize> = (0..pieces.len()).collect();
    let Some(shapes) = shapes(&graph, &all, place(entry), false) else {
        return dispatch(pieces, entry);
    };
    let spare = (pieces.len() > MOST_TO_READ).then(|| pieces.clone());
    let labelled = Writer { pieces, loops: Vec::new() }.sequence(&shapes);
    let Some(pieces) = spare else { return tidy::tidy(labelled) };
    let tidied = (block_depth(&labelled) <= MOST_TO_TIDY).then(|| tidy::tidy(labelled));
    tidied.filter(|it| block_depth(it) <= MOST_TO_READ).unwrap_or_else(|| dispatch(pieces, entry))
}

fn block_depth(nodes: &[Node]) -> usize {
    let depth = |node: &Node| {
        let inner = node.bodies().map(|body| block_depth(body)).max().unwrap_or(0);
        inner + usize::from(matches!(node, Node::Block { .. }))
    };
    nodes.iter().map(depth).max().unwrap_or(0)
}

fn targets(body: &[Node]) -> Vec<ParagraphId> {
    let mut targets = Vec::new();
    each_node(body, &mut |node| {
        if let Node::Transfer(Transfer::GoTo(target)) = node {
            targets.push(*target);
        }
    });
    targets
}

/// Orders `members`, which are entered at `entry`. Inside a loop, the edges back to it are cut.
fn shapes(
    graph: &[Vec<usize>],
    members: &[usize],
    entry: usize,
    in_loop: bool,
) -> Option<Vec<Shape>> {
    let local =
        |piece: &usize| members.binary_search(piece).ok().filter(|_| !in_loop || *piece != entry);
    let edges: Vec<Vec<usize>> =
        members.iter().map(|&piece| graph[piece].iter().filter_map(local).collect()).collect();
    let components = graph::components(&edges);
    let numbers = &graph::component_numbers(&components);
    let start = members.binary_search(&entry).ok()?;
    let mut ways_in = vec![None; components.len()];
    ways_in[numbers[start]] = Some(start);
    let mut waiting = vec![0; components.len()];
    let crossings =
        |from: usize| edges[from].iter().filter(move |&&to| numbers[from] != numbers[to]);
    for &to in (0..edges.len()).flat_map(crossings) {
        waiting[numbers[to]] += 1;
        if *ways_in[numbers[to]].get_or_insert(to) != to {
            return None;
        }
    }
    let mut ordered = Vec::new();
    let mut ready = BinaryHeap::from([Reverse(start)]);
    while let Some(Reverse(way_in)) = ready.pop() {
        let component = &components[numbers[way_in]];
        for &to in component.iter().flat_map(|&from| crossings(from)) {
            waiting[numbers[to]] -= 1;
            if waiting[numbers[to]] == 0 {
                ready.push(Reverse(to));
            }
        }
        ordered.push(if component.len() == 1 && !edges[way_in].contains(&way_in) {
            Shape::Piece(members[way_in])
        } else {
            let inner: Vec<usize> = component.iter().map(|&at| members[at]).collect();
            Shape::Loop(shapes(graph, &inner, members[way_in], true)?)
        });
    }
    Some(ordered)
}

struct Writer {
    pieces: Vec<Piece>,
    /// The ways into the loops around the shape being written.
    loops: Vec<ParagraphId>,
}

impl Writer {
    fn sequence(&mut self, shapes: &[Shape]) -> Nodes {
        // Finished stretches, each with the place of its first shape.
        let mut stretches: Vec<(usize, Nodes)> = Vec::new();
        let mut first_break: HashMap<Label, usize> = HashMap::new();
        for (at, shape) in shapes.iter().enumerate() {
            let label = Label::Before(self.start_of(shape));
            if let Some(&from) = first_break.get(&label) {
                let keep = stretches.partition_point(|(start, _)| *start <= from) - 1;
                let start = stretches[keep].0;
                let body = stretches.drain(keep..).flat_map(|(_, nodes)| nodes).collect();
                stretches.push((start, vec![Node::Block { label, body }]));
            }
            let nodes = self.shape(shape);
            each_node(&nodes, &mut |node| {
                if let Node::Jump(Jump::Break(label)) = node {
                    first_break.entry(*label).or_insert(at);
                }
            });
            stretches.push((at, nodes));
        }
        stretches.into_iter().flat_map(|(_, nodes)| nodes).collect()
    }

    fn shape(&mut self, shape: &Shape) -> Nodes {
        match shape {
            Shape::Loop(inner) => {
                let start = self.start_of(shape);
                self.loops.push(start);
                let body = self.sequence(inner);
                self.loops.pop();
                vec![Node::Loop { label: Label::Repeat(start), head: LoopHead::Forever, body }]
            }
            Shape::Piece(at) => {
                let mut body = std::mem::take(&mut self.pieces[*at].body);
                replace_nodes(&mut body, &mut |node| {
                    let Node::Transfer(Transfer::GoTo(to)) = *node else { return None };
                    Some(vec![Node::Jump(match self.loops.contains(&to) {
                        true => Jump::Continue(Label::Repeat(to)),
                        false => Jump::Break(Label::Before(to)),
                    })])
                });
                body
            }
        }
    }

    fn start_of(&self, shape: &Shape) -> ParagraphId {
        match shape {
            Shape::Piece(at) => self.pieces[*at].paragraph,
            Shape::Loop(inner) => self.start_of(&inner[0]),
        }
    }
}

fn dispatch(pieces: Vec<Piece>, entry: ParagraphId) -> Nodes {
    let label = Label::Own("dispatch", 0);
    let others = pieces.iter().map(|piece| piece.paragraph).filter(|&paragraph| paragraph != entry);
    let declaration = Node::DeclareNext([entry].into_iter().chain(others).collect());
    let arms = pieces.into_iter().map(|Piece { paragraph, mut body }| {
        replace_nodes(&mut body, &mut |node| {
            let Node::Transfer(Transfer::GoTo(to)) = *node else { return None };
            Some(vec![Node::SetNext(to), Node::Jump(Jump::Continue(label))])
        });
        Arm { patterns: vec![Pattern::Paragraph(Some(paragraph))], guard: None, body }
    });
    let body = vec![Node::Match { subject: Subject::Next, arms: arms.collect(), other: None }];
    tidy::tidy(vec![declaration, Node::Loop { label, head: LoopHead::Forever, body }])
}
