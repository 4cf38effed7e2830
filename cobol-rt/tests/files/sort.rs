use std::cmp::Reverse;

use cobol_rt::bytemuck;
use cobol_rt::prelude::*;

use crate::{check, ok};

/// Sorts `records` through `file`, and calls `between` when all have been released.
fn sorted(
    mut file: SortFile,
    unit: &RunUnit,
    keys: &[SortKey],
    records: &[Vec<u8>],
    between: impl FnOnce(),
) -> Vec<Vec<u8>> {
    file.begin(unit, keys);
    for record in records {
        file.release(&record[..]).unwrap();
    }
    file.sort().unwrap();
    between();
    let (mut area, mut result) = ([0_u8; 4000], Vec::new());
    while !file.read(&mut area).at_end().unwrap() {
        result.push(area[..file.record_length() as usize].to_vec());
    }
    result
}

#[test]
fn long_keys_sort_stably_in_memory_and_on_disk() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut record = |number: u32| {
        let key = (0..30).map(|_| if rng.u8(..12) == 0 { 255 } else { 0 }).collect::<Vec<u8>>();
        [&key[..], &number.to_be_bytes(), &vec![b'.'; rng.usize(..200)]].concat()
    };
    let records: Vec<_> = (0..30_000).map(&mut record).collect();
    let mut expected = records.clone();
    expected.sort_by(|a, b| b[10..30].cmp(&a[10..30]).then(a[..10].cmp(&b[..10])));
    let keys = [SortKey::text(10, 20).descending(), SortKey::text(0, 10)];
    for budget in ["256M", "1M"] {
        let folder = tempfile::tempdir().unwrap();
        let unit = RunUnit::new().with_variable("COB_SORT_MEMORY", budget);
        let unit = unit.with_variable("TMPDIR", folder.path());
        let leaves_nothing = || assert_eq!(folder.path().read_dir().unwrap().count(), 0);
        let file = SortFile::new("F", 300).varying(34);
        assert!(sorted(file, &unit, &keys, &records, leaves_nothing) == expected);
    }
}

#[test]
fn many_work_files_are_merged_in_generations() {
    let record = |number: u32| [&[(number * 37 % 11) as u8][..], &number.to_be_bytes()].concat();
    let mut records: Vec<_> = (0..6000).map(record).collect();
    let unit = RunUnit::new().with_variable("COB_SORT_MEMORY", "1M");
    let result = sorted(SortFile::new("F", 4000), &unit, &[SortKey::text(0, 1)], &records, || {});
    records.sort();
    assert!(result.iter().map(|record| &record[..5]).eq(&records));
    assert!(result[0][5..].is_spaces());
}

#[test]
fn a_folder_that_cannot_take_work_files_is_named() {
    let unit = RunUnit::new().with_variable("COB_SORT_MEMORY", "1M");
    let mut file = SortFile::new("F", 4000);
    file.begin(&unit.with_variable("TMPDIR", "no-such-folder"), &[SortKey::text(0, 1)]);
    let error = (0..1000).find_map(|_| file.release("x").err()).unwrap().to_string();
    assert!(error.contains("30: cannot keep work files in no-such-folder"), "{error}");
}

#[test]
fn statements_out_of_turn_are_refused() {
    let (mut file, mut area) = (SortFile::new("F", 3).varying(2), [0_u8; 3]);
    check(file.release("abc"), "48");
    file.begin(&RunUnit::new(), &[SortKey::text(0, 3)]);
    check(file.release_varying("abc", 1), "44");
    check(file.read(&mut area), "47");
    file.sort().unwrap();
    check(file.read(&mut area), "10");
    check(file.read(&mut area), "46");
}

#[test]
fn a_sort_can_end_before_its_output_does() {
    let (mut file, mut area) = (SortFile::new("F", 4000), [0_u8; 1]);
    for _ in 0..2 {
        file.begin(&RunUnit::new(), &[SortKey::text(0, 1).descending()]);
        (0..2000).for_each(|number| ok(file.release(&[number as u8])));
        file.sort().unwrap();
        ok(file.read(&mut area));
        assert_eq!(area, [255]);
        file.end();
    }
}

#[test]
fn numeric_keys_sort_by_value() {
    macro_rules! assert_sorts {
        ($($field:ty: $values:expr;)*) => {$(
            let mut table = $values.map(|value: i64| {
                let mut field = <$field>::zeroed();
                field.set(value);
                field
            });
            sort_table(&mut table, &[SortKey::number::<$field>(0).descending()]);
            let mut expected = $values;
            expected.sort_by_key(|&value: &i64| Reverse(value));
            assert_eq!(table.map(|field| field.int()), expected, stringify!($field));
        )*};
    }
    const SIGNED: [i64; 7] = [3, -256, 0, 999, -1, 256, -999];
    assert_sorts! {
        SignedZoned<3>: SIGNED;
        SignedZoned<38, 20>: SIGNED;
        SignedPacked<5, 2>: SIGNED;
        SignedBinary<4>: SIGNED;
        SignedComp5<18>: [i64::MAX, -1, i64::MIN + 1, 0];
        Comp5<4>: [65535, 1, 32768, 0];
        Float: SIGNED;
        Double: SIGNED;
    }
}

#[test]
fn equal_keys_keep_their_order_under_any_sequence() {
    let mut table = *b"1aAbacAd1e";
    let key = SortKey::text(0, 1).collated(&Alphabet::EBCDIC);
    sort_table(bytemuck::cast_slice_mut::<u8, [u8; 2]>(&mut table), &[key]);
    assert_eq!(&table, b"acAbAd1a1e");

    let mut zeros = [0.0_f64, -0.0, 0.0];
    sort_table(&mut zeros, &[SortKey::number::<Double>(0)]);
    assert_eq!(zeros.map(f64::is_sign_negative), [false, true, false]);
}
