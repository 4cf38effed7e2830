pub mod stub_list;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TICKETS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tickets::procedure_division)
}

/// The data of program `TICKETS`.
#[derive(Default)]
pub struct Tickets {
    pub stubs: LineSequentialFile,
    /// `SEAT PIC 9(3)`
    pub seat: Unsigned<3>,
    pub stub_list: stub_list::StubList,
}

impl Program for Tickets {
    const NAME: &str = "TICKETS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.stubs = LineSequentialFile::new("STUBS", 256);
        self.seat.set(42);
    }
}

impl Tickets {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stubs.open(unit, OpenMode::Output, "stubs.txt")?;
        self.initiate_stub_list();
        self.generate_ticket(unit)?;
        self.terminate_stub_list(unit)?;
        self.stubs.close()?;
        stop_run()
    }
}
