//! From the typed program to structured control flow, storage choices and Rust names.

pub mod area;
pub mod arithmetic;
mod counter;
pub mod decision;
pub mod effects;
pub mod evaluate;
mod file;
mod flow;
mod graph;
pub mod layout;
pub mod linkage;
pub mod method;
pub mod names;
pub mod node;
mod perform;
mod region;
mod statement;
pub mod storage;
mod structure;
mod tidy;

use hashbrown::HashSet;

use crate::program::{ItemId, ParagraphId, Program};
use crate::threads;
use counter::Counters;
use decision::Decision;
use effects::Effects;
use linkage::Linker;
use method::Methods;
use names::Names;
use statement::{Alterations, Statements};
use storage::Storage;

/// All the programs that are translated together.
pub struct LoweredCrate<'p> {
    pub linker: Linker<'p>,
    /// One for each of the linker's programs.
    pub programs: Vec<Lowered>,
    pub names: Vec<Names>,
    pub decisions: Vec<Decision>,
}

pub struct Lowered {
    pub storage: Storage,
    pub procedure: Methods,
    /// For each method.
    pub effects: Vec<Effects>,
    pub alterations: Alterations,
    /// The counters that live only in `for` loops.
    pub local_counters: HashSet<ItemId>,
}

pub fn lower(programs: &[Program]) -> LoweredCrate<'_> {
    let linker = Linker::new(programs);
    let lowered = threads::map(programs.len(), |index| {
        let lowered = lower_program(&linker, index);
        let decisions = decision::decisions(&linker, index, &lowered);
        (lowered, decisions)
    });
    let (lowered, decisions): (Vec<_>, Vec<_>) = lowered.into_iter().unzip();
    let names = names::name_all(programs, &lowered);
    let decisions = decisions.into_iter().flatten().collect();
    LoweredCrate { linker, programs: lowered, names, decisions }
}

fn lower_program(linker: &Linker, index: usize) -> Lowered {
    let program = &linker.programs[index];
    let storage = Storage::plan(program, &linker.conventions[index]);
    let mut statements = Statements::new(linker, index, Counters::new(program, &storage));
    let bodies = (0..program.paragraphs.len()).map(|at| statements.paragraph(ParagraphId(at)));
    let procedure = method::methods(program, flow::Flow::new(bodies.collect()));
    let local_counters = statements.counters.locals();
    let alterations = statements.alterations;
    let effects = effects::of_methods(linker, index, &storage, &procedure.methods);
    Lowered { storage, procedure, effects, alterations, local_counters }
}
