//! `cobol2rs translate`: a cargo project that a team would commit.

mod destination;
mod guide;
mod journal;
mod sum;

use std::fmt::Write;
use std::path::Path;

use hashbrown::HashSet;

use super::failure::Failure;
use super::{lock, output, project, translation};
use crate::emit::{Crate, Translated};
use crate::inputs::Inputs;
use crate::threads;
use crate::visible::visible_lines;
use destination::{Destination, LOCK};

/// The width and habits that the translator prints with, so that `cargo fmt` changes little.
const RUSTFMT: &str = "use_small_heuristics = \"Max\"\n";

/// Each program that can be the main one, with the name of its binary.
type Binaries<'a> = Vec<(&'a Translated, String)>;

pub fn translate(inputs: &Inputs, folder: &Path, force: bool) -> Result<(), Failure> {
    let mut destination = Destination::open(folder, force)?;
    // The runtime is most of a small project's files, and is the same whatever is translated.
    let (translated, written) = threads::both(
        || translation(inputs),
        || {
            project::runtime()
                .try_for_each(|(path, text, sum)| destination.add_summed(&path, text, sum.into()))
        },
    );
    let (analysis, translation) = translated?;
    written?;
    let binaries = binaries(&translation);
    // Renaming a crate would break its users, so a project keeps the name that it has.
    let name = destination.package_name().unwrap_or_else(|| match binaries.first() {
        Some((_, binary)) => binary.clone(),
        None => "records".into(),
    });
    for module in &translation.modules {
        destination.add(&project::module_path(module), &module.text)?;
    }
    let pages = guide::pages(&translation, &name, &binaries, &inputs.sources);
    for (path, text) in frame(&translation, &name, &binaries).into_iter().chain(pages) {
        destination.add(&path, &text)?;
    }
    let kept = destination.finish()?;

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
    // The process is about to end, and freeing each node would only delay that.
    std::mem::forget((analysis, translation));
    output::print(&visible_lines(&text))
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

/// The manifest, and the other files that make the modules a project.
fn frame(translation: &Crate, name: &str, binaries: &Binaries) -> Vec<(String, String)> {
    let default_run = binaries.first().filter(|_| binaries.len() > 1).map(|(_, binary)| &**binary);
    let has_copybooks = translation.modules.iter().any(|it| it.path.starts_with("copybooks/"));
    let manifest = project::manifest(name, default_run, &translation.features, has_copybooks);
    let mut files = vec![
        ("Cargo.toml".into(), manifest),
        (LOCK.into(), lock::lock_file(name, &translation.features, has_copybooks)),
        (".gitignore".into(), "/target\n".into()),
        ("rustfmt.toml".into(), RUSTFMT.into()),
    ];
    for (program, binary) in binaries {
        let main =
            project::main_function(&format!("{}::{}", name.replace('-', "_"), program.module));
        files.push((format!("src/bin/{binary}.rs"), main));
    }
    files
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
