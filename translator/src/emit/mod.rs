//! From the lowered program to Rust modules.

mod action;
mod arithmetic;
mod call;
mod case;
mod code;
mod coder;
mod condition;
mod console;
mod copybook;
mod entry;
mod file;
mod flow;
mod initialize;
mod inspect;
mod module;
mod moves;
mod names;
mod number;
mod place;
mod print;
mod record;
mod refill;
mod sort;
mod strings;
mod text;
mod types;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::Options;
use crate::lower::linkage::Linker;
use crate::lower::{Lowered, lower};
use crate::program::Program;
use case::Scope;
use coder::Context;
use copybook::Copybooks;
use names::{Names, RESERVED_MODULES, module_name};

/// The source of a library crate.
pub struct Crate {
    pub modules: Vec<Module>,
    /// The module whose `main` runs the first program.
    pub main_module: String,
    /// The features of `cobol-rt` that it needs.
    pub features: Vec<&'static str>,
}

pub struct Module {
    /// Below `src/`.
    pub path: String,
    pub text: String,
}

pub fn emit(programs: &[Program], _options: &Options) -> Crate {
    let linker = Linker::new(programs);
    let lowered: Vec<Lowered> = (0..programs.len()).map(|index| lower(&linker, index)).collect();
    let mut module_scope = Scope::reserving(RESERVED_MODULES);
    let module_names: Vec<String> = programs
        .iter()
        .map(|program| module_name(&mut module_scope, &program.name, "program"))
        .collect();
    let mut copybooks = Copybooks { module_scope, by_name: BTreeMap::new() };
    let names: Vec<Names> = (module_names.into_iter().enumerate())
        .map(|(index, module)| {
            Names::new(&programs[index], &lowered[index], module, &mut copybooks)
        })
        .collect();

    let (mut modules, mut features) = (Vec::new(), BTreeSet::new());
    let mut shared: BTreeMap<String, String> = BTreeMap::new();
    for index in 0..programs.len() {
        let cx = Context {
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
        let written = module::program_module(&cx);
        modules.push(Module { path: format!("{}.rs", names[index].module), text: written.text });
        for (module, types) in written.shared {
            let text =
                shared.entry(module).or_insert_with(|| "use cobol_rt::prelude::*;\n".to_owned());
            *text += &format!("\n{types}");
        }
        features.extend(cx.features.take());
    }
    if !shared.is_empty() {
        modules
            .push(Module { path: "copybooks/mod.rs".to_owned(), text: copybook_list(&copybooks) });
    }
    modules.push(Module {
        path: "lib.rs".to_owned(),
        text: library(&linker, &names, !shared.is_empty()),
    });
    modules.extend(
        shared
            .into_iter()
            .map(|(module, text)| Module { path: format!("copybooks/{module}.rs"), text }),
    );
    let main_module = names.first().map(|names| names.module.clone()).unwrap_or_default();
    Crate { modules, main_module, features: features.into_iter().collect() }
}

fn copybook_list(copybooks: &Copybooks) -> String {
    let mut text =
        String::from("//! The records that programs share, a module for each copybook.\n\n");
    let modules: BTreeSet<&String> =
        copybooks.by_name.values().map(|copybook| &copybook.module).collect();
    modules.into_iter().for_each(|module| _ = writeln!(text, "pub mod {module};"));
    text
}

fn library(linker: &Linker, names: &[Names], has_copybooks: bool) -> String {
    let mut text = String::from("//! Translated from COBOL, a module for each program.\n\n");
    let modules: BTreeSet<&str> = names
        .iter()
        .map(|names| names.module.as_str())
        .chain(has_copybooks.then_some("copybooks"))
        .collect();
    modules.into_iter().for_each(|module| _ = writeln!(text, "pub mod {module};"));
    if linker.has_dynamic_calls {
        text += "\n/// A run unit in which a CALL can find each program by its name.\n";
        text += "pub fn run_unit() -> cobol_rt::RunUnit {\n    let mut unit = cobol_rt::RunUnit::new();\n";
        for (program, names) in linker.programs.iter().zip(names) {
            for (entry, (function, _)) in program.entries.iter().zip(&names.entries) {
                let name = entry.name.as_ref().unwrap_or(&program.name);
                _ = writeln!(text, "    unit.register({name:?}, {}::{function});", names.module);
            }
        }
        text += "    unit\n}\n";
    }
    text
}
