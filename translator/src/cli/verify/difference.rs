//! Sets two runs side by side.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::Run;
use super::signs::Signs;
use super::stage::Stage;
use crate::cli::data::{self, Maker};
use crate::cli::exit_code;
use crate::cli::failure::{Context, Failure};
use crate::visible::visible;

const SIDES: [&str; 2] = ["GnuCOBOL", "Rust"];
const MOST_LINES: usize = 5;

/// What to print, and whether both runs worked and agree.
pub fn report(runs: [&Run; 2], stage: &Stage, signs: &Signs) -> Result<(String, bool), Failure> {
    let within = |name: &Path| runs.map(|run| run.folder.join(name));
    let stdout = lines(&within("stdout".as_ref()), signs).cannot("read", stage.root)?;
    let mut results = vec![("standard output".to_owned(), stdout), status(runs)];

    let mut names = BTreeSet::new();
    for work in within("work".as_ref()) {
        list(&work, Path::new(""), &mut names).cannot("read", &work)?;
    }
    for name in names.iter().filter(|name| !stage.is_alternate_index(name)) {
        let (paths, original) = (within(&Path::new("work").join(name)), stage.originals.get(name));
        let is_untouched = |path: &PathBuf| original.is_some_and(|it| is_same(it, path));
        if !paths.iter().all(is_untouched) {
            let shown = original.filter(|_| name.to_string_lossy().contains('_'));
            let shown = shown.unwrap_or(name).display().to_string();
            results.push((shown, file(name, &paths, stage, &signs.stored())?));
        }
    }

    let mut text = String::new();
    for (what, differences) in &results {
        let verdict = if differences.is_empty() { "32msame   " } else { "31mdiffers" };
        _ = writeln!(text, "\x1b[{verdict}\x1b[0m  {}", visible(what));
        differences.iter().for_each(|line| _ = writeln!(text, "           {}", visible(line)));
    }
    for (run, side) in runs.into_iter().zip(SIDES) {
        // The cause of a failure comes last.
        let said: Vec<&str> = run.said.lines().rev().take(MOST_LINES).collect();
        for line in said.iter().rev().filter(|_| !run.status.is_some_and(|end| end.success())) {
            _ = writeln!(text, "{side} said: {}", visible(line));
        }
    }
    let failed = [runs[0].has_failed(runs[1]), runs[1].has_failed(runs[0])];
    let agree = results.iter().all(|(_, differences)| differences.is_empty());
    text += match failed {
        [true, true] => "Both runs failed, so nothing is verified.\n",
        [true, false] => "GnuCOBOL's run failed, so nothing is verified.\n",
        [false, true] => "The Rust's run failed, so nothing is verified.\n",
        [false, false] if agree => "GnuCOBOL and Rust agree.\n",
        [false, false] => "GnuCOBOL and Rust differ.\n",
    };
    Ok((text, agree && failed == [false, false]))
}

fn status(runs: [&Run; 2]) -> (String, Vec<String>) {
    let ending = |side: usize| match runs[side].status.map(exit_code) {
        Some(status) => format!("{} exits with {status}", SIDES[side]),
        None => format!("{} was stopped at the --timeout", SIDES[side]),
    };
    match runs.map(|run| run.status.map(exit_code)) {
        [Some(one), Some(other)] if one == other => (format!("exit status {one}"), Vec::new()),
        _ => ("exit status".into(), vec![format!("{}, {}", ending(0), ending(1))]),
    }
}

fn file(
    name: &Path,
    paths: &[PathBuf; 2],
    stage: &Stage,
    signs: &Signs,
) -> Result<Vec<String>, Failure> {
    if let Some(lacking) = paths.iter().position(|path| !path.exists()) {
        return Ok(vec![format!("only {} has it", SIDES[1 - lacking])]);
    } else if is_same(&paths[0], &paths[1]) {
        return Ok(Vec::new());
    }
    let is_indexed = Maker::of(&paths[0]).is_some();
    let description = stage.description(name);
    let says_the_same = |theirs: &[u8], ours: &[u8]| signs.first_difference(theirs, ours).is_none();
    let compare =
        |description| data::compare(description, [&paths[0], &paths[1]], SIDES, &says_the_same);
    match description.map(compare) {
        None if is_indexed => {
            Ok(vec!["it cannot be compared: its FD is known only in the run".into()])
        }
        Some(outcome) if is_indexed => outcome,
        Some(Ok(found))
            if !found.is_empty() || description.is_some_and(|it| it.has_several_forms()) =>
        {
            Ok(found)
        }
        _ => lines(paths, signs).cannot("read", name),
    }
}

/// The first lines that differ.
fn lines(paths: &[PathBuf; 2], signs: &Signs) -> io::Result<Vec<String>> {
    let (mut left, mut right) = (reader(&paths[0])?, reader(&paths[1])?);
    let (mut found, mut differing) = (Vec::new(), 0);
    for number in 1.. {
        let mut pair = [Vec::new(), Vec::new()];
        if left.read_until(b'\n', &mut pair[0])? + right.read_until(b'\n', &mut pair[1])? == 0 {
            break;
        }
        let Some(columns) = signs.first_difference(&pair[0], &pair[1]) else { continue };
        differing += 1;
        if differing <= MOST_LINES {
            found.push(format!("line {number}, column {}:", columns[1] + 1));
            for ((line, side), column) in pair.iter().zip(SIDES).zip(columns) {
                let start = if column < 60 { 0 } else { column - 30 };
                let (cut, shown) =
                    (if start > 0 { "…" } else { "" }, &line[start..line.len().min(start + 80)]);
                found.push(match line.is_empty() {
                    true => format!("  {side:8}  has ended"),
                    false => format!("  {side:8}  {cut}\"{}\"", shown.escape_ascii()),
                });
            }
        }
    }
    if differing > MOST_LINES {
        found.push(format!("and {} more lines differ", differing - MOST_LINES));
    }
    Ok(found)
}

fn is_same(left: &Path, right: &Path) -> bool {
    let compare = || -> io::Result<bool> {
        let (mut left, mut right) = (reader(left)?, reader(right)?);
        loop {
            let (one, other) = (left.fill_buf()?, right.fill_buf()?);
            let length = one.len().min(other.len());
            if length == 0 || one[..length] != other[..length] {
                return Ok(one.is_empty() && other.is_empty());
            }
            left.consume(length);
            right.consume(length);
        }
    };
    compare().unwrap_or(false)
}

fn reader(path: &Path) -> io::Result<BufReader<File>> {
    File::open(path).map(BufReader::new)
}

fn list(root: &Path, folder: &Path, names: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let name = folder.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            list(root, &name, names)?;
        } else {
            names.insert(name);
        }
    }
    Ok(())
}
