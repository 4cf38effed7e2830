//! Other processes: each is this test program again, running only `child`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

/// A process that is killed when dropped.
struct Other(Child);

impl Other {
    /// Starts `role`, and waits until it has printed `ready`.
    fn start(role: &str, scratch: &Scratch, input: &[u8]) -> Self {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", "processes::child", "--ignored", "--nocapture"]);
        command.env("ROLE", role).env("DD_SHARED", &scratch.path);
        let mut other = Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
        other.0.stdin.as_mut().unwrap().write_all(input).unwrap();
        let mut lines = BufReader::new(other.0.stdout.as_mut().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap().ends_with("ready")), "{role} ended early");
        other
    }
}

impl Drop for Other {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// Tells the parent to go on, and waits for it.
fn pause() {
    println!("ready");
    std::io::stdin().read_line(&mut String::new()).unwrap();
}

#[test]
#[ignore = "the other tests here run it as a process"]
fn child() {
    let Ok(role) = std::env::var("ROLE") else { return };
    let (unit, mut file) = (RunUnit::new(), LineSequentialFile::new("F", 9));
    match role.as_str() {
        "reader" => ok(file.open(&unit, OpenMode::Input, "SHARED")),
        "writer" => ok(file.open(&unit, OpenMode::Extend, "SHARED")),
        "filter" => {
            let (mut input, mut line) = (LineSequentialFile::new("IN", 9), [0_u8; 9]);
            ok(input.open(&unit, OpenMode::Input, "/dev/stdin"));
            ok(file.open(&unit, OpenMode::Output, "/dev/stdout"));
            ok(input.read(&mut line));
            ok(file.write(&line));
            return ok(file.close());
        }
        #[cfg(feature = "indexed")]
        role => indexed::play(role, &unit),
        #[cfg(not(feature = "indexed"))]
        role => panic!("no role {role}"),
    }
    pause();
}

#[test]
fn readers_share_a_file_and_a_writer_does_not() {
    let (scratch, mut file) = (Scratch::holding(b"kept\n"), SequentialFile::new("F", 1));
    let reader = Other::start("reader", &scratch, b"");
    check(open!(file, Output, scratch), "61");
    ok(open!(file, Input, scratch));
    ok(file.close());
    drop(reader);
    let _writer = Other::start("writer", &scratch, b"");
    check(open!(file, Input, scratch), "61");
    scratch.assert_holds(b"kept\n");
}

#[test]
fn standard_streams_can_be_pipes() {
    let mut filter = Other::start("filter", &Scratch::new(), b"ready\n");
    assert!(filter.0.wait().unwrap().success());
}

#[cfg(feature = "indexed")]
mod indexed {
    use super::*;

    const BATCH: u32 = 50;

    fn file() -> IndexedFile {
        IndexedFile::new("F", 8).key(RecordKey::new(0, 4)).key(RecordKey::new(4, 4).duplicates())
    }

    pub fn play(role: &str, unit: &RunUnit) {
        let mut file = file();
        if role == "indexed reader" {
            ok(file.open(unit, OpenMode::Input, "SHARED"));
            return pause();
        }
        ok(file.open(unit, OpenMode::Output, "SHARED"));
        ok(file.close());
        ok(file.open(unit, OpenMode::InputOutput, "SHARED"));
        for number in 1..1_000_000_u32 {
            file.write(&[number.to_be(), number % 7]).unwrap();
            file.rewrite(&[number.div_ceil(2).to_be(), number % 5]).unwrap();
            if number % BATCH == 0 {
                ok(file.commit());
            }
            if number == BATCH + 10 {
                if role == "idle writer" { return pause() } else { println!("ready") }
            }
        }
    }

    /// The number of records, which both keys must agree on.
    fn count(file: &mut IndexedFile) -> u32 {
        let [by_prime, mut by_alternate] = [0, 1].map(|key| {
            let (mut area, mut records) = ([0_u8; 8], Vec::new());
            ok(file.start(KeyRelation::GreaterOrEqual, &area, key, 4));
            while !file.read_next(&mut area).at_end().unwrap() {
                records.push(area);
            }
            records
        });
        assert!(by_alternate.is_sorted_by_key(|record| &record[4..]));
        by_alternate.sort_unstable();
        assert_eq!(by_prime, by_alternate);
        by_prime.len() as u32
    }

    #[test]
    fn a_second_writer_is_refused_and_a_kill_keeps_the_last_commit() {
        let (scratch, mut file) = (Scratch::new(), file());
        let writer = Other::start("idle writer", &scratch, b"");
        check(open!(file, Output, scratch), "61");
        check(open!(file, InputOutput, scratch), "61");
        check(open!(file, Input, scratch), "61");
        drop(writer);
        let reader = Other::start("indexed reader", &scratch, b"");
        check(open!(file, InputOutput, scratch), "61");
        ok(open!(file, Input, scratch));
        assert_eq!(count(&mut file), BATCH);
        ok(file.close());
        drop(reader);
        ok(open!(file, InputOutput, scratch));
        assert_eq!(count(&mut file), BATCH);
    }

    #[test]
    fn a_writer_killed_at_work_leaves_whole_commits() {
        for delay in [0, 7, 19, 43] {
            let (scratch, mut file) = (Scratch::new(), file());
            let writer = Other::start("busy writer", &scratch, b"");
            std::thread::sleep(std::time::Duration::from_millis(delay));
            drop(writer);
            ok(open!(file, InputOutput, scratch));
            assert_eq!(count(&mut file) % BATCH, 0);
        }
    }
}
