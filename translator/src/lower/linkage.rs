//! How each program takes its parameters.
//!
//! Most programs borrow them: `CALL "X" USING A B` is `X::call(unit, &mut a, &mut b)`. Rust
//! forbids two such borrows of the same bytes, and a borrow has no address that could be stored.
//! Where a program needs either, its arguments lie in the run unit's memory and are passed by
//! address. That need spreads along calls, so it is settled for all programs together.

use hashbrown::{HashMap, HashSet};

use super::area::{Areas, overlapping};
use super::graph;
use crate::options::Dialect;
use crate::program::uses::{Observer, Use, Uses, Way};
use crate::program::*;

/// `cobol-rt` can adapt a Rust function with this many parameters to any CALL.
const MOST_BORROWED_PARAMETERS: usize = 16;
/// Library routines that ask about the arguments of the program that calls them.
const ARGUMENT_ROUTINES: [&[u8]; 2] = [b"C$PARAMSIZE", b"C$NARG"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passing {
    Borrowed,
    /// Arguments may overlap, be left out or lie in shared storage.
    ByAddress,
    /// The same, and the program may keep a parameter's address after it returns.
    AddressKept,
}

pub struct Convention {
    pub areas: Areas,
    pub passing: Passing,
    /// The areas that need an address.
    pub addressed: HashSet<ItemId>,
    /// Some CALL names it.
    pub is_called: bool,
    /// A plain Rust call of it may come while it is running.
    pub may_be_reentered: bool,
}

/// An entry point of one of the programs that are translated together.
#[derive(Clone, Copy, Debug)]
pub struct Callee {
    pub program: usize,
    pub entry: usize,
}

pub struct Linker<'p> {
    pub programs: &'p [Program],
    by_name: HashMap<String, Vec<Callee>>,
    /// For each program, the one that directly contains it.
    parents: Vec<Option<usize>>,
    pub conventions: Vec<Convention>,
    /// Some CALL finds its program at run time.
    pub has_dynamic_calls: bool,
}

impl<'p> Linker<'p> {
    pub fn new(programs: &'p [Program]) -> Self {
        let mut by_name: HashMap<String, Vec<Callee>> = HashMap::new();
        for (index, program) in programs.iter().enumerate().filter(|(_, it)| !it.is_copybook) {
            for (entry, Entry { name, .. }) in program.entries.iter().enumerate() {
                let name = linked_name(program, name.as_ref().unwrap_or(&program.name));
                by_name.entry(name).or_default().push(Callee { program: index, entry });
            }
        }
        let conventions = programs.iter().map(own_convention).collect();
        // A program comes before those inside it.
        let parent = |(index, inner): (usize, &Program)| {
            let name = inner.parent.as_ref()?;
            programs[..index].iter().rposition(|outer| outer.name == *name)
        };
        let parents = programs.iter().enumerate().map(parent).collect();
        let mut linker = Self { programs, by_name, parents, conventions, has_dynamic_calls: false };
        let mut calls = Vec::new();
        for (caller, program) in programs.iter().enumerate() {
            program.each_statement(|statement| {
                if let StatementKind::Action(Action::Call(call), _) = &statement.kind {
                    calls.push((caller, call));
                }
            });
            calls.extend(program.inner_calls.iter().map(|call| (caller, call)));
        }
        // A program pointer may lead to any program.
        let entry_routine = Some(&support::SET_TO_ENTRY);
        linker.has_dynamic_calls = calls.iter().any(|(_, call)| call.routine == entry_routine)
            || programs.iter().any(|program| !program.entry_pointers.is_empty());
        calls.retain(|(caller, call)| linker.routine(*caller, call).is_none());
        while calls.iter().fold(false, |any, &(caller, call)| linker.settle(caller, call) || any) {}
        linker.find_reentries(&calls);
        linker
    }

