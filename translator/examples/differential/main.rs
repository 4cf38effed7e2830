//! Runs seeded random MOVEs and arithmetic under GnuCOBOL and as Rust, and lists the differences.
//! See `docs/conformance.md`.

mod item;
mod known;
#[path = "../common/picture.rs"]
mod picture;
mod statement;

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;

use statement::{Generator, Statement};

type Outcome<T> = Result<T, Box<dyn Error>>;

const STATEMENTS_IN_PROGRAM: usize = 2000;
const STATEMENTS_IN_PARAGRAPH: usize = 20;
/// Ends each statement's output, which may hold any byte.
const END: &str = "<END>";

#[derive(Parser)]
struct Arguments {
    /// The seed of the first program; each further one takes the next
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, default_value_t = 100_000)]
    statements: usize,
    /// The translator to test
    #[arg(long, default_value = "target/debug/cobol2rs")]
    cobol2rs: PathBuf,
}

fn main() -> Outcome<ExitCode> {
    let arguments = Arguments::parse();
    let folder = tempfile::tempdir()?;
    let (source, program) = (folder.path().join("random.cob"), folder.path().join("random"));
    let (mut total, mut differing, mut known) = (0, 0, BTreeMap::<_, usize>::new());
    for seed in (arguments.seed..).take(arguments.statements.div_ceil(STATEMENTS_IN_PROGRAM)) {
        let mut generator = Generator::new(seed);
        let count = STATEMENTS_IN_PROGRAM.min(arguments.statements - total);
        let statements: Vec<_> = (0..count).map(|_| generator.statement()).collect();
        fs::write(&source, source_of(&generator, &statements)?)?;
        let theirs = run(Command::new("cobc").args(["-x", "-free", "-O0"]), &source, &program)?;
        let mut ours = Command::new(&arguments.cobol2rs);
        let ours = run(ours.args(["build", "--format", "free"]), &source, &program)?;
        if theirs.len() != count || ours.len() != count {
            return Err(format!("a program of seed {seed} stopped early").into());
        }
        for ((statement, theirs), ours) in statements.iter().zip(&theirs).zip(&ours) {
            if theirs == ours {
                continue;
            } else if let Some(fault) = known::fault(statement, theirs, ours) {
                *known.entry(fault).or_default() += 1;
            } else {
                differing += 1;
                println!("seed {seed}\n{}", statement.text);
                for item in statement.senders.iter().chain(&statement.receivers) {
                    println!("  {}", item.entry());
                }
                let (theirs, ours) = (theirs.escape_ascii(), ours.escape_ascii());
                println!("  GnuCOBOL: [{theirs}]\n  cobol2rs: [{ours}]\n");
            }
        }
        total += count;
    }
    for (fault, count) in known {
        println!("{count} meet a known fault of GnuCOBOL: {fault}");
    }
    println!("{total} statements, {differing} unexplained differences");
    Ok(if differing == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn source_of(generator: &Generator, statements: &[Statement]) -> Outcome<String> {
    let mut source =
        String::from("PROGRAM-ID. SAMPLE.\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n");
    for item in generator.senders.iter().chain(&generator.receivers) {
        writeln!(source, "{}", item.entry())?;
    }
    source += "PROCEDURE DIVISION.\n";
    for (number, paragraph) in statements.chunks(STATEMENTS_IN_PARAGRAPH).enumerate() {
        writeln!(source, "PART-{number}.")?;
        for statement in paragraph {
            let shown: Vec<_> = statement.receivers.iter().map(|item| item.shown()).collect();
            writeln!(source, "{}.\nDISPLAY {} \"{END}\".", statement.text, shown.join(" \"|\" "))?;
        }
    }
    Ok(format!("IDENTIFICATION DIVISION.\n{source}"))
}

/// Builds `source` with `compiler`, runs it, and gives each statement's output.
fn run(compiler: &mut Command, source: &Path, program: &Path) -> Outcome<Vec<Vec<u8>>> {
    succeed(compiler.arg(source).arg("-o").arg(program))?;
    // As Latin-1, so that any bytes can be split like text.
    let output: String = succeed(&mut Command::new(program))?.into_iter().map(char::from).collect();
    let bytes = |part: &str| part.chars().map(|character| character as u8).collect();
    Ok(output.split_terminator(&format!("{END}\n")).map(bytes).collect())
}

fn succeed(command: &mut Command) -> Outcome<Vec<u8>> {
    let name = command.get_program().display().to_string();
    let output = command.output().map_err(|cause| format!("{name} does not start: {cause}"))?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{name} ended with {}", output.status).into());
    }
    Ok(output.stdout)
}
