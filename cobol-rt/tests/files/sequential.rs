//! The expected bytes are those that GnuCOBOL 3.1.2 writes.

use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

macro_rules! print_every_way {
    ($file:expr, $scratch:expr) => {
        let mut file = $file;
        ok(open!(file, Output, $scratch));
        ok(file.write("a "));
        ok(file.write_after("b ", 2));
        ok(file.write("c "));
        ok(file.write_before("d ", 2));
        ok(file.write_after("e ", 0));
        ok(file.write_before("f ", 0));
        ok(file.write_after_page("g "));
        ok(file.write_before_page("h "));
        ok(file.write_after("i ", 1));
    };
}

#[test]
fn advancing_and_the_close_that_follows() {
    let scratch = Scratch::new();
    {
        print_every_way!(SequentialFile::new("F", 2), scratch);
    }
    scratch.assert_holds(b"a \n\nb c d \n\n\re f \r\x0Cg h \x0C\ni \n");
    {
        print_every_way!(LineSequentialFile::new("F", 2), scratch);
    }
    scratch.assert_holds(b"a\n\n\nbc\nd\n\n\ref\r\x0Cgh\x0C\ni\n");
}

#[test]
fn linage_counts_lines_and_fills_pages() {
    let (scratch, mut file) = (Scratch::new(), SequentialFile::new("F", 2));
    file.set_linage(Linage::new(5).footing(4).top(2).bottom(1));
    ok(open!(file, Output, scratch));
    let mut seen = Vec::new();
    for step in 0..15 {
        let result = match step {
            0..7 => file.write("p "),
            7 => file.write_after("q ", 1),
            8 => file.write_after_page("r "),
            9 => file.write_after("s ", 2),
            10 => file.write_after("t ", 4),
            11 => file.write_before("u ", 2),
            12 => file.write_before_page("v "),
            13 => file.write_after("w ", 0),
            _ => file.write_after("x ", 1),
        };
        let mark = if result.end_of_page().unwrap() { "!" } else { "" };
        seen.push(format!("{}{mark}", file.linage_counter()));
    }
    ok(file.close());
    assert_eq!(seen.join(" "), "2 3 4! 5! 1! 2 3 4! 1 3 1! 3 1 1 2");
    scratch.assert_holds(
        b"\n\np\np\np\np\np\n\n\n\np\np\nq\n\n\n\n\nr\n\ns\n\n\n\n\n\nt\nu\n\nv\n\n\n\n\n\nw\nx\n",
    );
}

#[test]
fn new_linage_waits_for_a_new_page() {
    let (scratch, mut file) = (Scratch::new(), LineSequentialFile::new("F", 1));
    file.set_linage(Linage::new(0));
    check(open!(file, Output, scratch), "57");
    file.set_linage(Linage::new(3));
    ok(open!(file, Output, scratch));
    file.set_linage(Linage::new(1).top(1));
    let ends = [(); 4].map(|()| file.write("x").end_of_page().unwrap());
    assert_eq!(ends, [false, false, true, true]);
    ok(file.commit());
    scratch.assert_holds(b"x\nx\nx\n\nx\n\n");
}

#[test]
fn statuses_follow_the_order_of_statements() {
    let (scratch, mut file, mut area) = (Scratch::new(), SequentialFile::new("F", 2), [0_u8; 2]);
    check(file.close(), "42");
    check(open!(file, Extend, scratch), "35");
    assert_eq!(file.mode(), Some(OpenMode::Extend));
    check(file.read(&mut area), "47");
    check(file.open(&scratch.unit, OpenMode::Output, "  "), "31");
    ok(open!(file, Output, scratch));
    check(open!(file, Input, scratch), "41");
    ok(file.write("ab"));
    check(file.read(&mut area), "47");
    check(file.close_reel(), "07");
    check(file.close_no_rewind(), "07");
    check(file.write("cd"), "48");
    assert_eq!(file.mode(), None);
    ok(open!(file, Input, scratch));
    ok(file.read(&mut area));
    check(file.rewrite("cd"), "49");
    check(file.read(&mut area), "10");
    check(file.read(&mut area), "46");
    ok(file.close());
    ok(open!(file, InputOutput, scratch));
    check(file.rewrite("cd"), "43");
    check(file.write("cd"), "48");
    ok(file.read(&mut area));
    ok(file.rewrite("ef"));
    check(file.rewrite("cd"), "43");
    ok(file.close_with_lock());
    check(open!(file, Input, scratch), "38");
    scratch.assert_holds(b"ef");
}

#[test]
fn an_optional_file_may_be_absent() {
    let (scratch, mut file) = (Scratch::new(), SequentialFile::new("F", 1).optional());
    check(open!(file, Input, scratch), "05");
    check(file.read(&mut [0_u8]), "10");
    check(file.read(&mut [0_u8]), "46");
    ok(file.close());
    for status in ["05", "00"] {
        check(open!(file, Extend, scratch), status);
        ok(file.write("x"));
        ok(file.close());
    }
    scratch.assert_holds(b"xx");
}

