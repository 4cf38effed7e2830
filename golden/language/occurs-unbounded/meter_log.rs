// A table with no upper limit, in storage that is allocated.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "METER-LOG"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(MeterLog::procedure_division)
}

/// `READINGS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Readings {
    /// `READING PIC 9(5) OCCURS 1 TO UNBOUNDED DEPENDING ON READING-COUNT`
    pub reading: Table<Zoned<5>, 9999>,
}
const _: () = assert!(size_of::<Readings>() == 49995);

/// The data of program `METER-LOG`.
#[derive(Default)]
pub struct MeterLog {
    /// `READING-COUNT PIC 9(4)`
    pub reading_count: Unsigned<4>,
    /// `BYTES-NEEDED PIC 9(6)`
    pub bytes_needed: Unsigned<6>,
    /// `AREA-AT POINTER`
    pub area_at: Pointer,
    /// `UNITS-USED PIC 9(7)`
    pub units_used: Unsigned<7>,
    pub readings: Based<Readings>,
}

impl Program for MeterLog {
    const NAME: &str = "METER-LOG";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.reading_count.set(300);
    }
}

impl MeterLog {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.bytes_needed.set(self.reading_count.get() * 5);
        self.area_at = unit.memory.allocate_characters(self.bytes_needed.int());
        self.readings = unit.memory.based(self.area_at);
        for n in 1..=self.reading_count.int() {
            unit.memory[self.readings].reading[n].set(Num::from(n) * 2);
            self.units_used += unit.memory[self.readings].reading[n].get();
        }
        display!(
            unit,
            "LAST ",
            unit.memory[self.readings].reading[300],
            " TOTAL ",
            self.units_used,
        )?;
        unit.memory.free(self.area_at)?;
        self.area_at = Pointer::NULL;
        stop_run()
    }
}
