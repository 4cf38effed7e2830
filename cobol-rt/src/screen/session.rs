//! A run unit's screen: the canvas, and the terminal once a statement has taken it.

use std::io;
use std::time::{Duration, Instant};

use super::canvas::{self, Canvas};
use super::terminal::{Input, Terminal};
use super::{Accepted, Form, Key, signals};
use crate::{Fault, RunUnit};

pub(crate) struct Session {
    pub(super) canvas: Canvas,
    terminal: Option<Terminal>,
    /// The screen whose DISPLAY last cleared the terminal, or was last written as lines.
    pub(super) displayed: Option<&'static str>,
    /// A screen statement has run, with or without a terminal.
    pub(crate) is_begun: bool,
    /// Whether something was displayed after the last ACCEPT.
    has_news: bool,
    /// What was written to standard error, which would have spoilt the screen.
    pub(crate) held_errors: Vec<u8>,
    /// The signal that is ending the run.
    pub(crate) signal: Option<i32>,
}

impl Default for Session {
    fn default() -> Self {
        Self {
            canvas: Canvas::new(0, 0),
            terminal: None,
            displayed: None,
            is_begun: false,
            has_news: false,
            held_errors: Vec::new(),
            signal: None,
        }
    }
}

impl Session {
    pub(crate) fn is_active(&self) -> bool {
        self.terminal.is_some()
    }

    /// Takes the terminal, unless it is taken already.
    pub(crate) fn activate(&mut self) -> Result<(), Fault> {
        if self.terminal.is_none() {
            self.terminal = Some(Terminal::take().map_err(failure)?);
        }
        let (columns, lines) = self.size();
        self.canvas.grow(columns.max(80), lines.max(24));
        Ok(())
    }

    /// Gives the terminal back for a while.
    pub(crate) fn suspend(&mut self) {
        self.terminal = None;
    }

    /// Gives the terminal back for good. What the user had no time to read stays on it.
    pub(crate) fn end(&mut self) {
        self.canvas.hides_cursor = false;
        if let Some(terminal) =
            self.terminal.take().filter(|_| self.has_news && self.signal.is_none())
        {
            // A terminal that fails now has nobody left to tell.
            _ = terminal.leave_showing(&self.canvas);
        }
        (self.canvas, self.displayed) = (Canvas::new(0, 0), None);
    }

    /// Columns and lines.
    pub(super) fn size(&self) -> (u16, u16) {
        Terminal::size()
    }

    /// A plain DISPLAY among screens.
    pub(crate) fn print(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        self.canvas.print(bytes, self.size().1);
        self.show()
    }

    pub(crate) fn repaint(&mut self) -> Result<(), Fault> {
        self.paint(None)
    }

    /// Brings the terminal up to date after a DISPLAY.
    pub(super) fn show(&mut self) -> Result<(), Fault> {
        self.has_news = true;
        self.paint(None)
    }

    /// Lets the user fill in `form` until a key ends it.
    pub(super) fn edit(
        &mut self,
        form: &mut Form,
        timeout: Option<Duration>,
    ) -> Result<Accepted, Fault> {
        let mut cursor = self.canvas.cursor;
        let mut ending = form.entries.is_empty().then_some(Key::NoField);
        let key = loop {
            if let Some(key) = ending {
                break key;
            }
            self.canvas.rings |= std::mem::take(&mut form.rings);
            // The fields are drawn on a copy, so that a deleted character uncovers what it hid.
            let mut view = self.canvas.clone();
            form.draw(&mut view);
            cursor = view.cursor;
            self.paint(Some(&view))?;
            ending = self.read(timeout)?.and_then(|key| form.press(key));
        };
        form.draw(&mut self.canvas);
        self.has_news = key == Key::NoField;
        self.paint(None)?;
        Ok(Accepted::new(key, cursor))
    }

    /// Any one key.
    pub(super) fn key(&mut self, timeout: Option<Duration>) -> Result<Key, Fault> {
        loop {
            self.paint(None)?;
            if let Some(key) = self.read(timeout)? {
                self.has_news = false;
                return Ok(key);
            }
        }
    }

    /// Paints the canvas, or a `view` of it whose cursor must be in sight.
    fn paint(&mut self, view: Option<&Canvas>) -> Result<(), Fault> {
        self.check_signals()?;
        if let Some(terminal) = &mut self.terminal {
            terminal.paint(view.unwrap_or(&self.canvas), view.is_some()).map_err(failure)?;
        }
        self.canvas.rings = false;
        Ok(())
    }

    /// `None` asks for the screen to be painted again.
    fn read(&mut self, timeout: Option<Duration>) -> Result<Option<Key>, Fault> {
        let started = Instant::now();
        loop {
            self.check_signals()?;
            let left = timeout.map(|timeout| timeout.saturating_sub(started.elapsed()));
            let Some(terminal) = &mut self.terminal else { return Ok(Some(Key::TimeOut)) };
            match terminal.read(left).map_err(failure)? {
                Input::Key(Key::Control('c')) => return Err(self.interrupted(signals::INTERRUPT)),
                Input::Key(Key::Control('l')) | Input::Resized => {
                    terminal.forget();
                    return self.activate().map(|()| None);
                }
                Input::Key(key) => return Ok(Some(key)),
                Input::Nothing if left == Some(Duration::ZERO) => return Ok(Some(Key::TimeOut)),
                Input::Nothing => {}
            }
        }
    }

    fn check_signals(&mut self) -> Result<(), Fault> {
        signals::take().map_or(Ok(()), |signal| Err(self.interrupted(signal)))
    }

    fn interrupted(&mut self, signal: i32) -> Fault {
        self.signal = Some(signal);
        signals::interruption(signal)
    }
}

fn failure(error: io::Error) -> Fault {
    Fault::new(format!("cannot use the terminal: {error}"))
}

/// A `TIME-OUT` in the unit that `COB_TIMEOUT_SCALE` chooses. Zero is none.
pub(super) fn duration(timeout: i64, unit: &RunUnit) -> Option<Duration> {
    let scale = unit.variable("COB_TIMEOUT_SCALE").and_then(|scale| scale.to_str()?.parse().ok());
    let milliseconds = [1000, 100, 10, 1].get::<usize>(scale.unwrap_or(0)).unwrap_or(&1000);
    (timeout > 0).then(|| Duration::from_millis(timeout.saturating_mul(*milliseconds) as u64))
}

/// The line that stands for a field where there is no terminal. Its absence is a fault, since a
/// menu would otherwise go round for ever.
pub(super) fn next_line(unit: &mut RunUnit) -> Result<Vec<u8>, Fault> {
    let mut line = unit.read_line()?.ok_or_else(|| {
        Fault::new(
            "the input ended at an ACCEPT of a screen: run the program on a terminal, \
             or give it a line for each field",
        )
    })?;
    line.pop_if(|last| *last == b'\r');
    Ok(line)
}

pub(super) fn not_a_number(text: &[u8]) -> Fault {
    Fault::new(format!(
        "ACCEPT needs a number that fits its field, not \"{}\"",
        canvas::visible(text)
    ))
}
