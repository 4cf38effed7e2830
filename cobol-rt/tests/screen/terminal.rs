//! Programs on a pseudo-terminal. Each is this test binary, started again to run `child`.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use cobol_rt::prelude::*;
use cobol_rt::screen::{Dialect, Layout, Screen};
use pty_process::Size;
use pty_process::blocking::Pty;
use rustix::event::{PollFd, PollFlags, Timespec};
use rustix::termios::{LocalModes, tcgetattr};

use crate::stores;

const F3: &str = "\x1BOR";
const F10: &str = "\x1B[21~";
/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

#[test]
#[ignore = "the other tests start it on a terminal"]
fn child() {
    let program: fn(&mut RunUnit) -> Result<()> = match std::env::var("PROGRAM").as_deref() {
        Ok("stores") => stores::call,
        Ok("mixed") => mixed,
        Ok("hp") => hp,
        Ok("keys") => keys,
        Ok("busy") => |unit| {
            screen::at(1, 1).display(unit, "busy")?;
            system::sleep(unit, 600).map(drop)
        },
        _ => return,
    };
    let status = RunUnit::new().main(program);
    std::process::exit((0..=255).find(|&code| ExitCode::from(code) == status).unwrap().into());
}

fn mixed(unit: &mut RunUnit) -> Result<()> {
    screen::at(23, 1).display(unit, "\x1B[2Jtop ")?;
    display!(unit, "plain")?;
    display_error!(unit, "held")?;
    display_no_advancing!(unit, "name? ")?;
    let name = unit.accept()?;
    system::shell(unit, "stty -a | grep -q ' icanon' && echo cooked")?;
    unit.set_environment_name("COB_TIMEOUT_SCALE");
    unit.set_environment_value("3");
    let accepted = screen::at(1, 1).timeout(1).accept_omitted(unit)?;
    display!(unit, name, " ", accepted.status())?;
    let mut price = SignedPacked::<4, 1>::new(-num!(2.5));
    screen::at(2, 1).update().accept(unit, &mut price)?;
    Err(Fault::new(format!("price {price:?}")).into())
}

/// Shows what ends each ACCEPT, and the bytes that it stored.
fn keys(unit: &mut RunUnit) -> Result<()> {
    screen::at(4, 1).display(unit, "a\u{202e}b\u{200f}")?;
    loop {
        let mut name = Text::<4>::default();
        let status = screen::at(1, 1).upper().accept(unit, &mut name)?.status();
        screen::at(2, 1).display(unit, format!("{status} {:X?}", name.as_bytes()).as_str())?;
        screen::at(3, 1).display(unit, &name)?;
    }
}

#[derive(Default)]
struct Meter {
    sheet: Zoned<2>,
    units: Zoned<3>,
}

impl Screen for Meter {
    const DIALECT: Dialect = Dialect::Hp;

    fn lay_out(&mut self, layout: &mut Layout) {
        layout.from(&self.sheet).blank_screen();
        layout.to(&mut self.units).column(5).erase_eos().blank_when_zero();
    }
}

fn hp(unit: &mut RunUnit) -> Result<()> {
    let mut meter = Meter::default();
    meter.display(unit)?;
    screen::at(1, 10).display(unit, "help")?;
    meter.sheet.set(2);
    let status = meter.accept(unit)?.hp_status();
    let (mut bin, mut name, mut weight) =
        (Text::<6>::default(), Text::<2>::default(), Zoned::<3, 1>::default());
    let key =
        screen::at(2, 1).protected().size(4).control_key().hp_accept(unit, &mut bin)?.control_key();
    screen::at(3, 1).no_echo().default_value("KG").hp_accept(unit, &mut name)?;
    screen::at(4, 1).conversion().hp_accept(unit, &mut weight)?;
    let last = screen::at_cursor().hp_accept_key(unit)?.control_key();
    let report = format!("{status:?} {bin:?} {key:?} {name:?} {weight:?} {last:?}");
    screen::at(5, 1).display(unit, report.as_str())
}

