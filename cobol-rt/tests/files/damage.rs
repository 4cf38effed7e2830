//! Indexed files that are overwritten at random, or torn by a crash.
//!
//! `OVERWRITES=1000` runs more than the usual few dozen.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Seek, SeekFrom, Write};
use std::path::Path;

use cobol_rt::data::Survey;
use cobol_rt::prelude::*;
use fastrand::Rng;

use crate::{Scratch, check, ok, open};

const PAGE: usize = 4096;
/// The flags of the database's header, and the end of that.
const FLAGS: usize = PAGE + 9;
const HEADER_END: usize = PAGE + 320;
const NUMBERS: u32 = 900;

/// The records by their numbers. Each has its number, a group that others share, and a version.
type Model = BTreeMap<u32, Vec<u8>>;

/// The keys are long, so that a small file has branches below its roots.
fn file() -> IndexedFile {
    let alternate = RecordKey::new(200, 2).duplicates();
    IndexedFile::new("F", 6000).varying(210).key(RecordKey::new(0, 200)).key(alternate)
}

/// A few are longer than a page.
fn record(number: u32, version: u32) -> Vec<u8> {
    let padding = if number.is_multiple_of(97) { 5000 } else { 20 };
    format!("{number:200}{:2}{version:8}{number:padding$}", number % 23).into_bytes()
}

fn scratch_holding(bytes: &[u8]) -> Scratch {
    Scratch::holding(bytes).with_variable("COB_INDEXED_MEMORY", "1M")
}

/// The statement was refused with status 30.
struct Refused;

fn unless_refused(result: FileResult) -> Result<String, Refused> {
    Some(result.status().to_string()).filter(|status| status != "30").ok_or(Refused)
}

fn change(
    file: &mut IndexedFile,
    model: &mut Model,
    count: u32,
    rng: &mut Rng,
) -> Result<(), Refused> {
    for _ in 0..count {
        let number = rng.u32(..NUMBERS);
        let record = record(number, rng.u32(..1_000_000));
        let result = match (model.remove(&number), rng.u8(..3)) {
            (Some(_), 0) => {
                assert_eq!(unless_refused(file.delete(&record[..]))?, "00");
                continue;
            }
            (Some(_), _) => file.rewrite(&record[..]),
            (None, _) => file.write(&record[..]),
        };
        assert!(unless_refused(result)?.starts_with('0'));
        model.insert(number, record);
    }
    Ok(())
}

fn read_by_key(file: &mut IndexedFile, model: &Model, number: u32) -> Result<(), Refused> {
    let mut area = [b' '; 6000];
    area[..210].copy_from_slice(&record(number, 0)[..210]);
    let status = unless_refused(file.read(&mut area, 0))?;
    assert_eq!(status, if model.contains_key(&number) { "00" } else { "23" });
    assert!(
        model.get(&number).is_none_or(|record| area[..file.record_length() as usize] == **record)
    );
    Ok(())
}

/// All the records, in the order of `key`. Any that comes before a refusal must be right too.
fn browse(
    file: &mut IndexedFile,
    key: usize,
    forward: bool,
    seen: &mut Vec<Vec<u8>>,
) -> Result<(), Refused> {
    let (relation, mut area) = match forward {
        true => (KeyRelation::GreaterOrEqual, [0_u8; 6000]),
        false => (KeyRelation::LessOrEqual, [0xFF; 6000]),
    };
    if unless_refused(file.start(relation, &area, key, 1))? == "23" {
        return Ok(());
    }
    loop {
        let result =
            if forward { file.read_next(&mut area) } else { file.read_previous(&mut area) };
        match unless_refused(result)?.as_str() {
            "10" => return Ok(()),
            status => assert!(matches!(status, "00" | "02"), "{status}"),
        }
        seen.push(area[..file.record_length() as usize].to_vec());
    }
}

