//! Puts the paragraphs into methods.

use hashbrown::{HashMap, HashSet};

use super::flow::{Flow, Target, performed_ranges};
use super::graph;
use super::names::procedure::heading;
use super::node::*;
use super::region::{Part, Region};
use super::structure::{Piece, structure};
use crate::program::*;

/// Trying longer runs of paragraphs as a region costs quadratic time and reads no better.
const LONGEST_PART: usize = 200;
/// Past this many regions inside one another, paragraphs stay in the method around them.
const DEEPEST_PART: usize = 12;

#[derive(Debug)]
pub struct Method {
    pub first: ParagraphId,
    pub last: ParagraphId,
    pub title: Title,
    /// Its first paragraph's statements are here, rather than in a method that it calls.
    pub holds_first: bool,
    pub comments: Comments,
    pub body: Nodes,
    /// No statement leads to it.
    pub is_unreachable: bool,
    pub never_returns: bool,
    pub recursion: Recursion,
}

/// Whether a method can be called while it is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    Never,
    Possible,
    /// It calls itself whatever happens, which rustc remarks on.
    Certain,
}

/// What a method stands for in the COBOL, the least telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Title {
    Paragraphs,
    /// All that follows a paragraph, to the end of the run.
    Onward,
    /// The whole PROCEDURE DIVISION.
    Division,
    Performed(ParagraphId, ParagraphId),
    Section(SectionId),
}

pub struct Methods {
    pub methods: Vec<Method>,
    /// For each of the program's entries; `None` if it has nothing to do.
    pub entries: Vec<Option<MethodId>>,
    /// Those that are run after leaving every active PERFORM.
    pub resumed: Vec<MethodId>,
    /// Comments that found no method.
    pub comments: Comments,
}

pub fn methods(program: &Program, flow: Flow) -> Methods {
    let mut builder = Builder::new(program, flow);
    let entries = program.entries.iter().map(|entry| builder.entry(entry.start)).collect();
    builder.build_pending();
    for paragraph in (0..program.paragraphs.len()).map(ParagraphId) {
        if !builder.flow.is_empty[paragraph.0] && !builder.placed.contains(&paragraph) {
            builder.unreachable(paragraph);
        }
    }
    builder.finish(entries)
}

struct Builder<'p> {
    program: &'p Program,
    flow: Flow,
    /// The strongly connected component of each paragraph, when no PERFORM is active.
    cycles: Vec<usize>,
    /// Paragraphs that are entered for good from inside some PERFORM, or that always stop.
    points_of_no_return: HashSet<ParagraphId>,
    comments: Vec<Comments>,
    methods: Vec<Method>,
    by_region: HashMap<Region, MethodId>,
    by_range: HashMap<ProcedureRange, Option<MethodId>>,
    onward: HashMap<ParagraphId, MethodId>,
    pending: Vec<(MethodId, Region, usize)>,
    placed: HashSet<ParagraphId>,
    spare_comments: Comments,
}

impl<'p> Builder<'p> {
    fn new(program: &'p Program, flow: Flow) -> Self {
        let successors = |transfers: &Vec<Transfer>| {
            transfers
                .iter()
                .filter_map(|&each| Some(flow.follow(each, None).paragraph()?.0))
                .collect()
        };
        let whole: Vec<Vec<usize>> = flow.transfers.iter().map(successors).collect();
        let stops = (0..whole.len()).filter(|&at| flow.transfers[at].is_empty());
        let mut builder = Self {
            program,
            cycles: graph::component_numbers(&graph::components(&whole)),
            points_of_no_return: stops.map(ParagraphId).collect(),
            comments: program
                .paragraphs
                .iter()
                .map(|paragraph| paragraph.comments.clone())
                .collect(),
            flow,
            methods: Vec::new(),
            by_region: HashMap::new(),
            by_range: HashMap::new(),
            onward: HashMap::new(),
            pending: Vec::new(),
            placed: HashSet::new(),
            spare_comments: Vec::new(),
        };
        for range in performed_ranges(&builder.flow.bodies) {
            let targets = match builder.performed_region(range) {
                Some(region) => {
                    region.members.into_iter().flat_map(|(_, targets)| targets).collect()
                }
                None => Vec::from_iter(builder.start_of(range.first).map(Target::Away)),
            };
            builder.points_of_no_return.extend(targets.iter().filter_map(|target| match target {
                Target::Away(paragraph) => Some(*paragraph),
                _ => None,
            }));
        }
        builder.move_comments_of_empty_paragraphs();
        builder
    }

