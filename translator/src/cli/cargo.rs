//! Runs cargo for the build cache, apart from the settings that the user has for other projects.
//!
//! The environment is cut down to what fetches crates. Cargo's configuration files cannot be turned
//! off, and may name a mirror. So the settings that the runtime depends on are given again on the
//! command line, which wins, and the files' text is part of the name of what is built.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::project::Profile;

/// What may follow `CARGO_` in the name of a variable that changes no compiled code.
const HARMLESS: [&str; 7] =
    ["HOME", "BUILD_JOBS", "CREDENTIAL_ALIAS_", "HTTP_", "NET_", "REGISTR", "SOURCE_"];

/// The program that `variable` names, or else the one of its name.
pub fn program(variable: &str) -> OsString {
    env::var_os(variable).unwrap_or(variable.to_ascii_lowercase().into())
}

/// `cargo build` in `folder`, for the compiler whose `rustc -vV` is `version`.
pub fn build(
    folder: &Path,
    version: &str,
    profile: Profile,
    environment: impl Iterator<Item = (OsString, OsString)>,
) -> Command {
    let is_kept = |name: &OsStr| match name.to_string_lossy().strip_prefix("CARGO_") {
        Some(rest) => HARMLESS.iter().any(|start| rest.starts_with(start)),
        None => true,
    };
    let mut cargo = Command::new(program("CARGO"));
    cargo.current_dir(folder).env_clear().envs(environment.filter(|(name, _)| is_kept(name)));
    // An empty value also overrides the configuration files.
    for name in ["CARGO_ENCODED_RUSTFLAGS", "RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER"] {
        cargo.env(name, "");
    }
    cargo.env("RUSTC", program("RUSTC")).env("CARGO_INCREMENTAL", "0");
    cargo.env("CARGO_BUILD_BUILD_DIR", folder.join("target"));
    cargo.args(["build", "--target-dir=target", "--message-format=json-render-diagnostics"]);
    cargo.args(["--profile", profile.name()]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    cargo.args(host.map(|host| format!("--target={host}")));
    let level = match profile {
        Profile::Debug => "opt-level=0",
        Profile::Release => "opt-level=3",
    };
    let checks = ["debug-assertions=false", "overflow-checks=false"];
    for setting in ["panic='unwind'", "lto=false", level].into_iter().chain(checks) {
        cargo.arg(format!("--config=profile.{}.{setting}", profile.name()));
    }
    cargo
}

/// The text of each configuration file that cargo reads in `folder`.
pub fn configuration(folder: &Path) -> Vec<Vec<u8>> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")));
    let folders = folder.ancestors().map(|folder| folder.join(".cargo")).chain(home);
    let files = folders.flat_map(|folder| ["config", "config.toml"].map(|name| folder.join(name)));
    files.filter_map(|path| fs::read(path).ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::project::Project;

    #[test]
    fn settings_for_other_projects_do_not_reach_the_build() {
        let settings = "[build]\ntarget = 'none'\nrustc = 'gone'\nrustc-wrapper = 'gone'\n\
                        rustflags = ['--cfg=flagged']\n\
                        [profile.dev]\npanic = 'abort'\ndebug-assertions = true\n";
        let library =
            "#[cfg(any(flagged, debug_assertions, panic = \"abort\"))] compile_error!(\"\");
            const _: () = assert!(option_env!(\"CARGO_PROFILE_DEV_STRIP\").is_none());";
        let files = [
            ("Cargo.toml", "[package]\nname = 'probe'\nedition = '2024'\n[workspace]"),
            ("src/lib.rs", library),
            (".cargo/config.toml", settings),
        ];
        let folder = tempfile::tempdir().unwrap();
        let before = configuration(folder.path());
        let project = Project(files.map(|(path, text)| (path.into(), text.into())).into());
        project.write(folder.path()).unwrap();
        assert_ne!(configuration(folder.path()), before);

        let variables = [
            ("CARGO_PROFILE_DEV_PANIC", "abort"),
            ("CARGO_PROFILE_DEV_STRIP", "symbols"),
            ("CARGO_BUILD_TARGET", "none"),
            ("RUSTC_WRAPPER", "gone"),
            ("RUSTFLAGS", "--cfg=flagged"),
        ];
        let environment =
            env::vars_os().chain(variables.map(|(name, value)| (name.into(), value.into())));
        let version = Command::new(program("RUSTC")).arg("-vV").output().unwrap().stdout;
        let version = String::from_utf8(version).unwrap();
        let output = build(folder.path(), &version, Profile::Debug, environment).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
