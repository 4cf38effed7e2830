//! What IBM's and HP's programs ask of files, and the statements that act on a whole file.

use std::fs;
use std::path::Path;

use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

#[test]
fn a_record_descriptor_word_counts_itself() {
    let file = || SequentialFile::new("F", 5).varying(1).with_rdw();
    let (scratch, mut file, mut area) = (Scratch::new(), file(), Text::<5>::default());
    ok(open!(file, Output, scratch));
    ok(file.write("abc"));
    ok(file.write("d"));
    ok(file.close());
    scratch.assert_holds(b"\0\x07\0\0abc\0\x05\0\0d");
    ok(open!(file, Input, scratch));
    ok(file.read(&mut area));
    assert!(area == "abc" && file.record_length() == 3);
    ok(file.close());

    let scratch = scratch.with_variable("COB_VARSEQ_FORMAT", "3");
    ok(open!(file, Output, scratch));
    ok(file.write("abc"));
    ok(file.close());
    scratch.assert_holds(b"\0\x03abc");
}

#[test]
fn a_code_set_converts_all_but_the_binary_fields() {
    let (scratch, mut file) = (Scratch::new(), SequentialFile::new("F", 6).ebcdic(&[(2, 2)]));
    ok(open!(file, Output, scratch));
    ok(file.write(b"A1\x41\x2C \xFF"));
    ok(file.close());
    scratch.assert_holds(b"\xC1\xF1\x41\x2C\x40\xFF");
    let mut area = [0_u8; 6];
    ok(open!(file, InputOutput, scratch));
    ok(file.read(&mut area));
    assert_eq!(&area, b"A1\x41\x2C \xFF");
    ok(file.rewrite(b"b2\x41\x3C$$"));
    ok(file.close());
    scratch.assert_holds(b"\x82\xF2\x41\x3C\x5B\x5B");
}

#[test]
fn openvms_names_are_translated_and_given_a_type() {
    let folder = tempfile::tempdir().unwrap();
    let unit = RunUnit::new()
        .with_variable("COB_FILE_PATH", folder.path().to_str().unwrap())
        .with_variable("FIRST_LOGICAL", "SECOND_LOGICAL:")
        .with_variable("SECOND_LOGICAL", "given");
    let mut file = SequentialFile::new("F", 1).openvms();
    for (name, path) in
        [("STOCK", "STOCK.DAT"), ("STOCK.LIS", "STOCK.LIS"), ("FIRST_LOGICAL", "given")]
    {
        ok(file.open(&unit, OpenMode::Output, name));
        ok(file.close());
        assert!(file.path() == folder.path().join(path).to_str().unwrap(), "{:?}", file.path());
        assert!(folder.path().join(path).exists());
    }
}

#[test]
fn openvms_reads_a_text_file_as_records() {
    let records = |bytes: &[u8]| {
        let (scratch, mut file) = (Scratch::holding(bytes), SequentialFile::new("F", 4).openvms());
        let (mut area, mut records) = ([0_u8; 4], Vec::new());
        ok(open!(file, Input, scratch));
        while !file.read(&mut area).at_end().unwrap() {
            records.push(area);
        }
        records
    };
    assert_eq!(records(b"ab\r\ncdef\n"), [*b"ab  ", *b"cdef"]);
    assert_eq!(records(b"a\x01\nbcdef"), [*b"a\x01\nb", *b"cdef"]);
    assert_eq!(records(b"abcdefg\n"), [*b"abcd", *b"efg\n"]);
}

#[test]
fn openvms_has_statuses_of_its_own() {
    let scratch = Scratch::new();
    let [mut file, mut rival] = [(); 2].map(|()| RelativeFile::new("F", 1).openvms());
    check(file.unlock(), "94");
    assert_eq!(open!(file, Input, scratch).status().rms_status(), 98962);
    ok(open!(file, Output, scratch));
    check(open!(rival, Input, scratch), "91");
    check(file.unlock(), "93");
    ok(file.write("a", 1));
    ok(file.unlock());
    ok(RelativeFile::new("F", 1).unlock());
}

#[test]
fn delete_file_takes_a_closed_file() {
    let (scratch, mut file) = (Scratch::holding(b"a"), SequentialFile::new("F", 1));
    let delete = |file: &mut SequentialFile| file.delete_file(&scratch.unit, scratch.path.as_str());
    ok(open!(file, Input, scratch));
    check(delete(&mut file), "41");
    ok(file.close());
    ok(delete(&mut file));
    assert!(!Path::new(&scratch.path).exists());
    check(delete(&mut file), "35");
    ok(open!(file, Output, scratch));
    ok(file.close_with_lock());
    check(delete(&mut file), "38");
    assert!(fs::exists(&scratch.path).unwrap());
}

#[test]
fn a_file_on_standard_output_keeps_its_place_among_the_displays() {
    let unit = RunUnit::new().with_captured_output();
    let mut files = [LineSequentialFile::new("F", 4), LineSequentialFile::new("F", 4).openvms()];
    for (file, name) in files.iter_mut().zip(["/dev/stdout", "SYS$OUTPUT"]) {
        ok(file.open(&unit, OpenMode::Output, name));
        ok(file.write("one"));
        display!(unit, "two").unwrap();
        ok(file.write("six"));
        ok(file.close());
    }
    assert_eq!(unit.output(), b"one\ntwo\nsix\n".repeat(2));
}
