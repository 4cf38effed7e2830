//! How long a large program takes to build.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::{Result, median, succeed};

const RECORDS: usize = 200;
const STATEMENTS_PER_RECORD: usize = 12;
const PICTURES: [&str; 6] =
    ["S9(7)V99 COMP-3", "S9(9)V99", "9(5)", "S9(9) COMP", "S9(13)V99 COMP-3", "S9(3)V9(4) COMP-3"];
/// Building this fills the cache.
const EMPTY: &str = "       IDENTIFICATION DIVISION.\n       PROGRAM-ID. EMPTY.\n";

pub fn report(translator: &Path, runs: u32) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    std::fs::write(scratch.path().join("empty.cob"), EMPTY)?;
    let seconds = |compiler: &Path, flags: &[&str]| {
        let build = |source| {
            let mut command = Command::new(compiler);
            command.current_dir(&scratch).args(flags).args(["-o", "program", source]);
            let start = Instant::now();
            succeed(&mut command).map(|()| start.elapsed().as_secs_f64())
        };
        build("empty.cob")?;
        let times = (0..runs).map(|_| build("large.cob")).collect::<Result<Vec<_>>>()?;
        Result::Ok(median(times.into_iter()))
    };
    println!("| Records | `cobc -O2` | `cobol2rs build` | `cobol2rs build --release` |");
    println!("|---|--:|--:|--:|");
    for (kind, moves_records) in [("used by field", false), ("also moved whole", true)] {
        std::fs::write(scratch.path().join("large.cob"), program(moves_records)?)?;
        let theirs = seconds("cobc".as_ref(), &["-x", "-O2"])?;
        let ours = |flags| {
            seconds(translator, flags).map(|ours| format!("{ours:.1} s ({:.1}x)", ours / theirs))
        };
        println!(
            "| {kind} | {theirs:.1} s | {} | {} |",
            ours(&["build"])?,
            ours(&["build", "--release"])?
        );
    }
    Ok(())
}

/// A record that is moved whole must keep its bytes, so its fields cannot be machine integers.
fn program(moves_records: bool) -> Result<String> {
    let mut text = String::from(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. LARGE.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n\
         01 LAST-RECORD PIC X(80).\n",
    );
    for record in 0..RECORDS {
        writeln!(text, "01 RECORD-{record}.")?;
        for (field, picture) in PICTURES.iter().enumerate() {
            writeln!(text, "    05 F-{record}-{field} PIC {picture} VALUE {}.", field + 1)?;
        }
    }
    text += "PROCEDURE DIVISION.\nMAIN-LINE.\n    ACCEPT F-0-2\n";
    (0..RECORDS).try_for_each(|record| writeln!(text, "    PERFORM STEP-{record}"))?;
    writeln!(text, "    DISPLAY F-{}-0 LAST-RECORD\n    STOP RUN.", RECORDS - 1)?;
    for record in 0..RECORDS {
        writeln!(text, "STEP-{record}.")?;
        for step in record * STATEMENTS_PER_RECORD..(record + 1) * STATEMENTS_PER_RECORD {
            let field = |record, field| format!("F-{record}-{}", field % PICTURES.len());
            let (a, b) = (field(record, step), field(step * 37 % RECORDS, step / 5));
            let c = field(record, step / 11);
            match step % 7 {
                0 | 1 => writeln!(text, "    ADD {b} TO {a}"),
                2 => writeln!(text, "    SUBTRACT {b} FROM {a}"),
                3 => writeln!(text, "    ADD {b} {c} GIVING {a}"),
                4 => writeln!(text, "    MULTIPLY {b} BY {a}"),
                5 => writeln!(text, "    DIVIDE {b} BY {c} GIVING {a}"),
                _ => writeln!(text, "    COMPUTE {a} ROUNDED = {b} * {c} / 100"),
            }?;
        }
        if moves_records {
            writeln!(text, "    MOVE RECORD-{record} TO LAST-RECORD")?;
        }
        text += "    CONTINUE.\n";
    }
    Ok(text.lines().flat_map(|line| ["       ", line, "\n"]).collect())
}
