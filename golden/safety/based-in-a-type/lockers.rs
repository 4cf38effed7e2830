// An item takes BASED from its type. An element of it is passed to
// a program that is named at run time.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "LOCKERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Lockers::procedure_division)
}

/// `TOP-ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TopRow {
    /// `CHOSEN PIC 9`
    pub chosen: Zoned<1>,
    /// `LOCKER PIC X(4) OCCURS 3`
    pub locker: Table<Text<4>, 3>,
}
const _: () = assert!(size_of::<TopRow>() == 13);

/// The data of program `LOCKERS`.
#[derive(Default)]
pub struct Lockers {
    /// `TOP-ROW USAGE LOCKER-ROW`
    pub top_row: Based<TopRow>,
    /// `CALLEE PIC X(11)`
    pub callee: Text<11>,
}

impl Program for Lockers {
    const NAME: &str = "LOCKERS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.callee.set("SHOW-LOCKER");
    }
}

impl Lockers {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.top_row.address() == Pointer::NULL {
            display!(unit, "NO STORAGE YET")?;
        }
        self.top_row = unit.memory.allocate();
        unit.memory[self.top_row].set("2ADA BEN CARL");
        let chosen = unit.memory[self.top_row].chosen.int();
        unit.call(
            &self.callee,
            &mut [
                Argument::address(
                    self.top_row
                        .address()
                        .offset(
                            offset_of!(TopRow, locker) as i64
                                + length_of!(TopRow, locker[1]) * (chosen - 1),
                        ),
                    length_of!(TopRow, locker[1]),
                ),
            ],
        )?;
        stop_run()
    }
}
