use std::fs;

use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

/// Format 1, which must open for ever. Never write this file anew.
const FIXTURE: &[u8] = include_bytes!("data/format-1.idx");

fn fixture_file() -> IndexedFile {
    IndexedFile::new("F", 8)
        .varying(5)
        .key(RecordKey::new(0, 2))
        .key(RecordKey::new(2, 1).duplicates())
        .key(RecordKey::new(4, 1).and(RecordKey::new(3, 1)))
}

/// Each record's status and characters, in the order of `key`.
fn listing(file: &mut IndexedFile, key: usize) -> String {
    let (mut area, mut records) = ([0_u8; 8], Vec::new());
    ok(file.start(KeyRelation::GreaterOrEqual, &area, key, 1));
    while let Ok(status) = file.read_next(&mut area) {
        let record = area[..file.record_length() as usize].escape_ascii();
        records.push(format!("{status}:{record}"));
    }
    records.join(" ")
}

#[test]
fn format_1_opens_and_takes_changes() {
    let (scratch, mut file) = (Scratch::holding(FIXTURE), fixture_file());
    ok(open!(file, Input, scratch));
    assert_eq!(listing(&mut file, 0), "00:01a2xone 00:02b1y 00:03a3x");
    assert_eq!(listing(&mut file, 1), "02:03a3x 00:01a2xone 00:02b1y");
    assert_eq!(listing(&mut file, 2), "00:01a2xone 00:03a3x 00:02b1y");
    ok(file.close());
    assert!(fs::read(&scratch.path).unwrap() == FIXTURE, "a reader changed the file");
    ok(open!(file, InputOutput, scratch));
    check(file.write("00a0z"), "02");
    ok(file.delete("01"));
    assert_eq!(listing(&mut file, 1), "02:03a3x 00:00a0z 00:02b1y");
}

#[test]
fn another_description_or_format_is_status_39() {
    let scratch = Scratch::holding(FIXTURE);
    let prime = |size, length| IndexedFile::new("F", size).key(RecordKey::new(0, length));
    let error = open!(prime(8, 3), Input, scratch).unwrap_err().to_string();
    assert!(error.ends_with(
        "39: the file has \"record 8; key 0+2; key 2+1 duplicates; key 4+1 3+1\", \
         but the program describes \"record 8; key 0+3\""
    ));
    check(open!(prime(9, 2), InputOutput, scratch), "39");
    check(open!(prime(8, 2).key(RecordKey::new(2, 1)), Input, scratch), "39");
    for bytes in [&b"some text\n"[..], b"cobol-rt indexed file\nformat 2\nok\n"] {
        let scratch = Scratch::holding(bytes);
        check(open!(fixture_file(), InputOutput, scratch), "39");
        scratch.assert_holds(bytes);
    }
}

#[test]
fn a_file_cut_short_is_status_30() {
    for length in [100, 5000, FIXTURE.len() / 2] {
        check(open!(fixture_file(), Input, Scratch::holding(&FIXTURE[..length])), "30");
    }
}

#[test]
fn a_file_whose_creation_was_cut_short_is_empty() {
    let unfinished = [&b"cobol-rt indexed file\nformat 1\nnew\n"[..], &[7; 9000]].concat();
    for bytes in [&[][..], &unfinished] {
        let (scratch, mut file) = (Scratch::holding(bytes), fixture_file());
        ok(open!(file, Input, scratch));
        check(file.read_next(&mut [0_u8; 8]), "10");
        ok(file.close());
        ok(open!(file, InputOutput, scratch));
        ok(file.write("01a1x"));
    }
}

#[test]
fn keys_that_a_program_leaves_out_are_kept_up() {
    let scratch = Scratch::holding(FIXTURE);
    let mut file = IndexedFile::new("F", 8).varying(5).key(RecordKey::new(0, 2));
    ok(open!(file, InputOutput, scratch));
    ok(file.rewrite("02c1a"));
    ok(file.close());
    let mut file = file.key(RecordKey::new(4, 1).and(RecordKey::new(3, 1)));
    ok(open!(file, Input, scratch));
    assert_eq!(listing(&mut file, 1), "00:02c1a 00:01a2xone 00:03a3x");
}

