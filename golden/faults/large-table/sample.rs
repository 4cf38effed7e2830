// A 100 MB table lives on the heap.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `BIG`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BigRecord {
    /// `SLOT PIC X(100) OCCURS 1000000`
    pub slot: Table<Text<100>, 1000000>,
}
const _: () = assert!(size_of::<BigRecord>() == 100000000);

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub big: Large<BigRecord>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        for slot in self.big.slot.iter_mut() {
            slot.fill(b' ');
        }
        for slot in self.big.slot.iter_mut() {
            slot.set("EMPTY");
        }
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.big.slot[1_000_000].set("LAST");
        display!(unit, self.big.slot[1].part(1, 5), self.big.slot[1_000_000].part(1, 4))
    }
}
