//! Translation from a build script.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use crate::diagnostic;
use crate::inputs::{Inputs, real};
use crate::options::{Bounds, Dialect, Format, Options};
use crate::replace::replace_file;
use crate::threads;
use crate::visible::{visible, visible_lines};

/// Translates COBOL into one Rust file in `OUT_DIR`, for `include!`.
///
/// Each option is the flag of the same name on the command line. Relative paths start at the
/// package's own folder.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), cobol2rs::Error> {
///     cobol2rs::Build::new().copy_dir("cobol/copy").file("cobol/payroll.cob").compile("payroll")
/// }
/// ```
///
/// Outside a build script, [`out_dir`](Self::out_dir) says where the file goes:
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let copybook = folder.join("card.cpy");
/// std::fs::write(&copybook, "01 TIME-CARD.\n   05 HOURS PIC 99V9.")?;
///
/// cobol2rs::Build::new().file(copybook).out_dir(folder).compile("records")?;
///
/// let rust = std::fs::read_to_string(folder.join("records.rs"))?;
/// assert!(rust.contains("pub hours: Zoned<3, 1>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Build {
    files: Vec<PathBuf>,
    copy_dirs: Vec<PathBuf>,
    out_dir: Option<PathBuf>,
    source_encoding: Option<String>,
    options: Options,
}

impl Build {
    /// A build of no files, with the defaults of the command line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a program, a copybook or a folder of them. The first program is the main one.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.files([path])
    }

    /// Adds each of `paths`, as [`file`](Self::file) does.
    pub fn files(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) -> &mut Self {
        self.files.extend(paths.into_iter().map(|path| path.as_ref().to_owned()));
        self
    }

    /// Adds a folder of copybooks, as `-I` does. A program's own folder is always searched.
    pub fn copy_dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.copy_dirs.push(path.as_ref().to_owned());
        self
    }

    /// Writes to this folder, in place of `OUT_DIR`.
    pub fn out_dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Whose rules apply where compilers disagree.
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Self {
        self.options.dialect = dialect;
        self
    }

    /// The reference format of the source.
    pub fn format(&mut self, format: Format) -> &mut Self {
        self.options.format = format;
        self
    }

    /// The columns from one tab stop to the next, from 1 to 12. The default is 8.
    pub fn tab_width(&mut self, columns: u8) -> &mut Self {
        self.options.tab_width = Some(columns);
        self
    }

    /// The encoding of source that is not Unicode, such as `shift_jis` or `ebcdic-273`.
    pub fn source_encoding(&mut self, name: &str) -> &mut Self {
        self.source_encoding = Some(name.to_owned());
        self
    }

    /// Compile debugging lines even without `WITH DEBUGGING MODE`.
    pub fn debugging_lines(&mut self, yes: bool) -> &mut Self {
        self.options.debugging_lines = yes;
        self
    }

    /// Follow the Report Writer's OSVS rules.
    pub fn osvs(&mut self, yes: bool) -> &mut Self {
        self.options.osvs = yes;
        self
    }

    /// Start each page of a report with a form feed, instead of padding the one before.
    pub fn form_feeds(&mut self, yes: bool) -> &mut Self {
        self.options.form_feeds = yes;
        self
    }

    /// Compare and sort in EBCDIC order, unless a program names another sequence.
    pub fn ebcdic_order(&mut self, yes: bool) -> &mut Self {
        self.options.ebcdic_order = yes;
        self
    }

    /// How far a subscript or a reference modification may reach.
    pub fn bounds(&mut self, bounds: Bounds) -> &mut Self {
        self.options.bounds = bounds;
        self
    }

    /// Translates the files into `NAME.rs`, which is left alone if it is already right.
    ///
    /// The file has a module for each program, a module `copybooks`, and the main program's `main`.
    /// Cargo is told of each source, copybook and searched folder, and is given the warnings.
    ///
    /// # Errors
    ///
    /// If the COBOL has errors, or a file cannot be read or written.
    pub fn compile(&self, name: &str) -> Result<(), Error> {
        let folder = (self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from)))
            .ok_or_else(|| {
            Error::new("OUT_DIR is not set; outside build.rs, call `out_dir`")
        })?;
        if self.files.is_empty() {
            return Err(Error::new("there is nothing to translate; call `file`"));
        }
        let widest = Options::MAX_TAB_WIDTH;
        if self.options.tab_width.is_some_and(|width| !(1..=widest).contains(&width)) {
            return Err(Error(format!("the tab width must be from 1 to {widest}")));
        }
        let source_encoding = self.source_encoding.as_deref().map(str::parse).transpose();
        let source_encoding = source_encoding
            .map_err(|help| Error(format!("the source encoding is not known; {help}")))?;
        let options = Options { source_encoding, ..self.options.clone() };
        let inputs = Inputs::read(&self.files, &self.copy_dirs, options);
        let inputs = inputs.map_err(|message| Error::new(&message))?;
        let text = threads::deep(|| self.translate(&inputs, &folder))?;

        let path = folder.join(format!("{}.rs", name.trim_end_matches(".rs")));
        if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        replace_file(&real(&path), |file| file.write_all(text.as_bytes()))
            .map_err(|cause| Error::new(&format!("cannot write {}: {cause}", path.display())))
    }

    /// The files that were read, and the folders in which a new file may be a program, or hide a
    /// copybook.
    fn watched(&self, inputs: &Inputs, out_dir: &Path) -> BTreeSet<PathBuf> {
        let named = self.files.iter().chain(&self.copy_dirs).cloned();
        let read = inputs.sources.all().into_iter().map(|file| PathBuf::from(&file.name));
        let searched = inputs.copybooks.searched();
        let searched = searched.iter().map(|folder| match folder.as_os_str().is_empty() {
            true => PathBuf::from("."),
            false => folder.clone(),
        });
        // Cargo watches all below a folder, so one that holds its output would never be up to date.
        let out_dir = real(out_dir);
        let searched = searched.filter(|folder| !out_dir.starts_with(real(folder)));
        named.chain(read).chain(searched).filter(|path| path.exists()).collect()
    }

    fn translate(&self, inputs: &Inputs, out_dir: &Path) -> Result<String, Error> {
        let pipeline = inputs.pipeline(&|| {});
        let analysis = pipeline.analyze();
        for path in self.watched(inputs, out_dir) {
            tell_cargo("rerun-if-changed", &path.to_string_lossy());
        }
        let drawn = diagnostic::draw_all(&analysis.diagnostics, &inputs.sources, false);
        if analysis.has_error() {
            return Err(Error(format!("the COBOL has errors\n\n{}", drawn.trim_end())));
        }
        drawn.lines().for_each(|line| tell_cargo("warning", line));

        // Records derive serde's traits under a feature that the package need not have.
        tell_cargo("rustc-check-cfg", "cfg(feature, values(\"serde\"))");

        let translation = pipeline.emit(&analysis);
        let mut text = String::from("// Generated by cobol2rs. Edit the COBOL, not this file.\n");
        if !translation.features.is_empty() {
            text +=
                &format!("// It needs these features of cobol-rt: {:?}\n", translation.features);
        }
        Ok(text + &translation.as_one_file())
    }
}

