//! Keys that are named by their fields, and the orders that a record key can have.

use cobol_rt::prelude::*;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Sale {
    region: Text<1>,
    item: Item,
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Item {
    code: Text<2>,
    amount: SignedPacked<3>,
}

#[test]
fn sort_keys_are_found_by_field() {
    let mut sales = [("B", 5), ("A", -20), ("A", 3), ("B", 100)].map(|(region, amount)| {
        let item = Item { amount: SignedPacked::new(amount), ..Item::default() };
        Sale { region: Text::new(region), item }
    });
    sort_table(&mut sales, &[text_key!(Sale, region), number_key!(Sale, item.amount).descending()]);
    assert_eq!(sales.map(|sale| sale.item.amount.int()), [3, -20, 100, 5]);
}

#[cfg(feature = "indexed")]
mod indexed {
    use super::*;
    use crate::{Scratch, check, ok, open};

    #[test]
    fn record_keys_are_found_by_field() {
        assert_eq!(record_key!(Sale, item.amount), RecordKey::new(3, 2));
        assert_eq!(record_key!(Sale, item), RecordKey::new(1, 4));
    }

    /// Writes `records` backwards, and expects them back in order from a file that says `words`.
    #[track_caller]
    fn assert_order(order: fn(RecordKey) -> RecordKey, words: &str, records: &[[u8; 2]]) {
        let (scratch, key) = (Scratch::new(), RecordKey::new(0, 2));
        let mut file = IndexedFile::new("F", 2).key(order(key.clone()));
        ok(open!(file, Output, scratch));
        records.iter().rev().for_each(|record| ok(file.write(record)));
        ok(file.close());

        let refusal = open!(IndexedFile::new("F", 2).key(key), Input, scratch).unwrap_err();
        assert!(
            refusal.to_string().contains(&format!("\"record 2; key 0+2 {words}\"")),
            "{refusal}"
        );

        let mut area = [0_u8; 2];
        ok(open!(file, Input, scratch));
        for record in records {
            ok(file.read_next(&mut area));
            assert_eq!(&area, record);
        }
        check(file.read_next(&mut area), "10");
        area = records[1];
        ok(file.start(KeyRelation::Greater, &area, 0, 2));
        ok(file.read_next(&mut area));
        assert_eq!(area, records[2]);
    }

    #[test]
    fn each_order_is_kept_and_named_in_the_schema() {
        let packed = |value| bytemuck::cast(SignedPacked::<3>::new(value));
        assert_order(RecordKey::descending, "descending", &[*b"b1", *b"a2", *b"a1"]);
        assert_order(RecordKey::ebcdic, "ebcdic", &[*b" z", *b"a1", *b"AA", *b"A1", *b"11"]);
        assert_order(RecordKey::packed, "packed", &[-999, -10, -9, 0, 9, 10, 999].map(packed));
        assert_order(RecordKey::signed, "signed", &[-256, -1, 0, 255, 256].map(i16::to_le_bytes));
        assert_order(RecordKey::unsigned, "unsigned", &[1, 255, 256, 40_000].map(u16::to_le_bytes));
        assert_order(|key| key.packed().descending(), "packed descending", &[7, 0, -7].map(packed));
    }
}
