// Calls a system service that is not built in.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "POSTBOX"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Postbox::only_paragraph)
}

/// The data of program `POSTBOX`.
#[derive(Default)]
pub struct Postbox {
    /// `CHANNEL-NO PIC 9(4) COMP`
    pub channel_no: Comp5<4>,
    /// `OUTCOME PIC S9(9) COMP`
    pub outcome: SignedComp5<9>,
    /// `WANTED PIC X`
    pub wanted: Text<1>,
}

impl Program for Postbox {
    const NAME: &str = "POSTBOX";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.wanted.set("N");
    }
}

impl Postbox {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.wanted == "Y" {
            let return_code = unit.return_code;
            unit.call(
                "SYS$CREMBX",
                &mut [Argument::value(0), Argument::reference(&mut self.channel_no)],
            )?;
            let result = unit.take_result(return_code);
            self.outcome.set(result.number());
        }
        display!(unit, "no mailbox wanted")?;
        stop_run()
    }
}
