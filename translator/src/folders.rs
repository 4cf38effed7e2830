//! Finds copybooks in the file system.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use hashbrown::HashMap;

use crate::source::{Copybook, Copybooks};

/// What may follow a copybook's name, best first.
const EXTENSIONS: [&str; 9] =
    ["", ".cpy", ".copy", ".cbl", ".cob", ".cobol", ".lib", ".inc", ".txt"];

/// Those that come with other compilers, for when the user has none of the name.
const BUILT_IN: [(&str, &[u8]); 1] =
    [("screenio.cpy", include_bytes!("../copybooks/screenio.cpy"))];

/// Searches the program's own folder, and then each folder given.
#[derive(Debug, Default)]
pub struct Folders {
    pub folders: Vec<PathBuf>,
    /// The entries of each folder that has been searched, by their names in lower case.
    listings: Mutex<HashMap<PathBuf, HashMap<String, PathBuf>>>,
    /// Each name that COPY gave, with the file that it meant.
    found: Mutex<HashMap<String, PathBuf>>,
    /// Each folder in which a copybook was sought.
    searched: Mutex<BTreeSet<PathBuf>>,
}

impl Copybooks for Folders {
    fn find(
        &self,
        name: &str,
        library: Option<&str>,
        source: &str,
    ) -> io::Result<Option<Copybook>> {
        self.find_other(name, library, source, &[])
    }

    fn find_other(
        &self,
        name: &str,
        library: Option<&str>,
        source: &str,
        passed: &[String],
    ) -> io::Result<Option<Copybook>> {
        let source = Path::new(source);
        let roots = || source.parent().into_iter().chain(self.folders.iter().map(PathBuf::as_path));
        self.searched().extend(roots().map(Path::to_owned));
        // On a mainframe a library is a DD name, which need not be a folder here.
        let libraries = roots().filter_map(|root| self.resolve(root, library?));
        // Nor is an OpenVMS device or directory, as in `APP$LIB:[COPY]NAME.LIB;1`.
        let is_vms = name.contains([':', ']', ';']) && !name.contains(['/', '\\']);
        let name = name
            .split(';')
            .next()
            .and_then(|it| it.rsplit([':', ']']).next())
            .filter(|_| is_vms)
            .unwrap_or(name);
        let found = libraries.chain(roots().map(Path::to_owned)).find_map(|folder| {
            let named = |extension| self.resolve(&folder, &format!("{name}{extension}"));
            let is_copybook = |path: &PathBuf| {
                path.is_file()
                    && path != source
                    && !passed.iter().any(|other| path == Path::new(other))
            };
            EXTENSIONS.into_iter().filter_map(named).find(is_copybook)
        });
        let read = |path: PathBuf| -> io::Result<_> {
            self.searched().extend(path.parent().map(Path::to_owned));
            self.found().insert(name.to_owned(), path.clone());
            Ok(Copybook { bytes: fs::read(&path)?, path: path.to_string_lossy().into_owned() })
        };
        let built_in = || {
            let is_named = |file: &str| {
                file.eq_ignore_ascii_case(name) || file.eq_ignore_ascii_case(&format!("{name}.cpy"))
            };
            let &(file, bytes) = BUILT_IN.iter().find(|(file, _)| is_named(file))?;
            Some(Copybook { path: format!("<built in>/{file}"), bytes: bytes.to_vec() })
        };
        Ok(found.map(read).transpose()?.or_else(built_in))
    }

    fn nearest(&self, name: &str, source: &str) -> Option<String> {
        let (name, source) = (name.to_lowercase(), Path::new(source));
        let mut listings = self.listings.lock().unwrap_or_else(PoisonError::into_inner);
        let mut near = Vec::new();
        for folder in source.parent().into_iter().chain(self.folders.iter().map(PathBuf::as_path)) {
            let listing =
                listings.entry(folder.to_owned()).or_insert_with_key(|folder| list(folder));
            let stems = listing
                .values()
                .filter(|path| *path != source)
                .filter_map(|path| path.file_stem()?.to_str());
            let distances =
                stems.map(|stem| (strsim::osa_distance(&name, &stem.to_lowercase()), stem));
            near.extend(
                distances
                    .filter(|it| (1..=name.len() / 4).contains(&it.0))
                    .map(|(distance, it)| (distance, it.to_owned())),
            );
        }
        near.into_iter().min().map(|(_, stem)| stem)
    }
}

impl Folders {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Folders { folders, ..Folders::default() }
    }

    pub fn found(&self) -> MutexGuard<'_, HashMap<String, PathBuf>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn searched(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.searched.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds folders to search last.
    pub fn extend<'a>(&mut self, folders: impl Iterator<Item = &'a Path>) {
        for folder in folders {
            if !self.folders.iter().any(|known| known == folder) {
                self.folders.push(folder.to_owned());
            }
        }
    }

    /// `relative` below `root`, as it is spelled or else in any case.
    fn resolve(&self, root: &Path, relative: &str) -> Option<PathBuf> {
        Path::new(&relative.replace('\\', "/")).iter().try_fold(root.to_owned(), |folder, name| {
            let exact = folder.join(name);
            if name == "." {
                Some(folder)
            } else if exact.exists() {
                Some(exact)
            } else {
                let mut listings = self.listings.lock().unwrap_or_else(PoisonError::into_inner);
                let listing = listings.entry(folder).or_insert_with_key(|folder| list(folder));
                listing.get(&name.to_string_lossy().to_lowercase()).cloned()
            }
        })
    }
}

fn list(folder: &Path) -> HashMap<String, PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    // Of two names that differ only in case, the same one always wins.
    names.sort();
    names.iter().map(|name| (name.to_string_lossy().to_lowercase(), folder.join(name))).collect()
}
