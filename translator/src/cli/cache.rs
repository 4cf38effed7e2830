//! Compiles translated modules against a cached build of the runtime.
//!
//! Cargo builds `cobol-rt` once, in `cargo-*`, under a lock. Its libraries are copied to a
//! `runtime-*` folder, which appears by one rename and never changes after. A program is then one
//! call of rustc in a `build-*` folder of its own, so warm builds take no lock at all.

use std::ffi::OsString;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{IsTerminal, stderr};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, SystemTime};
use std::{env, io};

use tempfile::TempDir;

use super::cargo;
use super::failure::{Context, Failure};
use super::project::{Profile, Project};
use crate::emit::Crate;

/// Each kind of folder, and how many of the most recently used are kept however old they are.
const KEPT: [(&str, usize); 3] = [("runtime-", 8), ("cargo-", 1), ("build-", 0)];
/// A folder that was used more lately than this may be in use now.
const IDLE: Duration = Duration::from_secs(24 * 60 * 60);
/// The file whose time says when its folder was last used.
const STAMP: &str = "used";

/// The per-user build cache.
pub struct Cache(PathBuf);

/// A compiled program, which is deleted with this value.
pub struct Executable {
    pub path: PathBuf,
    pub _folder: TempDir,
}

impl Cache {
    pub(super) fn of_user() -> Result<Cache, Failure> {
        let chosen = env::var_os("COBOL2RS_CACHE").filter(|path| !path.is_empty());
        let folder =
            chosen.map(PathBuf::from).or_else(|| Some(dirs::cache_dir()?.join("cobol2rs")));
        let no_home = || Failure::System("there is no cache folder; set COBOL2RS_CACHE".into());
        Cache::at(&folder.ok_or_else(no_home)?)
    }

    /// The cache in `folder`, which is made if need be.
    pub fn at(folder: &Path) -> Result<Cache, Failure> {
        // Cargo waits on its own lock when a symbolic link gives one folder two names.
        let resolved = if cfg!(unix) { fs::canonicalize } else { std::path::absolute };
        fs::create_dir_all(folder)
            .and_then(|()| resolved(folder))
            .cannot("make the cache (COBOL2RS_CACHE moves it) at", folder)
            .map(Cache)
    }

    pub(super) fn compile(
        &self,
        translation: &Crate,
        profile: Profile,
    ) -> Result<Executable, Failure> {
        let libraries = self.runtime_flags(&translation.features, profile)?;
        let folder = self.scratch()?;
        Project::binary(translation).write(folder.path())?;
        let path = folder.path().join("program").with_extension(env::consts::EXE_EXTENSION);
        let mut rustc = rustc_in(folder.path());
        rustc.args(["src/lib.rs", "--edition=2024", "--crate-name=program", "--cap-lints=allow"]);
        rustc.arg("-Cstrip=debuginfo").args(profile.rustc_flags()).args(libraries);
        let output = output(rustc.arg("-o").arg(&path))?;
        let advice = "`cobol2rs translate` writes the Rust that it was given";
        succeeded(output, &format!("rustc failed; {advice}"))?;
        self.evict();
        Ok(Executable { path, _folder: folder })
    }

    /// The flags that let rustc find the runtime, which is built if it is not here.
    pub fn runtime_flags(
        &self,
        features: &[&str],
        profile: Profile,
    ) -> Result<Vec<OsString>, Failure> {
        let version = output(rustc_in(&self.0).arg("-vV"))?;
        let version = succeeded(version, "rustc does not run")?;
        let project = Project::empty(features);
        let entry =
            self.entry("runtime-", (&version, &project, profile, cargo::configuration(&self.0)));
        if !entry.exists() {
            let path = self.0.join("lock");
            let lock = File::create(&path).cannot("write", &path)?;
            lock.lock().cannot("lock", &path)?;
            if !entry.exists() {
                self.build_runtime(&project, profile, &version, &entry)?;
            }
        }
        stamp(&entry);

        let library = children(&entry).find(|path| has_prefix(path, "libcobol_rt-"));
        let mut flag = OsString::from("--extern=cobol_rt=");
        flag.push(library.ok_or_else(|| {
            Failure::System(format!("the cache is damaged; delete {}", entry.display()))
        })?);
        Ok(vec!["-L".into(), entry.into(), flag])
    }

