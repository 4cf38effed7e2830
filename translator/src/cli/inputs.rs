//! Reads the files and folders that the command line names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::arguments::Input;
use super::failure::Failure;
use crate::folders::Folders;
use crate::options::Options;
use crate::pipeline::Pipeline;
use crate::source::{FileId, SourceMap};

/// In a folder, only these may be programs. Mainframe members have no extension.
const EXTENSIONS: [&str; 5] = ["cob", "cbl", "cobol", "pco", ""];

pub struct Inputs {
    pub sources: SourceMap,
    files: Vec<FileId>,
    /// The real paths of `files`.
    paths: HashSet<PathBuf>,
    copybooks: Folders,
    options: Options,
}

impl Inputs {
    pub fn read(input: &Input) -> Result<Inputs, Failure> {
        if let Some(folder) = input.copy_folders.iter().find(|folder| !folder.is_dir()) {
            return Err(Failure::Usage(format!("-I {}: no such folder", folder.display())));
        }
        let mut inputs = Inputs {
            sources: SourceMap::default(),
            files: Vec::new(),
            paths: HashSet::new(),
            copybooks: Folders::new(input.copy_folders.clone()),
            options: input.options(),
        };
        for path in &input.files {
            if !path.is_dir() {
                let file = inputs.load(path)?;
                inputs.add(path, file);
            } else if !inputs.add_folder(path)? {
                return Err(Failure::Usage(format!(
                    "{} holds no COBOL program; name files that do not end in .cob or .cbl one by one",
                    path.display()
                )));
            }
        }
        Ok(inputs)
    }

    pub fn pipeline(&self) -> Pipeline<'_> {
        let Inputs { sources, files, copybooks, options, .. } = self;
        Pipeline { sources, files, copybooks, options }
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.paths.contains(&real(path))
    }

    fn load(&self, path: &Path) -> Result<FileId, Failure> {
        let bytes = fs::read(path).map_err(|cause| unreadable(path, &cause))?;
        Ok(self.sources.add(&path.to_string_lossy(), &bytes))
    }

    /// A file that is named twice, as in `src/main.cob src/`, keeps its first place.
    fn add(&mut self, path: &Path, file: FileId) {
        if self.paths.insert(real(path)) {
            self.files.push(file);
        }
    }

    /// Returns whether there was a program. Files come by name, with `main` first, and then folders.
    fn add_folder(&mut self, folder: &Path) -> Result<bool, Failure> {
        let mut entries: Vec<(bool, bool, PathBuf)> = Vec::new();
        for entry in fs::read_dir(folder).map_err(|cause| unreadable(folder, &cause))? {
            let entry = entry.map_err(|cause| unreadable(folder, &cause))?;
            let path = entry.path();
            let is_main = path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("main"));
            // A link to a folder is not followed, for it could lead back here.
            let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
            let is_cargo_output = is_folder && path.join("CACHEDIR.TAG").exists();
            if !entry.file_name().to_string_lossy().starts_with('.') && !is_cargo_output {
                entries.push((is_folder, !is_main, path));
            }
        }
        entries.sort();
        let mut found = false;
        for (is_folder, _, path) in entries {
            if is_folder {
                found |= self.add_folder(&path)?;
            } else if may_be_program(&path) {
                let file = self.load(&path)?;
                if names_a_program(&self.sources.file(file).text) {
                    self.add(&path, file);
                    found = true;
                }
            }
        }
        Ok(found)
    }
}

fn may_be_program(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) && path.is_file()
}

/// Tells a program from a copybook, and from an executable that mentions COBOL's words.
fn names_a_program(text: &str) -> bool {
    let mut lines =
        text.lines().take_while(|line| !line.contains("\0\0")).map(str::to_ascii_uppercase);
    lines.any(|line| {
        let at = line.find("PROGRAM-ID").or_else(|| line.find("FUNCTION-ID"));
        at.is_some_and(|at| {
            !line[..at].contains(['*', '/', '"', '\'']) && !line[..at].ends_with('-')
        })
    })
}

fn real(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unreadable(path: &Path, cause: &io::Error) -> Failure {
    Failure::Usage(format!("cannot read {}: {cause}", path.display()))
}
