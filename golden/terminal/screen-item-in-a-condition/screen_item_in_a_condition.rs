pub mod banner;

use banner::Banner;
use cobol_rt::screen::Screen;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SCREEN-ITEM-IN-A-CONDITION"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ScreenItemInACondition::procedure_division)
}

/// The data of program `SCREEN-ITEM-IN-A-CONDITION`.
#[derive(Default)]
pub struct ScreenItemInACondition {
    /// `MOTTO PIC X(12)`
    pub motto: Text<12>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
    pub banner: Banner,
}

impl Program for ScreenItemInACondition {
    const NAME: &str = "SCREEN-ITEM-IN-A-CONDITION";
    const PARAGRAPHS: &str = paragraphs!();
}

impl ScreenItemInACondition {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.banner.motto_box.set(&self.motto);
        self.banner.display(unit)?;
        self.banner.motto_box.set(&self.motto);
        self.banner.only(Banner::MOTTO_BOX).accept(unit)?;
        self.motto.set(&self.banner.motto_box);
        if self.banner.motto_box.is_spaces() {
            screen::at(4, 1).display(unit, "Nothing given")?;
        } else {
            screen::at(4, 1).display(unit, "Thank you")?;
        }
        screen::at(6, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}
