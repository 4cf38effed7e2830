//! DISPLAY and ACCEPT of a single item at a position.

use super::canvas::{self, Point};
use super::field::Category;
use super::form::Rules;
use super::item::{Coordinate, Role};
use super::session::{duration, not_a_number};
use super::statement::accept_lines;
use super::{Accepted, Dialect, Field, Form, Item, Key, Session};
use crate::text::{move_left, unpadded};
use crate::{Displayed, Fault, Result, RunUnit, display_no_advancing};

impl Item {
    /// `DISPLAY operand`. It ends its line only if it has no position.
    #[track_caller]
    pub fn display(&self, unit: &RunUnit, operand: &(impl Displayed + ?Sized)) -> Result<()> {
        let mut item = self.clone();
        operand.write_to(&mut item.bytes);
        item.display_bytes(unit)
    }

    /// GnuCOBOL's `ACCEPT field`.
    #[track_caller]
    pub fn accept(
        &self,
        unit: &mut RunUnit,
        field: &mut (impl Field + ?Sized),
    ) -> Result<Accepted> {
        self.accept_bytes(unit, field.category(), field.as_bytes_mut())
    }

    /// GnuCOBOL's `ACCEPT OMITTED`: waits for Return or for a function key.
    #[track_caller]
    pub fn accept_omitted(&self, unit: &mut RunUnit) -> Result<Accepted> {
        self.accept_bytes(unit, Category::Text, &mut [])
    }

    /// HP's `ACCEPT field`, which takes any text and looks at it afterwards.
    #[track_caller]
    pub fn hp_accept(
        &self,
        unit: &mut RunUnit,
        field: &mut (impl Field + ?Sized),
    ) -> Result<Accepted> {
        self.hp_accept_bytes(unit, field.category(), field.as_bytes_mut())
    }

    /// HP's `ACCEPT CONTROL KEY`: any one key.
    #[track_caller]
    pub fn hp_accept_key(&self, unit: &mut RunUnit) -> Result<Accepted> {
        let mut pressed = None;
        if let Some(mut session) = unit.screen()? {
            let start = self.begin(&mut session);
            pressed = Some((session.key(duration(self.timeout, unit))?, start));
        }
        let (key, cursor) = match pressed {
            Some(pressed) => pressed,
            None => (unit.read_line()?.map_or(Key::Control('z'), |_| Key::Return), Point::HOME),
        };
        self.hp_ending(Accepted::new(key, cursor))
    }

    /// Moves the cursor, erases and rings.
    fn begin(&self, session: &mut Session) -> Point {
        let mut start = self.start(session.canvas.cursor, 0);
        if let Some(Coordinate::Relative(_)) = self.line {
            let lines = session.size().1;
            start.line = session.canvas.scroll_to(start.line, lines);
        }
        if self.clauses.blank_screen {
            self.clear(&mut session.canvas);
            session.displayed = None;
            if !self.has_position() {
                start = Point::HOME;
            }
        }
        self.prepare(start, &mut session.canvas);
        session.canvas.cursor = start;
        start
    }

    fn has_position(&self) -> bool {
        self.line.is_some() || self.column.is_some()
    }

    fn end(&self, session: &mut Session) {
        if !self.has_position() && !self.clauses.no_advancing {
            let lines = session.size().1;
            session.canvas.new_line(lines);
        }
    }

    #[track_caller]
    fn display_bytes(&self, unit: &RunUnit) -> Result<()> {
        let Some(mut session) = unit.screen()? else {
            let ending = if self.clauses.no_advancing { "" } else { "\n" };
            return display_no_advancing!(unit, canvas::visible(&self.bytes).as_str(), ending);
        };
        let start = self.begin(&mut session);
        self.show(start, &mut session.canvas);
        self.end(&mut session);
        Ok(session.show()?)
    }

    #[track_caller]
    fn accept_bytes(
        &self,
        unit: &mut RunUnit,
        category: Category,
        bytes: &mut [u8],
    ) -> Result<Accepted> {
        let role = if self.clauses.update { Role::Using } else { Role::To };
        let item = Self { role, category, bytes: bytes.to_vec(), ..self.clone() };
        let rules = Rules { is_single: true, ..Rules::of(Dialect::GnuCobol, unit) };
        let mut form = Form::of(vec![(Point::HOME, item)], rules);
        let mut accepted = None;
        if let Some(mut session) = unit.screen()? {
            form.entries[0].start = self.begin(&mut session);
            accepted = Some(session.edit(&mut form, duration(self.timeout, unit))?);
        }
        let accepted = match accepted {
            Some(accepted) => accepted,
            None => accept_lines(&mut form, unit)?,
        };
        move_left(bytes, &form.values().concat());
        Ok(accepted)
    }

