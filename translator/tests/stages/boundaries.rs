//! Reads the translator's own source, to see that each stage keeps to its job.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use proc_macro2::{TokenStream, TokenTree};

/// Each folder, with those of the others that it may name.
const STAGES: [(&str, &[&str]); 7] = [
    ("source", &[]),
    ("program", &["source"]),
    ("syntax", &["source", "program"]),
    ("parse", &["source", "program", "syntax"]),
    ("analyze", &["source", "program", "syntax"]),
    ("lower", &["source", "program"]),
    ("emit", &["source", "program", "lower"]),
];

struct SourceFile {
    path: PathBuf,
    /// Its words and punctuation marks. Every bracket is a round one, and every literal is empty.
    words: Vec<String>,
}

impl SourceFile {
    fn has(&self, phrase: &[&str]) -> bool {
        self.words.windows(phrase.len()).any(|words| words == phrase)
    }

    fn words_after(&self, keywords: &[&str]) -> impl Iterator<Item = &String> {
        let pairs = self.words.windows(2);
        pairs.filter(move |pair| keywords.contains(&&*pair[0])).map(|pair| &pair[1])
    }
}

static FILES: LazyLock<Vec<SourceFile>> = LazyLock::new(read_stages);

fn source_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(path)
}

/// The files at a path below `src`.
fn files(path: &str) -> Vec<&'static SourceFile> {
    let path = source_path(path);
    let files: Vec<_> = FILES.iter().filter(|file| file.path.starts_with(&path)).collect();
    assert!(!files.is_empty(), "there is no {}", path.display());
    files
}

/// Leaves out their tests.
fn read_stages() -> Vec<SourceFile> {
    let mut pending = STAGES.map(|(stage, _)| source_path(stage)).to_vec();
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.ends_with("tests.rs") {
            let words = words(fs::read_to_string(&path).unwrap().parse().unwrap());
            files.push(SourceFile { path, words });
        }
    }
    files
}

fn words(tokens: TokenStream) -> Vec<String> {
    let of_token = |token| match token {
        TokenTree::Group(group) => {
            [vec!["(".into()], words(group.stream()), vec![")".into()]].concat()
        }
        TokenTree::Literal(_) => vec![String::new()],
        word => vec![word.to_string()],
    };
    tokens.into_iter().flat_map(of_token).collect()
}

#[track_caller]
fn never(path: &str, phrase: &[&str]) {
    for file in files(path) {
        assert!(!file.has(phrase), "{} has `{}`", file.path.display(), phrase.join(" "));
    }
}

#[test]
fn data_moves_one_way() {
    for (stage, allowed) in STAGES {
        let others = STAGES.map(|(other, _)| other).into_iter().chain(["pipeline", "cli"]);
        for other in others.filter(|other| *other != stage && !allowed.contains(other)) {
            never(stage, &["crate", ":", ":", other]);
            never(stage, &["super", ":", ":", "super", ":", ":", other]);
        }
        // A list would hide a stage's name from the checks above.
        never(stage, &["crate", ":", ":", "("]);
    }
}

/// An earlier stage could call such a method without naming the later one.
#[test]
fn only_program_gives_methods_to_its_types() {
    let declared = |stage| -> Vec<String> {
        let files = files(stage);
        files.iter().flat_map(|file| file.words_after(&["struct", "enum"])).cloned().collect()
    };
    let shared = declared("program");
    for stage in ["analyze", "lower", "emit"] {
        let own = declared(stage);
        for file in files(stage) {
            let blocks =
                file.words.windows(3).filter(|words| words[0] == "impl" && words[2] == "(");
            let mut extended = blocks.map(|words| &words[1]);
            let foreign = extended.find(|name| shared.contains(name) && !own.contains(name));
            assert_eq!(foreign, None, "in {}", file.path.display());
        }
    }
}

#[test]
fn no_stage_does_input_or_output() {
    for (stage, _) in STAGES {
        ["fs", "process", "env"].iter().for_each(|module| never(stage, &["std", ":", ":", module]));
    }
}

#[test]
fn only_the_first_stages_report_errors() {
    never("lower", &["Diagnostic"]);
    never("emit", &["Diagnostic"]);
}

#[test]
fn only_emit_writes_rust() {
    for (stage, _) in STAGES.iter().filter(|(stage, _)| *stage != "emit") {
        never(stage, &["quote", "!"]);
        never(stage, &["proc_macro2"]);
    }
}

#[test]
fn emit_is_given_the_lowered_programs() {
    never("emit", &["lower", "("]);
    never("emit", &["Linker", ":", ":", "new"]);
    never("emit", &["name_all"]);
    never("emit", &["call_graph"]);
}

#[test]
fn emit_reads_no_offset() {
    for file in files("emit") {
        let is_read = |words: &[String]| words[..2] == [".", "offset"] && words[2] != "(";
        assert!(!file.words.windows(3).any(is_read), "in {}", file.path.display());
    }
}

/// Clippy denies these files a wildcard arm too, but does not see `..` or run with the tests.
#[test]
fn the_shared_walks_name_every_variant_and_field() {
    for path in ["program/walk.rs", "program/uses"] {
        never(path, &[".", ".", ")"]);
        never(path, &[",", "_", "=", ">"]);
        never(path, &[")", "_", "=", ">"]);
    }
}
