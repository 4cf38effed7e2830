use cobol_rt::prelude::*;

use super::{deeper, helper};

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "MISHAPS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Mishaps::choose)
}

/// `REGIONS`
#[derive(Clone, Copy, Default)]
pub struct Regions {
    /// `REGION OCCURS 5`
    pub region: Table<Region, 5>,
}

/// `REGION`
#[derive(Clone, Copy, Default)]
pub struct Region {
    /// `BAND-RATE PIC 99 OCCURS 3`
    pub band_rate: Table<Unsigned<2>, 3>,
}

impl Region {
    #[track_caller]
    pub fn is_waived(&self, subscript: i64) -> bool {
        self.band_rate[subscript] == 0
    }
}

/// The data of program `MISHAPS`.
#[derive(Default)]
pub struct Mishaps {
    pub claims: SequentialFile,
    /// `CLAIM PIC X(8)`
    pub claim: Text<8>,
    /// `CHOICE PIC 99`
    pub choice: Unsigned<2>,
    /// `FOUR PIC 9(9)`
    pub four: Zoned<9>,
    /// `SHORT-NAME PIC XX`
    pub short_name: Text<2>,
    pub regions: Regions,
    /// `LOOSE-NOTE PIC X(8) BASED`
    pub loose_note: Based<Text<8>>,
    /// `DEEPER-RESULT`
    pub deeper_result: Zoned<9>,
}

impl Program for Mishaps {
    const NAME: &str = "MISHAPS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.claims = SequentialFile::new("CLAIMS", field_size!(Mishaps, claim));
        self.claim.fill(LOW_VALUE);
        self.four.set(4);
    }
}

impl Mishaps {
    /// `000-CHOOSE`
    fn choose(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.choice.set_from_text(&unit.accept()?.cut_to(2));
        match self.choice.int() {
            1 => self.subscript(),
            2 => self.first(unit)?,
            3 => self.condition(unit)?,
            4 => display!(unit, unit.memory[self.loose_note])?,
            5 => {
                self.claims.open(unit, OpenMode::Input, "no-such-file")?;
            }
            6 => _ = self.claims.read(&mut self.claim).at_end()?,
            7 => unit.call(&self.short_name, &mut [])?,
            8 => {
                let return_code = system::to_upper(&mut self.short_name, 3);
                unit.return_code.set(return_code);
            }
            9 => self.round(),
            10 => {
                deeper::call(unit, &mut self.four, &mut self.deeper_result)?;
                display!(unit, self.deeper_result)?;
            }
            11 => {
                helper::call(unit, &mut [Argument::reference(&mut self.four)])?;
            }
            12 => helper::call(unit, &mut [Argument::omitted()])?,
            _ => {}
        }
        stop_run()
    }

    /// `100-SUBSCRIPT`
    fn subscript(&mut self) {
        self.regions.region[self.four].band_rate[self.four].set(1);
    }

    /// `200-FIRST THRU 290-EXIT`
    fn first(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.four == 0 {
            return Ok(());
        }
        self.second(unit)
    }

    /// `210-SECOND`
    fn second(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.four == 1 {
            return Ok(());
        }
        display!(unit, self.short_name.part(self.four.int(), 1))
    }

    /// `300-CONDITION`
    fn condition(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.regions.region[1].is_waived(self.four.int()) {
            display!(unit, "WAIVED")?;
        }
        Ok(())
    }

    /// `400-ROUND`
    #[allow(unconditional_recursion)]
    fn round(&mut self) {
        let _level = system::descend();
        self.round();
    }
}