fn check_browse(
    file: &mut IndexedFile,
    model: &Model,
    key: usize,
    forward: bool,
) -> Result<(), Refused> {
    let mut seen = Vec::new();
    let outcome = browse(file, key, forward, &mut seen);
    let field = if key == 0 { 0..200 } else { 200..202 };
    let mut expected: Vec<_> = model.values().collect();
    expected.sort_by_key(|record| &record[field.clone()]);
    if !forward {
        expected.reverse();
    }
    assert!(seen.len() == model.len() || outcome.is_err() && seen.len() < model.len() + 1);
    for (record, expected) in seen.iter().zip(expected) {
        assert!(record[field.clone()] == expected[field.clone()], "a record was skipped");
        assert!(model.get(&number_of(record)) == Some(record), "a record is wrong");
    }
    let count = seen.len();
    assert_eq!(BTreeMap::from_iter(seen.iter().map(|record| (number_of(record), ()))).len(), count);
    outcome
}

fn number_of(record: &[u8]) -> u32 {
    str::from_utf8(&record[..200]).unwrap().trim().parse().unwrap()
}

fn listing(path: &str, key: usize) -> Vec<Vec<u8>> {
    let (mut file, mut seen) = (file(), Vec::new());
    ok(file.open(&RunUnit::new(), OpenMode::Input, path));
    assert!(browse(&mut file, key, true, &mut seen).is_ok());
    seen
}

/// A file with a history, so that its vacant pages hold old versions and deleted records.
struct History {
    /// Its bytes at earlier times.
    earlier: Vec<Vec<u8>>,
    /// As a kill just after the last COMMIT would leave it.
    killed: Vec<u8>,
    closed: Vec<u8>,
    model: Model,
}

fn history() -> History {
    let scratch = scratch_holding(b"");
    let mut file = file();
    let mut model = Model::new();
    let mut rng = Rng::with_seed(1);
    let mut earlier = Vec::new();
    ok(open!(file, InputOutput, scratch));
    for count in [1500, 60, 60, 30] {
        assert!(change(&mut file, &mut model, count, &mut rng).is_ok());
        ok(file.commit());
        earlier.push(fs::read(&scratch.path).unwrap());
    }
    ok(file.close());
    let killed = earlier.pop().unwrap();
    History { earlier, killed, closed: fs::read(&scratch.path).unwrap(), model }
}

/// An offset, and the bytes to put there.
fn overwrite(history: &History, sound: &[u8], rng: &mut Rng) -> (usize, Vec<u8>) {
    let page = loop {
        let page = rng.usize(2..sound.len() / PAGE) * PAGE;
        // Branches are few, and matter most.
        if sound[page] == 2 || sound[page] == 1 && rng.u8(..8) == 0 || rng.u8(..50) == 0 {
            break page;
        }
    };
    let (offset, length) = match rng.u8(..10) {
        0 => (FLAGS, 1),
        1 => (rng.usize(PAGE..HEADER_END), rng.usize(1..9)),
        2 => (page + rng.usize(..40), rng.usize(1..5)),
        3 => (page, PAGE * rng.usize(1..4)),
        4 => {
            // Writes that the disk lost.
            let earlier = &history.earlier[rng.usize(..history.earlier.len())];
            let end = earlier.len().min(sound.len()).min(page + PAGE * rng.usize(1..20));
            return (page, earlier.get(page..end).unwrap_or_default().to_vec());
        }
        5 => {
            // A write that went to the wrong place.
            return (page, sound[rng.usize(..sound.len() / PAGE) * PAGE..][..PAGE].to_vec());
        }
        _ => (page + rng.usize(..PAGE), rng.usize(1..64)),
    };
    let fill = [Some(0), Some(0xFF), None, None][rng.usize(..4)];
    (
        offset,
        (offset..sound.len()).take(length).map(|_| fill.unwrap_or_else(|| rng.u8(..))).collect(),
    )
}

fn put(scratch: &Scratch, offset: usize, bytes: &[u8]) {
    let mut file = fs::File::options().write(true).open(&scratch.path).unwrap();
    file.seek(SeekFrom::Start(offset as u64)).and_then(|_| file.write_all(bytes)).unwrap();
}

/// Gives what `Survey` found to be wrong, having checked all that it saves.
fn check_survey(scratch: &Scratch, model: &Model) -> Vec<String> {
    let keys = vec![RecordKey::new(0, 200), RecordKey::new(200, 2).duplicates()];
    let survey = Survey::new(scratch.path.as_ref(), Some((6000, keys))).unwrap();
    let saved = Scratch::new();
    let count = survey.save(saved.path.as_ref(), false).unwrap();
    let records = listing(&saved.path, 1);
    assert_eq!([count, survey.findings.proven], [records.len() as u64; 2]);
    assert!(records.iter().all(|record| model.get(&number_of(record)) == Some(record)));
    assert!(records.len() == model.len() || !survey.findings.flaws.is_empty());
    survey.findings.flaws
}

