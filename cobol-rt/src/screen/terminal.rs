//! The real terminal, from when it is taken until it is given back.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::style::{Attribute, Print, SetAttribute, SetBackgroundColor, SetForegroundColor};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{execute, queue};
use ratatui_core::buffer::{Buffer, Cell};
use ratatui_core::layout::{Position, Rect};
use ratatui_core::style::{Color, Modifier};

use super::canvas::{self, Canvas};
use super::{Key, signals};

/// How long a signal can wait to be noticed.
const PATIENCE: Duration = Duration::from_millis(50);

/// A process has one terminal, and a signal must find out whether to give it back.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Dropping it gives the terminal back.
pub(super) struct Terminal {
    /// What the terminal shows. It is empty if that is not known.
    shown: Buffer,
    /// The locale says that the terminal has one byte for each character.
    is_latin1: bool,
    #[cfg(unix)]
    keys: unix::Keys,
}

pub(super) enum Input {
    Key(Key),
    Resized,
    Nothing,
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        signals::watch()?;
        if IS_TAKEN.swap(true, Ordering::SeqCst) {
            return Err(io::Error::other("another run unit has it"));
        }
        let is_latin1 = is_latin1();
        let taken = Self {
            shown: Buffer::default(),
            is_latin1,
            #[cfg(unix)]
            keys: unix::Keys::new(is_latin1),
        };
        terminal::enable_raw_mode()?;
        #[cfg(unix)]
        unix::keep_signals()?;
        execute!(io::stdout(), EnterAlternateScreen)?;
        Ok(taken)
    }

    #[cfg(unix)]
    pub fn is_taken() -> bool {
        IS_TAKEN.load(Ordering::SeqCst)
    }

    pub fn give_back() {
        if IS_TAKEN.swap(false, Ordering::SeqCst) {
            // Each step is tried even if the other fails.
            _ = execute!(io::stdout(), SetAttribute(Attribute::Reset), LeaveAlternateScreen, Show);
            _ = terminal::disable_raw_mode();
        }
    }

    /// Columns and lines.
    pub fn size() -> (u16, u16) {
        #[cfg(unix)]
        let size = terminal::window_size().map(|size| (size.columns, size.rows));
        #[cfg(not(unix))]
        let size = terminal::size();
        size.ok().filter(|&(columns, lines)| columns > 0 && lines > 0).unwrap_or((80, 24))
    }

    /// Has the next [`paint`](Self::paint) start afresh.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    /// Sends what has changed. If it `follows` the cursor, a small terminal scrolls to it.
    pub fn paint(&mut self, canvas: &Canvas, follows: bool) -> io::Result<()> {
        let (columns, lines) = Self::size();
        let (area, mut out) = (Rect::new(0, 0, columns, lines), Vec::new());
        queue!(out, Hide)?;
        if self.shown.area != area {
            self.shown = Buffer::empty(area);
            queue!(out, SetAttribute(Attribute::Reset), Clear(ClearType::All))?;
        }
        let cursor = canvas.cursor.position().unwrap_or_default();
        let inside = Position::new(cursor.x.min(columns - 1), cursor.y.min(lines - 1));
        let (left, top) = if follows { (cursor.x - inside.x, cursor.y - inside.y) } else { (0, 0) };
        let (mut pen, mut next, blank) = (None, None, Cell::EMPTY);
        for y in 0..lines {
            let mut covered = 0;
            for x in 0..columns {
                let cell = canvas.buffer.cell((x + left, y + top)).unwrap_or(&blank);
                let end = x.saturating_add(canvas::width(cell.symbol()) as u16);
                if x < covered || end > columns {
                    // No cell equals this one, so it is sent once it is uncovered.
                    self.shown[(x, y)].set_symbol("");
                    continue;
                }
                covered = end;
                if self.shown[(x, y)] == *cell {
                    continue;
                }
                if next.replace((end, y)) != Some((x, y)) {
                    queue!(out, MoveTo(x, y))?;
                }
                if pen.replace(cell.style()) != Some(cell.style()) {
                    set_style(&mut out, cell)?;
                }
                if self.is_latin1 {
                    let byte = cell.symbol().chars().next().and_then(|first| first.try_into().ok());
                    out.extend(std::iter::repeat_n(byte.unwrap_or(b'?'), (end - x).into()));
                } else {
                    queue!(out, Print(cell.symbol()))?;
                }
                self.shown[(x, y)].clone_from(cell);
            }
        }
        let bell = if canvas.rings { "\x07" } else { "" };
        queue!(out, SetAttribute(Attribute::Reset), MoveTo(inside.x, inside.y), Print(bell))?;
        if !canvas.hides_cursor {
            queue!(out, Show)?;
        }
        let mut stdout = io::stdout().lock();
        stdout.write_all(&out)?;
        stdout.flush()
    }

    /// Gives the terminal back with `canvas` on its ordinary screen, and the cursor below that.
    pub fn leave_showing(mut self, canvas: &Canvas) -> io::Result<()> {
        let used = canvas.lines().zip(1..).filter(|(line, _)| !line.is_empty()).last();
        let Some((_, used)) = used else { return Ok(()) };
        Self::give_back();
        // What was there before goes into the terminal's history.
        let lines = Self::size().1;
        execute!(io::stdout(), Print("\n".repeat(lines.into())))?;
        self.forget();
        self.paint(canvas, false)?;
        execute!(
            io::stdout(),
            MoveTo(0, lines.min(used) - 1),
            Print("\n"),
            Clear(ClearType::FromCursorDown)
        )
    }

    /// Waits a short while, and at most for `timeout`.
    pub fn read(&mut self, timeout: Option<Duration>) -> io::Result<Input> {
        let wait = timeout.unwrap_or(PATIENCE).min(PATIENCE);
        let (columns, lines) = Self::size();
        if self.shown.area != Rect::new(0, 0, columns, lines) {
            return Ok(Input::Resized);
        }
        Ok(self.key(wait)?.map_or(Input::Nothing, Input::Key))
    }

    #[cfg(unix)]
    fn key(&mut self, wait: Duration) -> io::Result<Option<Key>> {
        self.keys.next(wait)
    }

    #[cfg(not(unix))]
    fn key(&mut self, wait: Duration) -> io::Result<Option<Key>> {
        use crossterm::event;

        let event = event::poll(wait)?.then(event::read).transpose()?;
        Ok(event.and_then(|event| event.as_key_event()).and_then(Key::of))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        Self::give_back();
    }
}

