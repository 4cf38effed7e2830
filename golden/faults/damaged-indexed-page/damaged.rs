// Pages in the middle of an indexed file are overwritten.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DAMAGED"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Damaged::procedure_division)
}

/// The prime key of `MASTER`.
pub const BY_MASTER_NO: usize = 0;

/// `MASTER-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MasterRecord {
    /// `MASTER-NO PIC 9(9)`
    pub master_no: Zoned<9>,
    /// `FILLER PIC X(91)`
    pub filler_1: Text<91>,
}
const _: () = assert!(size_of::<MasterRecord>() == 100);

/// The data of program `DAMAGED`.
#[derive(Default)]
pub struct Damaged {
    pub master: IndexedFile,
    pub master_record: MasterRecord,
    /// `MASTER-STATUS PIC XX`
    pub master_status: Text<2>,
}

impl Program for Damaged {
    const NAME: &str = "DAMAGED";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.master = IndexedFile::new("MASTER", size_of::<MasterRecord>())
            .sequential_access()
            .key(record_key!(MasterRecord, master_no));
        self.master_record.fill(LOW_VALUE);
    }
}

impl Damaged {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.master.open(unit, OpenMode::Output, "master.idx").status();
        self.master_status.set(&status);
        for n in 1..=3000 {
            self.master_record.master_no.set(Num::from(n));
            let status = self.master.write(&self.master_record).status();
            self.master_status.set(&status);
        }
        let status = self.master.close().status();
        self.master_status.set(&status);
        let return_code = system::shell(
            unit,
            "dd if=/dev/zero of=master.idx bs=4096 seek=30 count=10 conv=notrunc 2>/dev/null",
        )?;
        unit.return_code.set(return_code);
        let status = self.master.open(unit, OpenMode::Input, "master.idx").status();
        self.master_status.set(&status);
        while self.master_status == "00" {
            let status = self.master.read_next(&mut self.master_record).status();
            self.master_status.set(&status);
        }
        display!(unit, "status ", self.master_status)?;
        stop_run()
    }
}