#[test]
fn a_random_overwrite_gives_the_right_record_or_status_30() {
    let count = std::env::var("OVERWRITES").map_or(30, |count| count.parse().unwrap());
    let history = history();
    let mut refused = 0;
    for seed in 0..count {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let sound = if seed % 5 == 4 { &history.killed } else { &history.closed };
        let (offset, bytes) = overwrite(&history, sound, &mut rng);
        let scratch = scratch_holding(sound);
        let mut file = file();
        let mut model = history.model.clone();
        // The damage may also come while the file is open.
        let is_early = seed % 2 == 0 || offset < HEADER_END;
        let mut use_file = || {
            if !is_early {
                ok(open!(file, Input, scratch));
            }
            put(&scratch, offset, &bytes);
            let flaws = check_survey(&scratch, &model);
            if flaws.is_empty() {
                assert_eq!(listing(&scratch.path, 0).len(), model.len());
            }
            if is_early {
                assert_eq!(unless_refused(open!(file, Input, scratch))?, "00");
            }
            // Each of these goes on after another's refusal.
            for _ in 0..20 {
                _ = read_by_key(&mut file, &model, rng.u32(..NUMBERS));
            }
            let mut ways = [(0, true), (0, false), (1, true), (1, false)];
            rng.shuffle(&mut ways);
            let outcomes = ways.map(|(key, forward)| check_browse(&mut file, &model, key, forward));
            ok(file.close());

            assert_eq!(unless_refused(open!(file, InputOutput, scratch))?, "00");
            let mut changed = model.clone();
            let changing = change(&mut file, &mut changed, rng.u32(1..40), &mut rng);
            match unless_refused(file.close()) {
                Ok(status) => {
                    assert!(status == "00" && changing.is_ok());
                    model = changed;
                }
                // A CLOSE may fail before its commit or after it.
                Err(Refused) if is_committed(&scratch, &changed) => model = changed,
                Err(Refused) => {}
            }
            check_survey(&scratch, &model);
            assert_eq!(unless_refused(open!(file, Input, scratch))?, "00");
            check_browse(&mut file, &model, rng.usize(..2), true)?;
            outcomes.into_iter().collect::<Result<(), Refused>>()
        };
        refused += u64::from(use_file().is_err());
    }
    println!("{refused} of {count} gave status 30");
    assert!(0 < refused && refused < count);
}

/// Whether the records that are left are those of `model`.
fn is_committed(scratch: &Scratch, model: &Model) -> bool {
    let saved = Scratch::new();
    let survey = Survey::new(scratch.path.as_ref(), None).unwrap();
    survey.save(saved.path.as_ref(), false).unwrap();
    survey.findings.expected == Some(model.len() as u64)
        && listing(&saved.path, 0)
            .iter()
            .all(|record| model.get(&number_of(record)) == Some(record))
}

/// Written by an earlier release. It is small enough for every byte of its header to be tried.
#[test]
fn no_flag_or_byte_of_the_header_brings_back_an_earlier_commit() {
    let sound = include_bytes!("data/format-1.idx");
    let flags = (0..16).map(|flags| (FLAGS, flags));
    let bytes = (0..34).chain(PAGE..HEADER_END).map(|offset| (offset, sound[offset] ^ 0x41));
    for (offset, byte) in flags.chain(bytes) {
        let scratch = Scratch::holding(sound);
        put(&scratch, offset, &[byte]);
        let mut file = IndexedFile::new("F", 8).varying(5).key(RecordKey::new(0, 2));
        if let Ok(status) = unless_refused(open!(file, Input, scratch)) {
            let mut area = [0_u8; 8];
            let records = std::iter::from_fn(|| {
                file.read_next(&mut area).ok()?;
                Some(area[..file.record_length() as usize].escape_ascii().to_string())
            });
            assert_eq!(
                (status.as_str(), Vec::from_iter(records).join(" ").as_str()),
                ("00", "01a2xone 02b1y 03a3x")
            );
        }
        let survey = Survey::new(scratch.path.as_ref(), None).unwrap();
        assert_eq!(survey.findings.proven, 3, "at {offset}");
    }
}

