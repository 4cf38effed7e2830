//! Builds each workload with `cobc -O2` and with `cobol2rs build --release`, checks that the two
//! give the same output, and prints their times as a Markdown table.

mod build_time;
mod translation_time;
mod workload;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;

use workload::Workload;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

/// Times cobol2rs against GnuCOBOL. It needs `cobc`, and GNU time at /usr/bin/time.
#[derive(Parser)]
struct Options {
    /// Workloads by name, or folders with main.cob and stdin [default: all]
    workloads: Vec<PathBuf>,
    /// Multiply the size of each workload
    #[arg(long, default_value_t = 1)]
    scale: u64,
    /// Take the median of this many runs
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Time the builds of one large program instead
    #[arg(long, conflicts_with_all = ["workloads", "scale"])]
    builds: bool,
    /// Time the translation of each program in this folder instead
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["workloads", "scale", "builds"])]
    translations: Option<PathBuf>,
    /// The translator to time
    #[arg(long, default_value_os_t = Path::new(FOLDER).join("../target/release/cobol2rs"))]
    cobol2rs: PathBuf,
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let translator = options.cobol2rs.canonicalize().map_err(|_| {
        format!("there is no {}; run `cargo build --release`", options.cobol2rs.display())
    })?;
    if options.builds {
        return build_time::report(&translator, options.runs);
    } else if let Some(folder) = &options.translations {
        return translation_time::report(&translator, folder, options.runs);
    }
    let workloads = Workload::find(&options.workloads)?;
    println!(
        "| Workload | GnuCOBOL | cobol2rs | Speed-up | GnuCOBOL's memory | cobol2rs's memory |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    let mut logarithms = 0.0;
    for workload in &workloads {
        let name = workload.name();
        let [theirs, ours] = workload
            .race(&translator, options.scale, options.runs)
            .map_err(|error| format!("{name}: {error}"))?;
        let ratio = theirs.seconds / ours.seconds;
        println!(
            "| {name} | {:.2} s | {:.3} s | {ratio:.1}x | {:.0} MiB | {:.0} MiB |",
            theirs.seconds, ours.seconds, theirs.mebibytes, ours.mebibytes
        );
        logarithms += ratio.ln();
    }
    println!("| geometric mean | | | {:.1}x | | |", (logarithms / workloads.len() as f64).exp());
    Ok(())
}

/// Runs `command` to its end, which must be a success.
fn succeed(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    if output.status.success() {
        return Ok(());
    }
    Err(format!("{program} failed\n{}", String::from_utf8_lossy(&output.stderr).trim_end()).into())
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
