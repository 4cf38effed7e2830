// A sequential file on standard output, with no ADVANCING.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "ROSTER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Roster::only_paragraph)
}

/// The data of program `ROSTER`.
#[derive(Default)]
pub struct Roster {
    pub listing: LineSequentialFile,
    /// `LISTING-LINE PIC X(12)`
    pub listing_line: Text<12>,
}

impl Program for Roster {
    const NAME: &str = "ROSTER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.listing = LineSequentialFile::new(
                "LISTING",
                field_size!(Roster, listing_line),
            )
            .openvms();
        self.listing_line.fill(LOW_VALUE);
    }
}

impl Roster {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.listing.open(unit, OpenMode::Output, "SYS$OUTPUT")?;
        self.listing_line.set("heron");
        self.listing.write(&self.listing_line)?;
        self.listing_line.set("plover");
        self.listing.write(&self.listing_line)?;
        self.listing.close()?;
        display!(unit, "two birds")?;
        stop_run()
    }
}