    /// An EXIT paragraph's comments close the paragraph before it. Others open the next one.
    fn move_comments_of_empty_paragraphs(&mut self) {
        let mut previous = None;
        let mut carried = Vec::new();
        for at in 0..self.comments.len() {
            if !self.flow.is_empty[at] {
                self.comments[at].splice(0..0, std::mem::take(&mut carried));
                previous = Some(at);
                continue;
            }
            let mut comments = std::mem::take(&mut self.comments[at]);
            comments.extend(self.flow.bodies[at].iter().filter_map(|node| match node {
                Node::Comment(text) => Some(text.clone()),
                _ => None,
            }));
            match previous.filter(|_| !self.program.paragraphs[at].sentences.is_empty()) {
                Some(previous) => {
                    let body = &mut self.flow.bodies[previous];
                    let end = body.len() - 1;
                    body.splice(end..end, comments.into_iter().map(Node::Comment));
                }
                None => carried.extend(comments),
            }
        }
        self.spare_comments = carried;
    }

    fn start_of(&self, paragraph: ParagraphId) -> Option<ParagraphId> {
        self.flow.follow(Transfer::GoTo(paragraph), None).paragraph()
    }

    /// The paragraphs of a PERFORM from which it can still end, if there are any.
    fn performed_region(&self, range: ProcedureRange) -> Option<Region> {
        let follow = |_, transfer| self.flow.follow(transfer, Some(range.last));
        let entry = follow(range.first, Transfer::GoTo(range.first)).paragraph()?;
        let all = Region::reachable(&self.flow, entry, follow);
        let ends = (0..all.members.len()).filter(|&at| all.members[at].1.contains(&Target::Return));
        let can_end = graph::reachable(&graph::reversed(&all.graph()), ends);
        can_end[all.place_of(entry)].then(|| {
            Region::reachable(&self.flow, entry, |from, transfer| match follow(from, transfer) {
                Target::Paragraph(to) if !can_end[all.place_of(to)] => Target::Away(to),
                target => target,
            })
        })
    }

    /// All that follows `entry` when no PERFORM can end.
    fn endless_region(&self, entry: ParagraphId, end_of_program: Target) -> Region {
        Region::reachable(&self.flow, entry, |from, transfer| {
            match self.flow.follow(transfer, None) {
                Target::Paragraph(to)
                    if self.points_of_no_return.contains(&to)
                        && self.cycles[to.0] != self.cycles[from.0] =>
                {
                    Target::Away(to)
                }
                Target::EndOfProgram => end_of_program,
                target => target,
            }
        })
    }

    fn entry(&mut self, start: ParagraphId) -> Option<MethodId> {
        let region = self.endless_region(self.start_of(start)?, Target::Return);
        Some(self.method(region, Title::Division, 0))
    }

    fn perform(&mut self, range: ProcedureRange) -> Option<MethodId> {
        if let Some(&known) = self.by_range.get(&range) {
            return known;
        }
        let title = match range.section {
            Some(section) if self.program[section].last == range.last => Title::Section(section),
            _ => Title::Performed(range.first, range.last),
        };
        let method = match self.performed_region(range) {
            Some(region) => Some(self.method(region, title, 0)),
            None if self.flow.follow(Transfer::GoTo(range.first), Some(range.last))
                == Target::Return =>
            {
                None
            }
            None => self.start_of(range.first).map(|start| {
                let region = self.endless_region(start, Target::EndOfProgram);
                self.method(region, title, 0)
            }),
        };
        self.by_range.insert(range, method);
        method
    }

    fn away(&mut self, entry: ParagraphId) -> MethodId {
        if let Some(&known) = self.onward.get(&entry) {
            return known;
        }
        let method =
            self.method(self.endless_region(entry, Target::EndOfProgram), Title::Onward, 0);
        self.onward.insert(entry, method);
        method
    }

    /// Code that nothing leads to is still translated. Wherever it would go next, it returns.
    fn unreachable(&mut self, paragraph: ParagraphId) {
        let region = Region::reachable(&self.flow, paragraph, |_, transfer| match transfer {
            Transfer::GoTo(to) if to == paragraph => Target::Paragraph(to),
            _ => Target::Return,
        });
        let method = self.method(region, Title::Paragraphs, 0);
        self.methods[method.0].is_unreachable = true;
        self.build_pending();
    }

