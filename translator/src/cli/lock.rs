//! A project's `Cargo.lock`: the part of the translator's own that the runtime's features reach.
//!
//! `cargo build --locked` accepts only the very graph that cargo would work out, and without that
//! flag cargo rewrites a file whose text it would spell otherwise. The tests ask cargo about both.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::project::{runtime_lock, runtime_manifest};

/// A lock file does not say which dependencies are optional. These are those that some features of
/// the runtime reach without turning them on: the package, its dependency, and the features that do.
const OPTIONAL: [(&str, &str, &[&str]); 4] = [
    ("hashbrown", "allocator-api2", &["screen"]),
    ("hashbrown", "equivalent", &["screen"]),
    ("hashbrown", "foldhash", &["indexed", "screen"]),
    ("serde", "serde_derive", &["screen", "serde"]),
];

struct Package<'a> {
    name: &'a str,
    version: &'a str,
    /// A package that is found by its path has neither.
    source: Option<&'a str>,
    checksum: Option<&'a str>,
    /// Indexes of other packages.
    dependencies: Vec<usize>,
}

/// For the manifest that [`manifest`](super::project::manifest) gives.
pub fn lock_file(name: &str, features: &[&str], has_copybooks: bool) -> String {
    let mut blocks = runtime_lock().split("\n[[package]]\n");
    let header = blocks.next().unwrap_or_default();
    let mut packages = read(&Vec::from_iter(blocks));

    // A lock file covers every feature of its own package.
    let serde = has_copybooks.then_some("serde");
    let features: Vec<&str> = features.iter().copied().chain(serde).collect();
    let wanted = runtime_dependencies(&features);
    let names: Vec<&str> = packages.iter().map(|package| package.name).collect();
    for Package { name, dependencies, .. } in &mut packages {
        dependencies.retain(|&index| {
            let dependency = names[index];
            let optional = OPTIONAL.iter().find(|row| (row.0, row.1) == (name, dependency));
            let is_on = |feature| features.contains(feature);
            (*name != "cobol-rt" || wanted.contains(dependency))
                && optional.is_none_or(|(.., turned_on_by)| turned_on_by.iter().any(is_on))
        });
    }
    let is_direct = |&index: &usize| names[index] == "cobol-rt" || Some(names[index]) == serde;
    let dependencies = (0..names.len()).filter(is_direct).collect();
    packages.push(Package { name, version: "0.1.0", source: None, checksum: None, dependencies });

    let mut reached = vec![packages.len() - 1];
    for at in 0.. {
        let Some(&index) = reached.get(at) else { break };
        let unseen = packages[index].dependencies.iter().filter(|index| !reached.contains(index));
        reached.extend(Vec::from_iter(unseen));
    }
    let mut reached: Vec<&Package> = reached.iter().map(|&index| &packages[index]).collect();
    reached.sort_by_cached_key(|package| {
        let numbers = package.version.split(['.', '+', '-']).map_while(|part| part.parse().ok());
        (package.name, numbers.collect::<Vec<u64>>(), package.source)
    });
    let blocks = reached.iter().map(|package| package.block(&packages, &reached));
    [header.to_owned()].into_iter().chain(blocks).collect()
}

fn read<'a>(blocks: &[&'a str]) -> Vec<Package<'a>> {
    let field = |block: &'a str, key: &str| {
        block
            .lines()
            .find_map(|line| line.strip_prefix(key)?.strip_prefix(" = \"")?.strip_suffix('"'))
    };
    let identity = |block| ["name", "version"].map(|key| field(block, key).unwrap_or_default());
    let identities: Vec<[&str; 2]> = blocks.iter().copied().map(identity).collect();
    let dependency = |line: &str| {
        let words = line.strip_prefix(" \"")?.strip_suffix("\",")?.split(' ');
        identities.iter().position(|known| words.clone().zip(known).all(|(word, own)| word == *own))
    };
    let package = |(&block, &[name, version]): (&&'a str, &[&'a str; 2])| Package {
        name,
        version,
        source: field(block, "source"),
        checksum: field(block, "checksum"),
        dependencies: block.lines().filter_map(dependency).collect(),
    };
    blocks.iter().zip(&identities).map(package).collect()
}

