// THRU ranges span sections; local paragraph names win.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MONTHEND"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Monthend::procedure_division)
}

/// The data of program `MONTHEND`.
#[derive(Default)]
pub struct Monthend {
    /// `TRAIL PIC X(40)`
    pub trail: Text<40>,
    /// `AT-POS PIC 99`
    pub at_pos: Unsigned<2>,
    /// `STEP-NAME PIC XX`
    pub step_name: Text<2>,
}

impl Program for Monthend {
    const NAME: &str = "MONTHEND";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.at_pos.set(1);
    }
}

impl Monthend {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.driver(unit)?;
        self.accrue();
        self.invoice_section();
        self.archive();
        self.last_step(unit)
    }

    /// `DRIVER SECTION`
    fn driver(&mut self, unit: &mut RunUnit) -> Result<()> {
        // `RUN-ALL`
        self.accrue();
        self.show_trail(unit)?;
        self.begin_thru_finish();
        self.show_trail(unit)?;
        self.finish_thru_begin();
        self.show_trail(unit)?;
        for _ in 0..2 {
            self.invoice_finish();
        }
        self.show_trail(unit)
    }

    /// `BEGIN THRU FINISH`
    fn begin_thru_finish(&mut self) {
        self.accrue();
        self.invoice_section();
        self.archive();
    }

    /// `ACCRUE SECTION`
    fn accrue(&mut self) {
        self.begin();
        self.finish();
    }

    /// `BEGIN`
    fn begin(&mut self) {
        self.step_name.set("A1");
        self.log_step();
    }

    /// `FINISH THRU BEGIN`
    fn finish_thru_begin(&mut self) {
        self.finish();
        self.invoice();
    }

    /// `FINISH`
    fn finish(&mut self) {
        self.step_name.set("A2");
        self.log_step();
    }

    /// `INVOICE SECTION`
    fn invoice_section(&mut self) {
        self.invoice();

        // `SKIP-DRAFTS`
        self.invoice_finish();
    }

    /// `INVOICE SECTION`
    fn invoice(&mut self) {
        // `BEGIN`
        self.step_name.set("I1");
        self.log_step();
    }

    /// `DRAFTS`
    #[expect(dead_code, reason = "no statement leads here")]
    fn drafts(&mut self) {
        self.step_name.set("I2");
        self.log_step();
    }

    /// `FINISH`
    fn invoice_finish(&mut self) {
        self.step_name.set("I3");
        self.log_step();
    }

    /// `ARCHIVE SECTION`
    fn archive(&mut self) {
        self.archive_begin();
        self.archive_finish();
    }

    /// `BEGIN`
    fn archive_begin(&mut self) {
        self.archive_finish();
        self.step_name.set("R1");
        self.log_step();
    }

    /// `FINISH`
    fn archive_finish(&mut self) {
        self.step_name.set("R2");
        self.log_step();
    }

    /// `LAST-STEP`
    fn last_step(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "FELL THROUGH TO THE END")?;
        self.show_trail(unit)?;
        stop_run()
    }

    /// `LOG-STEP`
    fn log_step(&mut self) {
        self.trail.part_mut(self.at_pos.int(), 2).set(&self.step_name);
        self.at_pos += 3;
    }

    /// `SHOW-TRAIL`
    fn show_trail(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.trail.part(1, self.at_pos.int() - 2))?;
        self.trail.fill(b' ');
        self.at_pos.set(1);
        Ok(())
    }
}
