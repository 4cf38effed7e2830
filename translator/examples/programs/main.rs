//! Writes whole programs from seeds. Each must translate, compile with warnings denied, and do what
//! it does under GnuCOBOL. See `docs/testing.md`.

mod author;
mod batch;
mod gnucobol;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Mutex;
use std::{fs, thread};

use clap::Parser;

use batch::{Batch, Outcome, Tools, has_ended_well};

#[derive(Parser)]
struct Arguments {
    /// The seed of the first program; each further one takes the next
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, default_value_t = 100)]
    programs: u64,
    /// Only translate and type-check, which needs no GnuCOBOL
    #[arg(long)]
    check: bool,
    /// The translator to test
    #[arg(long, default_value = "target/debug/cobol2rs")]
    cobol2rs: PathBuf,
    /// Where the failures, the runtime and GnuCOBOL's results are kept
    #[arg(long, default_value = "target/programs")]
    folder: PathBuf,
    /// How many programs go to one call of a compiler
    #[arg(long, default_value_t = 25, value_parser = clap::value_parser!(u64).range(1..))]
    batch: u64,
    /// How many batches run at once [default: one for each core]
    #[arg(long)]
    jobs: Option<usize>,
    /// More flags for the translator
    #[arg(last = true)]
    flags: Vec<String>,
}

fn main() -> Outcome<ExitCode> {
    let arguments = &Arguments::parse();
    let tools =
        &Tools::new(&arguments.cobol2rs, &arguments.flags, &arguments.folder.join("runtime"))?;
    let end = arguments.seed + arguments.programs;
    let starts = Mutex::new((arguments.seed..end).step_by(arguments.batch as usize));
    let next = || starts.lock().ok()?.next();
    let work = || -> Outcome<Vec<&str>> {
        let mut kinds = Vec::new();
        while let Some(start) = next() {
            let last = end.min(start + arguments.batch) - 1;
            kinds.extend(test(Batch::new(start..=last)?, arguments, tools)?);
            eprintln!("seeds {start} to {last} are done");
        }
        Ok(kinds)
    };
    let jobs = arguments.jobs.unwrap_or(thread::available_parallelism()?.get());
    let kinds = thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs.max(1)).map(|_| scope.spawn(work)).collect();
        let ended = workers.into_iter().map(|worker| worker.join().or(Err("a worker panicked"))?);
        ended.collect::<Outcome<Vec<_>>>()
    })?
    .concat();
    let mut counts = BTreeMap::<_, usize>::new();
    kinds.iter().for_each(|kind| *counts.entry(kind).or_default() += 1);
    counts.iter().for_each(|(kind, count)| println!("{count:6} {kind}"));
    println!("{} programs, {} failures", arguments.programs, kinds.len());
    Ok(if kinds.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Saves each program that fails, and gives the kinds of their failures.
fn test(mut batch: Batch, arguments: &Arguments, tools: &Tools) -> Outcome<Vec<&'static str>> {
    let saved = |seed: u64| arguments.folder.join("failures").join(seed.to_string());
    for folder in batch.seeds.iter().map(|&seed| saved(seed)).filter(|folder| folder.exists()) {
        fs::remove_dir_all(folder)?;
    }
    if arguments.check {
        batch.translate(tools)?;
        batch.compile(tools, "metadata")?;
    } else {
        let expected = gnucobol::results(&mut batch, &arguments.folder.join("gnucobol"))?;
        batch.translate(tools)?;
        let program = batch.build(tools)?;
        for seed in batch.seeds.clone() {
            let (theirs, ours) = (&expected[&seed], &batch.run(&program, seed)?);
            let kind = match (has_ended_well(theirs), has_ended_well(ours)) {
                (false, _) => "GnuCOBOL failure",
                (_, false) => "fault",
                _ if theirs != ours => "difference",
                _ => continue,
            };
            batch.fail(seed, kind, first_difference(theirs, ours));
            fs::create_dir_all(saved(seed))?;
            fs::write(saved(seed).join("gnucobol"), theirs)?;
            fs::write(saved(seed).join("cobol2rs"), ours)?;
        }
    }
    for (&seed, failure) in &batch.failures {
        batch::write_source(seed, &saved(seed))?;
        fs::write(saved(seed).join("failure"), format!("{}\n{}\n", failure.kind, failure.detail))?;
        println!("{}: {}", saved(seed).display(), failure.kind);
    }
    Ok(batch.failures.values().map(|failure| failure.kind).collect())
}

fn first_difference(theirs: &[u8], ours: &[u8]) -> String {
    let same = theirs.iter().zip(ours).take_while(|(a, b)| a == b).count();
    let start = theirs[..same].iter().rposition(|&byte| byte == b'#').unwrap_or(0);
    let shown = |result: &[u8]| {
        let rest = result[same..].iter().take_while(|&&byte| byte != b'\n').count();
        result[start..same + rest].escape_ascii().to_string()
    };
    format!("GnuCOBOL: {}\ncobol2rs: {}", shown(theirs), shown(ours))
}
