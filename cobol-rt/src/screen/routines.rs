//! The terminal's size, and the library routines that work on the screen.

use super::Key;
use super::canvas::Point;
use super::terminal::Terminal;
use crate::{Alphanumeric, Counter, Result, RunUnit, Storage};

fn size(unit: &RunUnit) -> (u16, u16) {
    if unit.has_terminal() { Terminal::size() } else { (80, 24) }
}

/// `ACCEPT FROM LINES`
pub fn lines(unit: &RunUnit) -> i64 {
    size(unit).1.into()
}

/// `ACCEPT FROM COLUMNS`
pub fn columns(unit: &RunUnit) -> i64 {
    size(unit).0.into()
}

/// `CBL_GET_SCR_SIZE`, whose items hold one byte.
pub fn get_size(unit: &RunUnit, lines: &mut dyn Counter, columns: &mut dyn Counter) -> i64 {
    lines.set_count(self::lines(unit).min(255));
    columns.set_count(self::columns(unit).min(255));
    0
}

/// `CBL_GET_CSR_POS`: a byte for the line and one for the column, both from 0.
pub fn get_cursor(unit: &RunUnit, place: &mut (impl Storage + ?Sized)) -> i64 {
    let Point { line, column } = unit.session().canvas.cursor;
    place.set(&[line, column].map(|place| (place - 1).clamp(0, 255) as u8));
    0
}

/// `CBL_SET_CSR_POS`
#[track_caller]
pub fn set_cursor(unit: &RunUnit, place: &(impl Alphanumeric + ?Sized)) -> Result<i64> {
    let &[line, column, ..] = place.as_bytes() else { return Ok(-1) };
    if let Some(mut session) = unit.screen()? {
        session.canvas.cursor = Point { line: i64::from(line) + 1, column: i64::from(column) + 1 };
        session.show()?;
    }
    Ok(0)
}

/// `CBL_READ_KBD_CHAR`: the next key that is one byte.
#[track_caller]
pub fn read_character(unit: &mut RunUnit, character: &mut (impl Storage + ?Sized)) -> Result<i64> {
    if let Some(mut session) = unit.screen()? {
        loop {
            if let [byte] = session.key(None)?.sequence()[..] {
                character.set(&[byte]);
                return Ok(0);
            }
        }
    }
    let line = super::session::next_line(unit)?;
    character.set(&if line.is_empty() { Key::Return.sequence() } else { line }[..1]);
    Ok(0)
}

/// `CBL_BELL_SOUND`, `CBL_ALARM_SOUND`
#[track_caller]
pub fn bell(unit: &RunUnit) -> Result<i64> {
    if let Some(mut session) = unit.screen()? {
        session.canvas.rings = true;
        session.show()?;
    }
    Ok(0)
}

/// `ACCEPT OMITTED` with no phrase. Before the first screen statement it only waits for a line, so
/// that what was displayed stays in view.
#[track_caller]
pub fn pause(unit: &mut RunUnit) -> Result<()> {
    if unit.session().is_begun {
        super::at_cursor().accept_omitted(unit)?;
    } else {
        unit.read_line()?;
    }
    Ok(())
}
