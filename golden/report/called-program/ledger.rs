pub mod ledger_report;

use cobol_rt::prelude::*;

use super::copybooks::entry;

/// `CALL "LEDGER" USING REQUEST LEDGER-ENTRY`
pub fn call(
    unit: &mut RunUnit,
    request: &mut Text<1>,
    ledger_entry: &mut entry::LedgerEntryRecord,
) -> Result<()> {
    let linkage = &mut Linkage { request, ledger_entry };
    unit.enter(|program: &mut Ledger, unit| program.serve(unit, linkage))
}

pub const RULE: &str = "--";

/// What the caller lends.
pub struct Linkage<'a> {
    /// `REQUEST PIC X`
    pub request: &'a mut Text<1>,
    pub ledger_entry: &'a mut entry::LedgerEntryRecord,
}

/// The data of program `LEDGER`.
#[derive(Default)]
pub struct Ledger {
    pub print_file: SharedFile<LineSequentialFile>,
    pub ledger: ledger_report::LedgerState,
}

impl Program for Ledger {
    const NAME: &str = "LEDGER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.print_file = unit.memory
            .share_file("FILE PRINT-FILE", LineSequentialFile::new("PRINT-FILE", 256));
    }
}

impl Ledger {
    /// `ADJUST SECTION`
    fn adjust(&mut self, linkage: &mut Linkage) {
        if linkage.ledger_entry.account.folio.text() == "12" {
            self.ledger.sides[1].value += 1;
        }
    }

    /// `SERVE SECTION`
    fn serve(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        match linkage.request.unpadded() {
            b"I" => self.initiate_ledger(),
            b"G" => self.generate_posted(unit, linkage)?,
            _ => self.terminate_ledger(unit, linkage)?,
        }
        goback()
    }
}
