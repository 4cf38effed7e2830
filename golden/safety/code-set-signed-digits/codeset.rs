use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CODESET"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Codeset::procedure_division)
}

pub static HOST: Alphabet = Alphabet::EBCDIC;

/// `HOST-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HostRec {
    /// `CREDIT PIC S999`
    pub credit: SignedZoned<3>,
    /// `DEBIT PIC S999`
    pub debit: SignedZoned<3>,
    /// `FACTOR COMP-1`
    pub factor: Float,
}
const _: () = assert!(size_of::<HostRec>() == 10);

picture!(ShownPicture, "+999.9");

/// The data of program `CODESET`.
#[derive(Default)]
pub struct Codeset {
    pub host_file: SequentialFile,
    pub host_rec: HostRec,
    /// `SHOWN PIC +999.9`
    pub shown: Edited<ShownPicture>,
}

impl Program for Codeset {
    const NAME: &str = "CODESET";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.host_file = SequentialFile::new("HOST-FILE", size_of::<HostRec>())
            .ebcdic_numbers(|host_rec: &HostRec, numbers| {
                numbers.add(&host_rec.credit);
                numbers.add(&host_rec.debit);
                numbers.add(&host_rec.factor);
            });
        self.host_rec.fill(LOW_VALUE);
    }
}

impl Codeset {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.host_file.open(unit, OpenMode::Input, "host.dat")?;
        self.host_file.read(&mut self.host_rec)?;
        self.shown.set(self.host_rec.credit.get());
        display!(unit, self.shown)?;
        self.shown.set(self.host_rec.debit.get());
        display!(unit, self.shown)?;
        self.shown.set(self.host_rec.factor.big());
        display!(unit, self.shown)?;
        self.host_file.close()?;
        stop_run()
    }
}
