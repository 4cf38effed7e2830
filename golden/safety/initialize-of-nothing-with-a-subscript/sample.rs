use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `COUNTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Counts {
    /// `ONE-COUNT PIC 9 OCCURS 3`
    pub one_count: Table<Zoned<1>, 3>,
}
const _: () = assert!(size_of::<Counts>() == 3);

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    /// `AT-NO PIC 9 EXTERNAL`
    pub at_no: Based<Zoned<1>>,
    /// `COUNTS EXTERNAL`
    pub counts: Based<Counts>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.at_no, "AT-NO");
        unit.memory.attach(&mut self.counts, "COUNTS");
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.at_no].set(2);
        unit.memory[self.counts].set("123");
        display!(unit, unit.memory[self.counts].text())
    }
}
