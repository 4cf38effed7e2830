//! From the typed program to structured control flow and storage choices.

pub mod area;
pub mod arithmetic;
pub mod condition;
mod counter;
pub mod decision;
pub mod evaluate;
mod file;
mod flow;
pub mod graph;
pub mod linkage;
pub mod method;
pub mod node;
pub mod operand;
mod perform;
mod region;
mod report;
mod screen;
mod statement;
pub mod storage;
mod structure;
mod tidy;
pub mod uses;

use hashbrown::HashSet;

use crate::program::{ItemId, ParagraphId};
use counter::Counters;
use linkage::Linker;
use method::Methods;
use statement::{Alterations, Statements};
use storage::Storage;

pub struct Lowered {
    pub storage: Storage,
    pub procedure: Methods,
    pub alterations: Alterations,
    /// The counters that live only in `for` loops.
    pub local_counters: HashSet<ItemId>,
}

/// Lowers one of the linker's programs.
pub fn lower(linker: &Linker, index: usize) -> Lowered {
    let program = &linker.programs[index];
    let storage = Storage::plan(program, &linker.conventions[index]);
    let mut statements = Statements::new(linker, index, Counters::new(program, &storage));
    let bodies = (0..program.paragraphs.len()).map(|at| statements.paragraph(ParagraphId(at)));
    let procedure = method::methods(program, flow::Flow::new(bodies.collect()));
    let local_counters = statements.counters.locals();
    let alterations = statements.alterations;
    Lowered { storage, procedure, alterations, local_counters }
}
