// The key of a SORT is named in the record of the GIVING file.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RACE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Race::procedure_division)
}

/// `PLACING`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Placing {
    /// `RUNNER PIC X(5)`
    pub runner: Text<5>,
    /// `MINUTES PIC 99`
    pub minutes: Zoned<2>,
}
const _: () = assert!(size_of::<Placing>() == 7);

/// `WORK-FILE-BY-MINUTES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WorkFileByMinutes {
    /// `FILLER`
    pub filler_1: Text<5>,
    /// `MINUTES`
    pub minutes: Zoned<2>,
}
const _: () = assert!(size_of::<WorkFileByMinutes>() == 7);

/// The data of program `RACE`.
#[derive(Default)]
pub struct Race {
    pub entries: LineSequentialFile,
    pub placings: LineSequentialFile,
    pub work_file: SortFile,
    /// `ENTRY-LINE PIC X(7)`
    pub entry_line: Text<7>,
    pub placing: Placing,
    /// `WORK-LINE PIC X(7)`
    pub work_line: Text<7>,
}

impl Program for Race {
    const NAME: &str = "RACE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.entries = LineSequentialFile::new("ENTRIES", field_size!(Race, entry_line));
        self.placings = LineSequentialFile::new("PLACINGS", size_of::<Placing>());
        self.work_file = SortFile::new("WORK-FILE", field_size!(Race, work_line));
        self.entry_line.fill(LOW_VALUE);
        self.placing.fill(LOW_VALUE);
        self.work_line.fill(LOW_VALUE);
    }
}

impl Race {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.entries.open(unit, OpenMode::Output, "entries.txt")?;
        self.entry_line.set("ANYA 52");
        self.entries.write(&self.entry_line)?;
        self.entry_line.set("BORIS47");
        self.entries.write(&self.entry_line)?;
        self.entry_line.set("CHLOE49");
        self.entries.write(&self.entry_line)?;
        self.entries.close()?;
        let keys = [number_key!(WorkFileByMinutes, minutes)];
        self.work_file.begin(unit, &keys);
        self.entries.open(unit, OpenMode::Input, "entries.txt")?;
        while !self.entries.read(&mut self.entry_line).at_end()? {
            self.work_line.set(&self.entry_line);
            self.work_file.release(&self.work_line)?;
        }
        self.entries.close()?;
        self.work_file.sort()?;
        self.placings.open(unit, OpenMode::Output, "placings.txt")?;
        while !self.work_file.read(&mut self.work_line).at_end()? {
            self.placing.set(&self.work_line);
            let size = length_of!(Race, work_line).clamp(0, length_of!(Placing));
            self.placings.write(self.placing.part(1, size))?;
        }
        self.placings.close()?;
        self.work_file.end();
        self.placings.open(unit, OpenMode::Input, "placings.txt")?;
        for _ in 0..3 {
            self.placings.read(&mut self.placing)?;
            display!(unit, self.placing.text())?;
        }
        self.placings.close()?;
        stop_run()
    }
}