    fn method(&mut self, region: Region, title: Title, depth: usize) -> MethodId {
        if let Some(&known) = self.by_region.get(&region) {
            let method = &mut self.methods[known.0];
            method.title = method.title.max(title);
            return known;
        }
        let id = MethodId(self.methods.len());
        self.methods.push(Method {
            first: region.entry,
            last: region.members[region.members.len() - 1].0,
            title,
            holds_first: false,
            comments: Vec::new(),
            body: Vec::new(),
            is_unreachable: false,
            recursion: Recursion::Never,
            never_returns: region
                .members
                .iter()
                .all(|(_, targets)| !targets.contains(&Target::Return)),
        });
        self.by_region.insert(region.clone(), id);
        self.pending.push((id, region, depth));
        id
    }

    fn build_pending(&mut self) {
        while let Some((id, region, depth)) = self.pending.pop() {
            let predecessors = graph::reversed(&region.graph());
            let mut pieces = Vec::new();
            let mut at = 0;
            while at < region.members.len() {
                let paragraph = region.members[at].0;
                let body = match self.part_at(&region, &predecessors, at, depth) {
                    Some((part, inner, title)) => {
                        at = part.last;
                        self.call_part(&part, inner, title, depth)
                    }
                    None => self.inline(id, &region, at),
                };
                pieces.push(Piece { paragraph, body });
                at += 1;
            }
            self.methods[id.0].body = structure(pieces, region.entry);
        }
    }

    /// The whole section if it is a region, and otherwise the smallest one.
    fn part_at(
        &self,
        region: &Region,
        predecessors: &[Vec<usize>],
        at: usize,
        depth: usize,
    ) -> Option<(Part, Region, Title)> {
        let paragraph = region.members[at].0;
        if self.is_bare_transfer(paragraph) {
            return None;
        }
        let parts = |end| region.parts_from(&self.flow, predecessors, at..end);
        let smaller = |part: Part, title| {
            let inner = region.cut(&self.flow, &part);
            (inner != *region).then_some((part, inner, title))
        };
        let section = self.program[paragraph].section.and_then(|section| {
            let Section { first, last, .. } = self.program[section];
            let end = region.place_of(ParagraphId(last.0 + 1));
            self.start_of(first)
                .filter(|&start| start == paragraph && end - at < region.members.len())?;
            smaller(parts(end).find(|part| part.last + 1 == end)?, Title::Section(section))
        });
        // An unnamed paragraph could lend no name to a method of its own.
        let is_nameless = self.program[paragraph].name.is_none() && paragraph == region.entry;
        let longest = if depth < DEEPEST_PART { LONGEST_PART } else { 1 };
        section.or_else(|| {
            smaller(parts(at + longest).next().filter(|_| !is_nameless)?, Title::Paragraphs)
        })
    }

    /// A paragraph that only chooses where to go, such as `SKIP. GO TO DONE.`
    fn is_bare_transfer(&self, paragraph: ParagraphId) -> bool {
        let mut code = self.flow.bodies[paragraph.0].iter().filter(|node| !node.is_remark());
        matches!(code.next(), Some(Node::Transfer(Transfer::GoTo(_))))
    }

    fn call_part(&mut self, part: &Part, inner: Region, title: Title, depth: usize) -> Nodes {
        let method = self.method(inner, title, depth + 1);
        let falls_through = Node::Origin(Origin(None));
        match part.exit {
            Some(exit) => vec![falls_through, Node::Call(method), self.go(exit)],
            None => vec![falls_through, Node::TailCall(method)],
        }
    }

    fn inline(&mut self, method: MethodId, region: &Region, at: usize) -> Nodes {
        let (paragraph, targets) = &region.members[at];
        let is_first_use = self.placed.insert(*paragraph);
        let targets: HashMap<_, _> =
            self.flow.transfers[paragraph.0].iter().copied().zip(targets).collect();
        let mut body = self.flow.bodies[paragraph.0].clone();
        replace_nodes(&mut body, &mut |node| match *node {
            Node::Transfer(transfer) => Some(vec![self.go(**targets.get(&transfer)?)]),
            Node::Perform(range) => Some(self.perform(range).map(Node::Call).into_iter().collect()),
            Node::Leave(range) => {
                Some(vec![self.perform(range).map_or(Node::GoBack, Node::TailCall)])
            }
            _ => None,
        });
        let comments = if is_first_use { self.comments[paragraph.0].clone() } else { Vec::new() };
        if *paragraph == region.entry {
            self.methods[method.0].holds_first = true;
            self.methods[method.0].comments = comments;
            return body;
        }
        let Paragraph { name, section, is_made_up, .. } = &self.program[*paragraph];
        let opens_section =
            section.is_some_and(|section| self.program[section].first == *paragraph);
        let name = (name.is_some() || opens_section && !is_made_up)
            .then(|| format!(" `{}`", heading(self.program, *paragraph)));
        let remarks = name.into_iter().chain(comments).map(Node::Comment);
        [Node::Gap].into_iter().chain(remarks).chain(body).collect()
    }

