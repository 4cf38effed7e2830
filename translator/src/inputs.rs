//! Reads the files and folders that the user names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use hashbrown::HashSet;

use crate::folders::Folders;
use crate::options::Options;
use crate::pipeline::Pipeline;
use crate::source::{self, FileId, SourceMap, names_a_program};

/// In a folder, only these may be programs. Mainframe members have no extension.
const PROGRAMS: [&str; 5] = ["cob", "cbl", "cobol", "pco", ""];
const COPYBOOKS: [&str; 2] = ["cpy", "copy"];

pub struct Inputs {
    pub sources: SourceMap,
    pub files: Vec<FileId>,
    pub options: Options,
    pub copybooks: Folders,
    /// A folder was named, so a program that is not here is missing.
    pub has_folder: bool,
    /// The real paths of `files`.
    paths: HashSet<PathBuf>,
}

impl Inputs {
    /// The error says which path cannot be used.
    pub fn read(
        paths: &[PathBuf],
        copy_folders: &[PathBuf],
        options: Options,
    ) -> Result<Inputs, String> {
        if let Some(folder) = copy_folders.iter().find(|folder| !folder.is_dir()) {
            return Err(format!("{}: no such copybook folder", folder.display()));
        }
        let mut inputs = Inputs {
            sources: SourceMap::new(options.source_encoding),
            files: Vec::new(),
            options,
            has_folder: paths.iter().any(|path| path.is_dir()),
            paths: HashSet::new(),
            copybooks: Folders::new(copy_folders.to_vec()),
        };
        for path in paths {
            if path.is_dir() {
                inputs.add_folder(path)?;
            } else {
                let file = inputs.load(path)?;
                inputs.add(path, file);
            }
        }
        Ok(inputs)
    }

    pub fn pipeline<'a>(&'a self, progress: &'a (dyn Fn() + Sync)) -> Pipeline<'a> {
        let Inputs { sources, files, copybooks, options, .. } = self;
        Pipeline { sources, files, is_whole: self.has_folder, copybooks, options, progress }
    }

    fn load(&self, path: &Path) -> Result<FileId, String> {
        let bytes = fs::read(path).map_err(|cause| unreadable(path, &cause))?;
        Ok(self.sources.add(&path.to_string_lossy(), &bytes))
    }

    /// A file that is named twice, as in `src/main.cob src/`, keeps its first place.
    fn add(&mut self, path: &Path, file: FileId) {
        if self.paths.insert(real(path)) {
            self.files.push(file);
        }
    }

    /// Adds the programs below `folder`, or if there are none, its copybooks of data.
    fn add_folder(&mut self, folder: &Path) -> Result<(), String> {
        let paths = files_below(folder)?;
        let with = |extensions: &'static [&str]| {
            paths.iter().filter(move |path| {
                let extension = path.extension().unwrap_or_default();
                extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
            })
        };
        let mut found = Vec::new();
        for path in with(&PROGRAMS) {
            let file = self.load(path)?;
            found.extend(names_a_program(&self.sources.file(file).text).then_some((path, file)));
        }
        let has_programs = !found.is_empty();
        for path in with(&COPYBOOKS).filter(|_| !has_programs) {
            let file = self.load(path)?;
            let (tokens, _) = source::tokenize(&self.sources, file, &self.copybooks, &self.options);
            found.extend(tokens.copybook.map(|_| (path, file)));
        }
        if found.is_empty() {
            return Err(format!(
                "{} holds no COBOL; name files that do not end in .cob, .cbl or .cpy one by one",
                folder.display()
            ));
        }
        found.into_iter().for_each(|(path, file)| self.add(path, file));
        // A project's copybooks often lie in a folder beside its programs.
        self.copybooks.extend(with(&COPYBOOKS).filter_map(|path| path.parent()));
        Ok(())
    }
}

/// Files come by name, with `main` first, and then those of each folder.
pub fn files_below(folder: &Path) -> Result<Vec<PathBuf>, String> {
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
    let mut files = Vec::new();
    for (is_folder, _, path) in entries {
        if is_folder {
            files.extend(files_below(&path)?);
        } else if path.is_file() {
            files.push(path);
        }
    }
    Ok(files)
}

pub fn real(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unreadable(path: &Path, cause: &io::Error) -> String {
    format!("cannot read {}: {cause}", path.display())
}
