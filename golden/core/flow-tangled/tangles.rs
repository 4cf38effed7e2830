use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TANGLES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tangles::start_program)
}

/// Where ALTER has pointed the GO TO in `200-GATE`.
#[derive(Clone, Copy, Default)]
pub enum GateTarget {
    #[default]
    FirstTime,
    Later,
}

/// Where a GO TO out of a PERFORM goes on.
#[derive(Clone, Copy, Default)]
pub enum Resume {
    #[default]
    Again,
}

/// The data of program `TANGLES`.
#[derive(Default)]
pub struct Tangles {
    /// `N PIC 9`
    pub n: Unsigned<1>,
    /// `ROUNDS PIC 9`
    pub rounds: Unsigned<1>,
    pub gate_target: GateTarget,
    pub resume_at: Resume,
}

impl Program for Tangles {
    const NAME: &str = "TANGLES";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Tangles {
    fn start_program(&mut self, unit: &mut RunUnit) -> Result<()> {
        let mut outcome = self.procedure_division(unit);
        while let Err(Stop::Jump) = outcome {
            outcome = match self.resume_at {
                Resume::Again => self.again(unit),
            };
        }
        outcome
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.start(unit)?;
        self.again(unit)
    }

    /// `100-START`
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        for _ in 0..3 {
            self.gate_thru_exit(unit)?;
        }
        self.n.set(1);
        while self.n <= 4 {
            self.pick(unit)?;
            self.n += 1;
        }
        self.n.set(1);
        self.enter(unit)
    }

    /// `110-AGAIN`
    fn again(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.rounds += 1;
        self.escape()?;
        display!(unit, "back after ", self.rounds)?;
        stop_run()
    }

    /// `200-GATE THRU 200-EXIT`
    fn gate_thru_exit(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.gate(unit)?;
        self.later(unit)
    }

    /// The gate lets control through once, and then shuts itself.
    /// `200-GATE THRU 210-FIRST-TIME`
    fn gate(&mut self, unit: &mut RunUnit) -> Result<()> {
        if matches!(self.gate_target, GateTarget::Later) {
            return Ok(());
        }
        self.first_time(unit)
    }

    /// `210-FIRST-TIME`
    fn first_time(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "first time")?;
        self.gate_target = GateTarget::Later;
        Ok(())
    }

    /// `220-LATER`
    fn later(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "every time")
    }

    /// `300-PICK THRU 300-EXIT`
    fn pick(&mut self, unit: &mut RunUnit) -> Result<()> {
        match self.n.int() {
            1 | 3 => {
                self.odd(unit)?;
                return Ok(());
            }
            2 => {}
            _ => {
                display!(unit, "neither")?;
                return Ok(());
            }
        }
        self.even(unit)
    }

    /// `310-ODD`
    fn odd(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "odd")
    }

    /// `320-EVEN`
    fn even(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "even")
    }

    /// A loop with two ways in has no structured form.
    /// `400-ENTER THRU 400-EXIT`
    fn enter(&mut self, unit: &mut RunUnit) -> Result<()> {
        enum Next {
            Enter,
            Ping,
            Pong,
        }
        let mut next = Next::Enter;
        loop {
            match next {
                Next::Enter => {
                    if self.n == 1 {
                        next = Next::Pong;
                        continue;
                    }
                    next = Next::Ping;
                }
                Next::Ping => {
                    self.ping(unit)?;
                    next = Next::Pong;
                }
                Next::Pong => {
                    // `420-PONG`
                    display!(unit, "pong")?;
                    if self.n < 3 {
                        next = Next::Ping;
                        continue;
                    }
                    return Ok(());
                }
            }
        }
    }

    /// `410-PING`
    fn ping(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "ping")?;
        self.n += 1;
        Ok(())
    }

    /// `500-ESCAPE`
    fn escape(&mut self) -> Result<()> {
        if self.rounds < 3 {
            self.resume_at = Resume::Again;
            return Err(Stop::Jump);
        }
        Ok(())
    }
}