    fn find_reentries(&mut self, calls: &[(usize, &Call)]) {
        // The last node stands for a CALL at run time, which may reach any program.
        let unknown = self.programs.len();
        let mut callees = vec![Vec::new(); unknown];
        for &(caller, call) in calls {
            let callee = self.resolve(caller, &call.program).map(|callee| callee.program);
            let is_named = matches!(call.program, Expr::Text(_));
            callees[caller].extend(callee.or((!is_named).then_some(unknown)));
        }
        callees.push((0..unknown).collect());
        let cycles = graph::component_numbers(&graph::components(&callees));
        for (caller, callees) in callees[..unknown].iter().enumerate() {
            for &callee in callees.iter().filter(|&&callee| callee != unknown) {
                self.conventions[callee].may_be_reentered |= cycles[callee] == cycles[caller];
            }
        }
    }

    /// The nearest program that a literal in `caller` names. One inside another can be called only
    /// by its parent and by itself, or if it is COMMON, by any program inside its parent.
    pub fn resolve(&self, caller: usize, name: &Expr) -> Option<Callee> {
        let Expr::Text(name) = name else { return None };
        let name = linked_name(&self.programs[caller], String::from_utf8_lossy(&name.bytes).trim());
        let candidates = self.by_name.get(&name)?;
        let inside = |holder: Option<usize>| {
            candidates.iter().copied().find(|&Callee { program, .. }| {
                let is_near = holder.is_none_or(|holder| holder == caller) || program == caller;
                self.parents[program] == holder && (is_near || self.programs[program].is_common)
            })
        };
        let holders = std::iter::successors(Some(caller), |&inner| self.parents[inner]);
        holders.map(Some).chain([None]).find_map(inside)
    }

    /// Whether the argument at `place` may go to a parameter of ANY NUMERIC.
    pub fn may_take_any_number(&self, caller: usize, call: &Call, place: usize) -> bool {
        let takes = |program: &Program, entry: &Entry| {
            entry.parameters.get(place).is_some_and(|each| program.any_numeric.contains(&each.item))
        };
        match self.resolve(caller, &call.program) {
            Some(Callee { program, entry }) => {
                takes(&self.programs[program], &self.programs[program].entries[entry])
            }
            None => {
                let programs =
                    self.programs.iter().filter(|program| !program.any_numeric.is_empty());
                programs
                    .into_iter()
                    .any(|program| program.entries.iter().any(|it| takes(program, it)))
            }
        }
    }

