//! Where control can go from each paragraph.
//!
//! A PERFORM ends when control passes the end of its last paragraph, and only the innermost
//! active PERFORM is watched, as in GnuCOBOL. So the same paragraph can end one PERFORM and fall
//! through in another, and every question here is asked for a given last paragraph: the *end*.

use hashbrown::{HashMap, HashSet};

use super::node::*;
use crate::program::*;

/// Where a transfer leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Target {
    Paragraph(ParagraphId),
    Return,
    /// To a paragraph from which the running PERFORM never ends.
    Away(ParagraphId),
    EndOfProgram,
}

pub struct Flow {
    /// Each paragraph's nodes without unreachable ones. Every path ends in a transfer or a stop.
    pub bodies: Vec<Nodes>,
    pub transfers: Vec<Vec<Transfer>>,
    /// A paragraph that does nothing, such as `EXIT.` Control passes straight through it.
    pub is_empty: Vec<bool>,
    is_pruned: Vec<bool>,
    returns: HashMap<(ParagraphId, ParagraphId), bool>,
}

impl Flow {
    pub fn new(mut bodies: Vec<Nodes>) -> Self {
        let count = bodies.len();
        let mut is_empty: Vec<bool> = bodies.iter().map(|body| last_code(body).is_none()).collect();
        // A paragraph that is performed only to do nothing still deserves its method.
        for range in performed_ranges(&bodies) {
            if range.first <= range.last && (range.first.0..=range.last.0).all(|at| is_empty[at]) {
                is_empty[range.first.0] = false;
            }
        }
        for (at, body) in bodies.iter_mut().enumerate() {
            body.push(Node::Transfer(Transfer::After(ParagraphId(at))));
        }
        let transfers = bodies.iter().map(|body| transfers_of(body)).collect();
        let mut flow = Self {
            bodies,
            transfers,
            is_empty,
            is_pruned: vec![false; count],
            returns: HashMap::new(),
        };
        (0..count).for_each(|paragraph| flow.prune_paragraph(ParagraphId(paragraph)));
        flow
    }

    /// Follows a transfer through any empty paragraphs.
    pub fn follow(&self, mut transfer: Transfer, end: Option<ParagraphId>) -> Target {
        loop {
            let next = match transfer {
                Transfer::After(paragraph) if Some(paragraph) == end => return Target::Return,
                Transfer::After(paragraph) => ParagraphId(paragraph.0 + 1),
                Transfer::GoTo(paragraph) => paragraph,
            };
            match self.is_empty.get(next.0) {
                None => return Target::EndOfProgram,
                Some(false) => return Target::Paragraph(next),
                Some(true) => transfer = Transfer::After(next),
            }
        }
    }

    /// Whether a PERFORM of the range can ever end.
    pub fn returns(&mut self, range: ProcedureRange) -> bool {
        let key = (range.first, range.last);
        if let Some(&known) = self.returns.get(&key) {
            return known;
        }
        // Assumed for a range that performs itself. It can only keep code that is never run.
        self.returns.insert(key, true);
        let mut pending = vec![Transfer::GoTo(range.first)];
        let mut seen = HashSet::new();
        let mut returns = false;
        while let Some(transfer) = pending.pop().filter(|_| !returns) {
            match self.follow(transfer, Some(range.last)) {
                Target::Return => returns = true,
                Target::Paragraph(paragraph) if seen.insert(paragraph) => {
                    self.prune_paragraph(paragraph);
                    pending.extend(&self.transfers[paragraph.0]);
                }
                _ => {}
            }
        }
        self.returns.insert(key, returns);
        returns
    }

    fn prune_paragraph(&mut self, paragraph: ParagraphId) {
        if !std::mem::replace(&mut self.is_pruned[paragraph.0], true) {
            let mut body = std::mem::take(&mut self.bodies[paragraph.0]);
            self.prune(&mut body);
            self.transfers[paragraph.0] = transfers_of(&body);
            self.bodies[paragraph.0] = body;
        }
    }

    /// Drops what follows a node that never ends, keeping its comments. A PERFORM that never
    /// ends is a GO TO that leaves every other PERFORM behind.
    fn prune(&mut self, nodes: &mut Nodes) {
        for at in 0..nodes.len() {
            nodes[at].bodies_mut().for_each(|body| self.prune(body));
            if let Node::Perform(range) = nodes[at]
                && !self.returns(range)
            {
                nodes[at] = Node::Leave(range);
            }
            if nodes[at].diverges() {
                let comments = comments_of(&nodes[at + 1..]);
                nodes.truncate(at + 1);
                nodes.splice(at..at, comments);
                return;
            }
        }
    }
}

/// Every range that is performed, once each.
pub fn performed_ranges(bodies: &[Nodes]) -> Vec<ProcedureRange> {
    let (mut ranges, mut seen) = (Vec::new(), HashSet::new());
    for body in bodies {
        each_node(body, &mut |node| match node {
            Node::Perform(range) | Node::Leave(range) if seen.insert(*range) => ranges.push(*range),
            _ => {}
        });
    }
    ranges
}

fn transfers_of(body: &[Node]) -> Vec<Transfer> {
    let mut transfers = Vec::new();
    let mut seen = HashSet::new();
    each_node(body, &mut |node| match node {
        Node::Transfer(transfer) if seen.insert(*transfer) => transfers.push(*transfer),
        _ => {}
    });
    transfers
}
