//! Signals, and the log of a job that is stuck. Each job is this test program again, running `job`.
//!
//! `SIGNALS=200` sends more of them at random moments.

#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use cobol_rt::prelude::*;
use tempfile::TempDir;

struct Job {
    process: Child,
    folder: TempDir,
}

impl Job {
    /// `signals` is the flag of `env` that sets what the job inherits.
    fn start(role: &str, signals: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let log = |name| File::create(folder.path().join(name)).unwrap();
        let mut command = Command::new("env");
        command.arg(signals).arg(env::current_exe().unwrap());
        command.args(["--exact", "job", "--ignored", "--nocapture"]).env("ROLE", role);
        command.current_dir(&folder).stdin(Stdio::piped()).stderr(log("errors"));
        command.stdout(if role == "unread" { Stdio::piped() } else { log("log").into() });
        let mut job = Self { process: command.spawn().unwrap(), folder };
        job.wait_until(|job| job.folder.path().join("ready").exists());
        job
    }

    fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..60_000 {
            if is_done(self) {
                return;
            }
            assert_eq!(self.process.try_wait().unwrap(), None, "{}", self.read("errors"));
            thread::sleep(Duration::from_millis(1));
        }
        panic!("the job never got that far");
    }

    fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.process.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }

    fn end(&mut self, signal: &str) -> Option<i32> {
        self.signal(signal);
        // `wait` would close the input, and so let the job end by itself.
        let _input = self.process.stdin.take();
        self.process.wait().unwrap().code()
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.folder.path().join(name)).unwrap()).into_owned()
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

#[test]
#[ignore = "the other tests here run it as a process"]
fn job() {
    let Ok(role) = env::var("ROLE") else { return };
    let program = |unit: &mut RunUnit| {
        let mut audit = LineSequentialFile::new("AUDIT", 6);
        audit.open(unit, OpenMode::Output, "audit")?;
        audit.write("posted")?;
        display!(unit, "started")?;
        if role == "posting" {
            return post(unit);
        } else if role == "full" {
            audit.close()?;
            audit.open(unit, OpenMode::Output, "/dev/full")?;
        }
        audit.write("more")?;
        File::create("ready").unwrap();
        loop {
            match role.as_str() {
                "unread" => display!(unit, "nobody reads this")?,
                "waiting" | "handling" => return unit.accept().map(drop),
                _ => std::hint::spin_loop(),
            }
        }
    };
    if role == "library" {
        RunUnit::new().run(program).unwrap();
    } else if role == "handling" {
        let has_come = std::sync::Arc::default();
        signal_hook::flag::register(15, std::sync::Arc::clone(&has_come)).unwrap();
        RunUnit::new().main(program);
        assert!(has_come.load(std::sync::atomic::Ordering::SeqCst));
    } else {
        RunUnit::new().main(program);
    }
}

/// A file of each organization.
#[derive(Default)]
struct Ledgers {
    lines: LineSequentialFile,
    records: SequentialFile,
    slots: RelativeFile,
    #[cfg(feature = "indexed")]
    keyed: IndexedFile,
}

impl Ledgers {
    fn open(unit: &RunUnit, mode: OpenMode, folder: &Path) -> Result<Self> {
        let mut files = Self {
            lines: LineSequentialFile::new("LINES", 9),
            records: SequentialFile::new("RECORDS", 9),
            slots: RelativeFile::new("SLOTS", 9),
            #[cfg(feature = "indexed")]
            keyed: IndexedFile::new("KEYED", 9).key(RecordKey::new(0, 9)),
        };
        let path = |name| format!("{}/{name}", folder.display());
        files.lines.open(unit, mode, &*path("lines"))?;
        files.records.open(unit, mode, &*path("records"))?;
        files.slots.open(unit, mode, &*path("slots"))?;
        #[cfg(feature = "indexed")]
        files.keyed.open(unit, mode, &*path("keyed"))?;
        Ok(files)
    }
}

