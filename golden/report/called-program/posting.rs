// The report lies in a called program, takes its controls from LINKAGE, and shares its file.

pub mod cover;

use cobol_rt::prelude::*;

use super::copybooks::entry;
use super::ledger;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "POSTING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Posting::generate_cover_line)
}

/// `TOTAL`
#[derive(Clone, Copy, Default)]
pub struct TotalRecord {
    /// `CALLS PIC 9`
    pub calls: Unsigned<1>,
}

/// The data of program `POSTING`.
#[derive(Default)]
pub struct Posting {
    pub print_file: SharedFile<LineSequentialFile>,
    pub ledger_entry: entry::LedgerEntry,
    /// `REQUEST PIC X`
    pub request: Text<1>,
    pub total: TotalRecord,
    pub cover: cover::Cover,
}

impl Program for Posting {
    const NAME: &str = "POSTING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.print_file = unit.memory
            .share_file("FILE PRINT-FILE", LineSequentialFile::new("PRINT-FILE", 256));
    }
}

impl Posting {
    /// `GENERATE-COVER-LINE`
    fn generate_cover_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.borrow_mut().open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_cover();
        self.generate_cover_line_paragraph(unit)?;
        self.generate_nothing_at_all(unit)?;
        self.terminate_cover(unit)?;
        self.request.set("I");
        self.post(unit)?;
        self.request.set("G");
        self.ledger_entry.account.book.set("A");
        self.ledger_entry.account.folio.set(1);
        self.ledger_entry.amounts[1].set(num!(1.25));
        self.ledger_entry.amounts[2].set(-3);
        for _ in 0..2 {
            self.post(unit)?;
        }
        self.ledger_entry.account.folio.set(12);
        self.post(unit)?;
        self.ledger_entry.account.book.set("B");
        self.post(unit)?;
        self.request.set("T");
        self.ledger_entry.account.book.set("?");
        self.post(unit)?;
        display!(unit, self.ledger_entry.account.text(), " AFTER ", self.total.calls)?;
        self.print_file.borrow_mut().close()?;
        stop_run()
    }

    /// `POST`
    fn post(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.total.calls += 1;
        ledger::call(unit, &mut self.request, self.ledger_entry.view_mut())?;
        Ok(())
    }
}
