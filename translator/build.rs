//! Embeds `cobol-rt`, without its tests, so that every translated project can carry a copy.
//!
//! `runtime/` holds links to that crate and to the workspace's lock file. `cargo package` follows
//! them, so the packaged translator is whole.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

#[path = "src/cli/migration/sum.rs"]
mod sum;

fn main() -> io::Result<()> {
    // A checkout without symbolic links has the originals beside it.
    let has_links = Path::new("runtime/src").is_dir();
    let paths = [
        ("runtime/src", "../cobol-rt/src"),
        ("runtime/manifest.toml", "../cobol-rt/Cargo.toml"),
        ("runtime/derive", "../cobol-rt/derive/src"),
        ("runtime/derive.toml", "../cobol-rt/derive/Cargo.toml"),
        ("runtime/versions.lock", "../Cargo.lock"),
    ];
    let paths = paths.map(|(link, original)| if has_links { link } else { original });
    for path in paths.iter().chain(&["build.rs"]) {
        println!("cargo::rerun-if-changed={path}");
    }
    let [sources, manifest, derive, derive_manifest, lock] = paths;
    let mut files = vec![
        ("Cargo.toml".to_owned(), without_test_tables(&read(manifest)?)),
        ("derive/Cargo.toml".to_owned(), read(derive_manifest)?),
    ];
    collect(Path::new(sources), "src", &mut files)?;
    collect(Path::new(derive), "derive/src", &mut files)?;
    let mut test_modules = Vec::new();
    for (path, text) in files.iter_mut().filter(|(path, _)| path.ends_with(".rs")) {
        *text = without_test_items(path, text, &mut test_modules);
    }
    files.retain(|(path, _)| {
        let is_in = |module: &String| {
            path.strip_prefix(module).is_some_and(|rest| rest.starts_with(['.', '/']))
        };
        !test_modules.iter().any(is_in)
    });
    files.sort();

    let files: Vec<_> =
        files.iter().map(|(path, text)| (path, text, sum::sum(text.as_bytes()))).collect();
    let mut code = format!("pub const FILES: &[(&str, &str, &str)] = &{files:?};\n");
    writeln!(code, "pub const LOCK: &str = {:?};", read(lock)?).map_err(io::Error::other)?;
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    // The translator shares this one module with the runtime.
    let code_page = std::path::absolute(Path::new(sources).join("code_page.rs"))?;
    fs::write(out.join("code_page.rs"), format!("#[path = {code_page:?}]\nmod runtime;\n"))?;
    fs::write(out.join("runtime.rs"), code)
}

fn read(path: impl AsRef<Path>) -> io::Result<String> {
    Ok(fs::read_to_string(path)?.replace("\r\n", "\n"))
}

fn collect(folder: &Path, name: &str, files: &mut Vec<(String, String)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{name}/{}", entry.file_name().display());
        if name.contains("/.") {
            continue;
        } else if entry.path().is_dir() {
            collect(&entry.path(), &name, files)?;
        } else {
            files.push((name, read(entry.path())?));
        }
    }
    Ok(())
}

fn without_test_tables(manifest: &str) -> String {
    let mut is_kept = true;
    let kept = manifest.lines().filter(|line| {
        if line.starts_with('[') {
            let tables = ["dev-dependencies", "[[test]]", "[[bench]]", "[[example]]"];
            is_kept = !tables.iter().any(|table| line.contains(table));
        }
        is_kept
    });
    join(kept)
}

/// Drops each top-level item that is only for tests, which rustfmt ends in the first column, and
/// notes the modules that have files of their own.
fn without_test_items(path: &str, text: &str, modules: &mut Vec<String>) -> String {
    let folder = path.trim_end_matches(".rs").trim_end_matches("/mod").trim_end_matches("/lib");
    let mut in_test = false;
    let kept = text.lines().filter(|&line| {
        in_test |= matches!(line, "#[cfg(test)]" | "#[test]");
        let is_kept = !in_test;
        if in_test && !line.starts_with(' ') && line.ends_with([';', '}']) {
            in_test = false;
            if let Some((_, name)) = line.split_once("mod ") {
                modules.push(format!("{folder}/{}", name.trim_end_matches(';')));
            }
        }
        is_kept
    });
    join(kept)
}

fn join<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.collect::<Vec<_>>().join("\n").trim_end().replace("\n\n\n", "\n\n") + "\n"
}
