//! What each method needs from its caller, and whether it can fail.
//!
//! A method has the effects of its own nodes, and those of every method that it calls. A debug
//! build checks that the code written for it uses no others.

#![deny(clippy::wildcard_enum_match_arm)]

use std::ops::{BitOr, BitOrAssign};

use super::graph;
use super::linkage::Linker;
use super::method::{Method, call_graph};
use super::node::*;
use super::storage::{Home, Storage};
use crate::program::uses::{Observer, Use, Uses, Way};
use crate::program::*;

/// What a function needs from its caller, and what it gives back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    pub unit: bool,
    pub linkage: bool,
    pub fallible: bool,
}

const NONE: Effects = Effects { unit: false, linkage: false, fallible: false };
const UNIT: Effects = Effects { unit: true, ..NONE };
const LINKAGE: Effects = Effects { linkage: true, ..NONE };
const FALLIBLE: Effects = Effects { fallible: true, ..NONE };

impl BitOr for Effects {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            unit: self.unit | other.unit,
            linkage: self.linkage | other.linkage,
            fallible: self.fallible | other.fallible,
        }
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

pub fn of_methods(
    linker: &Linker,
    index: usize,
    storage: &Storage,
    methods: &[Method],
) -> Vec<Effects> {
    let program = &linker.programs[index];
    let own = |method: &Method| {
        let effects = Effects { fallible: method.never_returns, ..NONE };
        let mut uses = Uses::observed(program, Found { linker, index, storage, effects });
        each_node(&method.body, &mut |node| of_node(&mut uses, node));
        uses.observer.effects
    };
    let mut effects: Vec<Effects> = methods.iter().map(own).collect();
    let calls = call_graph(methods);
    // Callees come first, and methods that call one another all have the same effects.
    for cycle in graph::components(&calls).iter().rev() {
        let reached = cycle.iter().chain(cycle.iter().flat_map(|&method| &calls[method]));
        let all = reached.fold(NONE, |all, &method| all | effects[method]);
        cycle.iter().for_each(|&method| effects[method] = all);
    }
    effects
}

/// The effects of one method so far.
struct Found<'p> {
    linker: &'p Linker<'p>,
    index: usize,
    storage: &'p Storage,
    effects: Effects,
}

type Walk<'p> = Uses<'p, Found<'p>>;

impl<'p> Found<'p> {
    fn program(&self) -> &'p Program {
        &self.linker.programs[self.index]
    }

    fn reach(&mut self, items: impl IntoIterator<Item = ItemId>) {
        for item in items {
            let holder = self.storage.holder(self.program().record_of(item));
            self.effects |= match self.storage.home(holder) {
                Home::Memory(_) | Home::ReturnCode => UNIT,
                Home::Linkage => LINKAGE,
                Home::Field | Home::LargeField | Home::View(_) | Home::Local | Home::Line(_) => {
                    NONE
                }
            };
        }
    }

    fn of_call(&self, call: &Call) -> Effects {
        let Some(routine) = self.linker.routine(self.index, call) else { return UNIT | FALLIBLE };
        let sets_return_code = routine.ending != Ending::Stops && call.sets_return_code();
        Effects {
            unit: routine.needs_unit || sets_return_code,
            fallible: routine.ending != Ending::Plain,
            ..NONE
        }
    }
}