fn tell_cargo(key: &str, value: &str) {
    // A line break would start an instruction of its own.
    _ = writeln!(io::stdout(), "cargo::{key}={}", visible(value));
}

/// Why a [`Build`] failed. It shows COBOL errors as the command line does.
#[derive(Clone)]
pub struct Error(String);

impl Error {
    fn new(message: &str) -> Self {
        Self(visible_lines(message).into_owned())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, since this is what `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tab_width_is_checked_and_obeyed() {
        let root = tempfile::tempdir().unwrap();
        let copybook = root.path().join("card.cpy");
        fs::write(&copybook, "\t  * A note.\n\t\t01 CARD PIC X.\n").unwrap();
        let mut build = Build::new();
        build.file(copybook).out_dir(root.path());
        let outcome = |build: &Build| build.compile("card").map_err(|error| error.to_string());
        assert!(outcome(&build).unwrap_err().contains("`--tab-width 4`"));
        assert!(outcome(build.tab_width(0)).unwrap_err().contains("from 1 to 12"));
        assert_eq!(outcome(build.tab_width(4)), Ok(()));
    }

    #[test]
    fn each_folder_that_could_hide_a_copybook_is_watched_unless_it_holds_the_output() {
        let root = tempfile::tempdir().unwrap();
        let [own, shared] = ["cobol", "shared"].map(|name| root.path().join(name));
        let [program, copybook] = [own.join("a.cob"), shared.join("rate.cpy")];
        for (path, text) in [(&program, "PROGRAM-ID. A.\nCOPY RATE."), (&copybook, "01 R PIC 9.")] {
            replace_file(path, |file| file.write_all(text.as_bytes())).unwrap();
        }
        let mut build = Build::new();
        build.file(&program).copy_dir(&shared);
        let inputs = Inputs::read(&build.files, &build.copy_dirs, Options::default()).unwrap();
        assert!(!inputs.pipeline(&|| {}).analyze().has_error());
        let watched = |out_dir: &Path| Vec::from_iter(build.watched(&inputs, out_dir));
        assert_eq!(watched(&root.path().join("target")), [&*own, &program, &shared, &copybook]);
        assert_eq!(watched(&own), [program, shared, copybook]);
    }
}
