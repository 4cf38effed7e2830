//! `cobol2rs::Build`

use std::fs::{self, File};
use std::path::Path;
use std::time::SystemTime;

use cobol2rs::{Build, Dialect};

use crate::{cargo, expect, folder, holds, program, read, text};

#[test]
fn the_example_builds_and_runs() {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/build-script");
    holds(&cargo(&example, "run"), &["hours: 38.5", "earns 827.750", "Ada          $916.31"]);
    assert!(!cargo(&example, "tree").contains("clap"));

    let builds = fs::read_dir(Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages/debug/build"));
    let outputs =
        builds.unwrap().flat_map(|build| fs::read_to_string(build.unwrap().path().join("output")));
    let told = ["cobol/payroll.cob\n", "cobol/copy\n", "cobol/copy/timecard.cpy\n"];
    let told = told.map(|path| format!("cargo::rerun-if-changed={path}"));
    holds(&outputs.collect::<String>().replace('\\', "/"), &told.each_ref().map(|it| &**it));
}

#[test]
fn output_is_written_only_when_it_changes() {
    let work = folder(&[("r.cpy", "01 R.\n   05 N PIC 99 COMP.")]);
    let (mut build, out) = (Build::new(), work.path().join("r.rs"));
    build.file(work.path().join("r.cpy")).out_dir(work.path()).compile("r").unwrap();
    File::options().write(true).open(&out).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    build.compile("r").unwrap();
    assert_eq!(out.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    build.dialect(Dialect::Ibm).compile("r").unwrap();
    holds(&text(&read(&work, "r.rs")), &["size_of::<R>() == 2"]);
}

#[test]
fn errors_read_as_on_the_command_line() {
    let work = folder(&[("a.cob", &program("A", "MOVE 1 TO NOWHERE."))]);
    let path = work.path().join("a.cob");
    let error = Build::new().file(&path).out_dir(work.path()).compile("a").unwrap_err();
    let drawn = expect(1, &work, "check a.cob").1.replace("a.cob", &path.to_string_lossy());
    holds(&format!("{error:?}\n"), &[&drawn]);
    assert!(!work.path().join("a.rs").exists());
}
