//! `layout` and `data` with items that move, and with the rarer usages.

use crate::{expect, folder, holds, read, write};

const MOVING: &str = "01 R.
    05 N PIC 9.
    05 CODE-1 PIC XX OCCURS 0 TO 3 DEPENDING ON N.
    05 M PIC 9.
    05 K PIC 9.
    05 LINE-1 OCCURS 0 TO 2 DEPENDING ON M.
       10 CELL PIC X OCCURS 0 TO 2 DEPENDING ON K.
       10 KIND PIC X.
       10 BODY PIC X.
       10 AMOUNT REDEFINES BODY PIC S9(3) COMP-3.
    05 LAST-1 PIC X.";

const COUNTED: &str = "01 R.
    05 N PIC 9.
    05 PART OCCURS 0 TO 3 DEPENDING ON N.
       10 M PIC X.
       10 CELL PIC X OCCURS 0 TO 3 DEPENDING ON M.";

const USAGES: &str = "01 R.
    05 NAME PIC N(3).
    05 ROOM PIC 99 USAGE NATIONAL.
    05 STOCK PIC 9(4) COMP-6.
    05 RANK PIC S9(4) COMP-0.
    05 MARK PIC X.";

/// Gives the JSON, having checked that it loads back.
#[track_caller]
fn dump(copybook: &str, bytes: &[u8], flags: &str) -> String {
    let work = folder(&[("r.cpy", copybook)]);
    write(&work, "in", bytes);
    let json = expect(0, &work, &format!("data dump r.cpy in {flags}")).0;
    write(&work, "json", &json);
    expect(0, &work, &format!("data load r.cpy json -o out {flags}"));
    assert_eq!(read(&work, "out"), bytes, "{json}");
    json
}

#[test]
fn items_move_with_the_counts() {
    let bytes = b"1AA21aTt bP\x12\x3d!000?";
    let flags = "--organization by-type --view AMOUNT:KIND=P";
    let json = r#"{"N":1,"CODE-1":["AA"],"M":2,"K":1,"LINE-1":[{"CELL":["a"],"KIND":"T","BODY":"t"},{"CELL":["b"],"KIND":"P","AMOUNT":-123}],"LAST-1":"!"}
{"N":0,"CODE-1":[],"M":0,"K":0,"LINE-1":[],"LAST-1":"?"}
"#;
    assert_eq!(dump(MOVING, bytes, flags), json);

    let work = folder(&[("r.cpy", MOVING)]);
    write(&work, "in", bytes);
    expect(0, &work, &format!("data convert r.cpy in -o out --to ebcdic {flags}"));
    assert_eq!(read(&work, "out")[9..14], *b"\x82\xd7\x12\x3d\x5a");
    assert_eq!(expect(0, &work, "data dump r.cpy out --view AMOUNT:KIND=P").0, json);
    assert_eq!(expect(0, &work, "layout r.cpy --json").0.matches("\"moves\"").count(), 8);

    let padded = dump(MOVING, b"1AA    00          !", "--padded-tables");
    holds(&padded, &[r#"["AA"],"M":0,"K":0,"LINE-1":[],"LAST-1":"!"}"#]);
}

#[test]
fn a_count_may_be_in_each_entry_or_nowhere() {
    let json = dump(COUNTED, b"021a2bc10", "--organization by-type");
    holds(&json, &[r#"{"N":2,"PART":[{"M":"1","CELL":["a"]},{"M":"2","CELL":["b","c"]}]}"#]);

    let copybook = "01 R. 05 CELL PIC X OCCURS 9 DEPENDING ON ELSEWHERE. 05 LAST-1 PIC X.";
    let json = dump(copybook, b"\0\x03ab!", "--record-header BB");
    assert_eq!(json, "{\"CELL\":[\"a\",\"b\"],\"LAST-1\":\"!\"}\n");
}

#[test]
fn an_unbounded_table_is_as_long_as_its_count() {
    let copybook = "01 R. 05 N PIC 9(9) COMP. 05 CELL PIC X OCCURS 0 TO UNBOUNDED DEPENDING ON N.";
    let json = dump(copybook, b"\0\0\0\x02ab\0\0\0\0", "--organization by-type");
    assert_eq!(json, "{\"N\":2,\"CELL\":[\"a\",\"b\"]}\n{\"N\":0,\"CELL\":[]}\n");
    holds(&expect(0, &folder(&[("r.cpy", copybook)]), "layout r.cpy --json").0, &["\"max\": null"]);
}

#[test]
fn national_and_binary_items_are_not_converted() {
    let bytes = b"\x01\x59\0a\0 \x004\x002\x12\x34\xff\xfe\xc1";
    let json = r#"{"NAME":"řa","ROOM":42,"STOCK":1234,"RANK":-2,"MARK":"A"}"#;
    assert_eq!(dump(USAGES, bytes, "--encoding ebcdic").trim_end(), json);
    let work = folder(&[("r.cpy", USAGES)]);
    write(&work, "in", bytes);
    expect(0, &work, "data convert r.cpy in -o out");
    assert_eq!(read(&work, "out"), [&bytes[..14], b"A"].concat());
}

#[test]
fn any_bytes_load_back() {
    let mut random = fastrand::Rng::with_seed(13);
    let likely = b"00112233  \0\0\x0c\xd8P";
    let record = |length: u8| {
        let bytes = (0..length).map(|_| likely[random.usize(..likely.len())]);
        Vec::from_iter([0, length].into_iter().chain(bytes))
    };
    let bytes = Vec::from_iter((0..600).map(|count| (count % 25) as u8).flat_map(record));
    for copybook in [MOVING, COUNTED, USAGES] {
        for flags in ["", "--padded-tables"] {
            dump(copybook, &bytes, &format!("--record-header BB --encoding ascii {flags}"));
        }
    }
}
