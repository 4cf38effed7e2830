// Converts a file whose floats are in IEEE's format, as in
// docs/files.md, and reads the result.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "UPGRADE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Upgrade::procedure_division)
}

pub static HOST: Alphabet = Alphabet::EBCDIC;

/// `OLD-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OldRecord {
    /// `FILLER PIC S999`
    pub filler_1: SignedZoned<3>,
    /// `FILLER BINARY-LONG`
    pub filler_2: SignedComp5<9>,
    /// `FILLER BINARY-DOUBLE`
    pub filler_3: SignedComp5<18>,
}
const _: () = assert!(size_of::<OldRecord>() == 15);

/// `NEW-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct NewRecord {
    /// `DEPTH PIC S999`
    pub depth: SignedZoned<3>,
    /// `RATIO COMP-1`
    pub ratio: Float,
    /// `VOLUME COMP-2`
    pub volume: Double,
}
const _: () = assert!(size_of::<NewRecord>() == 15);

picture!(ShownPicture, "-(4)9.9");

/// The data of program `UPGRADE`.
#[derive(Default)]
pub struct Upgrade {
    pub old_file: SequentialFile,
    pub new_file: SequentialFile,
    pub old_record: OldRecord,
    pub new_record: NewRecord,
    /// `SHOWN PIC -(4)9.9`
    pub shown: Edited<ShownPicture>,
}

impl Program for Upgrade {
    const NAME: &str = "UPGRADE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.old_file = SequentialFile::new("OLD-FILE", size_of::<OldRecord>())
            .ebcdic_numbers(|old_record: &OldRecord, numbers| {
                numbers.add(&old_record.filler_1);
                numbers.add(&old_record.filler_2);
                numbers.add(&old_record.filler_3);
            });
        self.new_file = SequentialFile::new("NEW-FILE", size_of::<NewRecord>())
            .ebcdic_numbers(|new_record: &NewRecord, numbers| {
                numbers.add(&new_record.depth);
                numbers.add(&new_record.ratio);
                numbers.add(&new_record.volume);
            });
        self.old_record.fill(LOW_VALUE);
        self.new_record.fill(LOW_VALUE);
    }
}

impl Upgrade {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.old_file.open(unit, OpenMode::Input, "old.dat")?;
        self.new_file.open(unit, OpenMode::Output, "new.dat")?;
        self.old_file.read(&mut self.old_record)?;
        self.new_record.set(&self.old_record);
        self.new_file.write(&self.new_record)?;
        self.old_file.close()?;
        self.new_file.close()?;
        self.new_file.open(unit, OpenMode::Input, "new.dat")?;
        self.new_file.read(&mut self.new_record)?;
        self.shown.set(self.new_record.depth.get());
        display!(unit, self.shown)?;
        self.shown.set(self.new_record.ratio.big());
        display!(unit, self.shown)?;
        self.shown.set(self.new_record.volume.big());
        display!(unit, self.shown)?;
        stop_run()
    }
}