    #[track_caller]
    fn hp_accept_bytes(
        &self,
        unit: &mut RunUnit,
        category: Category,
        bytes: &mut [u8],
    ) -> Result<Accepted> {
        let category = if self.clauses.conversion { category } else { Category::Text };
        let width = match category {
            Category::Number(picture) => picture.width(),
            _ => bytes.len(),
        };
        let converted = |text: &[u8]| category.store(text, bytes.len(), self.point());
        let is_valid = |text: &[u8]| self.clauses.on_exception || converted(text).is_some();
        let mut typed = None;
        if let Some(mut session) = unit.screen()? {
            typed =
                Some(self.hp_edit(&mut session, width, &is_valid, duration(self.timeout, unit))?);
        }
        let has_terminal = typed.is_some();
        let (mut text, accepted) = match typed {
            Some(typed) => typed,
            None => match unit.read_line()? {
                Some(line) => (line, Accepted::new(Key::Return, Point::HOME)),
                None => (Vec::new(), Accepted::new(Key::Control('z'), Point::HOME)),
            },
        };
        let mut accepted = self.hp_ending(accepted)?;
        let is_defaulted = has_terminal && text.is_empty();
        if accepted.is_exception || is_defaulted && self.clauses.default_current {
            return Ok(accepted);
        }
        if let Some(default) = self.default.as_ref().filter(|_| is_defaulted) {
            text.clone_from(default);
        }
        match converted(&text) {
            Some(value) => move_left(bytes, &value),
            None if self.clauses.on_exception => accepted.is_exception = true,
            None => return Err(not_a_number(&text).into()),
        }
        Ok(accepted)
    }

    /// Asks until the text is valid.
    fn hp_edit(
        &self,
        session: &mut Session,
        width: usize,
        is_valid: &dyn Fn(&[u8]) -> bool,
        timeout: Option<std::time::Duration>,
    ) -> Result<(Vec<u8>, Accepted), Fault> {
        let start = self.begin(session);
        let mut item = Self { role: Role::Using, ..self.clone() };
        let rest_of_line =
            usize::try_from(session.canvas.columns() - start.column + 1).unwrap_or(0);
        let width = if self.clauses.protected { width } else { width.max(rest_of_line) };
        item.bytes = vec![b' '; self.size.unwrap_or(width)];
        item.clauses.no_blank |= !self.clauses.protected;
        let (rules, before) =
            (Rules { is_single: true, ..Rules::new(Dialect::Hp) }, session.canvas.clone());
        loop {
            let mut form = Form::of(vec![(start, item.clone())], rules);
            let accepted = session.edit(&mut form, timeout)?;
            let typed = form.values().concat();
            if is_valid(&typed) || matches!(accepted.key, Key::Control('z' | 'd') | Key::TimeOut) {
                self.end(session);
                return Ok((unpadded(&typed).to_vec(), accepted));
            }
            session.canvas.clone_from(&before);
            session.canvas.rings = true;
            if self.clauses.editing {
                item.bytes = typed;
            }
        }
    }

    /// Of the keys, only the end of the input is an exception.
    #[track_caller]
    fn hp_ending(&self, accepted: Accepted) -> Result<Accepted> {
        let is_at_end = matches!(accepted.key, Key::Control('z' | 'd'));
        if is_at_end && !self.clauses.at_end && !self.clauses.on_exception {
            return Err(Fault::new("the input ended at an ACCEPT that has no AT END").into());
        }
        Ok(Accepted { is_exception: is_at_end || accepted.key == Key::TimeOut, ..accepted })
    }
}

impl Session {
    /// A plain ACCEPT among screens: a line typed at the cursor.
    pub(crate) fn read_line(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        let (line, accepted) = Item::default().editing().hp_edit(self, 80, &|_| true, None)?;
        Ok((!matches!(accepted.key, Key::Control(_))).then_some(line))
    }
}