/// Each key of the runtime's manifest that is no optional dependency, or that `features` turn on.
fn runtime_dependencies(features: &[&str]) -> BTreeSet<&'static str> {
    let (tables, feature_table) = runtime_manifest().split_once("\n[features]").unwrap_or_default();
    let entries = tables.lines().filter_map(|line| line.split_once(" = "));
    let required = entries.filter(|(_, value)| !value.contains("optional = true"));
    let mut wanted: BTreeSet<&str> = required.map(|(name, _)| name).collect();
    let mut features = features.to_vec();
    while let Some(feature) = features.pop() {
        let (_, rest) = feature_table.split_once(&format!("\n{feature} = [")).unwrap_or_default();
        let (list, _) = rest.split_once(']').unwrap_or_default();
        for member in list.split('"').skip(1).step_by(2) {
            let owner = member.split_once(['?', '/']).map(|(owner, _)| owner);
            match member.strip_prefix("dep:").or(owner) {
                Some(dependency) => _ = wanted.insert(dependency),
                None => features.push(member),
            }
        }
    }
    wanted
}

impl Package<'_> {
    fn block(&self, packages: &[Package], reached: &[&Package]) -> String {
        let Package { name, version, source, checksum, dependencies } = self;
        let mut text = format!("\n[[package]]\nname = \"{name}\"\nversion = \"{version}\"\n");
        text.extend(source.map(|source| format!("source = \"{source}\"\n")));
        text.extend(checksum.map(|checksum| format!("checksum = \"{checksum}\"\n")));
        if !dependencies.is_empty() {
            text += "dependencies = [\n";
            for &index in dependencies {
                _ = writeln!(text, " \"{}\",", packages[index].shortest_name(reached));
            }
            text += "]\n";
        }
        text
    }

    fn shortest_name(&self, reached: &[&Package]) -> String {
        let Package { name, version, .. } = *self;
        let namesakes = || reached.iter().filter(|other| other.name == name);
        let has_twin = namesakes().filter(|other| other.version == version).count() > 1;
        match self.source {
            Some(source) if has_twin => format!("{name} {version} ({source})"),
            _ if namesakes().count() > 1 => format!("{name} {version}"),
            _ => name.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::process::Command;

    use similar::TextDiff;

    use super::*;
    use crate::cli::project::{Project, manifest};

    /// Features only add to each other, so each alone and all together stand for every set.
    #[test]
    fn cargo_would_write_the_same_file() {
        let (_, table) = runtime_manifest().split_once("\n[features]").unwrap();
        let all = table.lines().filter_map(|line| Some(line.split_once(" = [")?.0));
        // The project's own feature `serde` is the only way to that of the runtime.
        let all: Vec<&str> = all.filter(|&feature| feature != "serde").collect();
        assert!(all.contains(&"indexed"));
        let alone = all.chunks(1).map(|feature| ("payroll", feature, false));
        // The last is named like a package that it depends on.
        let others = [("a", &[][..], false), ("zone", &[], true), ("log", &all, true)];

        let folder = tempfile::tempdir().unwrap();
        Project::empty(&[]).write(folder.path()).unwrap();
        for (name, features, has_copybooks) in alone.chain(others) {
            let ours = lock_file(name, features, has_copybooks);
            let manifest = manifest(name, None, features, has_copybooks);
            fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
            fs::write(folder.path().join("Cargo.lock"), &ours).unwrap();
            let mut cargo = Command::new(env!("CARGO"));
            cargo.current_dir(&folder).args(["update", "--workspace", "--offline"]);
            let output = cargo.output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            let cargos = fs::read_to_string(folder.path().join("Cargo.lock")).unwrap();
            let changes = TextDiff::from_lines(&ours, &cargos).unified_diff().to_string();
            assert!(ours == cargos, "with {features:?}, OPTIONAL may lack a row:\n{changes}");
        }
    }
}
