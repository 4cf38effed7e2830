use cobol_rt::prelude::*;
use cobol_rt::screen::{Field, Form, Key, Rect};

use crate::stores::part_form::PartForm;
use crate::{described, lines, rendered};

/// Presses the keys that `script` spells, and gives the last one's result.
fn press(form: &mut Form, script: &str) -> Option<Key> {
    let keys = script.chars().map(|character| match character {
        '\n' => Key::Return,
        '\t' => Key::Tab,
        '←' => Key::Left,
        '→' => Key::Right,
        '↑' => Key::Up,
        '⇥' => Key::End,
        '⌫' => Key::Backspace,
        '⌦' => Key::Delete,
        '⎀' => Key::Insert,
        'Ⓚ' => Key::Control('k'),
        'Ⓤ' => Key::Control('u'),
        '③' => Key::Function(3),
        _ => Key::Character(character),
    });
    keys.fold(None, |_, key| form.press(key))
}

/// What the field shows after `script`, and what it holds after Return.
fn edited<F: Field>(mut field: F, script: &str) -> (String, F) {
    let mut screen = described(|layout| _ = layout.using(&mut field));
    let mut form = Form::new(&mut screen);
    press(&mut form, script);
    let shown = lines(&rendered(&form)).remove(0);
    assert_eq!(form.press(Key::Return), Some(Key::Return));
    form.store(&mut screen);
    drop(screen);
    (shown, field)
}

#[test]
fn text_is_overstruck_inserted_and_deleted() {
    for (script, expected) in [
        ("", "Kings_"),
        ("R", "Rings_"),
        ("→⎀x", "Kxings"),
        ("⎀xy", "xKings"),
        ("⇥⌫⌫d", "Kind__"),
        ("→⌦", "Kngs__"),
        ("→→Ⓚ", "Ki____"),
        ("Ⓤ→→a", "  a___"),
        ("abcdefgh⌫", "abcde_"),
        ("Ⓤéééé", "ééé___"),
    ] {
        let (shown, field) = edited(Text::<6>::new("Kings"), script);
        assert_eq!(shown, expected, "{script}");
        assert_eq!(field, expected.trim_end_matches('_'), "{script}");
    }
    assert_eq!(edited(Text::<3>::new(b"a\xE9c"), "x").1, b"x\xE9c");
    assert_eq!(edited(Text::<1>::default(), "ab").1, "b");
    assert_eq!(edited(JustifiedText::<5>::default(), "ab").1, "   ab");
}

picture!(Amount, "ZZ9.99-");

#[test]
fn numbers_align_on_the_point() {
    for (script, shown, stored) in [
        ("", " 15.25", " 15.25"),
        ("7", "7______", "  7.00"),
        ("1x2.5", "12.5___", " 12.50"),
        (".5-", "-.5____", "  0.50-"),
        ("1234567", "123.45_", "123.45"),
        ("⌫", "15.2___", " 15.20"),
        ("→9", "19.25__", " 19.25"),
        ("→.", "1.25___", "  1.25"),
        ("Ⓤ", "_______", "  0.00"),
    ] {
        let (seen, field) = edited(Edited::<Amount>::new(num!(15.25)), script);
        assert_eq!((seen.as_str(), field.unpadded()), (shown, stored.as_bytes()), "{script}");
    }
    let (shown, field) = edited(Zoned::<5, 2>::default(), "-12345");
    assert_eq!((shown.as_str(), field.as_bytes()), ("12345", &b"12345"[..]));
    assert_eq!(edited(Zoned::<3>::new(777), "85").1.as_bytes(), b"085");
    assert_eq!(edited(Zoned::<3>::new(7), "→2").1.as_bytes(), b"027");
    assert_eq!(edited(SignedZoned::<2, 0, LeadingSeparate>::default(), "4-").1.as_bytes(), b"-04");
    assert_eq!(edited(Zoned::<2, 2>::new(num!(0.25)), "⌫").1.as_bytes(), b"20");
}

#[test]
fn required_full_auto_and_secure_guard_a_form() {
    let (mut screen, area) = (PartForm::default(), Rect::new(0, 0, 80, 24));
    let mut form = Form::new(&mut screen);
    let line = |form: &Form| form.cursor(area).unwrap().y + 1;
    assert_eq!((press(&mut form, "\t\n"), line(&form)), (None, 1));
    assert_eq!((press(&mut form, "Bolt\t1250.5\tA1\t\n"), line(&form)), (None, 3));
    assert_eq!((press(&mut form, "07abc"), line(&form)), (None, 4));
    let expected = [
        "Part      Bolt________________",
        "Price     1,250.50",
        "Shelf     A1/07",
        "Password  ***___",
    ];
    assert_eq!(lines(&rendered(&form))[..4], expected);
    assert_eq!(press(&mut form, "↑→→9←←←←↑Ⓤ③"), Some(Key::Function(3)));
    form.store(&mut screen);
    assert_eq!(screen.part_name, "");
    assert_eq!(screen.shelf, "A1/97");
    assert_eq!(screen.pass_word, "abc");
}

#[test]
fn return_finds_a_required_field_and_the_last_auto_field_ends() {
    let (mut first, mut second) = (Text::<2>::default(), Zoned::<2>::default());
    let mut form = Form::new(&mut described(|layout| {
        layout.to(&mut first);
        layout.to(&mut second).required().auto();
    }));
    assert_eq!(press(&mut form, "\n00"), None);
    assert_eq!(press(&mut form, "⌫1"), Some(Key::Auto));
}
