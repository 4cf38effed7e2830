//! DISPLAY and ACCEPT of a screen.

use super::canvas::{Canvas, Point};
use super::form::Rules;
use super::session::{duration, next_line, not_a_number};
use super::{Accepted, Dialect, Form, Group, Item, Key, Layout, layout, position};
use crate::{Alphanumeric, Result, RunUnit, display};

/// The phrases of a DISPLAY or ACCEPT of a screen.
#[must_use]
pub struct Statement<'a> {
    screen: &'static str,
    dialect: Dialect,
    describe: Describe<'a>,
    group: Option<Group>,
    origin: Point,
    cursor: Option<Point>,
    timeout: i64,
}

type Describe<'a> = Box<dyn FnMut(&mut Layout) + 'a>;

impl<'a> Statement<'a> {
    pub(super) fn new(screen: &'static str, dialect: Dialect, describe: Describe<'a>) -> Self {
        Self {
            screen,
            dialect,
            describe,
            group: None,
            origin: Point::HOME,
            cursor: None,
            timeout: 0,
        }
    }

    pub(super) fn only(self, group: Group) -> Self {
        Self { group: Some(group), ..self }
    }

    /// `AT LINE line COLUMN column`, which shifts every item.
    pub fn at(self, line: i64, column: i64) -> Self {
        Self { origin: Point { line: line.max(1), column: column.max(1) }, ..self }
    }

    /// `CURSOR IS digits`: the ACCEPT starts in the field at that place, if there is one.
    pub fn cursor(self, digits: &(impl Alphanumeric + ?Sized)) -> Self {
        let (line, column) = position(digits);
        Self { cursor: Some(Point { line, column }), ..self }
    }

    /// `TIME-OUT`: how long to wait for each key, in seconds unless `COB_TIMEOUT_SCALE` is set.
    pub fn timeout(self, timeout: i64) -> Self {
        Self { timeout, ..self }
    }

    /// `DISPLAY`
    #[track_caller]
    pub fn display(mut self, unit: &RunUnit) -> Result<()> {
        let mut items = Layout::of(&mut self.describe, self.group, self.origin);
        let Some(mut session) = unit.screen()? else {
            unit.session().displayed = Some(self.screen);
            return display_lines(&items, unit);
        };
        if items.iter().any(|(_, item)| item.clauses.blank_screen) {
            session.displayed = Some(self.screen);
        }
        if self.dialect == Dialect::GnuCobol {
            layout::keep_entries(&mut items);
        }
        layout::display(&items, &mut session.canvas);
        Ok(session.show()?)
    }

    /// `ACCEPT`. Whatever ends it, the screen's input fields hold what was typed.
    #[track_caller]
    pub fn accept(mut self, unit: &mut RunUnit) -> Result<Accepted> {
        let items = Layout::of(&mut self.describe, self.group, self.origin);
        let repaints = self.dialect == Dialect::GnuCobol;
        let mut fields = items.clone();
        if repaints {
            layout::keep_entries(&mut fields);
        }
        let mut form = Form::of(fields, Rules::of(self.dialect, unit));
        let is_displayed = unit.session().displayed == Some(self.screen);
        let mut accepted = None;
        if let Some(mut session) = unit.screen()? {
            if repaints {
                // A screen that is only ever accepted must still start from a clear terminal.
                if !is_displayed && items.iter().any(|(_, item)| item.clauses.blank_screen) {
                    items.iter().for_each(|(_, item)| item.clear(&mut session.canvas));
                    session.displayed = None;
                }
                items.iter().for_each(|(start, item)| item.show(*start, &mut session.canvas));
            }
            if let Some(cursor) = self.cursor {
                form.start_at(cursor, session.canvas.columns());
            }
            accepted = Some(session.edit(&mut form, duration(self.timeout, unit))?);
        } else if repaints && !is_displayed {
            display_lines(&items, unit)?;
        }
        let accepted = match accepted {
            Some(accepted) => accepted,
            None => accept_lines(&mut form, unit)?,
        };
        Layout::store(&mut self.describe, self.group, form.values());
        Ok(accepted)
    }
}

/// Without a terminal, the lines that have text are written in order.
#[track_caller]
fn display_lines(items: &[(Point, Item)], unit: &RunUnit) -> Result<()> {
    let mut canvas = Canvas::new(255, 24);
    layout::display(items, &mut canvas);
    for line in canvas.lines().filter(|line| !line.is_empty()) {
        display!(unit, line.as_str())?;
    }
    Ok(())
}

/// Without a terminal, each field takes a line. An empty line leaves the field as it is.
#[track_caller]
pub(super) fn accept_lines(form: &mut Form, unit: &mut RunUnit) -> Result<Accepted> {
    let mut accepted = Accepted::new(Key::NoField, Point::HOME);
    for entry in &mut form.entries {
        let mut line = next_line(unit)?;
        match entry.item.clauses {
            clauses if clauses.upper => line.make_ascii_uppercase(),
            clauses if clauses.lower => line.make_ascii_lowercase(),
            _ => {}
        }
        if !line.is_empty() && !entry.set(&line) {
            return Err(not_a_number(&line).into());
        }
        accepted = Accepted::new(Key::Return, entry.start);
    }
    Ok(accepted)
}
