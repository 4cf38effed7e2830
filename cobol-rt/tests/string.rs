//! STRING and UNSTRING.

use cobol_rt::prelude::*;

#[test]
fn string_keeps_the_rest_of_its_target() {
    let mut line = Text::<12>::new("............");
    let name = Text::<6>::new("AB CD");
    let strung = string!(line, name.before(" "), "-", TextBuf::of_integer(-105), name.before("?"));
    assert!(!strung.overflowed());
    assert_eq!(line, "AB-105AB CD ");
    assert!(string!(line.part_mut(2, 3), "wx", "yz").overflowed());
    assert_eq!(line, "Awxy05AB CD ");
}

#[test]
fn string_moves_its_pointer() {
    for (start, text, end, overflowed) in [
        (1, "abc..", 4, false),
        (3, "..abc", 6, false),
        (4, "...ab", 6, true),
        (6, ".....", 6, true),
        (0, ".....", 0, true),
        (i64::MIN, ".....", i64::MIN, true),
    ] {
        let (mut line, mut pointer) = (Text::<5>::new("....."), start);
        assert_eq!(string_at!(line, pointer, "a", "bc").overflowed(), overflowed);
        assert_eq!((line.as_bytes(), pointer), (text.as_bytes(), end));
    }
}

#[test]
fn every_length_is_found_and_copied() {
    for length in 0..300 {
        let head: String = ('a'..='z').cycle().take(length).collect();
        for delimiter in [",", ",;", "a,;"] {
            let mut line = Text::<300>::default();
            string!(line, format!("{head}{delimiter}tail").as_str().before(delimiter));
            assert_eq!(line, head);
        }
    }
}

#[test]
fn unstring_takes_the_leftmost_delimiter_then_the_first_written() {
    let delimiters = [Delimiter::one(",;"), Delimiter::all(" "), Delimiter::one(",")];
    let mut fields = "A   B,,;CD".unstring(delimiters);
    for (text, delimiter, pointer) in [("A", " ", 5), ("B", ",", 7), ("", ",;", 9), ("CD", "", 11)]
    {
        assert!(fields.overflowed());
        let field = fields.next_field().unwrap();
        assert_eq!(field.text().as_bytes(), text.as_bytes());
        assert_eq!(field.delimiter().as_bytes(), delimiter.as_bytes());
        assert_eq!((field.count(), fields.pointer()), (text.len() as i64, pointer));
    }
    assert!(fields.next_field().is_none() && !fields.overflowed());
    assert_eq!(fields.filled(), 4);
}

#[test]
fn unstring_leaves_receivers_alone_once_the_source_is_used_up() {
    let mut receivers = [Text::<3>::new("***"); 3];
    let mut fields = "ABCD,E,".unstring([Delimiter::one(",")]);
    receivers.iter_mut().for_each(|receiver| fields.next_into(receiver));
    assert_eq!(receivers.text(), "ABCE  ***");
}

#[test]
fn unstring_by_size() {
    let mut receiver = Text::<3>::default();
    let mut fields = "ABCDEF".unstring_by_size().starting_at(2);
    fields.next_into(&mut receiver);
    assert_eq!(receiver, "BCD");
    assert_eq!(fields.next_sized(5).unwrap().text(), "EF");
    assert_eq!((fields.pointer(), fields.overflowed()), (7, false));
}

#[test]
fn a_pointer_outside_the_source_overflows() {
    for pointer in [-1, 0, 4] {
        let mut fields = "ABC".unstring_by_size().starting_at(pointer);
        assert!(fields.next_sized(1).is_none() && fields.overflowed());
        assert_eq!((fields.pointer(), fields.filled()), (pointer, 0));
    }
}
