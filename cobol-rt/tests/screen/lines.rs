//! Without a terminal.

use cobol_rt::prelude::*;
use cobol_rt::screen::{Group, Screen};

use crate::{described, stores};

fn unit(input: &'static str) -> RunUnit {
    RunUnit::new().with_input(input.as_bytes()).with_captured_output()
}

#[test]
fn screens_are_lines_and_each_field_takes_one() {
    let mut unit = unit("a\n2\nOak dowel\n12.5\n\n\nc\n2\n40\n");
    let fault = unit.run(stores::call).unwrap_err().to_string();
    assert!(fault.contains("run the program on a terminal"), "{fault}");
    let output = String::from_utf8(unit.output()).unwrap();
    assert!(output.starts_with("          STORES DESK\n         Bin  Part"), "{output}");
    assert!(output.contains("   2  Oak dowel                  40     $12.50\n"), "{output}");
}

#[test]
fn a_group_keeps_its_place_and_only_its_fields_are_stored() {
    let (mut outside, mut inside) = (Text::<2>::new("no"), Zoned::<2>::default());
    let mut screen = described(|layout| {
        layout.using(&mut outside);
        layout.group(Group(1), |layout| {
            layout.value("n=").column_plus(2);
            layout.to(&mut inside);
        });
        layout.group(Group(2), |layout| _ = layout.value("!"));
    });
    let unit = &mut unit("7\n123\n");
    screen.only(Group(1)).at(5, 3).display(unit).unwrap();
    let accepted = screen.only(Group(1)).accept(unit).unwrap();
    assert_eq!((accepted.status_text().as_bytes(), accepted.is_exception()), (&b"0000"[..], false));
    let accepted = screen.only(Group(2)).accept(unit).unwrap();
    assert_eq!((accepted.status(), accepted.hp_status().as_bytes()), (8000, &b"9\0\0"[..]));
    assert!(screen.only(Group(1)).accept(unit).is_err());
    drop(screen);
    assert_eq!(unit.output(), b"     n=\n");
    assert!(outside == "no" && inside == 7);
}

#[test]
fn hp_converts_what_it_reads() {
    let unit = &mut unit("47.5\n2.125\n1z\n 3- \n\n12\n");
    let mut weight = SignedZoned::<5, 2>::default();
    for (is_exception, hundredths) in
        [(false, 4750), (true, 4750), (true, 4750), (false, -300), (false, 0)]
    {
        let accepted = screen::at(1, 1).conversion().on_exception().hp_accept(unit, &mut weight);
        assert_eq!(
            (accepted.unwrap().is_exception(), (weight.get() * 100).int()),
            (is_exception, hundredths)
        );
    }
    screen::at(1, 1).hp_accept(unit, &mut weight).unwrap();
    assert_eq!(weight.as_bytes(), b"12   ");
    assert!(screen::at(1, 1).at_end().hp_accept(unit, &mut weight).unwrap().is_exception());
    assert!(screen::at(1, 1).hp_accept(unit, &mut weight).is_err());
}