#[test]
fn sequential_access_keeps_the_prime_key_in_order() {
    let (scratch, mut file) = (Scratch::holding(FIXTURE), fixture_file().sequential_access());
    let mut area = [0_u8; 8];
    ok(open!(file, Extend, scratch));
    check(file.write("03c0a"), "21");
    ok(file.write("05c0a"));
    check(file.write("04d0b"), "21");
    check(file.write("06"), "44");
    ok(file.close());
    ok(open!(file, InputOutput, scratch));
    check(file.write("07e0c"), "48");
    check(file.delete(&area), "43");
    ok(file.read_next(&mut area));
    check(file.rewrite("02a2x"), "21");
    ok(file.read_next(&mut area));
    ok(file.delete("05"));
    assert_eq!(listing(&mut file, 0), "00:01a2xone 00:03a3x 00:05c0a");
}

#[test]
fn a_prime_key_may_have_duplicates() {
    let scratch = Scratch::new();
    let mut file = IndexedFile::new("F", 2).key(RecordKey::new(0, 1).duplicates()).optional();
    let mut area = *b"a ";
    check(open!(file, InputOutput, scratch), "05");
    for (record, status) in [("a3", "00"), ("a2", "02"), ("a1", "02")] {
        check(file.write(record), status);
    }
    ok(file.delete("a"));
    check(file.delete("b"), "23");
    check(file.read(&mut area, 0), "02");
    ok(file.read_next(&mut area));
    ok(file.rewrite("a9"));
    assert_eq!(listing(&mut file, 0), "02:a2 00:a9");
}

/// Byte 0 is the prime key, 1 a key with duplicates, 2 a unique key, and 3 data.
type Record = [u8; 4];
/// A key's value, and when the record came by it.
type Place = (u8, usize);

/// The standard's rules on a plain list.
#[derive(Default)]
struct Model {
    records: Vec<(Record, usize)>,
    key: usize,
    /// The place, and whether its record has been read. `None` after a failure.
    position: Option<(Place, bool)>,
}

impl Model {
    fn ordered(&self, backwards: bool) -> Vec<(Place, Record)> {
        let place = |record: Record, time| (record[self.key], if self.key == 1 { time } else { 0 });
        let mut all: Vec<_> = self.records.iter().map(|&(r, time)| (place(r, time), r)).collect();
        all.sort_by(|left, right| if backwards { right.cmp(left) } else { left.cmp(right) });
        all
    }

    fn start(&mut self, relation: KeyRelation, key: usize, value: u8) -> &'static str {
        use KeyRelation::*;
        self.key = key;
        let all = self.ordered(matches!(relation, Less | LessOrEqual));
        let found = all.iter().find(|((other, _), _)| match relation {
            Equal => *other == value,
            Greater => *other > value,
            GreaterOrEqual => *other >= value,
            Less => *other < value,
            _ => *other <= value,
        });
        self.position = found.map(|(place, _)| (*place, false));
        if found.is_some() { "00" } else { "23" }
    }

    fn read(&mut self, backwards: bool, area: &mut Record) -> &'static str {
        let (from, was_read) = self.position.take().unwrap();
        let mut rest = self.ordered(backwards);
        rest.retain(
            |&(place, _)| if place == from { !was_read } else { (place < from) == backwards },
        );
        let Some(&(place, record)) = rest.first() else { return "10" };
        (self.position, *area) = (Some((place, true)), record);
        if rest.get(1).is_some_and(|(next, _)| next.0 == place.0) { "02" } else { "00" }
    }

    fn put(&mut self, record: Record, replaces: bool, time: usize) -> &'static str {
        let old = self.records.iter().find(|(other, _)| other[0] == record[0]).copied();
        let shares = |key: usize| {
            self.records.iter().any(|(other, _)| other[0] != record[0] && other[key] == record[key])
        };
        let kept_time = old.filter(|(old, _)| old[1] == record[1]).map(|(_, time)| time);
        let status = match old {
            None if replaces => return "23",
            Some(_) if !replaces => return "22",
            _ if shares(2) => return "22",
            _ if shares(1) && kept_time.is_none() => "02",
            _ => "00",
        };
        self.delete(record);
        self.records.push((record, kept_time.unwrap_or(time)));
        status
    }

    fn delete(&mut self, record: Record) -> &'static str {
        let found = self.records.iter().position(|(other, _)| other[0] == record[0]);
        found.map(|index| self.records.remove(index)).map_or("23", |_| "00")
    }
}

