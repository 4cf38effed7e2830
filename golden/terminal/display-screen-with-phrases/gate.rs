// A screen is displayed with ERASE EOS, and another with
// colours.

pub mod gate_panel;
pub mod time_panel;

use cobol_rt::screen::Screen;
use gate_panel::GatePanel;
use time_panel::TimePanel;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "GATE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Gate::procedure_division)
}

/// The data of program `GATE`.
#[derive(Default)]
pub struct Gate {
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub gate_panel: GatePanel,
    pub time_panel: TimePanel,
}

impl Program for Gate {
    const NAME: &str = "GATE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Gate {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.gate_panel.display(unit)?;
        self.time_panel.whole().at(1, 1).display(unit)?;
        screen::at(8, 5).accept(unit, &mut self.reply)?;
        stop_run()
    }
}
