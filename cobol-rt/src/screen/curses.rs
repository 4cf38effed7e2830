//! The routines of the curses library that COBOL programs call. None of them takes the terminal.

use ratatui_core::style::Style;

use super::canvas::{Canvas, Point};
use crate::{Result, RunUnit};

/// Changes the canvas, and shows it if a screen statement has the terminal.
#[track_caller]
fn change(unit: &RunUnit, change: impl FnOnce(&mut Canvas)) -> Result<i64> {
    let mut session = unit.session();
    change(&mut session.canvas);
    session.repaint()?;
    Ok(0)
}

/// `curs_set`: 0 hides the cursor. It gives 0 if the cursor was hidden before, and otherwise 1.
#[track_caller]
pub fn curs_set(unit: &RunUnit, visibility: i64) -> Result<i64> {
    let was_hidden = unit.session().canvas.hides_cursor;
    change(unit, |canvas| canvas.hides_cursor = visibility == 0)?;
    Ok((!was_hidden).into())
}

/// `beep`, `flash`
#[track_caller]
pub fn beep(unit: &RunUnit) -> Result<i64> {
    change(unit, |canvas| canvas.rings = true)
}

/// `clear`, `erase`
#[track_caller]
pub fn clear(unit: &RunUnit) -> Result<i64> {
    unit.session().displayed = None;
    change(unit, |canvas| {
        canvas.erase(Point::HOME, true, Style::new());
        canvas.cursor = Point::HOME;
    })
}

/// `clrtoeol`
#[track_caller]
pub fn clear_to_end_of_line(unit: &RunUnit) -> Result<i64> {
    change(unit, |canvas| canvas.erase(canvas.cursor, false, Style::new()))
}

/// `clrtobot`
#[track_caller]
pub fn clear_to_bottom(unit: &RunUnit) -> Result<i64> {
    change(unit, |canvas| canvas.erase(canvas.cursor, true, Style::new()))
}

/// `refresh`, `doupdate`
#[track_caller]
pub fn refresh(unit: &RunUnit) -> Result<i64> {
    change(unit, |_| {})
}

/// `endwin`: gives the terminal back until the next screen statement.
pub fn end_window(unit: &RunUnit) -> i64 {
    unit.session().suspend();
    0
}

/// `napms`
#[track_caller]
pub fn nap(unit: &RunUnit, milliseconds: i64) -> Result<i64> {
    crate::system::nanosleep(unit, milliseconds.saturating_mul(1_000_000))
}
