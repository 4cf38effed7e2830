//! `cobol2rs data`

use std::fs;

use tempfile::TempDir;

use crate::{cobol2rs, ended, expect, folder, holds, read, write};

const ACCOUNT: &str = "
01 ACCOUNT.
   05 NAME    PIC X(4).
   05 BALANCE PIC S9(3)V99 COMP-3.
   05 CHANGE  PIC S99.
   05 VISITS  PIC S9(4) COMP.
   05 FILLER  PIC X.
";
const EBCDIC: &[u8] = b"\xc1\x84\x81\x40\x12\x34\x5d\xf1\xd2\x00\x40\x40";
const ASCII: &[u8] = b"Ada \x12\x34\x5d1r\x00\x40 ";
const JSON: &str = r#"{"NAME":"Ada","BALANCE":-123.45,"CHANGE":-12,"VISITS":64}"#;

const MIXED: &str = "
01 HEADER.
   05 KIND PIC X VALUE 'H'.
   05 DAY-NO PIC 9(3).
01 DETAIL-LINE.
   05 KIND PIC X. 88 IS-DETAIL VALUE 'D' 'P'.
   05 BODY PIC X(3).
   05 AMOUNT REDEFINES BODY PIC S9(3) COMP-3.
   05 RATIO COMP-1 SYNC.
   05 BIG PIC S9(18) COMP-5.
   05 FILLER.
      10 SIGNS PIC S9 SIGN LEADING SEPARATE OCCURS 2.
      10 FILLER PIC 9.
   05 USED PIC 9.
   05 PART OCCURS 0 TO 3 DEPENDING ON USED.
      10 PART-NO PIC S9(2) COMP-3.
      10 FILLER PIC X.
";

fn work() -> TempDir {
    folder(&[("account.cpy", ACCOUNT), ("mixed.cpy", MIXED)])
}

/// Dumps `bytes`, checks that they load back, and gives the JSON and the warnings.
#[track_caller]
fn round_trip(copybook: &str, bytes: &[u8], flags: &str) -> (String, String) {
    let work = work();
    write(&work, "in", bytes);
    let (json, warnings) = expect(0, &work, &format!("data dump {copybook} in {flags}"));
    write(&work, "json", &json);
    expect(0, &work, &format!("data load {copybook} json -o out {flags}"));
    assert_eq!(read(&work, "out"), bytes, "{json}");
    (json, warnings)
}

#[test]
fn ebcdic_is_detected_and_converted() {
    let work = work();
    write(&work, "in", EBCDIC);
    let (json, note) = expect(0, &work, "data dump account.cpy in");
    assert_eq!(json.trim_end(), JSON);
    holds(&note, &["--encoding ebcdic"]);
    expect(0, &work, "data convert account.cpy in -o out");
    assert_eq!(read(&work, "out"), ASCII);
    expect(0, &work, "data convert account.cpy in -o out --dialect ibm");
    assert_eq!(&read(&work, "out")[7..9], b"1K");
    expect(0, &work, "data convert account.cpy out -o back --to ebcdic");
    assert_eq!(read(&work, "back"), EBCDIC);
}

#[test]
fn invalid_data_and_odd_signs_are_kept() {
    let odd = [ASCII, b"Bo  \x00\x00\x1fx1\x7f\xff!"].concat();
    let (json, warnings) = round_trip("account.cpy", &odd, "");
    let second = r#"{"NAME":"Bo","BALANCE":0.01,"CHANGE":null,"VISITS":32767,"FILLER":"!","BALANCE@hex":"00001F","CHANGE@hex":"7831","VISITS@hex":"7FFF"}"#;
    assert_eq!(json, format!("{JSON}\n{second}\n"));
    assert_eq!(warnings, "warning: in, record 2: CHANGE holds \"x1\", which is not a number\n");

    let work = work();
    let edited = format!("\u{feff}{}\r\n", second.replace("0.01", "2"));
    write(&work, "edited", Vec::from_iter(edited.encode_utf16().flat_map(u16::to_le_bytes)));
    expect(0, &work, "data load account.cpy edited -o out");
    assert_eq!(&read(&work, "out")[4..9], b"\x00\x20\x0cx1");
    holds(&expect(1, &work, "data dump account.cpy out --strict").1, &["record 1: CHANGE"]);
}

