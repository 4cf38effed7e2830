//! Turns one paragraph's statements into nodes.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use super::counter::Counters;
use super::evaluate::as_patterns;
use super::linkage::Linker;
use super::node::*;
use crate::program::logic::simplified;
use crate::program::*;

/// Each `else if` lies inside the one before it, and rustc runs out of stack on some thousands.
const LONGEST_CHAIN: usize = 100;

/// For each paragraph that an ALTER names: where its GO TO can lead, its own target first.
pub type Alterations = BTreeMap<ParagraphId, Vec<Option<ParagraphId>>>;

pub struct Statements<'p> {
    pub program: &'p Program,
    pub counters: Counters<'p>,
    pub alterations: Alterations,
    pub openings: Vec<(FileId, OpenMode)>,
    linker: &'p Linker<'p>,
    index: usize,
    labels: usize,
    paragraph: ParagraphId,
    sentence: Label,
    /// For each inline PERFORM around the statement: where EXIT PERFORM and its CYCLE go.
    pub performs: Vec<(Jump, Jump)>,
}

impl<'p> Statements<'p> {
    pub fn new(linker: &'p Linker<'p>, index: usize, counters: Counters<'p>) -> Self {
        let program = &linker.programs[index];
        Self {
            program,
            counters,
            alterations: alterations(program),
            openings: super::file::openings(program),
            linker,
            index,
            labels: 0,
            paragraph: ParagraphId(0),
            sentence: Label::Own("sentence", 0),
            performs: Vec::new(),
        }
    }

    pub fn paragraph(&mut self, id: ParagraphId) -> Nodes {
        self.paragraph = id;
        let sentences = &self.program[id].sentences;
        // With room for the transfer that will end it.
        let mut nodes = Vec::with_capacity(sentences.iter().map(usual_length).sum::<usize>() + 1);
        for sentence in sentences {
            self.sentence = self.label("sentence");
            let start = nodes.len();
            self.add_block(sentence, &mut nodes);
            if contains(&nodes[start..], Jump::Break(self.sentence)) {
                let body = nodes.split_off(start);
                nodes.push(Node::Block { label: self.sentence, body });
            }
        }
        nodes
    }

    pub fn label(&mut self, word: &'static str) -> Label {
        self.labels += 1;
        Label::Own(word, self.labels)
    }

    pub fn block(&mut self, block: &Block) -> Nodes {
        let mut nodes = Vec::with_capacity(usual_length(block));
        self.add_block(block, &mut nodes);
        nodes
    }

    fn add_block(&mut self, block: &Block, nodes: &mut Nodes) {
        for statement in block {
            nodes.extend(statement.comments.iter().cloned().map(Node::Comment));
            let code = self.statement(&statement.kind);
            nodes.extend(last_code(&code).map(|_| Node::Origin(Origin(Some(statement.span)))));
            nodes.extend(code);
        }
    }

    pub fn optional_block(&mut self, block: &Option<Block>) -> Nodes {
        block.as_ref().map_or_else(Vec::new, |block| self.block(block))
    }

