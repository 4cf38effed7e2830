//! How `cobol2rs data` finds the records of a file. The files are framed here, by their manuals.

use fastrand::Rng;
use tempfile::TempDir;

use crate::{expect, folder, holds, read, write};

/// Two kinds of segment.
const PARTY: &str = "
01 PARTY.
   05 SEGMENT-ID PIC X.
   05 PARTY-NO   PIC 9(3).
   05 FIRM.
      10 FIRM-NAME PIC X(12).
      10 CAPITAL   PIC S9(7) COMP-3.
   05 CONTACT REDEFINES FIRM.
      10 PHONE     PIC X(9).
";
const VIEWS: &str = "--view FIRM:SEGMENT-ID=F --view CONTACT:SEGMENT-ID=C";

fn work() -> TempDir {
    let counted = PARTY.replace("PARTY.", "PARTY.\n 05 SIZE-1 PIC 9(4) COMP.\n 05 FILLER PIC XX.");
    folder(&[
        ("party.cpy", PARTY),
        ("counted.cpy", &counted),
        ("binary.cpy", "01 R.\n 05 N PIC 9(4) COMP."),
        ("text.cpy", "01 R.\n 05 T PIC X(40)."),
        ("large.cpy", "01 R.\n 05 T PIC X(40000)."),
    ])
}

