// NEXT SENTENCE jumps past the period, unlike CONTINUE.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FREIGHT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Freight::main_line)
}

/// The data of program `FREIGHT`.
#[derive(Default)]
pub struct Freight {
    /// `ORDER-VALUE PIC 999`
    pub order_value: Unsigned<3>,
    /// `CHARGE PIC 99`
    pub charge: Unsigned<2>,
}

impl Program for Freight {
    const NAME: &str = "FREIGHT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Freight {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.order_value.set(50);
        while self.order_value <= 250 {
            self.price_order(unit)?;
            self.order_value += 100;
        }
        stop_run()
    }

    /// `PRICE-ORDER`
    fn price_order(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.charge.set(0);
        if self.order_value > 100 {
            if self.order_value <= 200 {
                self.charge += 4;
            }
        } else {
            self.charge += 9;
        }
        display!(unit, self.order_value, " CARRIAGE  ", self.charge)?;
        'sentence: {
            if self.order_value > 100 {
                if self.order_value > 200 {
                    break 'sentence;
                }
                self.charge += 10;
            }
            self.charge += 1;
        }
        display!(unit, self.order_value, " PACKING   ", self.charge)?;
        if self.order_value <= 200 {
            self.charge += 20;
        }
        self.charge += 2;
        display!(unit, self.order_value, " INSURANCE ", self.charge)
    }
}
