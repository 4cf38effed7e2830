//! From the lowered program to Rust modules.

mod action;
mod arithmetic;
mod call;
mod chosen;
mod code;
mod coder;
mod condition;
mod console;
mod entry;
mod file;
mod flow;
mod initialize;
mod inspect;
mod layout;
mod library;
mod linage;
mod main_function;
mod method;
mod module;
mod moves;
mod national;
mod number;
mod place;
mod predicate;
mod print;
mod record;
mod report;
mod routine;
mod screen;
mod select;
mod sort;
mod stray;
mod strings;
mod text;
mod types;
mod variable;
mod variants;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::lower::LoweredCrate;
pub use crate::lower::decision::{Decision, DecisionKind};
use crate::source::Span;
use crate::threads;
use coder::Context;
use print::Printed;

/// The source of a library crate.
///
/// The types in `copybooks/` derive serde's traits under `cfg(feature = "serde")`. So a manifest
/// needs the feature `serde = ["dep:serde", "cobol-rt/serde"]`, with serde's `derive`.
pub struct Crate {
    pub modules: Vec<Module>,
    /// The module whose `main` runs the first program. It is empty if there are only copybooks.
    pub main_module: String,
    /// The features of `cobol-rt` that it needs.
    pub features: Vec<&'static str>,
    pub programs: Vec<Translated>,
    pub decisions: Vec<Decision>,
}

pub struct Module {
    /// Below `src/`.
    pub path: String,
    pub text: String,
    /// See [`Printed::origins`]. A span covers a statement up to its conditional phrases, the whole
    /// of one that holds others, or the name of a paragraph or item.
    pub origins: Vec<(Span, Range<usize>)>,
}

/// What became of a program, or of a copybook that was given on its own.
pub struct Translated {
    pub name: String,
    pub span: Span,
    /// As a Rust path from the root of the crate.
    pub module: String,
    pub has_main: bool,
    pub is_copybook: bool,
}

impl Module {
    fn new(path: impl Into<String>, printed: impl Into<Printed>) -> Self {
        let Printed { text, origins, .. } = printed.into();
        Self { path: path.into(), text, origins }
    }
}

/// `progress` is called as each program is finished.
pub fn emit(lowered: LoweredCrate, progress: &(dyn Fn() + Sync)) -> Crate {
    let LoweredCrate { linker, programs: lowered, names, decisions } = lowered;
    let programs = linker.programs;
    let context = |index: usize| Context {
        program: &programs[index],
        lowered: &lowered[index],
        storage: &lowered[index].storage,
        convention: &linker.conventions[index],
        names: &names[index],
        linker: &linker,
        all_names: &names,
        index,
        printer: Default::default(),
        features: Default::default(),
        imports: Default::default(),
    };
    let written = threads::map(programs.len(), |index| {
        let cx = context(index);
        let written = module::program_module(&cx, || context(index));
        progress();
        (written, cx.features.take())
    });

    let mut modules = Vec::new();
    let mut features = BTreeSet::new();
    let mut shared: BTreeMap<String, Printed> = BTreeMap::new();
    for (index, (written, needed)) in written.into_iter().enumerate() {
        if !programs[index].is_copybook {
            modules.push(Module::new(format!("{}.rs", names[index].module), written.text));
        }
        let reports = names[index].reports.iter().map(|report| &report.module);
        for (module, text) in reports.chain(&names[index].screens).zip(written.submodules) {
            modules.push(Module::new(format!("{}/{module}.rs", names[index].module), text));
        }
        for (module, types) in written.shared {
            let imports = || Printed::from("use cobol_rt::prelude::*;\n".to_owned());
            shared.entry(module).or_insert_with(imports).append(types);
        }
        features.extend(needed);
    }
    if !shared.is_empty() {
        modules.push(Module::new("copybooks/mod.rs", library::copybooks(shared.keys())));
    }
    modules.push(Module::new("lib.rs", library::root(&linker, &names, !shared.is_empty())));
    modules.extend(
        shared
            .into_iter()
            .map(|(module, text)| Module::new(format!("copybooks/{module}.rs"), text)),
    );
    let programs: Vec<Translated> = (programs.iter().zip(&names).enumerate())
        .map(|(index, (program, names))| Translated {
            name: program.name.clone(),
            span: program.span,
            module: match program.records.first().and_then(|first| names.shared.get(first)) {
                Some(shared) if program.is_copybook => format!("copybooks::{}", shared.module),
                _ => names.module.clone(),
            },
            has_main: linker.has_main(index),
            is_copybook: program.is_copybook,
        })
        .collect();
    let main = programs.iter().find(|program| program.has_main);
    let main_module = main.map(|main| main.module.clone()).unwrap_or_default();
    Crate { modules, main_module, features: features.into_iter().collect(), programs, decisions }
}
