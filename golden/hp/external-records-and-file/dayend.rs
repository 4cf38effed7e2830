// Two programs share EXTERNAL records and one open EXTERNAL file.

use cobol_rt::prelude::*;

use super::posting;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DAYEND"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Dayend::main_line)
}

/// `AUDIT-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct AuditRecord {
    /// `AUDIT-WHO PIC X(8)`
    pub audit_who: Text<8>,
    /// `AUDIT-WHAT PIC X(16)`
    pub audit_what: Text<16>,
}
const _: () = assert!(size_of::<AuditRecord>() == 24);

/// `RUN-CONTROL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RunControl {
    /// `RUN-DATE PIC 9(8)`
    pub run_date: Zoned<8>,
    /// `RUN-BRANCH PIC X(4)`
    pub run_branch: Text<4>,
    /// `RUN-TOTAL PIC 9(5)V99`
    pub run_total: Zoned<7, 2>,
}
const _: () = assert!(size_of::<RunControl>() == 19);

impl RunControl {
    /// `RUN-IMAGE REDEFINES RUN-CONTROL PIC X(19)`
    pub fn run_image(&self) -> &Text<19> {
        self.view()
    }

    pub fn run_image_mut(&mut self) -> &mut Text<19> {
        self.view_mut()
    }
}

/// The data of program `DAYEND`.
#[derive(Default)]
pub struct Dayend {
    pub audit_file: SharedFile<LineSequentialFile>,
    pub audit_record: Based<AuditRecord>,
    /// `AUDIT-STATUS PIC XX EXTERNAL`
    pub audit_status: Based<Text<2>>,
    /// `POSTING-COUNT PIC 9(3) EXTERNAL`
    pub posting_count: Based<Zoned<3>>,
    /// `RUN-CONTROL EXTERNAL`
    pub run_control: Based<RunControl>,
    /// `SCRATCH-PAD PIC X(8)`
    pub scratch_pad: Text<8>,
}

impl Program for Dayend {
    const NAME: &str = "DAYEND";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.audit_file = unit.memory
            .share_file(
                "FILE AUDIT-FILE",
                LineSequentialFile::new("AUDIT-FILE", size_of::<AuditRecord>()),
            );
        unit.memory.attach(&mut self.audit_record, "RECORD OF AUDIT-FILE");
        unit.memory.attach(&mut self.audit_status, "AUDIT-STATUS");
        unit.memory.attach(&mut self.posting_count, "POSTING-COUNT");
        unit.memory.attach(&mut self.run_control, "RUN-CONTROL");
        self.scratch_pad.set("day end");
    }
}

impl Dayend {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.run_control].run_image_mut().set("19990430YORK0000000");
        unit.memory[self.posting_count].set(0);
        let status = self.audit_file
            .borrow_mut()
            .open(unit, OpenMode::Output, "audit.txt")
            .status();
        unit.memory[self.audit_status].set(&status);
        unit.memory[self.audit_record].audit_who.set("DAYEND");
        unit.memory[self.audit_record].audit_what.set("opened");
        let status = self.audit_file
            .borrow_mut()
            .write(&unit.memory[self.audit_record])
            .status();
        unit.memory[self.audit_status].set(&status);
        unit.memory[self.audit_record].audit_what.set("cash sale");
        posting::call(unit)?;
        unit.memory[self.audit_record].audit_what.set("card sale");
        posting::call(unit)?;
        unit.memory[self.audit_record].set("DAYEND  closed");
        let status = self.audit_file
            .borrow_mut()
            .write(&unit.memory[self.audit_record])
            .status();
        unit.memory[self.audit_status].set(&status);
        let status = self.audit_file.borrow_mut().close().status();
        unit.memory[self.audit_status].set(&status);
        unit.cancel::<posting::Posting>()?;
        unit.memory[self.audit_record].audit_what.set("too late");
        posting::call(unit)?;
        display!(unit, "status seen by DAYEND ", unit.memory[self.audit_status])?;
        display!(
            unit,
            unit.memory[self.posting_count],
            " postings, ",
            *unit.memory[self.run_control].run_image(),
        )?;
        display!(unit, "own pad [", self.scratch_pad, "]")?;
        stop_run()
    }
}