/// The power fails during a commit, when any of its sectors may have reached the disk.
#[test]
fn a_torn_commit_is_not_damage() {
    const TWO_PHASES: u8 = 4;
    let History { killed: before, model: old, .. } = history();
    let scratch = scratch_holding(&before);
    let mut file = file();
    let mut new = old.clone();
    let mut rng = Rng::with_seed(2);
    ok(open!(file, InputOutput, scratch));
    let before = fs::read(&scratch.path).unwrap();
    assert!(change(&mut file, &mut new, 20, &mut rng).is_ok());
    ok(file.commit());
    let after = fs::read(&scratch.path).unwrap();
    for round in 0..12 {
        let mut torn = before.clone();
        torn.resize(before.len().max(after.len()), 0);
        let loses_any = round % 4 != 0;
        let sectors = torn.chunks_mut(512).zip(after.chunks(512));
        sectors
            .filter(|_| !loses_any || rng.u8(..10) > 0)
            .for_each(|(old, new)| old.copy_from_slice(new));
        // The first of two phases leaves the flags alone. One phase may turn them at any time.
        torn[FLAGS] = if round % 3 == 0 { before[FLAGS] } else { after[FLAGS] & !TWO_PHASES };
        let scratch = scratch_holding(&torn);
        assert_eq!(Survey::new(scratch.path.as_ref(), None).unwrap().findings.flaws, [""; 0]);
        let records = listing(&scratch.path, 0);
        assert!(records.iter().eq(new.values()) || loses_any && records.iter().eq(old.values()));
        let mut file = self::file();
        ok(open!(file, InputOutput, scratch));
        ok(file.close());
        assert!(listing(&scratch.path, 0) == records);
    }
}

#[test]
fn the_records_below_a_lost_branch_are_saved_only_on_request() {
    let History { closed, model, .. } = history();
    let by_alternate = listing(&scratch_holding(&closed).path, 1);
    let mut recovered = 0;
    let is_inner = |page: &[u8]| page[0] == 2 || page.windows(5).any(|name| name == b"key 0");
    for (number, _) in closed.chunks(PAGE).enumerate().filter(|(_, page)| is_inner(page)) {
        let scratch = scratch_holding(&closed);
        put(&scratch, number * PAGE, &[0; PAGE]);
        let survey = Survey::new(scratch.path.as_ref(), None).unwrap();
        let findings = &survey.findings;
        assert_eq!(findings.proven + findings.unproven, model.len() as u64);
        if findings.unproven > 0 {
            assert!(findings.knows_vacant_pages);
            assert!(findings.flaws[0].ends_with(&format!("page at byte {}", number * PAGE)));
            let saved = Scratch::new();
            survey.save(Path::new(&saved.path), true).unwrap();
            assert!(listing(&saved.path, 1) == by_alternate);
            recovered += 1;
        }
    }
    assert!(recovered > 3);
}

#[test]
fn after_damage_is_met_nothing_more_is_changed() {
    let History { closed, model, .. } = history();
    let scratch = scratch_holding(&closed);
    let mut file = file();
    ok(open!(file, InputOutput, scratch));
    assert!(file.write(&record(NUMBERS, 0)[..]).is_ok());
    let opened = fs::read(&scratch.path).unwrap();
    put(&scratch, 2 * PAGE, &vec![0; closed.len() - 2 * PAGE]);
    assert!(check_browse(&mut file, &model, 0, true).is_err());
    put(&scratch, 0, &opened);
    check(file.write(&record(NUMBERS + 1, 0)[..]), "30");
    check(file.commit(), "30");
    check(file.close(), "30");
    assert!(listing(&scratch.path, 0).iter().eq(model.values()));
}

#[test]
fn open_does_not_read_the_whole_file() {
    let History { closed, model, .. } = history();
    let scratch = scratch_holding(&closed);
    let (&number, middle) = model.iter().nth(model.len() / 2).unwrap();
    let copies = closed.windows(middle.len()).enumerate().filter(|(_, bytes)| bytes == middle);
    copies.for_each(|(offset, _)| put(&scratch, offset + 205, b"?"));
    let mut file = file();
    ok(open!(file, Input, scratch));
    assert!(read_by_key(&mut file, &model, 0).is_ok());
    assert!(read_by_key(&mut file, &model, number).is_err());
}