    fn build_runtime(
        &self,
        project: &Project,
        profile: Profile,
        version: &str,
        entry: &Path,
    ) -> Result<(), Failure> {
        if stderr().is_terminal() {
            anstream::eprintln!("Building the runtime. Later builds will reuse it.");
        }
        let workshop = &self.entry("cargo-", version);
        // Another version's files could clash with these, as `a.rs` does with `a/mod.rs`.
        let old = workshop.join("cobol-rt");
        if old.exists() {
            fs::remove_dir_all(&old).cannot("remove", &old)?;
        }
        project.write(workshop)?;
        stamp(workshop);
        let cargo = |extra: &[&str]| {
            let mut cargo = cargo::build(workshop, version, profile, env::vars_os());
            succeeded(output(cargo.args(extra))?, "cargo could not build the runtime")
        };
        let messages = cargo(&["--offline"]).or_else(|_| cargo(&[]))?;

        let folder = self.scratch()?;
        for library in messages.lines().flat_map(libraries) {
            let copy = folder.path().join(library.file_name().unwrap_or_default());
            fs::copy(&library, copy).cannot("copy", &library)?;
        }
        fs::rename(folder.path(), entry).cannot("write", entry)
    }

    fn entry(&self, prefix: &str, key: impl Hash) -> PathBuf {
        let mut hasher = DefaultHasher::new();
        key.hash(&mut hasher);
        self.0.join(format!("{prefix}{:016x}", hasher.finish()))
    }

    fn scratch(&self) -> Result<TempDir, Failure> {
        let folder = TempDir::with_prefix_in("build-", &self.0).cannot("write in", &self.0)?;
        stamp(folder.path());
        Ok(folder)
    }

    /// What cannot be removed now is tried again after the next build.
    fn evict(&self) {
        for (prefix, kept) in KEPT {
            let age =
                |folder: &Path| folder.join(STAMP).metadata().ok()?.modified().ok()?.elapsed().ok();
            let mut folders: Vec<(Duration, PathBuf)> = children(&self.0)
                .filter(|folder| has_prefix(folder, prefix))
                .filter_map(|folder| Some((age(&folder)?, folder)))
                .collect();
            folders.sort();
            for (_, folder) in folders.iter().skip(kept).filter(|(age, _)| *age > IDLE) {
                // Moved aside first, so that no build finds half a folder.
                if let Ok(bin) = self.scratch() {
                    let _ = fs::rename(folder, bin.path().join("old"));
                }
            }
        }
    }
}

/// The linkable files that one of cargo's messages announces.
fn libraries(message: &str) -> Vec<PathBuf> {
    let message: serde_json::Value = serde_json::from_str(message).unwrap_or_default();
    let files = message["filenames"].as_array().into_iter().flatten();
    let is_library = |path: &PathBuf| {
        path.extension().is_some_and(|end| end == "rlib" || end == env::consts::DLL_EXTENSION)
    };
    files.filter_map(|file| file.as_str().map(PathBuf::from)).filter(is_library).collect()
}

/// A cache that cannot be stamped still works.
fn stamp(folder: &Path) {
    let _ = File::create(folder.join(STAMP)).and_then(|file| file.set_modified(SystemTime::now()));
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn has_prefix(path: &Path, prefix: &str) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(prefix))
}

/// Every tool runs inside the cache, so that rustup picks the same toolchain for all.
fn rustc_in(folder: &Path) -> Command {
    let mut command = Command::new(cargo::program("RUSTC"));
    command.current_dir(folder);
    command
}

fn output(command: &mut Command) -> Result<Output, Failure> {
    let output = command.output().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => io::Error::other("install Rust, and put it on the PATH"),
        _ => cause,
    });
    output.cannot("run", Path::new(command.get_program()))
}

pub fn succeeded(output: Output, failure: &str) -> Result<String, Failure> {
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    Err(Failure::System(format!(
        "{failure}\n{}",
        String::from_utf8_lossy(&output.stderr).trim_end()
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn a_linked_cache_goes_by_its_own_name() {
        let root = TempDir::new().unwrap();
        let link = root.path().join("link");
        std::os::unix::fs::symlink(root.path(), &link).unwrap();
        let own = root.path().canonicalize().unwrap().join("cache");
        assert_eq!(Cache::at(&link.join("cache")).unwrap().0, own);
    }

    #[test]
    fn only_old_surplus_folders_are_evicted() {
        let root = TempDir::new().unwrap();
        let ages = [("cargo-a", 2), ("cargo-b", 3), ("build-a", 0), ("build-b", 2), ("other", 9)];
        for (name, days) in ages {
            let folder = root.path().join(name);
            fs::create_dir(&folder).unwrap();
            let stamp = File::create(folder.join(STAMP)).unwrap();
            stamp.set_modified(SystemTime::now() - IDLE * days).unwrap();
        }
        Cache::at(root.path()).unwrap().evict();
        let mut left: Vec<_> = children(root.path()).collect();
        left.sort();
        assert_eq!(left, ["build-a", "cargo-a", "other"].map(|name| root.path().join(name)));
    }
}
