//! `cobol2rs translate`: a cargo project that a team would commit.

mod destination;
mod guide;

use std::collections::HashSet;
use std::fmt::Write;
use std::path::Path;

use super::failure::Failure;
use super::project::{self, Project};
use super::{output, translation};
use crate::emit::{Crate, Translated};
use crate::inputs::Inputs;
use destination::Destination;

/// The width and habits that the translator prints with, so that `cargo fmt` changes little.
const RUSTFMT: &str = "use_small_heuristics = \"Max\"\n";

/// Each program that can be the main one, with the name of its binary.
type Binaries<'a> = Vec<(&'a Translated, String)>;

pub fn translate(inputs: &Inputs, folder: &Path, force: bool) -> Result<(), Failure> {
    let destination = Destination::open(folder)?;
    let (_, translation) = translation(inputs)?;
    let binaries = binaries(&translation);
    // Renaming a crate would break its users, so a project keeps the name that it has.
    let name = destination.package_name().unwrap_or_else(|| match binaries.first() {
        Some((_, binary)) => binary.clone(),
        None => "records".into(),
    });
    let mut project = project(&translation, &name, &binaries);
    project.0.extend(guide::pages(&translation, &name, &binaries, &inputs.sources));
    let kept = destination.write(project, force)?;

    let copybooks = translation.programs.iter().filter(|program| program.is_copybook).count();
    let counts = [(translation.programs.len() - copybooks, "program"), (copybooks, "copybook")];
    let counts = counts
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .map(|(count, noun)| counted(count, noun));
    let mut text =
        format!("Translated {} into {}\n", Vec::from_iter(counts).join(" and "), folder.display());
    for path in kept {
        _ = writeln!(text, "Kept {}, which has been edited", folder.join(path).display());
    }
    if !translation.decisions.is_empty() {
        let (places, list) =
            (counted(translation.decisions.len(), "place"), folder.join(guide::DECISIONS));
        _ = writeln!(text, "{} lists {places} to look at", list.display());
    }
    output::print(&text)
}

fn binaries(translation: &Crate) -> Binaries<'_> {
    let mut taken = HashSet::new();
    let named = |program: &Translated| {
        let mut name = project::package_name(&program.module);
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    let mains = translation.programs.iter().filter(|program| program.has_main);
    mains.clone().zip(mains.map(named)).collect()
}

fn project(translation: &Crate, name: &str, binaries: &Binaries) -> Project {
    let default_run = binaries.first().filter(|_| binaries.len() > 1).map(|(_, binary)| &**binary);
    let has_copybooks = translation.modules.iter().any(|it| it.path.starts_with("copybooks/"));
    let mut project =
        Project::with_runtime(name, default_run, &translation.features, has_copybooks);
    project.0.extend(Project::modules(translation).0);
    for (program, binary) in binaries {
        let main =
            project::main_function(&format!("{}::{}", name.replace('-', "_"), program.module));
        project.0.push((format!("src/bin/{binary}.rs"), main));
    }
    project.0.push((".gitignore".into(), "/target\n".into()));
    project.0.push(("rustfmt.toml".into(), RUSTFMT.into()));
    project
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
