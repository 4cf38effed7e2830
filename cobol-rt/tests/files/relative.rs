use cobol_rt::prelude::*;

use crate::{Scratch, check, ok, open};

/// Written by GnuCOBOL 3.1.2: record 1 was deleted, 3 is `abc` and 4 is `abcdef`.
const FIXTURE: &[u8] = include_bytes!("data/gnucobol.rel");

#[test]
fn the_layout_is_gnucobols() {
    let (scratch, mut file) = (Scratch::new(), RelativeFile::new("F", 6).varying(2));
    ok(open!(file, Output, scratch));
    for (key, length) in [(3, 3), (1, 6), (4, 6)] {
        ok(file.write_varying("abcdef", key, length));
    }
    ok(file.close());
    ok(open!(file, InputOutput, scratch));
    ok(file.delete(1));
    ok(file.close());
    scratch.assert_holds(FIXTURE);
    check(open!(RelativeFile::new("F", 7), Input, scratch), "39");
}

#[test]
fn dynamic_access() {
    let (scratch, mut file) = (Scratch::holding(FIXTURE), RelativeFile::new("F", 6).varying(2));
    let mut area = [0_u8; 6];
    ok(open!(file, InputOutput, scratch));
    ok(file.read_next(&mut area));
    assert_eq!((file.key(), file.record_length(), &area[..3]), (3, 3, &b"abc"[..]));
    check(file.write("xy", 4), "22");
    check(file.write("xy", 0), "24");
    check(file.write("x", 2), "44");
    check(file.rewrite("xy", 2), "23");
    check(file.delete(i64::MIN), "23");
    ok(file.write("xy", 9));
    use KeyRelation::*;
    for (relation, key, found) in [
        (Equal, 4, 4),
        (Greater, 4, 9),
        (GreaterOrEqual, -1, 3),
        (Less, 9, 4),
        (LessOrEqual, 99, 9),
    ] {
        ok(file.start(relation, key));
        ok(file.read_previous(&mut area));
        assert_eq!(file.key(), found);
    }
    check(file.read_next(&mut area), "10");
    check(file.read_next(&mut area), "46");
    ok(file.read_previous(&mut area));
    assert_eq!(file.key(), 9);
    check(file.start(Less, 3), "23");
    check(file.read_next(&mut area), "46");
    check(file.read(&mut area, 1), "23");
}

#[test]
fn sequential_access_numbers_the_records() {
    let scratch = Scratch::holding(FIXTURE);
    let mut file = RelativeFile::new("F", 6).varying(2).sequential_access().key_digits(1);
    let mut area = [0_u8; 6];
    ok(open!(file, Extend, scratch));
    for key in 5..=9 {
        ok(file.write("more", 0));
        assert_eq!(file.key(), key);
    }
    check(file.write("more", 0), "24");
    ok(file.close());
    let mut wider = RelativeFile::new("F", 6);
    ok(open!(wider, InputOutput, scratch));
    ok(wider.write("number", 10));
    ok(wider.close());
    ok(open!(file, InputOutput, scratch));
    check(file.delete(0), "43");
    ok(file.start(KeyRelation::Equal, 9));
    ok(file.read_next(&mut area));
    ok(file.delete(0));
    check(file.read_next(&mut area), "14");
    check(file.start(KeyRelation::Equal, 9), "23");
}

#[test]
fn records_outlive_the_cache() {
    let (scratch, mut file) = (Scratch::new(), RelativeFile::new("F", 8184).varying(1));
    // These share one place in the cache.
    let keys = [16385, 1];
    ok(open!(file, Output, scratch));
    keys.iter().for_each(|&key| ok(file.write(&key, key)));
    ok(file.close());
    ok(open!(file, Input, scratch));
    for key in keys {
        let mut area = 0_i64;
        ok(file.read(&mut area, key));
        assert_eq!(area, key);
    }
}
