//! Times `cobol2rs translate` against `cobc -C`, on each program of a folder in turn.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::{Result, median, succeed};

pub fn report(translator: &Path, folder: &Path, runs: u32) -> Result<()> {
    let mut times = Vec::new();
    for program in programs(folder)? {
        match race(translator, &program, runs) {
            Ok(seconds) => times.push((program, seconds)),
            Err(_) => eprintln!("left out {}, which one of the two refuses", program.display()),
        }
    }
    let ratio = |[theirs, ours]: [f64; 2]| theirs / ours;
    times.sort_by(|(_, one), (_, other)| ratio(*one).total_cmp(&ratio(*other)));
    let (Some(worst), Some(best)) = (times.first(), times.last()) else {
        return Err(format!("{} holds no .cob or .cbl to time", folder.display()).into());
    };
    let row = |name: &str, seconds: [f64; 2]| {
        let [theirs, ours] = seconds.map(|seconds| seconds * 1000.0);
        println!("| {name} | {theirs:.1} ms | {ours:.1} ms | {:.1}x |", ratio(seconds));
    };
    println!("| Program | `cobc -C` | `cobol2rs translate` | Speed-up |\n|---|--:|--:|--:|");
    let mean = |side: usize| times.iter().map(|it| it.1[side]).sum::<f64>() / times.len() as f64;
    row(&format!("The mean of {}", times.len()), [0, 1].map(mean));
    for (rank, (program, seconds)) in
        [("worst", worst), ("median", &times[times.len() / 2]), ("best", best)]
    {
        row(
            &format!("The {rank}, {}", program.file_stem().unwrap_or_default().display()),
            *seconds,
        );
    }
    Ok(())
}

fn programs(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_cobol = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default();
        ["cob", "cbl"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    Ok(paths.collect::<Result<Vec<_>>>()?.into_iter().filter(is_cobol).collect())
}

/// The median seconds of each. Every translation goes into a new folder.
fn race(translator: &Path, program: &Path, runs: u32) -> Result<[f64; 2]> {
    let mut times = Vec::new();
    for _ in 0..runs {
        let scratch = tempfile::tempdir()?;
        let time = |command: &mut Command, output: &str| -> Result<f64> {
            let start = Instant::now();
            succeed(command.arg(program).arg("-o").arg(scratch.path().join(output)))?;
            Ok(start.elapsed().as_secs_f64())
        };
        let theirs = time(Command::new("cobc").args(["-C", "-x"]), "main.c")?;
        times.push([theirs, time(Command::new(translator).arg("translate"), "project")?]);
    }
    Ok([0, 1].map(|side| median(times.iter().map(|pair| pair[side]))))
}
