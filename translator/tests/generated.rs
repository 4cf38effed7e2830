//! A few programs from the example `programs`, without GnuCOBOL. See `docs/testing.md`.

#[path = "../examples/programs/author/mod.rs"]
mod author;
#[path = "../examples/programs/batch.rs"]
mod batch;

use std::path::Path;

use batch::{Batch, Outcome, Tools, has_ended_well};

#[test]
fn generated_programs_compile_without_a_warning_and_run_to_their_end() -> Outcome {
    let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache");
    let tools = Tools::new(Path::new(env!("CARGO_BIN_EXE_cobol2rs")), &[], &cache)?;
    let mut batch = Batch::new(1..=12)?;
    batch.translate(&tools)?;
    let program = batch.build(&tools)?;
    for seed in batch.seeds.clone() {
        let result = batch.run(&program, seed)?;
        if !has_ended_well(&result) {
            batch.fail(seed, "fault", String::from_utf8_lossy(&result).into_owned());
        }
    }
    let failures = batch.failures.iter();
    let failures =
        failures.map(|(seed, failure)| format!("{seed}: {}\n{}\n", failure.kind, failure.detail));
    assert_eq!(failures.collect::<String>(), "");
    Ok(())
}
