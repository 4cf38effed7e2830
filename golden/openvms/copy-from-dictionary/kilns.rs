// The record has already been extracted to a copybook.

use cobol_rt::prelude::*;

use super::copybooks::kiln_rec;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "KILNS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Kilns::only_paragraph)
}

/// The data of program `KILNS`.
#[derive(Default)]
pub struct Kilns {
    pub kiln_rec: kiln_rec::KilnRec,
    pub spare_kiln: kiln_rec::SpareKiln,
}

impl Program for Kilns {
    const NAME: &str = "KILNS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Kilns {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.kiln_rec.kiln_heat.set(1180);
        self.spare_kiln.kiln_heat.set(950);
        display!(unit, self.kiln_rec.kiln_heat, " ", self.spare_kiln.kiln_heat)?;
        stop_run()
    }
}