#[test]
fn a_fault_names_the_file_and_the_status() {
    let mut file = SequentialFile::new("LOG-FILE", 1);
    let fault = RunUnit::new().run(|unit| {
        file.open(unit, OpenMode::Input, "absent.txt").at_end()?;
        Ok(())
    });
    assert_eq!(
        fault.unwrap_err().to_string(),
        "OPEN LOG-FILE (\"absent.txt\") failed with file status 35: the file does not exist"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_fault_even_without_a_close() {
    let fault = RunUnit::new().run(|unit| {
        let mut file = LineSequentialFile::new("LOG-FILE", 3);
        file.open(unit, OpenMode::Output, "/dev/full")?;
        file.write("ONE")?;
        stop_run()
    });
    let message = fault.unwrap_err().to_string();
    assert!(message.starts_with("CLOSE LOG-FILE (\"/dev/full\") failed with file status 34"));
}

#[test]
fn variable_records_have_the_chosen_header() {
    let formats: [(_, &[u8]); 3] =
        [("0", b"\0\x03\0\0abc"), ("1", b"\0\0\0\x03abc"), ("3", b"\0\x03abc")];
    for (format, bytes) in formats {
        let scratch = Scratch::new().with_variable("COB_VARSEQ_FORMAT", format);
        let (mut file, mut area) = (SequentialFile::new("F", 6).varying(2), *b"******");
        ok(open!(file, Output, scratch));
        for length in [-1, 1, 7] {
            check(file.write_varying("abcdef", length), "44");
        }
        ok(file.write_varying("abcdef", 3));
        ok(file.close());
        scratch.assert_holds(bytes);
        ok(open!(file, InputOutput, scratch));
        ok(file.read(&mut area));
        assert_eq!((&area, file.record_length()), (b"abc***", 3));
        check(file.rewrite("wxyz"), "44");
    }
}

#[test]
fn records_of_the_wrong_length_are_status_04() {
    let scratch = Scratch::holding(b"\0\x06\0\0abcdef\0\x02\0\0gh\0\x03\0\0i");
    let (mut file, mut area) = (SequentialFile::new("F", 4).varying(2), *b"*****");
    ok(open!(file, Input, scratch));
    for (status, record) in [("04", b"abcd*"), ("00", b"ghcd*"), ("04", b"ihcd*"), ("10", b"ihcd*")]
    {
        check(file.read(&mut area), status);
        assert_eq!(&area, record);
    }
    let (scratch, mut file) = (Scratch::holding(b"ab"), SequentialFile::new("F", 5));
    ok(open!(file, Input, scratch));
    check(file.read(&mut area), "04");
    check(file.read(&mut area), "10");
}

#[test]
fn rewrites_reach_across_many_buffers() {
    for (size, count) in [(7, 60_000), (300_000, 3)] {
        let (scratch, mut file) = (Scratch::new(), SequentialFile::new("F", size));
        let record = |number: usize| vec![(number % 251) as u8; size];
        ok(open!(file, Output, scratch));
        (0..count).for_each(|number| assert!(file.write(&record(number)[..]).is_ok()));
        ok(file.close());
        ok(open!(file, InputOutput, scratch));
        let mut area = Large::<Text<300_000>>::default();
        for number in 0..count {
            file.read(&mut area).unwrap();
            assert_eq!(area.as_bytes()[..size], record(number));
            file.rewrite(&record(number + number % 2)[..]).unwrap();
        }
        ok(file.close());
        let expected: Vec<u8> = (0..count).flat_map(|number| record(number + number % 2)).collect();
        assert!(std::fs::read(&scratch.path).unwrap() == expected);
    }
}

fn lines(bytes: &[u8]) -> Vec<String> {
    let (scratch, mut file) = (Scratch::holding(bytes), LineSequentialFile::new("F", 4));
    ok(open!(file, Input, scratch));
    let (mut area, mut lines) = (*b"*****", Vec::new());
    while !file.read(&mut area).at_end().unwrap() {
        lines.push(format!("{}{}", String::from_utf8_lossy(&area), file.record_length()));
    }
    lines
}

#[test]
fn lines_are_cleaned_cut_and_padded() {
    let read = lines(b"\xEF\xBB\xBFab\r\nabcdefg\n\r\na\rb\nend");
    assert_eq!(read, ["ab  *2", "abcd*4", "    *0", "ab  *2", "end *3"]);
    assert!(lines(b"\xEF\xBB\xBF").is_empty());
    assert_eq!(lines(&[&[b'x'; 400_000][..], b"\ny\n"].concat()), ["xxxx*4", "y   *1"]);
    assert_eq!(lines(&b"abc\r\n".repeat(150_000)), vec!["abc *3"; 150_000]);
}

#[test]
fn lines_keep_their_spaces_on_request_and_can_be_rewritten() {
    let scratch = Scratch::new().with_variable("COB_LS_FIXED", "TRUE");
    let mut file = LineSequentialFile::new("F", 3);
    ok(open!(file, Output, scratch));
    ok(file.write("a  "));
    ok(file.close());
    scratch.assert_holds(b"a  \n");

    let scratch = Scratch::holding(b"ab\r\nc\n");
    ok(open!(file, InputOutput, scratch));
    for (record, status) in [("x  ", "00"), ("yz ", "44")] {
        ok(file.read(&mut [0_u8; 3]));
        check(file.rewrite(record), status);
    }
    ok(file.close());
    scratch.assert_holds(b"x \r\nc\n");
}

#[test]
fn one_program_may_open_a_path_twice() {
    let scratch = Scratch::holding(b"a");
    let (mut reader, mut writer) = (SequentialFile::new("R", 1), SequentialFile::new("W", 1));
    ok(open!(reader, Input, scratch));
    ok(open!(writer, Extend, scratch));
    ok(writer.write("b"));
    ok(writer.close());
    scratch.assert_holds(b"ab");
}