    /// The library routine that a CALL reaches, if no program has its name.
    pub fn routine(&self, caller: usize, call: &Call) -> Option<&'static Routine> {
        call.routine.filter(|_| self.resolve(caller, &call.program).is_none())
    }

    /// Whether it gets a function `main`, and so a binary. One that takes only text does.
    pub fn has_main(&self, index: usize) -> bool {
        let program = &self.programs[index];
        let takes_parm = matches!(
            program.parameters().collect::<Vec<_>>()[..],
            [&Parameter { item, .. }] if parm_length(program, item).is_some()
                || matches!(program[item].kind, Kind::Text { .. })
        );
        let is_outermost = program.parent.is_none() && !program.is_function;
        self.may_be_main(index) || takes_parm && is_outermost && !self.conventions[index].is_called
    }

    /// Whether the program is meant to be the main one, so that EXIT PROGRAM may do nothing.
    pub fn may_be_main(&self, index: usize) -> bool {
        let program = &self.programs[index];
        let stands_alone = program.parent.is_none() && program.parameters().next().is_none();
        let is_runnable = |program: &Program| !program.is_copybook && !program.is_function;
        let is_first = !self.programs[..index].iter().any(is_runnable);
        is_runnable(program) && (is_first || stands_alone && !self.conventions[index].is_called)
    }

    /// Makes both sides of one CALL agree. Returns whether anything changed.
    fn settle(&mut self, caller: usize, call: &Call) -> bool {
        let program = &self.programs[caller];
        let references: Vec<&Reference> = call.references().collect();
        let areas = &self.conventions[caller].areas;
        let paths: Vec<_> =
            references.iter().map(|each| areas.borrow_path(program, each.item)).collect();
        let overlaps = overlapping(&paths);
        let mut overlapping: Vec<&Reference> =
            (0..references.len()).filter(|&at| overlaps[at]).map(|at| references[at]).collect();
        overlapping.extend(self.overrun_arguments(caller, call));
        let mut changed = false;
        for reference in &overlapping {
            changed |= self.give_address(caller, reference, Passing::ByAddress);
        }
        let has_address = references.iter().any(|reference| self.is_in_memory(caller, reference));
        let omits = call.arguments.contains(&Argument::Omitted);
        let Some(callee) = self.resolve(caller, &call.program) else {
            self.has_dynamic_calls = true;
            if (has_address || omits) && !matches!(call.program, Expr::Text(_)) {
                changed |= self.prepare_unknown_callees(call, omits || !overlapping.is_empty());
            }
            return changed;
        };
        self.conventions[callee.program].is_called = true;
        // Only an address can be null, so that to use what was not passed is a fault.
        let parameters = &self.programs[callee.program].entries[callee.entry].parameters;
        if has_address || omits || call.arguments.len() < parameters.len() {
            changed |= self.raise(callee.program, Passing::ByAddress);
        }
        if self.conventions[callee.program].passing == Passing::AddressKept {
            for reference in references {
                changed |= self.give_address(caller, reference, Passing::AddressKept);
            }
        }
        changed
    }

    /// The arguments whose parameters reach past them, into the rest of their records.
    fn overrun_arguments<'c>(&self, caller: usize, call: &'c Call) -> Vec<&'c Reference> {
        let Some(callee) = self.resolve(caller, &call.program) else { return Vec::new() };
        let (program, called) = (&self.programs[caller], &self.programs[callee.program]);
        let pairs = call.arguments.iter().zip(&called.entries[callee.entry].parameters);
        let overruns = pairs.filter_map(|(argument, parameter)| {
            let Argument::Reference(reference) = argument else { return None };
            let size = program.fixed_size(reference).unwrap_or(program[reference.item].size);
            let holder = self.conventions[caller].areas.holder(program, reference.item);
            let end = program[reference.item].offset + size;
            (size < called[parameter.item].extent() && end < program[holder].extent())
                .then_some(reference)
        });
        overruns.collect()
    }

    /// Any program with as many parameters could be the one called. Those that could reach the
    /// same bytes in a second way must not be given a copy, and nor must one that is passed OMITTED.
    fn prepare_unknown_callees(&mut self, call: &Call, needs_addresses: bool) -> bool {
        let mut changed = false;
        for (index, program) in self.programs.iter().enumerate() {
            let shares = program.records.iter().any(|&record| program[record].sharing.is_some());
            if program.parameters().count() == call.arguments.len() && (needs_addresses || shares) {
                changed |= self.raise(index, Passing::ByAddress);
            }
        }
        changed
    }

    fn give_address(&mut self, caller: usize, reference: &Reference, need: Passing) -> bool {
        let program = &self.programs[caller];
        let area = program.area_of(reference.item);
        if program.parameters().any(|parameter| parameter.item == area && !parameter.by_value) {
            self.raise(caller, need)
        } else {
            self.conventions[caller].addressed.insert(area)
        }
    }

    fn raise(&mut self, program: usize, to: Passing) -> bool {
        let passing = &mut self.conventions[program].passing;
        std::mem::replace(passing, to.max(*passing)) < to
    }

    fn is_in_memory(&self, caller: usize, reference: &Reference) -> bool {
        let (program, convention) = (&self.programs[caller], &self.conventions[caller]);
        let area = program.area_of(reference.item);
        let is_borrowed = convention.passing == Passing::Borrowed
            && program.parameters().any(|parameter| parameter.item == area);
        match program[area].section {
            _ if program[area].sharing.is_some() || convention.addressed.contains(&area) => true,
            DataSection::Linkage => !is_borrowed && !program.is_private_linkage(area),
            DataSection::Based => true,
            DataSection::WorkingStorage | DataSection::File(_) => program.is_recursive,
            _ => false,
        }
    }
}