fn emulator(lines: u16, columns: u16) -> vt100::Parser {
    vt100::Parser::new(lines.try_into().unwrap(), columns.try_into().unwrap(), 0)
}

struct Terminal {
    pty: Pty,
    child: Child,
    parser: vt100::Parser,
}

impl Terminal {
    fn start(program: &str) -> Self {
        Self::in_locale(program, "C")
    }

    fn in_locale(program: &str, locale: &str) -> Self {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(24, 80)).unwrap();
        let child = pty_process::blocking::Command::new(std::env::current_exe().unwrap())
            .args(["--exact", "terminal::child", "--ignored", "--nocapture"])
            .env_clear()
            .envs([("PROGRAM", program), ("TERM", "xterm"), ("PATH", "/usr/bin:/bin")])
            .env("LANG", locale)
            .spawn(pts)
            .unwrap();
        Self { pty, child, parser: emulator(24, 80) }
    }

    fn send(&mut self, keys: &str) {
        self.pty.write_all(keys.as_bytes()).unwrap();
    }

    /// Gives whether the program still has the terminal open.
    fn pump(&mut self) -> bool {
        let mut watched = [PollFd::new(&self.pty, PollFlags::IN)];
        let wait = Timespec::try_from(PATIENCE).unwrap();
        let count = rustix::event::poll(&mut watched, Some(&wait)).unwrap();
        assert!(count > 0, "nothing follows:\n{}", self.parser.screen().contents());
        let mut bytes = [0; 4096];
        let count = self.pty.read(&mut bytes).unwrap_or(0);
        self.parser.process(&bytes[..count]);
        count > 0
    }

    #[track_caller]
    fn see(&mut self, line: usize, column: u16, text: &str) {
        let started = Instant::now();
        while !self
            .parser
            .screen()
            .rows(column - 1, 80)
            .nth(line - 1)
            .is_some_and(|row| format!("{row:80}").starts_with(text))
        {
            assert!(
                self.pump() && started.elapsed() < PATIENCE,
                "{}",
                self.parser.screen().contents()
            );
        }
    }

    /// Waits for the end, checks that the terminal is in working order, and gives what it shows.
    fn finish(&mut self) -> (ExitStatus, String) {
        while self.pump() {}
        let (status, screen) = (self.child.wait().unwrap(), self.parser.screen());
        assert!(!screen.alternate_screen() && !screen.hide_cursor());
        let modes = tcgetattr(&self.pty).unwrap().local_modes;
        assert!(modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG));
        (status, screen.contents())
    }

    fn terminate(&self) {
        let command = format!("kill -TERM {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &command]).status().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn a_clerk_amends_and_counts_a_bin() {
    let mut terminal = Terminal::start("stores");
    terminal.see(14, 10, "Choice: _");
    assert!(terminal.parser.screen().cell(1, 10).unwrap().inverse());
    assert_eq!(terminal.parser.screen().cell(21, 9).unwrap().fgcolor(), vt100::Color::Idx(3));
    terminal.send("a2\rOak dowl\x7Fel\t12.5\tB204secret");
    terminal.see(19, 10, "Password  ******");
    terminal.see(17, 10, "Price        12.50");
    terminal.send("\x1B[A\x1B[A\r");
    terminal.see(22, 10, "Filed");
    terminal.see(6, 12, "2  Oak dowel");
    terminal.see(16, 10, "    ");
    // CURSOR starts the next ACCEPT in the price, where the last one ended.
    terminal.send("a19");
    terminal.see(17, 20, "9_");
    terminal.send(F3);
    terminal.see(22, 10, "Nothing was changed");
    terminal.send("c2");
    terminal.see(17, 10, "Counted      ____");
    terminal.send("40\r");
    terminal.see(6, 42, "40     $12.50");
    terminal.send(F10);
    let (status, shown) = terminal.finish();
    assert_eq!((status.code(), shown.trim_end()), (Some(0), "The desk is closed."));
}

#[test]
fn a_new_size_redraws_and_keeps_the_field_in_sight() {
    let mut terminal = Terminal::start("stores");
    terminal.see(14, 10, "Choice: _");
    for (lines, choice) in [(10, 10), (30, 14)] {
        terminal.parser = emulator(lines, 60);
        terminal.pty.resize(Size::new(lines, 60)).unwrap();
        terminal.see(choice, 10, "Choice: _");
    }
    terminal.see(22, 10, "Ready");
}

#[test]
fn signals_give_the_terminal_back() {
    for (program, is_typed, code) in
        [("stores", true, 130), ("stores", false, 143), ("busy", true, 130), ("busy", false, 143)]
    {
        let mut terminal = Terminal::start(program);
        if program == "busy" {
            terminal.see(1, 1, "busy")
        } else {
            terminal.see(14, 18, "_")
        }
        if is_typed {
            terminal.send("\x03")
        } else {
            terminal.terminate()
        }
        let (status, shown) = terminal.finish();
        assert_eq!(status.code(), Some(code));
        assert!(shown.contains("error: interrupted by"), "{shown}");
    }
}

#[test]
fn plain_statements_share_the_screen_and_a_fault_follows_it() {
    let mut terminal = Terminal::start("mixed");
    terminal.see(24, 1, "name? ");
    terminal.see(23, 1, "␛[2Jtop plain");
    terminal.send("Ada\r");
    terminal.see(1, 1, "Ada 8001");
    terminal.see(2, 1, "-002.5");
    terminal.see(23, 1, "name? Ada");
    terminal.send("7.25\r");
    let (status, shown) = terminal.finish();
    assert_eq!(status.code(), Some(1));
    assert!(shown.trim_end().ends_with("cooked\nheld\nerror: price 7.2"), "{shown}");
}

#[test]
fn hp_touches_only_its_fields_and_names_its_keys() {
    let mut terminal = Terminal::start("hp");
    terminal.see(1, 1, "00       help");
    terminal.send("0");
    terminal.send(F10);
    terminal.see(1, 1, "00  000  help");
    terminal.send("C1234\x1B[A\r123\r4.5\r\x1B[17~");
    let (_, shown) = terminal.finish();
    let report = r#""1\n\x00" "C123  " "\x9bA" "KG" 4.5 "\x9b17~""#;
    assert_eq!(
        shown.lines().map(str::trim_end).skip(1).take(4).collect::<Vec<_>>(),
        ["C123", "", "4.5", report]
    );
}

#[test]
fn shifted_function_keys_and_latin1_are_read() {
    let mut terminal = Terminal::start("keys");
    terminal.see(4, 1, "a");
    for (key, status) in [("1;2R", "1015"), ("1;5R", "1027"), ("31~", "1017"), ("34~", "1020")] {
        terminal.send(&format!("\x1B[{key}"));
        terminal.see(2, 1, status);
    }
    terminal.pty.write_all(b"\xE9t\xFF\xE9\r").unwrap();
    terminal.see(2, 1, "0 [C9, 54, FF, C9]");
    terminal.see(3, 1, "ÉTÿÉ");
    terminal.send("éa\r");
    terminal.see(2, 1, "0 [C3, 89, 41, 20]");
}

#[test]
fn a_latin1_terminal_is_sent_latin1() {
    let mut terminal = Terminal::in_locale("keys", "de_DE.ISO-8859-1");
    // Each mark of direction has a stand-in, which Latin-1 lacks.
    terminal.see(4, 1, "a?b? ");
    terminal.pty.write_all(b"\xE4").unwrap();
    let mut sent = std::iter::repeat_with(|| {
        let mut byte = [0];
        terminal.pty.read_exact(&mut byte).map(|()| byte[0]).unwrap()
    });
    assert_eq!(sent.find(|byte| !byte.is_ascii()), Some(0xC4));
}
