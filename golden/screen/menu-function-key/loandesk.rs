// A menu loops until a function key shows up in the CRT STATUS.

pub mod desk_menu;

use cobol_rt::screen::Screen;
use desk_menu::DeskMenu;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LOANDESK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Loandesk::main_line)
}

/// `JOURNAL-ENTRY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct JournalEntry {
    /// `LOGGED-KEY PIC 9(4)`
    pub logged_key: Zoned<4>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `CHOICE PIC X`
    pub choice: Text<1>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `BOOK PIC X(8)`
    pub book: Text<8>,
}
const _: () = assert!(size_of::<JournalEntry>() == 15);

/// The data of program `LOANDESK`.
#[derive(Default)]
pub struct Loandesk {
    pub journal: LineSequentialFile,
    /// `JOURNAL-LINE PIC X(30)`
    pub journal_line: Text<30>,
    /// `KEY-PRESSED PIC 9(4)`
    pub key_pressed: Unsigned<4>,
    pub journal_entry: JournalEntry,
    /// `ON-LOAN PIC 99`
    pub on_loan: Unsigned<2>,
    /// `NOTICE PIC X(20)`
    pub notice: Text<20>,
    pub desk_menu: DeskMenu,
}

impl Program for Loandesk {
    const NAME: &str = "LOANDESK";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.journal = LineSequentialFile::new(
            "JOURNAL",
            field_size!(Loandesk, journal_line),
        );
        self.journal_line.fill(LOW_VALUE);
        self.key_pressed.set(9999);
        self.on_loan.set(9);
        self.notice.set("Ready");
    }
}

impl Loandesk {
    /// The FROM and USING items of DESK-MENU.
    fn fill_desk_menu(&mut self) {
        self.desk_menu.on_loan.set(self.on_loan.get());
        self.desk_menu.notice.set(&self.notice);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.journal.open(unit, OpenMode::Output, "journal.txt")?;
        while !self.is_leave_key() {
            self.serve_reader(unit)?;
        }
        self.journal.close()?;
        stop_run()
    }

    /// `SERVE-READER`
    fn serve_reader(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.journal_entry.choice.fill(b' ');
        self.journal_entry.book.fill(b' ');
        self.fill_desk_menu();
        self.desk_menu.display(unit)?;
        let accepted = self.desk_menu.only(DeskMenu::CHOICE_BOX).accept(unit)?;
        self.key_pressed.set(accepted.status());
        self.journal_entry.choice.set(&self.desk_menu.choice);
        self.journal_entry.logged_key.set(self.key_pressed.get());
        if self.is_leave_key() {
        } else if self.journal_entry.choice == "L" {
            self.ask_for_book(unit)?;
            self.on_loan += 1;
            self.notice.set("Lent");
        } else if self.journal_entry.choice == "R" {
            self.ask_for_book(unit)?;
            self.on_loan -= 1;
            self.notice.set("Returned");
        } else {
            self.notice.set("No such choice");
        }
        self.journal_line.set(&self.journal_entry);
        self.journal.write(&self.journal_line)?;
        Ok(())
    }

    /// `ASK-FOR-BOOK`
    fn ask_for_book(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(12, 20).display(unit, "Shelf mark:")?;
        let accepted = screen::at(12, 32).accept(unit, &mut self.journal_entry.book)?;
        self.key_pressed.set(accepted.status());
        Ok(())
    }

    pub fn is_leave_key(&self) -> bool {
        self.key_pressed == 1010
    }
}
