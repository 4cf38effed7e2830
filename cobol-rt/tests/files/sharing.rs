//! Several SELECTs for one file, and COMMIT.

use std::fs;

use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

fn file() -> SequentialFile {
    SequentialFile::new("F", 2)
}

#[test]
fn two_writers_keep_the_order_of_their_records() {
    for mode in [OpenMode::Extend, OpenMode::Output] {
        let scratch = Scratch::holding(b"");
        let (mut first, mut second) = (file(), LineSequentialFile::new("G", 2));
        ok(first.open(&scratch.unit, mode, scratch.path.as_str()));
        ok(first.write("a1"));
        ok(open!(second, Extend, scratch));
        ok(second.write("b1"));
        ok(first.write("a2"));
        ok(second.write("b2"));
        ok(second.close());
        ok(first.write("a3"));
        ok(first.close());
        scratch.assert_holds(b"a1b1\na2b2\na3");
    }
}

#[test]
fn a_reader_sees_what_another_select_writes_and_rewrites() {
    let (scratch, mut area) = (Scratch::holding(b"r1r2r3"), [0_u8; 2]);
    let (mut reader, mut updater, mut writer) = (file(), file(), file());
    ok(open!(writer, Extend, scratch));
    ok(writer.write("r4"));
    ok(open!(reader, Input, scratch));
    ok(reader.read(&mut area));
    ok(open!(updater, InputOutput, scratch));
    ok(updater.read(&mut area));
    ok(updater.read(&mut area));
    ok(updater.rewrite("u2"));
    ok(writer.write("r5"));
    for expected in [b"u2", b"r3", b"r4", b"r5"] {
        ok(reader.read(&mut area));
        assert_eq!(&area, expected);
    }
    ok(updater.read(&mut area));
    assert_eq!(&area, b"r3");
}

#[test]
fn two_updaters_do_not_undo_each_other() {
    let (scratch, mut area) = (Scratch::holding(b"r1r2"), [0_u8; 2]);
    let (mut first, mut second) = (file(), file());
    ok(open!(first, InputOutput, scratch));
    ok(open!(second, InputOutput, scratch));
    ok(first.read(&mut area));
    ok(second.read(&mut area));
    ok(second.read(&mut area));
    ok(first.rewrite("f1"));
    ok(second.rewrite("s2"));
    ok(second.close());
    ok(first.close());
    scratch.assert_holds(b"f1s2");
}

#[test]
fn a_refused_open_leaves_a_reader_its_lock() {
    let (scratch, stranger) = (Scratch::holding(b"r1"), RunUnit::new());
    let (mut reader, mut writer, mut other) = (file(), file(), file());
    ok(open!(reader, Input, scratch));
    ok(other.open(&stranger, OpenMode::Input, scratch.path.as_str()));
    check(open!(writer, Output, scratch), "61");
    ok(other.close());
    check(other.open(&stranger, OpenMode::Output, scratch.path.as_str()), "61");
    scratch.assert_holds(b"r1");
}

#[test]
fn other_readers_are_let_in_when_the_last_writer_closes() {
    let (scratch, stranger) = (Scratch::holding(b"r1"), RunUnit::new());
    let (mut reader, mut writer, mut other) = (file(), file(), file());
    ok(open!(reader, Input, scratch));
    ok(open!(writer, Extend, scratch));
    check(other.open(&stranger, OpenMode::Input, scratch.path.as_str()), "61");
    ok(writer.close());
    ok(other.open(&stranger, OpenMode::Input, scratch.path.as_str()));
}

#[test]
fn a_sequential_select_cannot_empty_an_open_relative_file() {
    let (scratch, mut slots) = (Scratch::new(), RelativeFile::new("R", 2));
    ok(open!(slots, Output, scratch));
    check(open!(file(), Output, scratch), "61");
}

#[test]
fn commit_hands_over_every_file_of_the_run_unit() {
    let scratch = Scratch::new();
    let (mut records, mut slots) = (file(), RelativeFile::new("R", 2));
    let slots_path = format!("{}-slots", scratch.path);
    ok(open!(records, Output, scratch));
    ok(slots.open(&scratch.unit, OpenMode::Output, slots_path.as_str()));
    ok(records.write("r1"));
    ok(slots.write("s1", 1));
    scratch.unit.commit().unwrap();
    scratch.assert_holds(b"r1");
    assert_eq!(fs::read(slots_path).unwrap(), b"\x02\0\0\0\0\0\0\0s1");
}

#[cfg(target_os = "linux")]
#[test]
fn commit_reports_a_failure_and_still_does_the_other_files() {
    let (scratch, mut full, mut sound) = (Scratch::new(), file(), file());
    ok(full.open(&scratch.unit, OpenMode::Output, "/dev/full"));
    ok(open!(sound, Output, scratch));
    ok(full.write("r1"));
    ok(sound.write("r2"));
    let Err(Stop::Fault(fault)) = scratch.unit.commit() else { panic!("COMMIT must fail") };
    assert!(fault.to_string().starts_with("COMMIT F (\"/dev/full\") failed with file status 34"));
    scratch.assert_holds(b"r2");
}

#[test]
fn text_that_would_be_misread_gets_a_warning() {
    let cases: [(&[u8], &str); 6] = [
        (b"\xFF\xFEA\0\n\0", "is UTF-16"),
        (b"\0A\0B\0C\0\n", "is UTF-16"),
        (b"ONE\rTWO\r", "carriage returns"),
        (b"ONE\r\nTWO\r\n", ""),
        (b"ONE\r", ""),
        (b"\0\0\0\0\0\0\0\x01\n", ""),
    ];
    for (bytes, phrase) in cases {
        let scratch = Scratch::holding(bytes);
        let unit = RunUnit::new().with_captured_output();
        let (mut lines, mut area) = (LineSequentialFile::new("LINES", 1), [0_u8]);
        ok(lines.open(&unit, OpenMode::Input, scratch.path.as_str()));
        ok(lines.read(&mut area));
        assert_eq!(area[0], bytes[0]);
        let said = String::from_utf8(unit.error_output()).unwrap();
        assert!(said.contains(phrase) && said.is_empty() == phrase.is_empty(), "{said}");
    }
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let error = file().open(&RunUnit::new(), OpenMode::Input, "a\x1b[2J\u{202E}b").unwrap_err();
    assert!(error.to_string().contains(r"a\u{1b}[2J\u{202e}b"), "{error}");
    assert_eq!(Fault::new("a\u{9b}\n").to_string(), r"a\u{9b}\n");
}

#[test]
fn a_file_that_another_run_unit_has_open_is_not_deleted() {
    let (scratch, mut writer) = (Scratch::new(), file());
    ok(open!(writer, Output, scratch));
    check(file().delete_file(&RunUnit::new(), scratch.path.as_str()), "61");
    ok(file().delete_file(&scratch.unit, scratch.path.as_str()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_fault_does_not_hide_the_files_that_could_not_be_closed() {
    let outcome = RunUnit::new().run(|unit| {
        let mut files = ["A", "B"].map(|name| SequentialFile::new(name, 1));
        for file in &mut files {
            file.open(unit, OpenMode::Output, "/dev/full")?;
            file.write("x")?;
        }
        Err(Fault::new("first").into())
    });
    let message = outcome.unwrap_err().to_string();
    assert!(message.starts_with("first; then CLOSE A") && message.contains("; then CLOSE B"));
}
