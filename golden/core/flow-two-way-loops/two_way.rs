// Loops that start by choosing between going on and leaving.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TWO-WAY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TwoWay::main_line)
}

/// Where ALTER has pointed the GO TO in `GATE`.
#[derive(Clone, Copy, Default)]
pub enum GateTarget {
    #[default]
    GateOpen,
    GateShut,
}

/// The data of program `TWO-WAY`.
#[derive(Default)]
pub struct TwoWay {
    /// `TURN PIC 9`
    pub turn: Unsigned<1>,
    pub gate_target: GateTarget,
}

impl Program for TwoWay {
    const NAME: &str = "TWO-WAY";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.turn.set(1);
    }
}

impl TwoWay {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.gate(unit)?;
        self.choose(unit)?;
        stop_run()
    }

    /// `GATE THRU GATE-EXIT`
    fn gate(&mut self, unit: &mut RunUnit) -> Result<()> {
        loop {
            if matches!(self.gate_target, GateTarget::GateShut) {
                break;
            }
            self.gate_open(unit)?;
        }
        self.gate_shut(unit)
    }

    /// `GATE-SHUT`
    fn gate_shut(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "SHUT")
    }

    /// `GATE-OPEN`
    fn gate_open(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "OPEN")?;
        self.gate_target = GateTarget::GateShut;
        Ok(())
    }

    /// `CHOOSE THRU CHOOSE-EXIT`
    fn choose(&mut self, unit: &mut RunUnit) -> Result<()> {
        loop {
            if !matches!(self.turn.int(), 1..=2) {
                display!(unit, "DONE")?;
                return Ok(());
            }
            self.again(unit)?;
        }
    }

    /// `AGAIN`
    fn again(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "TURN ", self.turn)?;
        self.turn += 1;
        Ok(())
    }
}
