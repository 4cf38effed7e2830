// Pictures with quoted text, signs, conditions, CODE from an item, STYLE, and routines.

pub mod forms;
pub mod clocks;

use cobol_rt::prelude::*;

use super::stars;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FIELDS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Fields::procedure_division)
}

pub const MARGIN: i64 = 2;

/// The data of program `FIELDS`.
#[derive(Default)]
pub struct Fields {
    pub print_file: LineSequentialFile,
    /// `TAG PIC X`
    pub tag: Text<1>,
    /// `HOUR PIC 9(4)`
    pub hour: Unsigned<4>,
    /// `BALANCE PIC S999V99`
    pub balance: Signed<5, 2>,
    /// `SEEN PIC S9(4) COMP`
    pub seen: SignedBinary<4>,
    /// `TERRITORY PIC 99`
    pub territory: Unsigned<2>,
    /// `BAD-DATE PIC S9(7) COMP-3`
    pub bad_date: Signed<7>,
    /// `ROW-COUNT PIC 9`
    pub row_count: Unsigned<1>,
    pub forms: forms::Forms,
    pub clocks: clocks::Clocks,
}

impl Program for Fields {
    const NAME: &str = "FIELDS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 60);
        self.tag.set("A");
        self.hour.set(930);
        self.balance.set(-num!(42.5));
        self.territory.set(55);
        self.bad_date.set(2_031_400);
        self.row_count.set(2);
        self.clocks.code_value.set("Q7");
    }
}

impl Fields {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.set_environment_name("COB_CURRENT_DATE");
        unit.set_environment_value("2031/03/07 14:05:09");
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_forms();
        self.initiate_clocks(unit);
        self.generate_pictures(unit)?;
        self.tag.set("B");
        self.balance.set(7);
        self.forms.memo[2].set("HI");
        self.generate_pictures(unit)?;
        self.generate_pairs(unit)?;
        self.generate_now(unit)?;
        self.clocks.code_value.set("Q8");
        unit.set_environment_name("COB_CURRENT_DATE");
        unit.set_environment_value("2031/04/08 00:10:00");
        self.generate_now(unit)?;
        self.terminate_forms(unit)?;
        self.terminate_clocks(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