#[test]
fn random_statements_agree_with_a_model() {
    use KeyRelation::*;
    let (scratch, mut model, mut rng) =
        (Scratch::new(), Model::default(), fastrand::Rng::with_seed(1));
    let keys = [RecordKey::new(0, 1), RecordKey::new(1, 1).duplicates(), RecordKey::new(2, 1)];
    let mut file = keys.into_iter().fold(IndexedFile::new("F", 4).optional(), IndexedFile::key);
    check(open!(file, InputOutput, scratch), "05");
    let mut area = [0; 4];
    for time in 1..8000 {
        // The values straddle 255, which START pads with.
        let mut record = [40, 6, 90, 255].map(|range| rng.u8(..range).wrapping_sub(3));
        if rng.bool() {
            let kept = rng.usize(1..4);
            record[..kept].copy_from_slice(&area[..kept]);
        }
        let (key, mut expected) = (rng.usize(..3), area);
        match rng.u8(..20) {
            _ if time % 2000 == 0 => {
                ok(file.close());
                ok(open!(file, InputOutput, scratch));
                model.position = None;
            }
            0..4 => check(file.write(&record), model.put(record, false, time)),
            4..7 => check(file.rewrite(&record), model.put(record, true, time)),
            7 => check(file.delete(&record), model.delete(record)),
            8 => {
                (area, expected) = (record, record);
                let status = match model.start(Equal, key, record[key]) {
                    "00" => model.read(false, &mut expected),
                    failure => failure,
                };
                check(file.read(&mut area, key), status);
            }
            choice if choice == 9 || model.position.is_none() => {
                let relation = [Equal, Greater, GreaterOrEqual, Less, LessOrEqual][rng.usize(..5)];
                check(
                    file.start(relation, &record, key, 1),
                    model.start(relation, key, record[key]),
                );
            }
            10..12 => check(file.read_previous(&mut area), model.read(true, &mut expected)),
            _ => check(file.read_next(&mut area), model.read(false, &mut expected)),
        }
        assert_eq!(area, expected, "at step {time}");
    }
}

#[test]
fn a_file_many_times_its_cache_keeps_every_record() {
    const COUNT: usize = 4_000;
    let scratch = Scratch::holding(b"");
    let unit = RunUnit::new().with_variable("COB_INDEXED_MEMORY", "1M");
    let mut file = IndexedFile::new("F", 1_000).key(RecordKey::new(0, 4)).key(RecordKey::new(4, 4));
    let record = |number: usize| format!("{number:04}{:04}{number:992}", COUNT - number);
    ok(file.open(&unit, OpenMode::Output, scratch.path.as_str()));
    (0..COUNT).for_each(|step| ok(file.write(record(step * 7 % COUNT).as_str())));
    ok(file.close());
    ok(file.open(&unit, OpenMode::Input, scratch.path.as_str()));
    let mut area = [0_u8; 1_000];
    ok(file.start(KeyRelation::GreaterOrEqual, &area, 1, 1));
    for number in (0..COUNT).rev() {
        ok(file.read_next(&mut area));
        assert_eq!(area, record(number).as_bytes());
    }
    check(file.read_next(&mut area), "10");
}

#[test]
fn a_suppressed_key_leaves_records_out_of_its_order() {
    let scratch = Scratch::holding(include_bytes!("data/suppressed-key.idx"));
    let described = |key| IndexedFile::new("F", 8).key(RecordKey::new(4, 2)).key(key);
    check(open!(described(RecordKey::new(6, 2)), Input, scratch), "39");
    let mut file = described(RecordKey::new(6, 2).suppress(b'0'));
    ok(open!(file, InputOutput, scratch));
    ok(file.write("OTTO4000"));
    assert_eq!(listing(&mut file, 0), "00:ABEL2055 00:MONA3000 00:OTTO4000");
    assert_eq!(listing(&mut file, 1), "00:ABEL2055");
}