/// Records of `PARTY`, and their JSON.
fn parties(count: usize) -> (Vec<Vec<u8>>, String) {
    let party = |number: usize| {
        let start = |kind| format!(r#"{{"SEGMENT-ID":"{kind}","PARTY-NO":{}"#, number % 1000);
        let key = |kind| format!("{kind}{:03}", number % 1000).into_bytes();
        if number % 3 == 1 {
            let json = start('F') + r#","FIRM":{"FIRM-NAME":"Lund & Berg","CAPITAL":1200}}"#;
            ([&key('F'), &b"Lund & Berg \x00\x01\x20\x0c"[..]].concat(), json + "\n")
        } else {
            let json = start('C') + r#","CONTACT":{"PHONE":"555 01234"}}"#;
            ([&key('C'), &b"555 01234"[..]].concat(), json + "\n")
        }
    };
    (1..=count).map(party).unzip()
}

fn descriptor(length: usize, code: u8) -> Vec<u8> {
    [&(length as u16 + 4).to_be_bytes()[..], &[code, 0]].concat()
}

fn with_headers(records: &[Vec<u8>], header: impl Fn(usize) -> Vec<u8>) -> Vec<u8> {
    records.iter().flat_map(|record| [header(record.len()), record.clone()].concat()).collect()
}

fn rdw(records: &[Vec<u8>]) -> Vec<u8> {
    with_headers(records, |length| descriptor(length, 0))
}

fn second_half(length: usize) -> Vec<u8> {
    vec![0, 0, length as u8, (length >> 8) as u8]
}

fn blocked(records: &[Vec<u8>], per_block: usize) -> Vec<u8> {
    rdw(&Vec::from_iter(records.chunks(per_block).map(rdw)))
}

fn micro_focus_header(is_wide: bool) -> Vec<u8> {
    let mut header = if is_wide { b"\x30\0\0\x7c" } else { b"\x30\x7e\0\0" }.to_vec();
    header.resize(128, 0);
    (header[37], header[39], header[48]) = (0x3e, 1, 1);
    header
}

fn micro_focus_record(is_wide: bool, kind: u8, record: &[u8], padding: u8) -> Vec<u8> {
    let header = (record.len() as u32).to_be_bytes();
    let mut bytes = [&header[if is_wide { 0 } else { 2 }..], record].concat();
    bytes[0] |= kind << 4;
    bytes.resize(bytes.len().next_multiple_of(4), padding);
    bytes
}

fn micro_focus(records: &[Vec<u8>]) -> Vec<u8> {
    let records = records.iter().flat_map(|record| micro_focus_record(false, 4, record, b' '));
    micro_focus_header(false).into_iter().chain(records).collect()
}

/// Runs `data dump COPYBOOK in FLAGS`, where `line` has the copybook and then the flags.
#[track_caller]
fn dump(status: i32, bytes: &[u8], line: &str) -> (String, String) {
    let work = work();
    write(&work, "in", bytes);
    expect(status, &work, &format!("data dump {}", line.replacen(".cpy", ".cpy in", 1)))
}

#[track_caller]
fn round_trip(copybook: &str, bytes: &[u8], flags: &str) {
    let work = work();
    write(&work, "in", bytes);
    expect(0, &work, &format!("data dump {copybook} in -o json --keep-framing {flags}"));
    expect(0, &work, &format!("data load {copybook} json -o out {flags}"));
    assert!(read(&work, "out") == bytes, "{flags}");
}

fn random_bytes(random: &mut Rng, length: usize) -> Vec<u8> {
    let likely = b"  @@FC012\0\x0c\xf1\xc6";
    let byte = |_| if random.bool() { random.u8(..) } else { likely[random.usize(..likely.len())] };
    (0..length).map(byte).collect()
}

fn random_records(random: &mut Rng, longest: usize) -> Vec<Vec<u8>> {
    let lengths = Vec::from_iter((0..random.usize(..40)).map(|_| random.usize(..=longest)));
    lengths.into_iter().map(|length| random_bytes(random, length)).collect()
}

/// Blocks and segments end at random, and any block may have an extended descriptor.
fn random_blocks(random: &mut Rng, records: &[Vec<u8>]) -> Vec<u8> {
    let mut blocks = vec![Vec::new()];
    for record in records {
        let (mut rest, mut code) = (&record[..], 0);
        blocks.extend((random.u8(..3) == 0).then(Vec::new));
        loop {
            let length = if random.u8(..4) == 0 { random.usize(..=rest.len()) } else { rest.len() };
            let (segment, after) = rest.split_at(length);
            let header = descriptor(length, code | u8::from(!after.is_empty()));
            blocks.last_mut().unwrap().extend([&header, segment].concat());
            if after.is_empty() {
                break;
            }
            blocks.push(Vec::new());
            (rest, code) = (after, 2);
        }
    }
    let framed = |block: Vec<u8>| match random.u8(..4) {
        0 => [&(block.len() as u32 + 0x8000_0004).to_be_bytes(), &block[..]].concat(),
        _ => [descriptor(block.len(), 0), block].concat(),
    };
    blocks.into_iter().filter(|block| !block.is_empty()).flat_map(framed).collect()
}

#[test]
fn each_framing_loads_back_byte_for_byte() {
    for seed in 0..6 {
        let random = &mut Rng::with_seed(seed);
        let records = random_records(random, 30);
        let encoding = ["ascii", "ebcdic-1141"][seed as usize % 2];
        let is_wide = seed % 3 == 0;

        let mut from_micro_focus = micro_focus_header(is_wide);
        from_micro_focus[8..22].copy_from_slice(&random_bytes(random, 14));
        for record in &records {
            let kind = [4, 4, 2, 3][random.usize(..4)];
            let padding = [b' ', 0][random.usize(..2)];
            from_micro_focus.extend(micro_focus_record(is_wide, kind, record, padding));
        }
        let flagged = |length: usize| vec![length as u8 ^ 5, 0, length as u8 + 1, 0];
        let digits = |length| {
            let digits = format!("{:04}", length + 4).into_bytes().into_iter();
            digits.map(|digit| if encoding == "ascii" { digit } else { digit | 0xf0 }).collect()
        };
        let other_blocks = records.chunks(3).map(|block| with_headers(block, second_half));
        let typed = (0..30).flat_map(|_| {
            let (kind, length) = [(b"F\xc6", 19), (b"C\xc3", 12)][random.usize(..2)];
            [vec![kind[seed as usize % 2]], random_bytes(random, length)].concat()
        });
        let typed = typed.collect();
        let counted = |length: usize| vec![0, length as u8, 7, 7];

        for (copybook, flags, bytes) in [
            ("party", "--organization blocked", random_blocks(random, &records)),
            ("party", "--record-header 00LL", with_headers(&records, second_half)),
            ("party", "--record-header X0LL-1", with_headers(&records, flagged)),
            ("party", "--record-header 9999-4", with_headers(&records, digits)),
            (
                "party",
                "--organization blocked --record-header 00LL",
                with_headers(&Vec::from_iter(other_blocks), second_half),
            ),
            ("party", &format!("--organization by-type {VIEWS}"), typed),
            ("counted", "--length-field SIZE-1+4", with_headers(&records, counted)),
            ("party", "--organization fixed", random_bytes(random, 20 * records.len())),
        ] {
            let [header, trailer] = [0; 2].map(|_| random.usize(..3) * 7);
            let bytes = [random_bytes(random, header), bytes, random_bytes(random, trailer)];
            let skips = format!("--file-header {header} --file-trailer {trailer}");
            let flags = format!("{flags} --encoding {encoding} {skips}");
            round_trip(&format!("{copybook}.cpy"), &bytes.concat(), &flags);
        }
        let flags = format!("--organization micro-focus --encoding {encoding}");
        round_trip("party.cpy", &from_micro_focus, &flags);
    }
}

#[test]
fn framings_are_detected() {
    // The larger file passes the sample that detection looks at.
    for count in [7, 5000] {
        let (records, json) = parties(count);
        let first_half = |length: usize| vec![length as u8 + 4, 0, 0, 0];
        let extended = records.chunks(4000).map(rdw).flat_map(|block| {
            [&(block.len() as u32 + 0x8000_0004).to_be_bytes(), &block[..]].concat()
        });
        for (bytes, flags) in [
            (blocked(&records, 3), "--organization blocked\n"),
            (blocked(&records, 1), "--organization blocked\n"),
            (extended.collect(), "--organization blocked\n"),
            (micro_focus(&records), "--organization micro-focus"),
            (with_headers(&records, second_half), "variable --record-header 00LL\n"),
            (with_headers(&records, first_half), "--record-header LLLL-4"),
            (with_headers(&records, |length| vec![0, length as u8]), "--record-header BB\n"),
            (records.concat(), "--organization by-type"),
        ] {
            let views = if flags.contains("by-type") { VIEWS } else { "" };
            let (dumped, note) = dump(0, &bytes, &format!("party.cpy {views}"));
            assert!(dumped == json, "{flags}");
            holds(&note, &[flags]);
        }
    }
    let (records, json) = parties(7);
    let (dumped, note) = dump(0, &rdw(&records), "counted.cpy");
    holds(&note, &["--organization by-type --length-field SIZE-1\n"]);
    holds(&dumped, &[r#"{"SIZE-1":17,"FILLER":"\u0000\u0000","SEGMENT-ID":"C","PARTY-NO":6,"#]);
    let bytes = with_headers(&records, second_half);
    assert_eq!(dump(0, &bytes, "party.cpy --organization rdw").0, json);
}

#[test]
fn a_doubt_names_the_flags_to_try() {
    let (records, json) = parties(12);
    let wrapped = |bytes: Vec<u8>| [b"HEADER 2024", &bytes[..], b"THE END"].concat();
    let bytes = wrapped(with_headers(&records, second_half));
    let flags = "--organization variable --record-header 00LL --file-header 11 --file-trailer 7";
    holds(&dump(1, &bytes, "party.cpy").1, &["in doubt", flags]);
    let (dumped, note) = dump(0, &bytes, "party.cpy --file-header 11 --file-trailer 7");
    assert_eq!(dumped, json);
    holds(&note, &["--keep-framing"]);

    let firms = Vec::from_iter(records.iter().step_by(3).cloned());
    let flags = "--organization sequential --file-header 11 --file-trailer 7";
    holds(&dump(1, &wrapped(firms.concat()), "party.cpy").1, &[flags]);

    // Any bytes are binary numbers, so only the headers speak against fixed records.
    let cut = &rdw(&vec![vec![0, 7]; 5])[..28];
    holds(&dump(1, cut, "binary.cpy").1, &["in doubt", "--organization rdw"]);

    let message = dump(1, &blocked(&records, 2), "text.cpy --organization rdw").1;
    holds(&message, &["--organization blocked", "rdw --record-header BB00-4"]);
    let message = dump(1, &firms.concat(), "party.cpy --organization by-type").1;
    holds(&message, &["FIRM or CONTACT", "--view FIRM:FIELD=VALUE"]);
    holds(&dump(2, b"", "party.cpy --organization fixed --record-header BB").1, &["does not go"]);
}

#[test]
fn a_cut_or_damaged_file_gives_the_offset() {
    let (records, _) = parties(6);
    let changed = |mut bytes: Vec<u8>, offset: usize, byte| {
        bytes[offset] = byte;
        bytes
    };
    let mut compressed = micro_focus(&records);
    compressed[41] = 1;
    let spanned = [descriptor(3, 1), b"C00".to_vec(), rdw(&records)].concat();
    let by_type = format!("--organization by-type {VIEWS}");
    for (bytes, flags, cause) in [
        (
            &blocked(&records, 3)[..107],
            "",
            "record 6, at offset 107: the file ends 17 bytes before",
        ),
        (
            &blocked(&records, 3)[..115],
            "",
            "record 6, at offset 107: the file ends after 4 of its 13",
        ),
        (&changed(blocked(&records, 3), 46, 99), "", "record 3, at offset 45: it needs 99 bytes"),
        (
            &changed(blocked(&records, 1), 7, 1),
            "",
            "record 1, at offset 4: X\"00180001\" is no header",
        ),
        (&changed(blocked(&records, 3), 65, 1), "", "at offset 62: X\"003E0001\" is no block"),
        (&rdw(&records)[..80], "", "record 4, at offset 58: the file ends after 18 of its 20"),
        (&spanned, "--organization rdw", "record 1, at offset 7: its last segment is missing"),
        (&micro_focus(&records)[..160], "", "record 2, at offset 152: the file ends after 6 of"),
        (&changed(micro_focus(&records), 152, 0x90), "", "at offset 152: X\"900D\" is no header"),
        (&compressed, "", "its header, at offset 0: the file is compressed"),
        (
            &records.concat()[..40],
            &by_type,
            "record 3, at offset 33: the file ends after 7 of its 13",
        ),
        (&changed(records.concat(), 20, b'X'), &by_type, "record 2, at offset 20: it could be"),
        (b"short", "--file-header 9", "its header, at offset 0: the file ends after 5 of its 9"),
    ] {
        holds(&dump(1, bytes, &format!("party.cpy {flags}")).1, &[cause]);
    }
}

#[test]
fn load_fills_blocks_and_spans_what_no_block_holds() {
    let work = work();
    let (records, json) = parties(6);
    write(&work, "json", &json);
    expect(0, &work, "data load party.cpy json -o out --organization blocked --block-size 62");
    assert_eq!(read(&work, "out"), blocked(&records, 3));
    expect(0, &work, "data convert party.cpy out -o plain --to-organization rdw");
    assert_eq!(read(&work, "plain"), rdw(&records));

    write(&work, "json", json.lines().next().unwrap());
    expect(0, &work, "data load party.cpy json -o out --organization blocked --block-size 16");
    let segments = records[0].chunks(8).zip([1, 3, 2]);
    let segments = segments.map(|(bytes, code)| [&descriptor(bytes.len(), code), bytes].concat());
    assert_eq!(read(&work, "out"), rdw(&Vec::from_iter(segments)));

    write(&work, "json", "{\"T\":\"a\",\"@length\":20000}\n".repeat(2));
    expect(0, &work, "data load large.cpy json -o out --organization blocked --block-size 65536");
    assert_eq!(read(&work, "out")[..8], *b"\x80\0\x9c\x4c\x4e\x24\0\0");
    expect(0, &work, "data load large.cpy json -o out --organization micro-focus");
    assert_eq!(read(&work, "out")[54..62], *b"\0\0\x9c\x40\0\0\x9c\x40");
    assert_eq!(read(&work, "out")[128..133], *b"\x40\0\x4e\x20a");
}

#[test]
fn load_refuses_a_record_that_would_be_cut_elsewhere() {
    let work = work();
    write(&work, "json", parties(1).1.replace("\"F\"", "\"C\""));
    let line = format!("data load party.cpy json -o out --organization by-type {VIEWS}");
    holds(&expect(1, &work, &line).1, &["json:1: it has 20 bytes, but would be read as 13"]);
    write(&work, "json", parties(1).1.replace("{\"SEG", "{\"SIZE-1\":20,\"SEG"));
    let line = "data load counted.cpy json -o out --length-field size-1";
    holds(&expect(1, &work, line).1, &["it has 24 bytes, but would be read as 20"]);
}

#[test]
fn the_euro_is_kept_or_its_change_is_told() {
    let work = folder(&[("r.cpy", "01 R.\n 05 T PIC X(3).")]);
    write(&work, "in", b"\x5b\xf1\x5a");
    assert_eq!(expect(0, &work, "data dump r.cpy in --encoding cp1142").0, "{\"T\":\"Å1€\"}\n");
    let convert = "data convert r.cpy in -o out --encoding ebcdic-1142";
    assert_eq!(expect(0, &work, &format!("{convert} --to ebcdic-1140")).1, "");
    assert_eq!(read(&work, "out"), b"\x67\xf1\x9f");
    holds(&expect(0, &work, convert).1, &["ascii has no €, so in T it becomes ¤"]);
    assert_eq!(read(&work, "out"), b"\xc51\xa4");
}

#[test]
fn a_redefines_within_a_type_does_not_shorten_the_record() {
    let copybook = "01 R. 05 KIND PIC XX.
        05 FIRM. 10 TAX-TEXT PIC X(4). 10 TAX-NO REDEFINES TAX-TEXT PIC 9(4) COMP.
        05 CONTACT REDEFINES FIRM PIC X(3).";
    let work = folder(&[("r.cpy", copybook)]);
    write(&work, "in", b"F\0\0\x07  C\0abcF\0ABCD");
    let flags = "--organization by-type --view CONTACT:KIND=C";
    let json = expect(0, &work, &format!("data dump r.cpy in {flags}")).0;
    holds(&json, &[r#"{"TAX-NO":7},"@length":6}"#, r#""CONTACT":"abc"}"#, r#""ABCD"}}"#]);
    write(&work, "zeros", b"F \x01\x07\0\0");
    let zeros = expect(0, &work, "data dump r.cpy zeros --view FIRM --organization fixed").0;
    holds(&zeros, &[r#"{"TAX-NO":263}"#]);
    write(&work, "json", json.replace(r#","@length":6"#, ""));
    expect(0, &work, &format!("data load r.cpy json -o out {flags}"));
    assert_eq!(read(&work, "out"), read(&work, "in"));
}