#[test]
fn any_bytes_load_back() {
    let mut random = fastrand::Rng::with_seed(6);
    let likely = b"  @@0123HD+-{Jp\0\0\x0c\x1d\xf0\xf1\xf2\xc1\xd2\xff";
    let mut bytes = |length| -> Vec<u8> {
        let mut byte = || {
            if random.u8(..8) == 0 { random.u8(..) } else { likely[random.usize(..likely.len())] }
        };
        std::iter::repeat_with(&mut byte).take(length).collect()
    };
    let lines = [&b"\xef\xbb\xbf"[..], &bytes(9000), b"\r\n\n\x1a"].concat();
    let described = (0..400)
        .map(|count| count % 40)
        .flat_map(|length| [vec![0, length as u8 + 4, 0, 0], bytes(length)].concat());
    let described: Vec<u8> = described.collect();
    let fixed = bytes(31 * 400);
    for encoding in ["ascii", "utf8", "ebcdic-273"] {
        for (organization, bytes) in
            [("sequential", &fixed), ("rdw", &described), ("line-sequential", &lines)]
        {
            round_trip(
                "mixed.cpy",
                bytes,
                &format!("--encoding {encoding} --organization {organization}"),
            );
        }
    }
}

#[test]
fn record_types_views_and_tables_follow_the_data() {
    let detail =
        [&b"P\x12\x3c "[..], &0.5f32.to_ne_bytes(), &7i64.to_ne_bytes(), b"+1-201\x04\x2c "]
            .concat();
    let bytes = [b"\0\x04\0\0H007", &[0, detail.len() as u8, 0, 0][..], &detail].concat();
    let (json, warnings) = round_trip("mixed.cpy", &bytes, "--organization variable");
    let expected = r#"{"@record":"HEADER","KIND":"H","DAY-NO":7}
{"@record":"DETAIL-LINE","KIND":"P","AMOUNT":123,"RATIO":0.5,"BIG":"7","FILLER":{"SIGNS":[1,-2],"FILLER":0},"USED":1,"PART":[{"PART-NO":42}]}
"#;
    assert_eq!((json.as_str(), warnings.as_str()), (expected, ""));

    let work = work();
    write(&work, "in", bytes);
    holds(&expect(0, &work, "data dump mixed.cpy in").1, &["--organization variable"]);
    write(&work, "json", expected.replace(r#""USED":1"#, r#""USED":2"#));
    let message = expect(1, &work, "data load mixed.cpy json -o out").1;
    holds(&message, &["json:2: PART has 1 occurrences, but USED is 2"]);
}

#[test]
fn convert_does_not_guess_between_views() {
    let copybook = "01 R.\n 05 K PIC X.\n 05 T PIC XX.\n 05 N REDEFINES T PIC S999 COMP-3.";
    let work = folder(&[("r.cpy", copybook)]);
    write(&work, "in", b"\xe3\x81\x5c\xd5\x81\x5c");
    holds(&expect(1, &work, "data convert r.cpy in -o out").1, &["record 1", "T or N", "--view"]);
    expect(0, &work, "data convert r.cpy in -o out --view N:K=N");
    assert_eq!(read(&work, "out"), b"Ta*N\x81\x5c");
}

#[test]
fn convert_refuses_a_float_that_is_too_large() {
    let work = folder(&[("r.cpy", "01 R.\n 05 RATIO COMP-1.")]);
    write(&work, "in", b"\x41\x18\0\0\x7f\x18\0\0");
    let message = expect(1, &work, "data convert r.cpy in -o out --encoding ebcdic").1;
    holds(&message, &["record 2: RATIO is too large"]);
}

#[test]
fn a_failure_names_its_cause_and_leaves_the_old_output() {
    let work = work();
    write(&work, "out", "old");
    for (from, to, cause) in [
        ("-123.45", "1.234", "BALANCE: 1.234 is not a number that the field can hold"),
        ("Ada", "Adele", "NAME: the text has 5 bytes, and the field 4"),
        ("Ada", "€", "NAME: the encoding has no '€'"),
        ("VISITS", "VISIT", "there is no item VISIT; did you mean VISITS?"),
        (r#","VISITS":64"#, "", "VISITS is missing"),
        ("}", "", "not a JSON object"),
    ] {
        write(&work, "in", format!("{JSON}\n{}\n", JSON.replace(from, to)));
        holds(&expect(1, &work, "data load account.cpy in -o out").1, &["in:2: ", cause]);
    }
    write(&work, "in", [ASCII, b"\0"].concat());
    holds(&expect(1, &work, "data dump account.cpy in -o out").1, &["record 2", "1 of its 12"]);
    expect(2, &work, "data convert account.cpy in -o in");
    expect(2, &work, "data dump account.cpy in -o account.cpy");
    assert_eq!(read(&work, "out"), b"old");
    assert_eq!(fs::read_dir(work.path()).unwrap().count(), 4);
}

#[test]
fn programs_read_what_is_loaded() {
    let reader = "PROGRAM-ID. READER.
        SELECT KEYED ASSIGN 'keyed' ORGANIZATION INDEXED ACCESS RANDOM RECORD KEY NAME OF BY-KEY
            ALTERNATE KEY CHANGE OF BY-KEY WITH DUPLICATES.
        SELECT SLOTS ASSIGN 'slots' ORGANIZATION RELATIVE RELATIVE KEY SLOT.
        FD KEYED. COPY ACCOUNT REPLACING ACCOUNT BY BY-KEY.
        FD SLOTS. COPY ACCOUNT.
        WORKING-STORAGE SECTION. 01 SLOT PIC 9.
        PROCEDURE DIVISION.
            OPEN INPUT KEYED SLOTS MOVE 'Bo' TO NAME OF BY-KEY READ KEYED READ SLOTS
            DISPLAY BALANCE OF BY-KEY ' ' SLOT NAME OF ACCOUNT.";
    let work = work();
    let other = JSON.replace("Ada", "Bo");
    write(&work, "reader.cob", reader);
    write(&work, "in", format!("{other}\n{JSON}\n"));
    expect(0, &work, "data load reader.cob in -o keyed --file KEYED");
    let slot = JSON.replace('{', r#"{"@number":3,"#);
    write(&work, "in", &slot);
    expect(0, &work, "data load account.cpy in -o slots --organization relative");
    assert_eq!(expect(0, &work, "run reader.cob").0, "-123.45 3Ada \n");

    assert_eq!(expect(0, &work, "data dump account.cpy slots").0.trim_end(), slot);
    for flags in ["", "--key name"] {
        let json = expect(0, &work, &format!("data dump account.cpy keyed {flags}")).0;
        assert_eq!(json, format!("{JSON}\n{other}\n"));
    }
    holds(&expect(1, &work, "data dump account.cpy keyed --key change").1, &["key 0+4", "key 7+2"]);
    holds(
        &expect(2, &work, "data load account.cpy in -o out --organization indexed").1,
        &["--key"],
    );
    holds(&expect(2, &work, "data load account.cpy in -o - --key name").1, &["cannot hold"]);
    write(&work, "in", format!("{JSON}\n{JSON}\n"));
    holds(
        &expect(1, &work, "data load account.cpy in -o twice --key NAME").1,
        &["record 2 has the same key"],
    );
    assert!(!work.path().join("twice").exists());
}

#[test]
fn hp_keys_are_ordered_by_value() {
    let work = folder(&[("r.cpy", "01 R.\n 05 K PIC S9(4) COMP.")]);
    let lines = |keys: [i32; 3]| keys.map(|key| format!("{{\"K\":{key}}}\n")).concat();
    write(&work, "in", lines([-2, 300, 5]));
    let flags = "--key K:descending --dialect hp";
    expect(0, &work, &format!("data load r.cpy in -o keyed {flags}"));
    assert_eq!(expect(0, &work, &format!("data dump r.cpy keyed {flags}")).0, lines([300, 5, -2]));
}

/// A folder with the indexed file `keyed`, and its records as JSON.
fn keyed() -> (TempDir, String) {
    let work = folder(&[("r.cpy", "01 R.\n 05 K PIC 9(4).\n 05 G PIC 9.\n 05 T PIC X(95).")]);
    let line = |key| format!("{{\"K\":{key},\"G\":{},\"T\":\"text {key}\"}}\n", key % 3);
    let json = String::from_iter((0..300).map(line));
    write(&work, "json", &json);
    expect(0, &work, "data load r.cpy json -o keyed --key K --key G:duplicates");
    (work, json)
}

/// Zeroes each page of `keyed` that `is_hit`.
fn damage(work: &TempDir, is_hit: impl Fn(&[u8]) -> bool) {
    let mut bytes = read(work, "keyed");
    bytes.chunks_mut(4096).filter(|page| is_hit(page)).for_each(|page| page.fill(0));
    write(work, "keyed", bytes);
}

fn has(page: &[u8], text: &str) -> bool {
    page.windows(text.len()).any(|part| part == text.as_bytes())
}

#[test]
fn an_indexed_file_needs_no_compiler() {
    let (work, json) = keyed();
    let without_tools = |line: &str| {
        let mut command = cobol2rs(work.path());
        command.args(line.split(' ')).envs(["PATH", "CARGO", "RUSTC"].map(|name| (name, "none")));
        ended(0, command.output().unwrap()).0
    };
    without_tools("data convert r.cpy keyed -o again --key K");
    assert_eq!(without_tools("data dump r.cpy again"), json);
    assert_eq!(without_tools("data check again"), "again is sound: indexed, 300 records\n");
    assert_eq!(without_tools("data check r.cpy again"), "again is sound: indexed, 300 records\n");
}

#[test]
fn check_saves_the_records_of_sound_pages() {
    let (work, json) = keyed();
    damage(&work, |page| has(page, "text 150 "));
    holds(&expect(1, &work, "data dump r.cpy keyed").1, &["file status 30", "data check"]);
    let message = expect(1, &work, "data check keyed").1;
    holds(&message, &["damaged in the page at byte", "of 300 records are sound", "--save"]);
    expect(2, &work, "data check keyed --save keyed");
    holds(&expect(1, &work, "data check keyed --save saved").1, &["saved 2"]);
    expect(0, &work, "data check saved");
    let saved = expect(0, &work, "data dump r.cpy saved").0;
    assert!(saved.lines().all(|line| json.contains(line)) && !saved.contains("text 150"));
    assert!(saved.lines().count() > 250);
}

#[test]
fn check_saves_unproven_records_only_on_request() {
    let (work, json) = keyed();
    damage(&work, |page| page[0] == 2);
    let message = expect(1, &work, "data check keyed --save saved").1;
    holds(&message, &["0 of 300 records are sound", "300 more were found", "saved 0 records"]);
    holds(
        &expect(1, &work, "data check keyed --save saved --unproven").1,
        &["300 of them are unproven"],
    );
    assert_eq!(expect(0, &work, "data dump r.cpy saved").0, json);
}

#[test]
fn check_takes_lost_keys_from_the_flags() {
    let (work, json) = keyed();
    damage(&work, |page| has(page, "schema"));
    holds(&expect(1, &work, "data check keyed --save saved").1, &["keys is lost", "--key"]);
    expect(1, &work, "data check r.cpy keyed --save saved --key K --key G:duplicates");
    assert_eq!(expect(0, &work, "data dump r.cpy saved").0, json);
}

#[test]
fn check_reads_other_organizations_by_their_copybook() {
    let work = work();
    write(&work, "in", ASCII);
    holds(&expect(2, &work, "data check in").1, &["copybook"]);
    assert_eq!(
        expect(0, &work, "data check account.cpy in").0,
        "in is sound: sequential, 1 record\n"
    );
    write(&work, "in", [ASCII, &ASCII[..5]].concat());
    let message = expect(1, &work, "data check account.cpy in --save saved").1;
    holds(&message, &["record 2", "5 of its 12", "saved 1 record in saved"]);
    assert_eq!(read(&work, "saved"), ASCII);
    write(&work, "in", b"Bo  \x00\x00\x1fx1\x00\x01 ");
    holds(&expect(1, &work, "data check account.cpy in").1, &["record 1: CHANGE", "invalid data"]);
}

#[test]
fn no_steering_character_is_printed_raw() {
    let is_plain = |text: &str| text.chars().all(|character| matches!(character, '\n' | ' '..='~'));
    let (json, _) =
        round_trip("account.cpy", &[b"\x1b\x7f\x9b\x85", &ASCII[4..]].concat(), "--encoding ascii");
    assert!(is_plain(&json), "{json}");
    let bytes = ["\u{202e}!".as_bytes(), &ASCII[4..]].concat();
    holds(&round_trip("account.cpy", &bytes, "--encoding utf8").0, &[r#""\u202e!""#]);

    let work =
        folder(&[("r.cpy", "01 R.\n 05 T PIC X(9) VALUE 'a\u{1b}[2J\u{202e}'.\n 05 N PIC 9.")]);
    for flags in ["", "--json"] {
        let (layout, warnings) = expect(0, &work, &format!("layout r.cpy {flags}"));
        assert!(is_plain(&layout) && is_plain(&warnings), "{layout}{warnings}");
    }
    for line in [r#"{"T":"","N":"\u001b\n\u202e"}"#, r#"{"\u009b\n":1}"#] {
        write(&work, "in", line);
        let message = expect(1, &work, "data load r.cpy in -o out").1;
        assert!(is_plain(&message) && message.lines().count() == 1, "{message}");
    }
}
