//! DISPLAY and ACCEPT on the standard streams.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::rc::Rc;

use crate::{Displayed, Fault, Result, RunUnit, TextBuf};

/// `DISPLAY operand...`
#[macro_export]
macro_rules! display {
    ($unit:expr $(, $operand:expr)* $(,)?) => {
        $crate::RunUnit::display(&[$(&$operand),*], true, &$unit)
    };
}

/// `DISPLAY operand... WITH NO ADVANCING`
#[macro_export]
macro_rules! display_no_advancing {
    ($unit:expr $(, $operand:expr)* $(,)?) => {
        $crate::RunUnit::display(&[$(&$operand),*], false, &$unit)
    };
}

/// `DISPLAY operand... UPON SYSERR`
#[macro_export]
macro_rules! display_error {
    ($unit:expr $(, $operand:expr)* $(,)?) => {
        $crate::RunUnit::display_error(&[$(&$operand),*], true, &$unit)
    };
}

/// `DISPLAY operand... UPON SYSERR WITH NO ADVANCING`
#[macro_export]
macro_rules! display_error_no_advancing {
    ($unit:expr $(, $operand:expr)* $(,)?) => {
        $crate::RunUnit::display_error(&[$(&$operand),*], false, &$unit)
    };
}

impl RunUnit {
    /// Has ACCEPT read `input` instead of standard input.
    #[must_use]
    pub fn with_input(mut self, input: impl Read + 'static) -> Self {
        self.console.input = Some(Box::new(BufReader::new(input)));
        self
    }

    /// Keeps what DISPLAY writes for [`output`](Self::output) and
    /// [`error_output`](Self::error_output), instead of printing it.
    #[must_use]
    pub fn with_captured_output(mut self) -> Self {
        self.console.captured_errors = Some(RefCell::default());
        self
    }

    /// All the standard output captured so far.
    pub fn output(&self) -> Vec<u8> {
        match self.console.captured_errors {
            Some(_) => self.console.pending.borrow().clone(),
            None => Vec::new(),
        }
    }

    /// All the standard error captured so far.
    pub fn error_output(&self) -> Vec<u8> {
        self.console.captured_errors.clone().unwrap_or_default().into_inner()
    }

    /// `ACCEPT item`: a line without its line feed, or one space at the end of the input.
    pub fn accept(&mut self) -> Result<TextBuf> {
        Ok(self.read_line()?.map_or_else(|| TextBuf::spaces(1), TextBuf::from))
    }

    /// A line without its line feed, or `None` at the end of the input.
    pub(crate) fn read_line(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        self.flush()?;
        #[cfg(feature = "screen")]
        if self.session().is_active() {
            return self.session().read_line();
        }
        let mut line = Vec::new();
        let read = match &mut self.console.input {
            Some(input) => input.read_until(b'\n', &mut line),
            None => io::stdin().lock().read_until(b'\n', &mut line),
        };
        if read.map_err(|error| Fault::new(format!("cannot read standard input: {error}")))? == 0 {
            return Ok(None);
        }
        line.pop_if(|last| *last == b'\n');
        Ok(Some(line))
    }

    /// Runs `command` on this unit's console. `None` means that it could not be started.
    pub(crate) fn lend_console(&self, command: &mut Command) -> Result<Option<ExitStatus>, Fault> {
        self.flush()?;
        #[cfg(feature = "screen")]
        if self.session().is_active() {
            self.session().suspend();
            let status = command.status().ok();
            self.screen()?.map(|mut session| session.repaint()).transpose()?;
            return Ok(status);
        }
        command.stdin(if self.console.input.is_some() { Stdio::null() } else { Stdio::inherit() });
        let Some(errors) = &self.console.captured_errors else { return Ok(command.status().ok()) };
        Ok(command.output().ok().map(|output| {
            self.console.pending.borrow_mut().extend(output.stdout);
            errors.borrow_mut().extend(output.stderr);
            output.status
        }))
    }

    // The unit comes last in these two so that the operands are free to use it.

    #[doc(hidden)]
    pub fn display(operands: &[&dyn Displayed], advances: bool, unit: &Self) -> Result<()> {
        let mut pending = unit.console.pending.borrow_mut();
        write_line(&mut pending, operands, advances);
        if pending.len() >= unit.console.capacity {
            drop(pending);
            unit.flush()?;
        }
        Ok(())
    }

