// Posts one sale through the records and file that DAYEND shares.

use cobol_rt::prelude::*;

/// `CALL "POSTING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Posting::post_sale)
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
    /// `RUN-CALENDAR REDEFINES RUN-CONTROL`
    pub fn run_calendar(&self) -> &RunCalendar {
        self.view()
    }
}

/// `RUN-CALENDAR REDEFINES RUN-CONTROL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RunCalendar {
    /// `RUN-YEAR PIC 9(4)`
    pub run_year: Zoned<4>,
    /// `RUN-MONTH PIC 99`
    pub run_month: Zoned<2>,
    /// `FILLER PIC X(13)`
    pub filler_1: Text<13>,
}
const _: () = assert!(size_of::<RunCalendar>() == 19);

/// The data of program `POSTING`.
#[derive(Default)]
pub struct Posting {
    pub audit_file: SharedFile<LineSequentialFile>,
    pub audit_record: Based<AuditRecord>,
    /// `POSTING-COUNT PIC 9(3) EXTERNAL`
    pub posting_count: Based<Zoned<3>>,
    /// `AUDIT-STATUS PIC XX EXTERNAL`
    pub audit_status: Based<Text<2>>,
    /// `SCRATCH-PAD PIC X(8)`
    pub scratch_pad: Text<8>,
    /// `RUN-CONTROL EXTERNAL`
    pub run_control: Based<RunControl>,
}

impl Program for Posting {
    const NAME: &str = "POSTING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.audit_file = unit.memory
            .share_file(
                "FILE AUDIT-FILE",
                LineSequentialFile::new("AUDIT-FILE", size_of::<AuditRecord>()),
            );
        unit.memory.attach(&mut self.audit_record, "RECORD OF AUDIT-FILE");
        unit.memory.attach(&mut self.posting_count, "POSTING-COUNT");
        unit.memory.attach(&mut self.audit_status, "AUDIT-STATUS");
        unit.memory.attach(&mut self.run_control, "RUN-CONTROL");
    }
}

impl Posting {
    /// `POST-SALE`
    fn post_sale(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.scratch_pad.set("posting");
        let run_branch = unit.memory[self.run_control].run_branch;
        unit.memory[self.audit_record].audit_who.set(&run_branch);
        let status = self.audit_file
            .borrow_mut()
            .write(&unit.memory[self.audit_record])
            .status();
        unit.memory[self.audit_status].set(&status);
        if unit.memory[self.audit_status] == "00" {
            unit.memory[self.posting_count] += 1;
            unit.memory[self.run_control].run_total += num!(19.95);
            display!(
                unit,
                "posted to period ",
                unit.memory[self.run_control].run_calendar().run_month,
                "/",
                unit.memory[self.run_control].run_calendar().run_year,
            )?;
        }
        goback()
    }
}