impl Observer for Found<'_> {
    fn item(&mut self, usage: Use) {
        // The program's own struct holds the addresses.
        self.reach((usage.way != Way::Address).then_some(usage.item));
    }

    fn action(&mut self, action: &Action) {
        let effects = match action {
            Action::Move { .. }
            | Action::Arithmetic(_)
            | Action::DivideRemainder { .. }
            | Action::Initialize(_)
            | Action::SetCondition { .. }
            | Action::String { .. }
            | Action::Unstring(_)
            | Action::Tally { .. }
            | Action::Replace { .. }
            | Action::Convert { .. }
            | Action::SortTable { .. } => NONE,
            Action::Display { upon: DisplayDevice::Output | DisplayDevice::Error, .. }
            | Action::Accept { from: AcceptSource::Input, .. }
            | Action::Cancel(_)
            | Action::Free(_)
            | Action::Commit
            | Action::Pause => UNIT | FALLIBLE,
            Action::Display { .. }
            | Action::Accept { .. }
            | Action::SetSwitch { .. }
            | Action::SetAddress { .. }
            | Action::Allocate { .. } => UNIT,
            Action::Call(call) => self.of_call(call),
            Action::Screen(action) => {
                let asks_size =
                    matches!(action.subject, ScreenSubject::Lines(_) | ScreenSubject::Columns(_));
                Effects { fallible: !asks_size, ..UNIT }
            }
            Action::Report(_, action) => of_report_action(action),
        };
        self.effects |= effects;
    }

    fn condition(&mut self, condition: &Condition) {
        self.effects |= match condition {
            Condition::Switch(_) => UNIT,
            Condition::Report(_, ReportTest::IsFirstGenerate) => FALLIBLE,
            Condition::Compare(..)
            | Condition::Class(..)
            | Condition::Name(..)
            | Condition::Omitted(_)
            | Condition::Report(..)
            | Condition::Not(_)
            | Condition::And(_)
            | Condition::Or(_)
            | Condition::After(..)
            | Condition::Constant(_) => NONE,
        };
    }

    fn function(&mut self, call: &FunctionCall) {
        self.effects.unit |= call.signature().needs_unit;
    }
}

fn of_report_action(action: &ReportAction) -> Effects {
    use BuiltinArgument::{Clock, Yyddd};
    use ReportAction::*;
    match action {
        Generate | Terminate | ChooseCopy(..) | Stop(_) => FALLIBLE,
        StartClock
        | Define(_, Definition::Builtin(BuiltinCall { argument: Clock(_) | Yyddd(_), .. })) => UNIT,
        Gap | Initiate | SetFlag(..) | SetCode(_) | SetLastDetail { .. } | SetUsableWidth(_) => {
            NONE
        }
        StartBody | EndBody | TurnPage | KeepLines | NextGroup(_) | Measure | Include(_) => NONE,
        Hold(_) | EndHold | PrintHeld | DropHeld | HoldPage | ReleasePage => NONE,
        SetLine(_) | MoveLine(_) | SetColumn(_) | MoveColumn(_) | SetColumnCounter(_) => NONE,
        BeginLine(_) | PrintLine | Step(_) | Wrap { .. } | Put { .. } | Keep(..) => NONE,
        ShowTotal { .. } | Replace(_) | Overflow(_) | MarkSign { .. } | Define(..) => NONE,
        NewTotal(_) | Add { .. } | Reset(_) | Expire(_) | ResetIfExpired(_) => NONE,
    }
}

