//! The cargo project around the translated modules.

use std::fs;
use std::path::Path;

use super::failure::{Context, Failure};
use crate::emit::{Crate, Module};

/// `cobol-rt`, and the versions of its dependencies that it was tested with.
mod runtime {
    include!(concat!(env!("OUT_DIR"), "/runtime.rs"));
}

/// The first line of the manifest, by which a translated project is known.
pub const MARK: &str = "# Translated from COBOL by cobol2rs.";

/// How translated code is compiled. The manifest and the direct call of rustc say the same.
#[derive(Clone, Copy, Debug, Hash)]
pub enum Profile {
    Debug,
    Release,
}

const SERDE: &str = r#"serde = { version = "1", optional = true }

[features]
serde = ["dep:serde", "serde/derive", "cobol-rt/serde"]
"#;

const PROFILES: &str = r#"# Run-time faults unwind so that files are closed: do not set `panic = "abort"`.
[profile.dev]
debug = false
debug-assertions = false
overflow-checks = false

# With debug assertions on, the runtime's heavy functions are not compiled again in each caller.
[profile.dev.package]
cobol-rt = { opt-level = 2, debug-assertions = true }
memchr = { opt-level = 2 }
num-bigint = { opt-level = 2 }

[profile.release]
codegen-units = 1
"#;

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Profile::Debug => "dev",
            Profile::Release => "release",
        }
    }

    pub fn rustc_flags(self) -> &'static [&'static str] {
        match self {
            Profile::Debug => {
                &["-Cdebug-assertions=off", "-Coverflow-checks=off", "-Cembed-bitcode=no"]
            }
            // LTO adds seconds to every build, and the hot paths are inlined without it.
            Profile::Release => &["-Copt-level=3", "-Ccodegen-units=1", "-Cembed-bitcode=no"],
        }
    }
}

/// Files by their paths below one folder.
#[derive(Hash)]
pub struct Project(pub Vec<(String, String)>);

impl Project {
    /// The modules alone, with `src/lib.rs` as the root of a binary.
    pub fn binary(translation: &Crate) -> Project {
        let file = |module: &Module| (module_path(module), module.text.clone());
        let mut project = Project(translation.modules.iter().map(file).collect());
        for (_, text) in project.0.iter_mut().filter(|(path, _)| path == "src/lib.rs") {
            text.push_str(&main_function(&translation.main_module));
        }
        project
    }

    /// A project with no code of its own, to build the runtime.
    pub fn empty(features: &[&str]) -> Project {
        let mut files = Vec::from_iter(runtime().map(|(path, text, _)| (path, text.to_owned())));
        files.push(("Cargo.toml".into(), manifest("translated", None, features, false)));
        files.push(("src/lib.rs".into(), String::new()));
        files.push(("Cargo.lock".into(), runtime::LOCK.into()));
        Project(files)
    }

    /// Leaves alone each file that is already right, so that cargo has less to do.
    pub fn write(&self, folder: &Path) -> Result<(), Failure> {
        for (path, text) in &self.0 {
            let path = folder.join(path);
            if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
                continue;
            }
            fs::create_dir_all(path.parent().unwrap_or(folder))
                .and_then(|()| fs::write(&path, text))
                .cannot("write", &path)?;
        }
        Ok(())
    }
}

/// Only the records of copybooks can have serde's traits.
pub fn manifest(
    name: &str,
    default_run: Option<&str>,
    features: &[&str],
    has_copybooks: bool,
) -> String {
    let default_run = default_run.map(|it| format!("default-run = \"{it}\"\n")).unwrap_or_default();
    let serde = if has_copybooks { SERDE } else { "" };
    let features = match features {
        [] => String::new(),
        features => format!(", features = {features:?}"),
    };
    format!(
        r#"{MARK}
[package]
name = "{name}"
version = "0.1.0"
edition = "2024"
publish = false
{default_run}
[dependencies]
cobol-rt = {{ path = "cobol-rt"{features} }}
{serde}
[workspace]
exclude = ["cobol-rt"]

{PROFILES}"#
    )
}

/// The project's copy of `cobol-rt`, as paths with their text and its checksum.
pub fn runtime() -> impl Iterator<Item = (String, &'static str, &'static str)> {
    runtime::FILES.iter().map(|&(path, text, sum)| (format!("cobol-rt/{path}"), text, sum))
}

pub fn runtime_manifest() -> &'static str {
    let manifest = runtime::FILES.iter().find(|(path, ..)| *path == "Cargo.toml");
    manifest.map_or("", |(_, text, _)| text)
}

/// That of the workspace in which the runtime was tested.
pub fn runtime_lock() -> &'static str {
    runtime::LOCK
}

pub fn module_path(module: &Module) -> String {
    format!("src/{}", module.path)
}

pub fn main_function(module: &str) -> String {
    format!("fn main() -> std::process::ExitCode {{\n    {module}::main()\n}}\n")
}

/// The main module's name, changed where cargo, rustc or Windows would refuse it.
pub fn package_name(module: &str) -> String {
    const TAKEN: &str = "alloc aux build bytemuck cobol_rt cobol_rt_derive con core deps examples gen incremental \
                         main nul prn proc_macro std test";
    let name = module.trim_start_matches("r#").replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let name = name.trim_matches('_');
    let is_device = name.len() == 4
        && (name.starts_with("com") || name.starts_with("lpt"))
        && name.ends_with(|last: char| last.is_ascii_digit());
    if name.is_empty() {
        "program".into()
    } else if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("program_{name}")
    } else if is_device
        || TAKEN.split(' ').any(|taken| taken == name)
        || syn::parse_str::<syn::Ident>(name).is_err()
    {
        format!("{name}_program")
    } else {
        name.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn package_names_are_ones_that_cargo_takes() {
        let names =
            ["payroll", "test", "r#type", "self_", "_9lives", "com1", "é"].map(package_name);
        let expected = "payroll test_program type_program self_program program_9lives \
                        com1_program program";
        assert_eq!(names.join(" "), expected);
    }

    #[test]
    fn the_runtime_comes_without_its_tests() {
        assert!(runtime::FILES.iter().any(|(path, ..)| *path == "src/lib.rs"));
        for (path, text, _) in runtime::FILES {
            assert!(!text.contains("#[test]") && !text.contains("dev-dependencies"), "{path}");
        }
    }
}
