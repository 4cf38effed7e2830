//! Gives each run its own copy of the input, and keeps both away from the user's files.
//!
//! A run starts in an empty folder, so relative names are safe. A path that leads out of it is
//! *relocated*: `/data/in.dat` becomes `_data/in.dat`, and `../in.dat` becomes `__/in.dat`. That
//! keeps its length, so it can be done to a literal in a copy of the source.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::Verify;
use crate::cli::data::{self, Description, Maker};
use crate::cli::failure::{Context, Failure};
use crate::inputs::{Inputs, files_below};
use crate::program::{Expr, Organization, Program};
use crate::source::{self, FileId, TokenKind};

pub struct Stage<'a> {
    pub root: &'a Path,
    pub arguments: Vec<OsString>,
    pub variables: BTreeMap<String, OsString>,
    /// Each name in the working folder, with the user's file that it stands for.
    pub originals: BTreeMap<PathBuf, PathBuf>,
    /// Each file of the programs, with its name if that is known before the run.
    files: Vec<(Option<PathBuf>, Description)>,
}

impl<'a> Stage<'a> {
    pub fn new(root: &'a Path) -> Self {
        let (variables, originals) = Default::default();
        Stage { root, arguments: Vec::new(), variables, originals, files: Vec::new() }
    }

    /// The same programs, with no literal that leads outside.
    pub fn relocate(&mut self, inputs: Inputs) -> Result<Inputs, Failure> {
        let (mut paths, mut folders) = (Vec::new(), Vec::new());
        for (index, &file) in inputs.files.iter().enumerate() {
            let mut path = PathBuf::from(&inputs.sources.file(file).name);
            let outside: Vec<_> = literals(&inputs, file).filter(|it| leads_outside(it)).collect();
            if !outside.is_empty() {
                let mut bytes = fs::read(&path).cannot("read", &path)?;
                for name in outside {
                    replace_literal(&mut bytes, &name, &self.place(&name));
                }
                folders.push(Path::new(".").join(path.with_file_name("")));
                path = self.root.join(index.to_string()).join(path.file_name().unwrap_or_default());
                create_parent(&path)
                    .and_then(|()| fs::write(&path, bytes))
                    .cannot("write", &path)?;
            }
            paths.push(path);
        }
        folders.extend(inputs.copybooks.folders);
        let mut relocated =
            Inputs::read(&paths, &folders, inputs.options).map_err(Failure::Usage)?;
        relocated.has_folder = inputs.has_folder;
        Ok(relocated)
    }

    /// Finds what the programs may read.
    pub fn gather(
        &mut self,
        inputs: &Inputs,
        programs: &[Program],
        given: &Verify,
    ) -> Result<(), Failure> {
        let mut names: Vec<String> =
            inputs.files.iter().flat_map(|&it| literals(inputs, it)).collect();
        if let Some(name) = names.iter().find(|name| leads_outside(name)) {
            return Err(refusal(name, "in a copybook, or over several lines"));
        }
        for program in programs {
            for file in
                program.files.iter().filter(|it| !matches!(it.organization, Organization::Sort))
            {
                let assign = match &file.assign {
                    Expr::Item(name) => program[name.item].value.as_ref(),
                    literal => Some(literal),
                };
                let name = match assign {
                    Some(Expr::Text(text)) => Some(String::from_utf8_lossy(&text.bytes)),
                    _ => None,
                };
                let name = name.and_then(|name| self.assigned(name.trim(), &given.env));
                self.files.extend(
                    Description::of_file(program, file, &inputs.options).map(|it| (name, it)),
                );
            }
        }

        let typed = typed_input(inputs).cannot("read", Path::new("standard input"))?;
        fs::write(self.root.join("stdin"), &typed).cannot("write in", self.root)?;
        let mut files = programs.iter().flat_map(|program| &program.files);
        if files.any(|file| matches!(file.assign, Expr::Item(_))) {
            names.extend(String::from_utf8_lossy(&typed).lines().map(|line| line.trim().into()));
            for name in names {
                if leads_outside(&name) {
                    return Err(refusal(&name, "on standard input"));
                }
                self.pass(name.as_ref());
            }
        }
        self.arguments = given.arguments.iter().map(|argument| self.pass(argument)).collect();
        for (name, value) in &given.env {
            let value = self.pass(value.as_ref());
            self.variables.entry(name.clone()).or_insert(value);
        }
        for path in &given.data {
            let (folder, files) = match path.metadata() {
                Ok(found) if found.is_dir() => {
                    (path.clone(), files_below(path).map_err(Failure::Usage)?)
                }
                Ok(_) => (path.with_file_name(""), vec![path.clone()]),
                Err(why) => {
                    return Err(Failure::Usage(format!("cannot read {}: {why}", path.display())));
                }
            };
            for file in files {
                self.originals.insert(file.strip_prefix(&folder).unwrap_or(&file).to_owned(), file);
            }
        }
        Ok(())
    }