/// Leaves out the nodes inside it, and the method that it calls.
fn of_node(walk: &mut Walk, node: &Node) {
    let program = walk.observer.program();
    match node {
        Node::Action(action) => walk.action(action),
        Node::File(operation, status) => {
            of_file_operation(walk, operation);
            let file = &program[operation.file];
            if *status == StatusUse::Fatal {
                walk.observer.effects |= FALLIBLE;
            } else {
                walk.observer.effects.unit |= program.notes_exceptions;
                walk.observer.reach(file.registers.iter().map(|&(item, _)| item));
                file.status.iter().for_each(|&status| walk.value(&Expr::item(status)));
            }
        }
        Node::FileResults(FileOperation { file, verb }) => {
            let file = &program[*file];
            walk.observer.reach(file.found_key(verb));
            if let FileVerb::Read { into, .. } = verb {
                walk.observer.reach(file.depending_on);
                if let Some(into) = into {
                    walk.value(&Expr::item(file.records[0]));
                    walk.value(&Expr::Item(into.clone()));
                }
            }
        }
        Node::Sort(SortStep::Begin(_)) => walk.observer.effects |= UNIT,
        Node::Sort(SortStep::Copy { from, to }) => {
            walk.observer.effects |= FALLIBLE;
            walk.observer.reach([from, to].map(|&file| program[file].records[0]));
        }
        Node::If { test, .. } | Node::Loop { head: LoopHead::While(test), .. } => {
            of_test(walk, test)
        }
        Node::Match { subject, arms, other: _ } => {
            match subject {
                Subject::Integer(value) | Subject::Text(value) => walk.value(value),
                Subject::Altered(_) | Subject::Next | Subject::Nothing => {}
            }
            arms.iter().flat_map(|arm| &arm.guard).for_each(|guard| walk.condition(guard));
        }
        Node::Loop { head: LoopHead::Times(count), .. } => walk.value(count),
        Node::Loop { head: LoopHead::For(count), .. } => {
            walk.value(&count.from);
            walk.value(&count.to);
        }
        Node::FileFault
        | Node::Sort(SortStep::Order(_))
        | Node::TailCall(_)
        | Node::Resume(_)
        | Node::UnalteredGoTo(_)
        | Node::StopRun
        | Node::GoBack => walk.observer.effects |= FALLIBLE,
        Node::Comment(_)
        | Node::Gap
        | Node::Origin(_)
        | Node::Sort(SortStep::End(_))
        | Node::Loop { head: LoopHead::Forever, .. }
        | Node::Block { .. }
        | Node::Jump(_)
        | Node::Transfer(_)
        | Node::Perform(_)
        | Node::Leave(_)
        | Node::Call(_)
        | Node::DeclareNext(_)
        | Node::SetNext(_)
        | Node::Alter { .. } => {}
    }
}

fn of_test(walk: &mut Walk, test: &Test) {
    match test {
        Test::Condition(condition) => walk.condition(condition),
        Test::Action(action) => walk.action(action),
        Test::File(operation, _) => {
            walk.observer.effects |= FALLIBLE;
            of_file_operation(walk, operation);
        }
        Test::SearchAll { table, index, keys } => walk.search_all(table, *index, keys),
        Test::IsCalled => walk.observer.effects |= UNIT,
        Test::Not(inner) => of_test(walk, inner),
        Test::And(first, second) => {
            of_test(walk, first);
            of_test(walk, second);
        }
        Test::Status(_) | Test::OpenIn(..) => {}
    }
}

/// The operation itself, without what is done with its status and its results.
fn of_file_operation(walk: &mut Walk, FileOperation { file, verb }: &FileOperation) {
    let file = &walk.observer.program()[*file];
    let area = file.records.first().copied();
    let (is_relative, key) = match file.organization {
        Organization::Relative { key } => (true, key),
        Organization::Sequential
        | Organization::LineSequential
        | Organization::Indexed { .. }
        | Organization::Sort => (false, None),
    };
    if matches!(verb, FileVerb::Open(_) | FileVerb::Write { .. }) {
        file.linage.iter().flat_map(Linage::operands).for_each(|size| walk.value(size));
    }
    if let FileVerb::Write { advancing: Some(Advancing { lines: Some(lines), .. }), .. } = verb {
        walk.value(lines);
    }
    match verb {
        FileVerb::Open(_) | FileVerb::DeleteFile => {
            walk.observer.effects |= UNIT;
            [&file.assign].into_iter().chain(&file.id).for_each(|name| walk.value(name));
        }
        FileVerb::Read { which, into: _ } => {
            walk.observer.reach(area);
            walk.observer.reach(key.filter(|_| matches!(which, ReadRecord::ByKey(_))));
        }
        FileVerb::Write { record, .. } | FileVerb::Rewrite { record } => {
            walk.value(&Expr::item(*record));
            walk.observer.reach(file.depending_on.into_iter().chain(key));
        }
        FileVerb::Delete | FileVerb::Start { .. } => {
            walk.observer.reach(if is_relative { key } else { area })
        }
        FileVerb::StartAtEnd { .. } => walk.observer.reach(area.filter(|_| !is_relative)),
        FileVerb::Flush(_) => walk.observer.effects |= UNIT | FALLIBLE,
        FileVerb::Close(_) | FileVerb::Unlock => {}
    }
}
