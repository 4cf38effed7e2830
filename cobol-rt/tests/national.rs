//! National statements do with characters what the alphanumeric ones do with bytes.

use cobol_rt::prelude::*;
use fastrand::Rng;

/// The second byte of one and the first byte of another often spell a third.
const WIDE: [char; 3] = ['\u{4141}', '\u{4142}', '\u{4241}'];

/// The same random text, with one byte and with two to a character.
fn pair(rng: &mut Rng, length: usize) -> (TextBuf, TextBuf) {
    let narrow = TextBuf::from((0..length).map(|_| rng.u8(b'a'..=b'c')).collect::<Vec<u8>>());
    let wide = widened(&narrow);
    (narrow, wide)
}

fn widened(narrow: &Chars) -> TextBuf {
    let text: String =
        narrow.as_bytes().iter().map(|byte| WIDE[usize::from(byte - b'a')]).collect();
    function::national_of(text.as_str())
}

fn phrase<'a>(choice: u8, pattern: &'a TextBuf, bound: &'a TextBuf) -> Phrase<'a> {
    let phrase = match choice % 5 {
        0 => Phrase::characters(),
        1 => Phrase::all(pattern),
        2 => Phrase::leading(pattern),
        3 => Phrase::trailing(pattern),
        _ => Phrase::first(pattern),
    };
    match choice / 5 {
        0 => phrase.before(bound),
        1 => phrase.after(bound),
        _ => phrase,
    }
}

#[test]
fn inspect_and_unstring_agree_with_their_alphanumeric_forms() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let lengths = [rng.usize(1..12), rng.usize(1..3), rng.usize(1..3), 1, 1];
        let [mut subject, one, other, bound, by] = lengths.map(|length| pair(rng, length));
        let (first, second) = (rng.u8(..20), rng.u8(..20));
        let narrow = [phrase(first, &one.0, &bound.0), phrase(second, &other.0, &bound.0)];
        let wide = [phrase(first, &one.1, &bound.1), phrase(second, &other.1, &bound.1)];
        let case = format!("{:?} {narrow:?}", subject.0);
        assert_eq!(national::tally(&subject.1, wide), subject.0.tally(narrow), "{case}");

        let mut fields = subject.0.unstring([Delimiter::all(&one.0), Delimiter::one(&other.0)]);
        let delimiters = [Delimiter::all(&one.1), Delimiter::one(&other.1)];
        let mut wide_fields = national::unstring(&subject.1, delimiters);
        while let Some(field) = fields.next_field() {
            let found = wide_fields.next_field().unwrap();
            assert_eq!(found.text().as_bytes(), widened(field.text()).as_bytes(), "{case}");
            assert_eq!(wide_fields.pointer(), fields.pointer(), "{case}");
        }
        assert!(wide_fields.next_field().is_none(), "{case}");

        subject.0.replacing(narrow.map(|phrase| phrase.by(&by.0)));
        national::replace(&mut subject.1, wide.map(|phrase| phrase.by(&by.1)));
        assert_eq!(subject.1.as_bytes(), widened(&subject.0).as_bytes(), "{case}");
    }
}

#[test]
fn accessors_refuse_what_a_move_would_cut() {
    let mut name = national::Text::<3>::default();
    assert_eq!(name.set_str("a😀"), Ok(()));
    assert_eq!(name.set_str("😀😀"), Err(DataError::DoesNotFit));
    assert_eq!(name.to_text().as_deref(), Ok("a😀"));
    name.set("😀😀");
    assert_eq!(name.to_text(), Err(DataError::InvalidData));
}

#[test]
fn each_kind_of_code_page_converts_both_ways() {
    let text = function::national_of("é€");
    for (page, bytes, back) in [
        (367, &b"\x1A\x1A"[..], "\x1A\x1A"),
        (819, b"\xE9\x1A", "é\x1A"),
        (1252, b"\xE9\x80", "é€"),
        (1208, "é€".as_bytes(), "é€"),
        (37, b"\x51\x3F", "é\x1A"),
        (1140, b"\x51\x9F", "é€"),
    ] {
        assert_eq!(function::display_of_code_page(&text, page).as_bytes(), bytes, "{page}");
        assert!(
            function::display_of(&function::national_of_code_page(bytes, page)) == back,
            "{page}"
        );
    }
}
