// Two subjects, with no ALSO between them.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "TARIFF"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tariff::only_paragraph)
}

/// The data of program `TARIFF`.
#[derive(Default)]
pub struct Tariff {
    /// `ZONE-NO PIC 9`
    pub zone_no: Unsigned<1>,
    /// `PEAK PIC X`
    pub peak: Text<1>,
}

impl Program for Tariff {
    const NAME: &str = "TARIFF";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.zone_no.set(2);
        self.peak.set("Y");
    }
}

impl Tariff {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.zone_no == 1 {
            display!(unit, "inner")?;
        } else if self.zone_no >= 2 && self.zone_no <= 4 && self.peak == "N" {
            display!(unit, "outer, quiet")?;
        } else if self.zone_no >= 2 && self.zone_no <= 4 && self.peak == "Y" {
            display!(unit, "outer, busy")?;
        }
        if self.peak == "Y" && self.zone_no > 5 {
            display!(unit, "far")?;
        } else if self.peak == "Y" && self.zone_no > 1 {
            display!(unit, "near")?;
        }
        stop_run()
    }
}
