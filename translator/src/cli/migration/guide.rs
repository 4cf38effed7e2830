//! The project's README, and its list of decisions.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::{Binaries, counted};
use crate::emit::{Crate, Decision, DecisionKind};
use crate::inputs::real;
use crate::source::{SourceMap, Span};
use crate::visible::visible;

pub const DECISIONS: &str = "DECISIONS.md";

pub fn pages(
    translation: &Crate,
    name: &str,
    binaries: &Binaries,
    sources: &SourceMap,
) -> Vec<(String, String)> {
    let places = Places::new(translation, sources);
    let mut kinds: BTreeMap<DecisionKind, Vec<&Decision>> = BTreeMap::new();
    for decision in &translation.decisions {
        kinds.entry(decision.kind).or_default().push(decision);
    }

    let mut text = format!("# {}\n\nTranslated from COBOL by cobol2rs.\n\n```\n", visible(name));
    text += &match binaries.first() {
        Some((_, binary)) => format!("cargo run --release --bin {binary}\n```\n"),
        None => "cargo doc --open\n```\n".into(),
    };
    text += &programs(translation, binaries, &places);
    text += &copybooks(translation, &places);
    text += "\n## What needs a decision\n\n";
    if kinds.is_empty() {
        text +=
            "Nothing: there is no dispatch loop, ALTER, pointer or call of a missing program.\n";
    } else {
        _ = writeln!(text, "[{DECISIONS}]({DECISIONS}) names each place.\n");
    }
    for (&kind, found) in &kinds {
        _ = writeln!(text, "- {}: {}", describe(kind).0, counted(found.len(), "place"));
    }
    text += "\n## Editing\n\n`cobol-rt/` is a copy of the runtime. Any file may be edited: `cobol2rs \
             translate` knows its own\noutput by `.cobol2rs-sums`, and overwrites an edited file only \
             with `--force`.\n";

    let mut pages = vec![("README.md".to_owned(), text)];
    pages.extend((!kinds.is_empty()).then(|| (DECISIONS.to_owned(), decisions(&kinds, &places))));
    pages
}

fn programs(translation: &Crate, binaries: &Binaries, places: &Places) -> String {
    let mut rows = String::new();
    for program in translation.programs.iter().filter(|program| !program.is_copybook) {
        let binary = binaries.iter().find(|(main, _)| main.module == program.module);
        let binary = binary.map_or("none".into(), |(_, binary)| code(binary));
        let module = link(&format!("{}.rs", program.module.trim_start_matches("r#")));
        let (name, source) = (code(&program.name), code(&places.file(program.span)));
        _ = writeln!(rows, "| {name} | {source} | {module} | {binary} |");
    }
    table("Programs", "| Program | Source | Module | Binary |\n|---|---|---|---|", &rows)
}

fn copybooks(translation: &Crate, places: &Places) -> String {
    let mut rows = String::new();
    for module in translation.modules.iter().filter(|it| it.path.starts_with("copybooks/")) {
        // The first entry may be a program's, just before its COPY.
        let entry = module.origins.iter().take(3).next_back();
        if let Some(&(span, _)) = entry {
            _ = writeln!(rows, "| {} | {} |", code(&places.file(span)), link(&module.path));
        }
    }
    let serde = "\nThe feature `serde` makes these records `Serialize` and `Deserialize`.\n";
    table("Copybooks", "| Copybook | Module |\n|---|---|", &rows)
        + if rows.is_empty() { "" } else { serde }
}

fn decisions(kinds: &BTreeMap<DecisionKind, Vec<&Decision>>, places: &Places) -> String {
    let mut text = String::from("# What needs a decision\n");
    for (&kind, found) in kinds {
        let (title, advice) = describe(kind);
        _ = write!(text, "\n## {title}\n\n{advice}\n\n");
        for Decision { span, text: what, .. } in found {
            let line = places.sources.file(span.file).locate(span.start).line;
            let what = visible(what).replace('<', "&lt;").replace('[', "\\[");
            _ = writeln!(text, "- [ ] {}: {what}", code(&format!("{}:{line}", places.file(*span))));
        }
    }
    text
}

fn describe(kind: DecisionKind) -> (&'static str, &'static str) {
    match kind {
        DecisionKind::MissingProgram => (
            "Calls of missing programs",
            "Each of these fails when it is reached. Translate the program together with its callers, or\n\
             write it in Rust and register it in `run_unit` in `src/lib.rs`.",
        ),
        DecisionKind::DynamicCall => (
            "Calls by a name in a data item",
            "These find only the programs that `run_unit` in `src/lib.rs` registers. Check that all that they\n\
             may name are there.",
        ),
        DecisionKind::DispatchLoop => (
            "Dispatch loops",
            "These paragraphs became a loop over an enum. It behaves as the COBOL does; untangle it before you\n\
             change it.",
        ),
        DecisionKind::Alter => (
            "ALTER",
            "The target of each altered GO TO became a field of the program. A plain condition may say it better.",
        ),
        DecisionKind::Pointer => (
            "Pointers",
            "These items live in the run unit's memory, where each use is checked. Owned Rust values would be\n\
             faster and clearer.",
        ),
    }
}

/// Names source files from the folder that holds them all, so that the pages are the same on any
/// machine.
struct Places<'a> {
    sources: &'a SourceMap,
    root: PathBuf,
}

impl<'a> Places<'a> {
    fn new(translation: &Crate, sources: &'a SourceMap) -> Self {
        let folder = |span: Span| real(sources.file(span.file).name.as_ref()).with_file_name("");
        let folders = translation.programs.iter().map(|program| folder(program.span));
        let root = folders.reduce(|root, other| {
            root.iter().zip(&other).take_while(|(one, other)| one == other).map(|it| it.0).collect()
        });
        Places { sources, root: root.unwrap_or_default() }
    }

    /// A copybook from elsewhere has only its own name.
    fn file(&self, span: Span) -> String {
        let path = real(self.sources.file(span.file).name.as_ref());
        let name = path.strip_prefix(&self.root).ok().or(path.file_name().map(Path::new));
        name.unwrap_or(&path).to_string_lossy().replace('\\', "/")
    }
}

fn table(title: &str, header: &str, rows: &str) -> String {
    if rows.is_empty() { String::new() } else { format!("\n## {title}\n\n{header}\n{rows}") }
}

fn link(path: &str) -> String {
    format!("[`src/{path}`](src/{path})")
}

fn code(text: &str) -> String {
    format!("`{}`", visible(text).replace('`', " ").replace('|', "\\|"))
}