    fn statement(&mut self, kind: &StatementKind) -> Nodes {
        let node = match kind {
            StatementKind::Continue => return Vec::new(),
            StatementKind::Action(Action::Report(_, ReportAction::Gap), _) => Node::Gap,
            // Division by zero leaves both results alone.
            StatementKind::Action(
                action @ Action::DivideRemainder { divisor, .. },
                Handlers { on: None, not_on: None },
            ) => {
                let divides = simplified(&Condition::Compare(
                    divisor.clone(),
                    Relation::NotEqual,
                    Expr::Zero,
                ));
                return choose(divides, vec![Node::Action(action.clone())], Vec::new());
            }
            StatementKind::Action(action, Handlers { on: None, not_on: None }) => {
                Node::Action(action.clone())
            }
            StatementKind::Action(action, handlers) => return self.guarded(action, handlers),
            StatementKind::File(operation, handlers) => return self.file(operation, handlers),
            StatementKind::Sort(sort) => return self.sort(sort),
            StatementKind::If { condition, then, otherwise } => {
                let (then, otherwise) = (self.block(then), self.block(otherwise));
                return choose(simplified(condition), then, otherwise);
            }
            StatementKind::Evaluate { arms, other } => return self.evaluate(arms, other),
            StatementKind::Perform { body, repeat } => return self.perform(body, repeat),
            StatementKind::GoTo(target) => self.go_to(*target),
            StatementKind::GoToDepending { targets, selector } => {
                go_to_depending(targets, selector)
            }
            StatementKind::Alter { paragraph, target } => {
                Node::Alter { paragraph: *paragraph, target: *target }
            }
            StatementKind::NextSentence => Node::Jump(Jump::Break(self.sentence)),
            StatementKind::Exit(exit) => self.exit(*exit),
            StatementKind::StopRun => Node::StopRun,
            StatementKind::GoBack => Node::GoBack,
            StatementKind::Search(search) => self.search(search),
            StatementKind::SearchAll(SearchAll { table, index, keys, at_end, found }) => Node::If {
                test: Test::SearchAll { table: table.clone(), index: *index, keys: keys.clone() },
                then: self.block(found),
                otherwise: self.block(at_end),
            },
        };
        vec![node]
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn guarded(&mut self, action: &Action, handlers: &Handlers) -> Nodes {
        let (then, otherwise) =
            (self.optional_block(&handlers.on), self.optional_block(&handlers.not_on));
        let can_fail = match action {
            Action::Accept { from, .. } => from.may_be_absent(),
            // A missing program is a fault unless ON EXCEPTION is there to take it.
            Action::Call(call) => {
                handlers.on.is_some()
                    && call.routine.is_none()
                    && self.linker.resolve(self.index, &call.program).is_none()
            }
            Action::Arithmetic(computations) => {
                let mut receivers = computations.iter().flat_map(|each| &each.receivers);
                !computations.is_empty()
                    && receivers
                        .all(|each| self.program[each.target.item].section != DataSection::Index)
            }
            Action::DivideRemainder { .. }
            | Action::String { .. }
            | Action::Unstring(_)
            | Action::Screen(_) => true,
            Action::Move { .. }
            | Action::Initialize(_)
            | Action::SetCondition { .. }
            | Action::SetSwitch { .. }
            | Action::Display { .. }
            | Action::Tally { .. }
            | Action::Replace { .. }
            | Action::Convert { .. }
            | Action::SortTable { .. }
            | Action::Cancel(_)
            | Action::SetAddress { .. }
            | Action::Allocate { .. }
            | Action::Free(_)
            | Action::Commit
            | Action::Pause
            | Action::Report(..) => false,
        };
        if can_fail {
            return vec![Node::If { test: Test::Action(action.clone()), then, otherwise }];
        }
        [vec![Node::Action(action.clone())], comments_of(&then), otherwise].concat()
    }

    fn evaluate(&mut self, arms: &[When], other: &Block) -> Nodes {
        let conditions: Vec<Condition> =
            arms.iter().map(|arm| simplified(&arm.condition)).collect();
        let bodies: Vec<Nodes> = arms.iter().map(|arm| self.block(&arm.body)).collect();
        let other = self.block(other);
        match as_patterns(self.program, &conditions) {
            Some((subject, patterns)) if arms.len() > 1 => {
                let arms = patterns.into_iter().zip(bodies);
                let arms =
                    arms.map(|(patterns, body)| Arm { patterns, guard: None, body }).collect();
                vec![Node::Match { subject, arms, other: Some(other) }]
            }
            _ => chain(conditions, bodies, other),
        }
    }

    fn go_to(&self, target: Option<ParagraphId>) -> Node {
        let transfer = |target: Option<ParagraphId>| match target {
            Some(target) => Node::Transfer(Transfer::GoTo(target)),
            None => Node::UnalteredGoTo(self.paragraph),
        };
        let Some(targets) = self.alterations.get(&self.paragraph) else { return transfer(target) };
        let arm = |&target| Arm {
            patterns: vec![Pattern::Paragraph(target)],
            guard: None,
            body: vec![transfer(target)],
        };
        let arms = targets.iter().map(arm).collect();
        Node::Match { subject: Subject::Altered(self.paragraph), arms, other: None }
    }

    fn exit(&self, exit: Exit) -> Node {
        let after = |paragraph| Node::Transfer(Transfer::After(paragraph));
        match (exit, self.performs.last(), self.program[self.paragraph].section) {
            (Exit::Perform, Some(&(end, _)), _) => Node::Jump(end),
            (Exit::PerformCycle, Some(&(_, cycle)), _) => Node::Jump(cycle),
            (Exit::Section, _, Some(section)) => after(self.program[section].last),
            // It does nothing in a main program.
            (Exit::Program, ..) if self.linker.may_be_main(self.index) => {
                Node::when(Test::IsCalled, vec![Node::GoBack])
            }
            (Exit::Program, ..) => Node::GoBack,
            _ => after(self.paragraph),
        }
    }

    fn search(&mut self, search: &Search) -> Node {
        let label = self.label("search");
        let count = self.program.live_count(search.table);
        let past_end = Condition::Compare(Expr::item(search.index), Relation::Greater, count);
        let ends = [(&past_end, &search.at_end)].into_iter();
        let mut body = Vec::new();
        for (condition, block) in
            ends.chain(search.arms.iter().map(|arm| (&arm.condition, &arm.body)))
        {
            let mut then = self.block(block);
            then.push(Node::Jump(Jump::Break(label)));
            body.extend(choose(simplified(condition), then, Vec::new()));
        }
        let stepped = [search.index.into()].into_iter().chain(search.also.clone());
        body.extend(stepped.map(|counter| super::perform::step(counter, Expr::integer(1))));
        Node::Loop { label, head: LoopHead::Forever, body }
    }
}

/// Most statements become an origin and one more node.
fn usual_length(block: &Block) -> usize {
    block.iter().map(|statement| statement.comments.len() + 2).sum()
}

/// A block around `body`, if anything in it breaks to `label`.
pub fn labelled(label: Label, body: Nodes) -> Nodes {
    if contains(&body, Jump::Break(label)) { vec![Node::Block { label, body }] } else { body }
}

/// An `if`, unless the condition is already known.
pub fn choose(condition: Condition, then: Nodes, otherwise: Nodes) -> Nodes {
    match condition {
        Condition::Constant(true) => [then, comments_of(&otherwise)].concat(),
        Condition::Constant(false) => [comments_of(&then), otherwise].concat(),
        condition => vec![Node::If { test: Test::Condition(condition), then, otherwise }],
    }
}

/// `if` and `else if`, or a `match` of guards where that would nest too deep.
fn chain(conditions: Vec<Condition>, bodies: Vec<Nodes>, other: Nodes) -> Nodes {
    let mut seen = HashSet::new();
    let is_first: Vec<bool> = conditions.iter().map(|condition| seen.insert(condition)).collect();
    drop(seen);
    let conditions = conditions.into_iter().zip(is_first);
    let conditions = conditions
        .map(|(condition, is_first)| if is_first { condition } else { Condition::Constant(false) });
    let arms = conditions.zip(bodies);
    if arms.len() <= LONGEST_CHAIN {
        return arms
            .rfold(other, |otherwise, (condition, then)| choose(condition, then, otherwise));
    }
    let arms =
        arms.map(|(guard, body)| Arm { patterns: vec![Pattern::Any], guard: Some(guard), body });
    vec![Node::Match { subject: Subject::Nothing, arms: arms.collect(), other: Some(other) }]
}

fn go_to_depending(targets: &[ParagraphId], selector: &Expr) -> Node {
    let mut arms: Vec<Arm> = Vec::new();
    let mut places = HashMap::new();
    for (number, &target) in (1..).zip(targets) {
        let at = *places.entry(target).or_insert_with(|| {
            let body = vec![Node::Transfer(Transfer::GoTo(target))];
            arms.push(Arm { patterns: Vec::new(), guard: None, body });
            arms.len() - 1
        });
        match arms[at].patterns.last_mut() {
            Some(Pattern::Integers(_, last)) if *last + 1 == number => *last = number,
            _ => arms[at].patterns.push(Pattern::Integers(number, number)),
        }
    }
    Node::Match { subject: Subject::Integer(selector.clone()), arms, other: Some(Vec::new()) }
}

fn alterations(program: &Program) -> Alterations {
    let mut alterations = Alterations::new();
    program.each_statement(|statement| {
        let StatementKind::Alter { paragraph, target } = statement.kind else { return };
        let targets = alterations.entry(paragraph).or_insert_with(|| {
            let mut statements = program[paragraph].sentences.iter().flatten();
            vec![statements.find_map(|statement| match statement.kind {
                StatementKind::GoTo(first) => first,
                _ => None,
            })]
        });
        if !targets.contains(&Some(target)) {
            targets.push(Some(target));
        }
    });
    alterations
}