    fn go(&mut self, target: Target) -> Node {
        match target {
            Target::Paragraph(paragraph) => Node::Transfer(Transfer::GoTo(paragraph)),
            Target::Return => Node::Jump(Jump::Return),
            Target::Away(paragraph) => Node::TailCall(self.away(paragraph)),
            Target::EndOfProgram => Node::GoBack,
        }
    }

    fn finish(mut self, entries: Vec<Option<MethodId>>) -> Methods {
        self.place_section_comments();
        let calls = call_graph(&self.methods);
        let cycles = graph::component_numbers(&graph::components(&calls));
        let mut resumed = Vec::new();
        let mut is_called = vec![false; calls.len()];
        for (caller, method) in self.methods.iter_mut().enumerate() {
            calls[caller]
                .iter()
                .filter(|&&to| cycles[to] != cycles[caller])
                .for_each(|&to| is_called[to] = true);
            // Going back to a paragraph that performed this one would use more stack each time.
            let may_return = !method.never_returns;
            replace_nodes(&mut method.body, &mut |node| match *node {
                Node::TailCall(to) if may_return && cycles[to.0] == cycles[caller] => {
                    if !resumed.contains(&to) {
                        resumed.push(to);
                    }
                    Some(vec![Node::Resume(to)])
                }
                _ => None,
            });
        }
        for (method, is_called) in self.methods.iter_mut().zip(is_called) {
            method.is_unreachable &= !is_called;
        }
        find_recursion(&mut self.methods);
        Methods { methods: self.methods, entries, resumed, comments: self.spare_comments }
    }

    /// On the section's own method, or else on the one that comes first in it or after it.
    fn place_section_comments(&mut self) {
        let mut order: Vec<usize> = (0..self.methods.len()).collect();
        order
            .sort_by_key(|&at| (self.methods[at].first, std::cmp::Reverse(self.methods[at].title)));
        for section in self.program.sections.iter().rev() {
            let next = order.partition_point(|&at| self.methods[at].first < section.first);
            let comments = match order.get(next) {
                Some(&at) => &mut self.methods[at].comments,
                None => &mut self.spare_comments,
            };
            comments.splice(0..0, section.comments.iter().cloned());
        }
    }
}

fn find_recursion(methods: &mut [Method]) {
    let calls = call_graph(methods);
    let cycles = graph::component_numbers(&graph::components(&calls));
    for (at, method) in methods.iter_mut().enumerate() {
        if always_calls(&method.body, MethodId(at)) {
            method.recursion = Recursion::Certain;
        } else if calls[at].iter().any(|&callee| cycles[callee] == cycles[at]) {
            method.recursion = Recursion::Possible;
        }
    }
}

/// It does not look for jumps that could pass the call.
fn always_calls(nodes: &[Node], method: MethodId) -> bool {
    nodes.iter().any(|node| {
        if let Node::If { then, otherwise, .. } = node {
            always_calls(then, method) && always_calls(otherwise, method)
        } else if let Node::Match { arms, other, .. } = node {
            let mut bodies = arms.iter().map(|arm| &arm.body).chain(other);
            bodies.all(|body| always_calls(body, method))
        } else if let Node::Block { body, .. } | Node::Loop { head: LoopHead::Forever, body, .. } =
            node
        {
            always_calls(body, method)
        } else {
            *node == Node::Call(method) || *node == Node::TailCall(method)
        }
    })
}

/// For each method, those that it calls.
pub fn call_graph(methods: &[Method]) -> Vec<Vec<usize>> {
    let callees = |method: &Method| {
        let mut callees = Vec::new();
        each_node(&method.body, &mut |node| {
            if let Node::Call(callee) | Node::TailCall(callee) = node {
                callees.push(callee.0);
            }
        });
        callees
    };
    methods.iter().map(callees).collect()
}

impl Method {
    /// Its first and last paragraphs, as the PERFORM of it names them.
    pub fn range(&self) -> (ParagraphId, ParagraphId) {
        match self.title {
            Title::Performed(first, last) => (first, last),
            _ => (self.first, self.last),
        }
    }
}