/// Notes, with no buffer between, how many statements have returned.
fn post(unit: &mut RunUnit) -> Result<()> {
    let mut files = Ledgers::open(unit, OpenMode::Output, &env::current_dir().unwrap())?;
    let progress = File::create("progress").unwrap();
    for number in 1_i64.. {
        let record = Zoned::<9>::new(number);
        files.lines.write(&record)?;
        files.records.write(&record)?;
        files.slots.write(&record, number)?;
        #[cfg(feature = "indexed")]
        files.keyed.write(&record)?;
        display!(unit, record)?;
        progress.write_all_at(record.as_bytes(), 0).unwrap();
        if number == 1 {
            File::create("ready").unwrap();
        }
    }
    Ok(())
}

/// How many records there are. They must count from 1.
fn count(mut read: impl FnMut(&mut Zoned<9>) -> FileResult) -> i64 {
    let mut record = Zoned::<9>::default();
    let mut count = 0;
    while !read(&mut record).at_end().unwrap() {
        count += 1;
        assert_eq!(record.int(), count);
    }
    count
}

#[test]
fn a_signal_at_any_moment_keeps_every_record_whose_write_returned() {
    let rounds = env::var("SIGNALS").map_or(8, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut job = Job::start("posting", "--default-signal");
        thread::sleep(Duration::from_micros(fastrand::Rng::with_seed(seed).u64(..100_000)));
        assert_eq!(job.end("TERM"), Some(143));
        let posted: i64 = job.read("progress").parse().unwrap();
        let unit = RunUnit::new();
        let mut files = Ledgers::open(&unit, OpenMode::Input, job.folder.path()).unwrap();
        let counts = [
            count(|record| files.lines.read(record)),
            count(|record| files.records.read(record)),
            count(|record| files.slots.read_next(record)),
            #[cfg(feature = "indexed")]
            count(|record| files.keyed.read_next(record)),
            job.read("log").lines().last().unwrap().parse().unwrap(),
        ];
        assert!(counts.iter().all(|&count| count >= posted), "{counts:?} of {posted}");
    }
}

#[test]
fn each_signal_ends_a_loop_that_does_no_input_or_output() {
    for (signal, status) in [("HUP", 129), ("INT", 130), ("TERM", 143), ("XCPU", 152)] {
        let mut job = Job::start("spinning", "--default-signal");
        assert_eq!(job.end(signal), Some(status));
        assert_eq!(job.read("audit"), "posted\nmore\n");
        assert!(job.read("log").ends_with("started\n"));
        assert!(job.read("errors").starts_with("error: interrupted by"));
    }
}

#[test]
fn a_signal_ends_a_job_that_waits_for_input_or_for_a_reader() {
    for role in ["waiting", "unread"] {
        let mut job = Job::start(role, "--default-signal");
        thread::sleep(Duration::from_millis(100));
        assert_eq!(job.end("TERM"), Some(143));
        assert_eq!(job.read("audit"), "posted\nmore\n");
    }
}

#[test]
fn a_file_that_cannot_be_closed_at_a_signal_is_reported() {
    let mut job = Job::start("full", "--default-signal");
    assert_eq!(job.end("TERM"), Some(143));
    assert!(job.read("errors").contains("CLOSE AUDIT (\"/dev/full\") failed with file status 34"));
}

#[test]
fn a_signal_that_is_ignored_or_handled_is_left_alone() {
    for (role, flag) in [("waiting", "--ignore-signal=TERM"), ("handling", "--default-signal")] {
        let mut job = Job::start(role, flag);
        job.signal("TERM");
        thread::sleep(Duration::from_millis(100));
        assert_eq!(job.process.wait().unwrap().code(), Some(0), "{}", job.read("errors"));
    }
}

#[test]
fn run_catches_no_signal() {
    let mut job = Job::start("library", "--default-signal");
    job.signal("TERM");
    assert_eq!(job.process.wait().unwrap().signal(), Some(15));
}

#[test]
fn display_reaches_the_log_of_a_job_that_is_stuck() {
    for role in ["spinning", "library"] {
        Job::start(role, "--default-signal")
            .wait_until(|job| job.read("log").ends_with("started\n"));
    }
}
