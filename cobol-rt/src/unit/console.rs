//! DISPLAY and ACCEPT on the standard streams.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::Arc;

use super::outputs::Outputs;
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
        self.outputs().pending().is_buffered = false;
        self
    }

    /// All the standard output captured so far.
    pub fn output(&self) -> Vec<u8> {
        match self.console.captured_errors {
            Some(_) => self.outputs().pending().bytes.clone(),
            None => Vec::new(),
        }
    }

    /// All the standard error captured so far.
    pub fn error_output(&self) -> Vec<u8> {
        self.console.captured_errors.clone().unwrap_or_default().into_inner()
    }

    /// `ACCEPT item`: a line without its line feed, or one space at the end of the input.
    #[track_caller]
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
        // The command may have died of a signal that was for this process too.
        self.run_command(command).inspect(|_| super::give_way_to_signal())
    }

    fn run_command(&self, command: &mut Command) -> Result<Option<ExitStatus>, Fault> {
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
            self.outputs().pending().bytes.extend(output.stdout);
            errors.borrow_mut().extend(output.stderr);
            output.status
        }))
    }

    // The unit comes last in these two so that the operands are free to use it.

    #[doc(hidden)]
    #[track_caller]
    pub fn display(operands: &[&dyn Displayed], advances: bool, unit: &Self) -> Result<()> {
        let mut pending = unit.outputs().pending();
        write_line(&mut pending.bytes, operands, advances);
        if pending.is_due() {
            drop(pending);
            unit.flush()?;
        }
        Ok(())
    }

    #[doc(hidden)]
    #[track_caller]
    pub fn display_error(operands: &[&dyn Displayed], advances: bool, unit: &Self) -> Result<()> {
        unit.flush()?;
        let mut line = Vec::new();
        write_line(&mut line, operands, advances);
        Ok(unit.console.write_error(&line)?)
    }

    pub(crate) fn standard_output(&self) -> StandardOutput {
        let is_captured = self.console.captured_errors.is_some();
        StandardOutput { outputs: Arc::clone(&self.console.outputs), is_captured }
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
    outputs: Arc<Outputs>,
    is_captured: bool,
}

impl StandardOutput {
    pub(crate) fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let mut pending = self.outputs.pending();
        pending.bytes.extend_from_slice(bytes);
        if self.is_captured || !pending.is_due() { Ok(()) } else { pending.write_out() }
    }
}

pub(super) struct Console {
    /// `None` for standard input.
    input: Option<Box<dyn BufRead>>,
    /// While standard output is captured, it all stays here.
    pub(super) outputs: Arc<Outputs>,
    /// `Some` while output is captured.
    captured_errors: Option<RefCell<Vec<u8>>>,
    /// Once it is active, plain DISPLAY and ACCEPT happen on the screen too.
    #[cfg(feature = "screen")]
    pub(super) screen: RefCell<crate::screen::Session>,
}

impl Console {
    pub(super) fn of_process() -> Self {
        let outputs = Outputs::new();
        outputs.pending().is_buffered = !io::stdout().is_terminal();
        Self {
            input: None,
            outputs,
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
            Some(captured) => captured.borrow_mut().write_all(bytes),
            None => io::stderr().write_all(bytes),
        }
        .map_err(|cause| failure("error", cause))
    }

    fn flush(&self) -> Result<(), Fault> {
        if self.captured_errors.is_some() {
            return Ok(());
        }
        #[cfg(feature = "screen")]
        if self.screen.borrow().is_active() {
            let text = std::mem::take(&mut self.outputs.pending().bytes);
            return if text.is_empty() { Ok(()) } else { self.screen.borrow_mut().print(&text) };
        }
        self.outputs.pending().write_out().map_err(|cause| failure("output", cause))
    }
}

impl Drop for Console {
    /// For a program that is called outside `RunUnit::run`, where nobody is left to take a fault.
    fn drop(&mut self) {
        _ = self.flush();
        self.end_screen();
    }
}

fn failure(stream: &str, cause: io::Error) -> Fault {
    Fault::new(format!("cannot write to standard {stream}: {cause}"))
}