    #[doc(hidden)]
    pub fn display_error(operands: &[&dyn Displayed], advances: bool, unit: &Self) -> Result<()> {
        unit.flush()?;
        let mut line = Vec::new();
        write_line(&mut line, operands, advances);
        Ok(unit.console.write_error(&line)?)
    }

    pub(crate) fn standard_output(&self) -> StandardOutput {
        let is_captured = self.console.captured_errors.is_some();
        let capacity = if is_captured { usize::MAX } else { self.console.capacity };
        StandardOutput { pending: Rc::clone(&self.console.pending), capacity }
    }

    /// Writes out what DISPLAY has buffered, before something else uses the same stream.
    pub(crate) fn flush(&self) -> Result<(), Fault> {
        self.console.flush()
    }
}

fn write_line(line: &mut Vec<u8>, operands: &[&dyn Displayed], advances: bool) {
    for operand in operands {
        operand.write_to(line);
    }
    if advances {
        line.push(b'\n');
    }
}

/// The way to standard output for a file, whose records keep their order among the DISPLAYs.
pub(crate) struct StandardOutput {
    pending: Rc<RefCell<Vec<u8>>>,
    capacity: usize,
}

impl StandardOutput {
    pub(crate) fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut pending = self.pending.borrow_mut();
        pending.extend_from_slice(bytes);
        if pending.len() < self.capacity {
            return Ok(());
        }
        let written = io::stdout().write_all(&pending).and_then(|()| io::stdout().flush());
        pending.clear();
        written
    }
}

pub(super) struct Console {
    /// `None` for standard input.
    input: Option<Box<dyn BufRead>>,
    /// Standard output not yet written. While output is captured, it all stays here.
    pending: Rc<RefCell<Vec<u8>>>,
    /// How much may be pending: nothing, on a terminal.
    capacity: usize,
    /// `Some` while output is captured.
    captured_errors: Option<RefCell<Vec<u8>>>,
    /// Once it is active, plain DISPLAY and ACCEPT happen on the screen too.
    #[cfg(feature = "screen")]
    pub(super) screen: RefCell<crate::screen::Session>,
}

impl Console {
    pub(super) fn of_process() -> Self {
        let capacity = if io::stdout().is_terminal() { 0 } else { 64 * 1024 };
        Self {
            input: None,
            pending: Rc::default(),
            capacity,
            captured_errors: None,
            #[cfg(feature = "screen")]
            screen: RefCell::default(),
        }
    }

    #[cfg(feature = "screen")]
    pub(super) fn is_of_process(&self) -> bool {
        self.input.is_none() && self.captured_errors.is_none()
    }

    /// Gives the terminal back, if a screen took it.
    pub(super) fn end_screen(&self) {
        #[cfg(feature = "screen")]
        {
            self.screen.borrow_mut().end();
            let held = std::mem::take(&mut self.screen.borrow_mut().held_errors);
            // If standard error fails, there is nowhere to say so.
            _ = self.write_error(&held);
        }
    }

    pub(super) fn write_error(&self, bytes: &[u8]) -> Result<(), Fault> {
        #[cfg(feature = "screen")]
        if self.screen.borrow().is_active() && io::stderr().is_terminal() {
            self.screen.borrow_mut().held_errors.extend(bytes);
            return Ok(());
        }
        match &self.captured_errors {
            Some(captured) => write(&mut *captured.borrow_mut(), bytes, "error"),
            None => write(&mut io::stderr(), bytes, "error"),
        }
    }

    fn flush(&self) -> Result<(), Fault> {
        let mut pending = self.pending.borrow_mut();
        if pending.is_empty() || self.captured_errors.is_some() {
            return Ok(());
        }
        #[cfg(feature = "screen")]
        if self.screen.borrow().is_active() {
            return self.screen.borrow_mut().print(&std::mem::take(&mut *pending));
        }
        let written = write(&mut io::stdout().lock(), &pending, "output");
        pending.clear();
        written
    }
}

impl Drop for Console {
    /// For a program that is called outside `RunUnit::run`, where nobody is left to take a fault.
    fn drop(&mut self) {
        _ = self.flush();
        self.end_screen();
    }
}

fn write(stream: &mut dyn Write, bytes: &[u8], name: &str) -> Result<(), Fault> {
    stream
        .write_all(bytes)
        .and_then(|()| stream.flush())
        .map_err(|error| Fault::new(format!("cannot write to standard {name}: {error}")))
}
