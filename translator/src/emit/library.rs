//! The modules that hold the others together.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Crate;
use crate::lower::linkage::Linker;
use crate::lower::names::Names;

/// `copybooks/mod.rs`
pub fn copybooks<'a>(modules: impl Iterator<Item = &'a String>) -> String {
    let mut text =
        String::from("//! The records that programs share, a module for each copybook.\n\n");
    modules.for_each(|module| _ = writeln!(text, "pub mod {module};"));
    text
}

/// `lib.rs`
pub fn root(linker: &Linker, names: &[Names], has_copybooks: bool) -> String {
    let mut text = String::from("//! Translated from COBOL, a module for each program.\n\n");
    let programs = || linker.programs.iter().zip(names).filter(|(program, _)| !program.is_copybook);
    let modules = programs().map(|(_, names)| names.module.as_str());
    let modules: BTreeSet<&str> = modules.chain(has_copybooks.then_some("copybooks")).collect();
    modules.into_iter().for_each(|module| _ = writeln!(text, "pub mod {module};"));
    if linker.has_dynamic_calls {
        text += "\n/// A run unit in which a CALL can find each program by its name.\n";
        text += "pub fn run_unit() -> cobol_rt::RunUnit {\n";
        text += "    let mut unit = cobol_rt::RunUnit::new();\n";
        // To register an outermost program replaces any of its name, so those come first.
        let (outermost, contained): (Vec<_>, Vec<_>) =
            programs().partition(|(program, _)| program.parent.is_none());
        for (program, names) in outermost.into_iter().chain(contained) {
            let register = match &program.parent {
                None => "register(".to_owned(),
                Some(parent) if program.is_common => format!("register_common({parent:?}, "),
                Some(parent) => format!("register_contained({parent:?}, "),
            };
            for (entry, (function, _)) in program.entries.iter().zip(&names.entries) {
                let name = entry.name.as_ref().unwrap_or(&program.name);
                _ = writeln!(text, "    unit.{register}{name:?}, {}::{function});", names.module);
            }
        }
        text += "    unit\n}\n";
    }
    text
}

impl Crate {
    /// The whole crate as one file, to `include!` in a module of a crate that depends on
    /// `cobol-rt`. The main program's `main` is at its top.
    pub fn as_one_file(&self) -> String {
        // The including crate need not use every item, nor have a feature `serde`.
        const UNUSED: &str = "#[allow(dead_code, unexpected_cfgs)]\n";
        let mut text = String::new();
        self.write_module("lib.rs", "", UNUSED, &mut text);
        if !self.main_module.is_empty() {
            _ = write!(text, "\n#[allow(unused_imports)]\npub use {}::main;\n", self.main_module);
        }
        text
    }

    /// `attribute` goes on each of the module's items.
    fn write_module(&self, path: &str, folder: &str, attribute: &str, text: &mut String) {
        let own = self.modules.iter().filter(|module| module.path == path);
        for line in own.flat_map(|module| module.text.lines()) {
            let declaration = line.trim_start_matches("pub ").strip_prefix("mod ");
            if line.starts_with("pub ") {
                *text += attribute;
            }
            match declaration.and_then(|rest| rest.strip_suffix(';')) {
                Some(name) => {
                    let stem = format!("{folder}{}", name.trim_start_matches("r#"));
                    _ = writeln!(text, "{} {{", line.trim_end_matches(';'));
                    for path in [format!("{stem}.rs"), format!("{stem}/mod.rs")] {
                        self.write_module(&path, &format!("{stem}/"), "", text);
                    }
                    *text += "}\n";
                }
                // An included file can have no inner attributes.
                None if line.starts_with("//!") && folder.is_empty() => {
                    _ = writeln!(text, "//{}", &line[3..])
                }
                None => _ = writeln!(text, "{line}"),
            }
        }
    }
}