    /// The name in the working folder of the file that ASSIGN calls `name`.
    fn assigned(&mut self, name: &str, given: &[(String, String)]) -> Option<PathBuf> {
        if name.is_empty() || name.starts_with(['/', '\\']) {
            return None;
        }
        let variable = |name: &str| {
            let given = given.iter().find(|(known, _)| known == name).map(|(_, it)| it.into());
            given.or_else(|| env::var_os(name)).filter(|value| !value.is_empty())
        };
        let mut original = PathBuf::from(variable("COB_FILE_PATH").unwrap_or_default());
        let mut inside = PathBuf::new();
        for (index, part) in name.split(['/', '\\']).enumerate().filter(|(_, it)| *it != ".") {
            let bare = part.trim_start_matches('$');
            let key = (index == 0 || bare != part).then(|| bare.replace('.', "_"));
            let value = key.as_ref().and_then(|key| {
                ["DD_", "dd_", ""].iter().find_map(|prefix| variable(&format!("{prefix}{key}")))
            });
            original.push(value.unwrap_or(part.into()));
            inside.push(bare);
            self.variables.extend(key.map(|key| (format!("DD_{key}"), bare.into())));
        }
        self.originals.entry(inside.clone()).or_insert(original);
        Some(inside)
    }

    /// An argument or a value as the runs get it. If it names a file, they get a copy.
    fn pass(&mut self, text: &std::ffi::OsStr) -> OsString {
        let name = text.to_string_lossy();
        if leads_outside(&name) {
            return self.place(&name).into();
        } else if Path::new(text).is_relative() && Path::new(text).is_file() {
            let inside = Path::new(text).components().filter(|part| part.as_os_str() != ".");
            self.originals.entry(inside.collect()).or_insert(text.into());
        }
        text.to_owned()
    }

    /// Relocates a path.
    fn place(&mut self, name: &str) -> String {
        let mut inside = name.replace("..", "__").replace(':', "_");
        if inside.starts_with(['/', '\\']) {
            inside.replace_range(..1, "_");
        }
        self.originals.insert(inside.trim_end().replace('\\', "/").into(), name.trim_end().into());
        inside
    }

    /// The description of the file with this name, if only one can be.
    pub fn description(&self, name: &Path) -> Option<&Description> {
        let named = self.files.iter().find(|(known, _)| known.as_deref() == Some(name));
        let mut unnamed = self.files.iter().filter(|(known, _)| known.is_none());
        named.or(unnamed.next().filter(|_| unnamed.next().is_none())).map(|(_, it)| it)
    }

    /// Copies the input to `work`, for a program of `maker`.
    pub fn furnish(&self, work: &Path, maker: Maker) -> Result<(), Failure> {
        for (name, original) in &self.originals {
            let copy = work.join(name);
            if original.is_dir() {
                fs::create_dir_all(&copy).cannot("write", &copy)?;
            } else if Path::new(".").join(original.with_file_name("")).is_dir() {
                create_parent(&copy).cannot("write", &copy)?;
            }
            match self.description(name) {
                _ if !original.is_file() || self.is_alternate_index(name) => {}
                Some(description) => data::copy_for(maker, description, original, &copy)?,
                None => fs::copy(original, copy).map(drop).cannot("copy", original)?,
            }
        }
        Ok(())
    }

    /// GnuCOBOL keeps each alternate key of `NAME` in a file `NAME.1`, `NAME.2` and so on.
    pub fn is_alternate_index(&self, name: &Path) -> bool {
        let number = name.extension().and_then(|it| it.to_str()?.parse::<usize>().ok());
        let keys = self.description(&name.with_extension("")).map_or(0, |it| it.keys.len());
        number.is_some_and(|number| number < keys)
    }
}

fn literals(inputs: &Inputs, file: FileId) -> impl Iterator<Item = String> + use<> {
    let (source, _) = source::tokenize(&inputs.sources, file, &inputs.copybooks, &inputs.options);
    source.tokens.into_iter().filter_map(|token| match token.kind {
        TokenKind::Text(bytes) => Some(String::from_utf8_lossy(&bytes).into_owned()),
        _ => None,
    })
}

/// Text such as `/DAY` is not taken for a path, unless there is such a file or folder.
fn leads_outside(text: &str) -> bool {
    let name = text.trim_end().replace('\\', "/");
    let start: PathBuf = Path::new(&name).components().take(2).collect();
    let is_device =
        ["/dev/std", "/dev/null", "/dev/tty", "/dev/full"].iter().any(|it| name.starts_with(it));
    let is_absolute = start.has_root() && start.parent().is_some() && start.exists();
    is_absolute && !is_device || name.contains('/') && name.split('/').any(|part| part == "..")
}

fn replace_literal(source: &mut [u8], old: &str, new: &str) {
    for at in 1..source.len() {
        let is_quoted = matches!(source[at - 1], b'"' | b'\'');
        if is_quoted && source[at..].starts_with(old.as_bytes()) {
            source[at..at + new.len()].copy_from_slice(new.as_bytes());
        }
    }
}

/// Standard input is read only for a program that may want it, since it may never end.
fn typed_input(inputs: &Inputs) -> io::Result<Vec<u8>> {
    let may_read = inputs.sources.all().iter().any(|file| {
        let text = file.text.to_ascii_uppercase();
        ["ACCEPT", "KEYBOARD", "STDIN", "SYSIN"].iter().any(|word| text.contains(word))
    });
    let mut bytes = Vec::new();
    if may_read && !io::stdin().is_terminal() {
        io::stdin().read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn refusal(name: &str, place: &str) -> Failure {
    Failure::Usage(format!(
        "the path {name} is {place}, where it cannot be turned to a copy of its file; make it \
         relative, so that the runs cannot change your data"
    ))
}

fn create_parent(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path.with_file_name(""))
}
