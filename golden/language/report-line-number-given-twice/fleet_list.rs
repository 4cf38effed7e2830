// Two entries of a group name the same absolute line.

pub mod fleet;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FLEET-LIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(FleetList::procedure_division)
}

/// The data of program `FLEET-LIST`.
#[derive(Default)]
pub struct FleetList {
    pub listing: LineSequentialFile,
    /// `PLATE PIC X(7)`
    pub plate: Text<7>,
    pub fleet: fleet::Fleet,
}

impl Program for FleetList {
    const NAME: &str = "FLEET-LIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.listing = LineSequentialFile::new("LISTING", 256);
        self.plate.set("KX19 AB");
    }
}

impl FleetList {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.listing.open(unit, OpenMode::Output, "fleet.txt")?;
        self.initiate_fleet();
        self.generate_van(unit)?;
        self.terminate_fleet(unit)?;
        self.listing.close()?;
        display!(unit, "LISTED")?;
        stop_run()
    }
}
