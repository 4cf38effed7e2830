//! What GnuCOBOL makes of each program.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::author;
use crate::batch::{Batch, Outcome};

/// Runs the program whose seed is in the variable `SEED`.
const DRIVER: &str = r#"IDENTIFICATION DIVISION.
PROGRAM-ID. DRIVER.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 WANTED PIC X(31).
01 SEED PIC X(20).
PROCEDURE DIVISION.
ACCEPT SEED FROM ENVIRONMENT "SEED"
STRING "MAIN-" SEED DELIMITED BY SIZE INTO WANTED
CALL WANTED.
END PROGRAM DRIVER.
"#;

/// The result of each seed that GnuCOBOL compiles. They are kept in `cache`, by their source.
pub fn results(batch: &mut Batch, cache: &Path) -> Outcome<BTreeMap<u64, Vec<u8>>> {
    fs::create_dir_all(cache)?;
    let entry = |seed: u64| -> PathBuf {
        let mut hasher = DefaultHasher::new();
        author::files(seed).hash(&mut hasher);
        cache.join(format!("{:016x}", hasher.finish()))
    };
    let entries: BTreeMap<u64, PathBuf> =
        batch.seeds.iter().map(|&seed| (seed, entry(seed))).collect();
    let missing: Vec<u64> =
        batch.seeds.iter().copied().filter(|seed| !entries[seed].exists()).collect();
    let (moving, others) = missing.into_iter().partition(|&seed| author::has_moving_items(seed));
    let mut parts: Vec<Vec<u64>> = vec![moving, others];
    while let Some(mut seeds) = parts.pop() {
        seeds.retain(|seed| batch.seeds.contains(seed));
        if seeds.is_empty() {
            continue;
        }
        let Some(complaint) = compile(batch, &seeds)? else {
            for seed in seeds {
                let result = batch.run(&batch.path("reference"), seed)?;
                let mut file = tempfile::NamedTempFile::new_in(cache)?;
                file.write_all(&result)?;
                file.persist(&entries[&seed])?;
            }
            continue;
        };
        // Neither a crash nor the C compiler says which program is at fault.
        if batch.blame(&seeds, "GnuCOBOL failure", &complaint).is_err() {
            parts.push(seeds.split_off(seeds.len() / 2));
        }
        parts.push(seeds);
    }
    batch.seeds.iter().map(|seed| Ok((*seed, fs::read(&entries[seed])?))).collect()
}

fn compile(batch: &Batch, seeds: &[u64]) -> Outcome<Option<String>> {
    let copies = |name| -> String {
        let paths = seeds.iter().filter_map(|&seed| batch.source(seed, name));
        paths.map(|path| format!("COPY \"{path}\".\n")).collect()
    };
    fs::write(batch.path("reference.cob"), DRIVER.to_owned() + &copies("main.cob"))?;
    let apart = copies(author::APART);
    fs::write(batch.path(author::APART), &apart)?;
    let mut cobc = Command::new("cobc");
    cobc.args(["-x", "-free", "-O0", "-w", "-fmax-errors=999", "reference.cob"]);
    cobc.arg("-flarger-redefines-ok");
    cobc.args(seeds.iter().copied().any(author::has_moving_items).then_some("-fodoslide"));
    cobc.args((!apart.is_empty()).then_some(author::APART));
    cobc.args(seeds.iter().map(|seed| format!("-Is{seed}")));
    batch.complaint(&mut cobc)
}
