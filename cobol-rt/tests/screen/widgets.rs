use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Rect, Screen};
use ratatui_core::style::{Color, Modifier};

use crate::stores::desk_menu::DeskMenu;
use crate::{described, lines, rendered};

#[test]
fn a_screen_is_a_widget() {
    let mut menu = DeskMenu::default();
    menu.bin_line[2].bin_no.set(2);
    menu.bin_line[2].part_name.set("Oak dowel");
    menu.bin_line[2].price.set(num!(1204.5));
    menu.choice.set("?");
    let buffer = rendered(menu);
    assert_eq!(lines(&buffer)[5], "           2  Oak dowel                      $1,204.50");
    assert_eq!(lines(&buffer)[13], "         Choice:");
    assert_eq!(buffer[(9, 1)].modifier, Modifier::REVERSED);
    assert_eq!(buffer[(9, 21)].fg, Color::Yellow);
}

#[test]
fn positions_follow_the_item_before() {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 20, 5));
    let mut screen = described(|layout| {
        layout.value("ab");
        layout.value("c");
        layout.value("d").column_plus(2);
        layout.value("e").column(9);
        layout.value("f").line_plus(2);
        layout.to(&mut Text::<3>::new("old"));
        layout.value("g");
        layout.value("h").line_minus(1).column_minus(2);
        layout.empty().at(4, 6);
        layout.value("──");
        layout.value("cut at the right edge");
        layout.value("nowhere").at(i64::MAX, i64::MAX).erase_eos();
    });
    screen.draw(buffer.area, &mut buffer);
    assert_eq!(lines(&buffer), ["abc d   e", "  h", "f   g", "     ──cut at the ri", ""]);
}

#[test]
fn only_blank_and_erase_reach_beyond_an_item_and_none_beyond_the_area() {
    let mut buffer = Buffer::with_lines(["........"; 6]);
    let mut screen = described(|layout| {
        layout.from(&Text::<2>::new("a")).at(1, 2);
        layout.value("b").at(2, 3).erase_eol();
        layout.value("c").at(3, 3).blank_line();
        layout.value("d").at(4, 3).erase_eos();
    });
    screen.draw(Rect::new(1, 0, 6, 5), &mut buffer);
    let expected = ["..a ....", "...b   .", ".  c   .", "...d   .", ".      .", "........"];
    assert_eq!(lines(&buffer), expected);
}

#[test]
fn clauses_pass_down_and_blank_screen_sets_the_colours() {
    let mut buffer = Buffer::with_lines(["....."]);
    let mut screen = described(|layout| {
        layout.nested(|layout| {
            layout.inherited().foreground(4).blink();
            layout.value("a");
            layout.value("b").foreground(2);
        });
        layout.value("c").blank_screen().background(1);
        layout.using(&mut Text::<1>::new("s")).secure();
    });
    screen.draw(buffer.area, &mut buffer);
    assert_eq!(lines(&buffer), ["abc"]);
    let colours: Vec<_> = buffer.content.iter().map(|cell| cell.fg).collect();
    assert_eq!(colours[..3], [Color::Red, Color::Green, Color::Reset]);
    assert!(buffer.content.iter().all(|cell| cell.bg == Color::Blue));
    assert_eq!(buffer[(1, 0)].modifier, Modifier::SLOW_BLINK);
}

#[test]
fn control_characters_become_text() {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 20, 1));
    let mut screen = described(|layout| {
        layout.from(&Text::<11>::new(b"\x1B[2J\0\x9B\xC2\x9B\xE9\x7F\n"));
        layout.value("|");
    });
    screen.draw(buffer.area, &mut buffer);
    assert_eq!(lines(&buffer), ["␛[2J ��é␡␊ |"]);
}

#[test]
fn conversion_sets_numbers_to_the_right() {
    assert_eq!(screen::converted(&SignedPacked::<4, 1>::new(-num!(12.3))), " -12.3");
    assert_eq!(screen::converted(&Binary::<4>::new(0)), "   0");
    assert_eq!(screen::converted(&Zoned::<3, 2>::new(num!(0.05))), "0.05");
}