fn is_latin1() -> bool {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
    let locale = locale.to_ascii_lowercase().replace(['-', '_'], "");
    ["iso88591", "iso885915"].iter().any(|name| locale.split(['.', '@']).nth(1) == Some(name))
}

fn set_style(out: &mut Vec<u8>, cell: &Cell) -> io::Result<()> {
    queue!(out, SetAttribute(Attribute::Reset))?;
    if !crossterm::style::Colored::ansi_color_disabled_memoized() {
        if let Some(color) = palette(cell.fg) {
            queue!(out, SetForegroundColor(color))?;
        }
        if let Some(color) = palette(cell.bg) {
            queue!(out, SetBackgroundColor(color))?;
        }
    }
    for (modifier, attribute) in [
        (Modifier::BOLD, Attribute::Bold),
        (Modifier::DIM, Attribute::Dim),
        (Modifier::UNDERLINED, Attribute::Underlined),
        (Modifier::SLOW_BLINK, Attribute::SlowBlink),
        (Modifier::REVERSED, Attribute::Reverse),
    ] {
        if cell.modifier.contains(modifier) {
            queue!(out, SetAttribute(attribute))?;
        }
    }
    Ok(())
}

fn palette(color: Color) -> Option<crossterm::style::Color> {
    use Color::*;
    let dark = [Black, Red, Green, Yellow, Blue, Magenta, Cyan, Gray];
    let bright =
        [DarkGray, LightRed, LightGreen, LightYellow, LightBlue, LightMagenta, LightCyan, White];
    let number = [dark, bright].as_flattened().iter().position(|&each| each == color)?;
    Some(crossterm::style::Color::AnsiValue(number as u8))
}

#[cfg(unix)]
mod unix {
    use std::io;
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, Timespec};
    use rustix::io::Errno;
    use rustix::termios::{self, LocalModes, OptionalActions, OutputModes, SpecialCodeIndex};

    use crate::screen::Key;
    use crate::screen::keyboard::{Keyboard, Reading};

    /// How long the rest of a key's bytes may take to follow its first.
    const GAP: Duration = Duration::from_millis(50);

    /// In raw mode Ctrl-C is only a key, which would not stop a program that is busy.
    pub fn keep_signals() -> io::Result<()> {
        let mut modes = termios::tcgetattr(io::stdin())?;
        modes.local_modes |= LocalModes::ISIG;
        modes.output_modes |= OutputModes::OPOST;
        // Ctrl-Z is HP's end of input. This is `_POSIX_VDISABLE`.
        let disabled = if cfg!(any(target_os = "linux", target_os = "android")) { 0 } else { 0xFF };
        modes.special_codes[SpecialCodeIndex::VSUSP] = disabled;
        Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, &modes)?)
    }

    /// Standard input is read a byte at a time, so what is typed ahead stays for its next reader.
    pub struct Keys {
        keyboard: Keyboard,
        waiting: Vec<u8>,
    }

    impl Keys {
        pub fn new(is_latin1: bool) -> Self {
            let is_rxvt = std::env::var("TERM").is_ok_and(|name| name.starts_with("rxvt"));
            Self { keyboard: Keyboard { is_latin1, is_rxvt }, waiting: Vec::new() }
        }

        pub fn next(&mut self, wait: Duration) -> io::Result<Option<Key>> {
            let (length, key) = loop {
                let (length, key) = match self.keyboard.read(&self.waiting) {
                    Reading::Whole(length, key) => break (length, key),
                    Reading::Partial(length, key) => (length, key),
                };
                if let Some(byte) = byte(Duration::ZERO)? {
                    self.waiting.push(byte);
                    continue;
                }
                let late = byte(if self.waiting.is_empty() { wait } else { GAP })?;
                self.waiting.extend(late);
                // Alt with a character comes all at once, so this is Esc and then another key.
                let is_apart = key == Some(Key::Escape) && !matches!(late, Some(b'[' | b'O'));
                if late.is_none() || is_apart {
                    break (length, key);
                }
            };
            self.waiting.drain(..length);
            Ok(key)
        }
    }

    fn byte(wait: Duration) -> io::Result<Option<u8>> {
        let stdin = io::stdin();
        let mut watched = [PollFd::new(&stdin, PollFlags::IN)];
        // An interrupted wait is only a shorter one.
        _ = rustix::event::poll(&mut watched, Timespec::try_from(wait).ok().as_ref());
        if watched[0].revents().is_empty() {
            return Ok(None);
        }
        let mut byte = [0];
        match rustix::io::read(&stdin, &mut byte) {
            Ok(1) => Ok(Some(byte[0])),
            Err(Errno::INTR | Errno::AGAIN) => Ok(None),
            _ => Err(io::Error::other("it has hung up")),
        }
    }
}