/// The halfword that begins `record`, if it is laid out as z/OS passes a PARM: a length, then text.
pub fn parm_length(program: &Program, record: ItemId) -> Option<ItemId> {
    let redefines = |&other: &ItemId| {
        program[other].overlay == Some(Overlay::Redefines(record))
            && program[other].size <= program[record].size
    };
    let descriptions =
        [record].into_iter().chain(program.records.iter().copied().filter(redefines));
    descriptions.into_iter().find_map(|description| leading_halfword(program, description))
}

fn leading_halfword(program: &Program, record: ItemId) -> Option<ItemId> {
    let is_plain = |item: &ItemId| program[*item].occurs.is_none();
    let first = |&item: &ItemId| program[item].children.first().copied().filter(is_plain);
    let length = std::iter::successors(Some(record).filter(is_plain), first).last()?;
    let is_binary = matches!(
        program[length].kind,
        Kind::Numeric(Numeric {
            usage: Usage::Binary | Usage::Comp5 | Usage::CompX | Usage::IbmBinary,
            scale: 0,
            ..
        })
    );
    let is_text = |item: ItemId| match program[item].kind {
        Kind::Numeric(Numeric { usage, .. }) => matches!(usage, Usage::Display(_)),
        Kind::Group | Kind::Text { .. } | Kind::EditedText { .. } | Kind::Edited { .. } => true,
        Kind::National { .. } | Kind::Float | Kind::Double | Kind::Index | Kind::Pointer => false,
    };
    let is_first =
        |item| program.ancestry(item).all(|it| it == record || program[it].overlay.is_none());
    let mut rest =
        program.subtree(record).filter(|&item| program[item].offset > 0 && is_first(item));
    let has_text = program[record].size > 2 && rest.all(is_text);
    (is_binary && program[length].size == 2 && has_text).then_some(length)
}

/// Whether NUMBER-OF-CALL-PARAMETERS has been met.
struct CountsArguments(bool);

impl Observer for CountsArguments {
    fn item(&mut self, _: Use) {}

    fn function(&mut self, call: &FunctionCall) {
        self.0 |= call.signature().name == ARGUMENT_COUNT;
    }
}

/// What a program needs for its own statements, whoever calls it.
fn own_convention(program: &Program) -> Convention {
    let mut addressed: HashSet<_> =
        program.addresses.iter().map(|&(_, item)| program.area_of(item)).collect();
    let mut asks_about_arguments = false;
    program.each_statement(|statement| {
        Uses::new(program, |each| {
            if each.way == Way::Address {
                addressed.insert(program.area_of(each.item));
            }
        })
        .statement(statement);
        if let StatementKind::Action(Action::Call(Call { program: Expr::Text(name), .. }), _) =
            &statement.kind
        {
            asks_about_arguments |= ARGUMENT_ROUTINES.contains(&&name.bytes[..]);
        }
    });
    let mut counts = Uses::observed(program, CountsArguments(false));
    program.each_statement(|statement| counts.statement(statement));
    asks_about_arguments |= counts.observer.0;
    let is_larger_view = |&record: &ItemId| {
        let area = program.area_of(record);
        program[record].extent() > program[area].extent()
            && program.parameters().any(|parameter| parameter.item == area)
    };
    let passing = if program.parameters().any(|parameter| addressed.contains(&parameter.item)) {
        Passing::AddressKept
    } else if asks_about_arguments
        || program.entries.len() > 1
        || program.parameters().count() > MOST_BORROWED_PARAMETERS
        || program.records.iter().any(is_larger_view)
        || program.parameters().any(|parameter| {
            let item = &program[parameter.item];
            parameter.by_value
                || item.is_any_length
                || item.overlay.is_some()
                || item.sharing.is_some()
        })
    {
        Passing::ByAddress
    } else {
        Passing::Borrowed
    };
    Convention {
        areas: Areas::new(program),
        passing,
        addressed,
        is_called: false,
        may_be_reentered: false,
    }
}

fn linked_name(program: &Program, name: &str) -> String {
    let name = name.to_ascii_uppercase();
    if program.dialect == Dialect::Hp { name.replace('-', "_") } else { name }
}
