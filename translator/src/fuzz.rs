//! The door through which the fuzzer and the mutation test feed the stages.

use std::io;

use crate::diagnostic;
use crate::options::{Dialect, Format, Options};
use crate::pipeline::Pipeline;
use crate::source::{Copybook, Copybooks, SourceMap};

/// Every copybook is the text after the input's last form feed, so one input is a whole case.
struct Tail<'a>(&'a [u8]);

impl Copybooks for Tail<'_> {
    fn find(&self, name: &str, _: Option<&str>, _: &str) -> io::Result<Option<Copybook>> {
        Ok(Some(Copybook { path: name.to_owned(), bytes: self.0.to_vec() }))
    }
}

/// Reads, parses and analyses `bytes`, draws the diagnostics, and emits what has no errors.
/// Returns whether it got that far. No input may make this panic or hang.
pub fn translate(bytes: &[u8]) -> bool {
    // The options follow from the length, so that any COBOL file is a seed as it stands.
    let dialect = [Dialect::GnuCobol, Dialect::Ibm, Dialect::Hp][bytes.len() % 3];
    let formats = [Format::Fixed, Format::Free, Format::Terminal];
    let format = formats.get(bytes.len() % 16).copied().unwrap_or_default();
    let options = Options { dialect, format, ..Options::default() };

    let (program, copybook) = match bytes.iter().rposition(|&byte| byte == b'\x0c') {
        Some(at) => (&bytes[..at], &bytes[at + 1..]),
        None => (bytes, &b""[..]),
    };
    let sources = &SourceMap::default();
    let (files, copybooks) = (&[sources.add("main.cob", program)], &Tail(copybook));
    let pipeline =
        Pipeline { sources, files, is_whole: true, copybooks, options: &options, progress: &|| {} };
    let analysis = pipeline.analyze();
    diagnostic::draw_all(&analysis.diagnostics, sources, false);
    !analysis.has_error() && !pipeline.emit(&analysis).modules.is_empty()
}

#[cfg(test)]
mod tests {
    use std::path::Path;
    use std::{env, fs, panic};

    use fastrand::Rng;

    use crate::inputs::files_below;
    use crate::threads;

    /// One slip of the kind that an editor, a transfer or a hand makes.
    fn mutate(bytes: &mut Vec<u8>, other: &[u8], random: &mut Rng) {
        const ODD: [&str; 12] = [
            ".",
            "(",
            ")",
            "\"",
            "\n      -",
            "\t",
            "é",
            " 0 ",
            " 99999999999999999999 ",
            "==",
            "\0",
            "*>",
        ];
        let mut stretch = |text: &[u8], ends: &[u8]| {
            let at = random.usize(..=text.len());
            let start = text[..at].iter().rposition(|it| ends.contains(it)).map_or(0, |it| it + 1);
            start..at + text[at..].iter().take_while(|it| !ends.contains(it)).count()
        };
        let (word, line) = (stretch(bytes, b" \n.()"), stretch(bytes, b"\n"));
        let (own_word, own_line) = (stretch(bytes, b" \n."), stretch(bytes, b"\n"));
        let (range, new) = match (stretch(other, b" \n"), stretch(other, b"\n"), random.u8(..10)) {
            (.., 0) => (word, Vec::new()),
            (.., 1) => (line, Vec::new()),
            (.., 2 | 3) => (word, bytes[own_word].to_vec()),
            (.., 4 | 5) => (line, bytes[own_line].to_vec()),
            (other_word, _, 6) => (word, other[other_word].to_vec()),
            (_, other_line, 7) => (line, other[other_line].to_vec()),
            (.., 8) => (word.start..word.start, ODD[random.usize(..ODD.len())].into()),
            _ => (word.start..bytes.len(), vec![random.u8(..)]),
        };
        bytes.splice(range, new);
    }

    /// `MUTANTS` sets how many are made of each fixture.
    #[test]
    fn no_mutant_of_a_fixture_panics() {
        let count = env::var("MUTANTS").map_or(8, |count| count.parse().unwrap());
        let mut paths =
            files_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures")).unwrap();
        paths.retain(|path| path.extension().is_some_and(|it| it == "cob" || it == "cpy"));
        let mut seeds: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
        seeds.retain(|seed| seed.len() < 20_000);

        let outcomes = threads::map(seeds.len() * count, |number| {
            let mut random = Rng::with_seed(number as u64);
            let mut mutant = seeds[number % seeds.len()].clone();
            for _ in 0..random.u8(1..=2) {
                mutate(&mut mutant, &seeds[random.usize(..seeds.len())], &mut random);
            }
            panic::catch_unwind(|| super::translate(&mutant)).map_err(|_| {
                let path = env::temp_dir().join(format!("cobol2rs-mutant-{number}.cob"));
                fs::write(&path, &mutant).unwrap();
                path
            })
        });
        let failures: Vec<_> = outcomes.iter().filter_map(|it| it.as_ref().err()).collect();
        assert!(failures.is_empty(), "these make the translator panic: {failures:#?}");
        assert!(outcomes.contains(&Ok(true)) && outcomes.contains(&Ok(false)));
    }
}
