// The sizes are items, and one changes between the pages.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PAGES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Pages::procedure_division)
}

/// The data of program `PAGES`.
#[derive(Default)]
pub struct Pages {
    pub listing: LineSequentialFile,
    /// `LISTING-LINE PIC X(6)`
    pub listing_line: Text<6>,
    /// `BODY-LINES PIC 99`
    pub body_lines: Unsigned<2>,
    /// `FOOTING-LINE PIC 99`
    pub footing_line: Unsigned<2>,
    /// `TOP-LINES PIC 9`
    pub top_lines: Unsigned<1>,
}

impl Program for Pages {
    const NAME: &str = "PAGES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.listing = LineSequentialFile::new(
            "LISTING",
            field_size!(Pages, listing_line),
        );
        self.listing_line.fill(LOW_VALUE);
        self.body_lines.set(4);
        self.footing_line.set(3);
        self.top_lines.set(1);
    }
}

impl Pages {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.listing.set_linage(self.listing_linage());
        self.listing.open(unit, OpenMode::Output, "listing.txt")?;
        for _ in 0..3 {
            self.print_one(unit)?;
        }
        self.top_lines.set(2);
        for _ in 0..4 {
            self.print_one(unit)?;
        }
        self.listing.close()?;
        stop_run()
    }

    /// `PRINT-ONE`
    fn print_one(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.listing_line.set("DETAIL");
        self.listing.set_linage(self.listing_linage());
        if self.listing.write_after(&self.listing_line, 1).end_of_page()? {
            display!(unit, "FOOTING")?;
        } else {
            display!(unit, "BODY")?;
        }
        Ok(())
    }

    /// The `LINAGE` of `LISTING`, as it now stands.
    pub fn listing_linage(&self) -> Linage {
        Linage::new(self.body_lines.int())
            .footing(self.footing_line.int())
            .top(self.top_lines.int())
            .bottom(1)
    }
}
