use cobol_rt::prelude::*;

use super::{fact, initials, next_ticket};

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "COUNTER-DESK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(CounterDesk::procedure_division)
}

/// The data of program `COUNTER-DESK`.
#[derive(Default)]
pub struct CounterDesk {
    /// `SEATS PIC 9(4)`
    pub seats: Zoned<4>,
    /// `CUSTOMER PIC X(20)`
    pub customer: Text<20>,
    /// `PRICE PIC S9(3)V99`
    pub price: Signed<5, 2>,
    /// `FACT-RESULT`
    pub fact_result: Zoned<12>,
    /// `FACT-ARGUMENT`
    pub fact_argument: Zoned<4>,
    /// `FACT-RESULT`
    pub fact_result_item: Zoned<12>,
    /// `INITIALS-RESULT`
    pub initials_result: Text<4>,
    /// `INITIALS-RESULT`
    pub initials_result_item: Text<4>,
    /// `NEXT-TICKET-RESULT`
    pub next_ticket_result: Zoned<2>,
}

impl Program for CounterDesk {
    const NAME: &str = "COUNTER-DESK";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.seats.set(5);
        self.customer.set("Ada King Lovelace");
    }
}

impl CounterDesk {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.return_code.set(3);
        fact::call(unit, &mut self.seats, &mut self.fact_result)?;
        self.fact_argument.set(10);
        fact::call(unit, &mut self.fact_argument, &mut self.fact_result_item)?;
        display!(unit, self.fact_result, " ", self.fact_result_item)?;
        initials::call(
            unit,
            &mut [
                Argument::reference(&mut self.customer),
                Argument::reference(&mut self.initials_result),
            ],
        )?;
        initials::call(
            unit,
            &mut [
                Argument::content("x y"),
                Argument::reference(&mut self.initials_result_item),
            ],
        )?;
        display!(unit, self.initials_result, "|", self.initials_result_item, "|")?;
        // The function is called again for each test, and not at all where AND has failed.
        loop {
            next_ticket::call(unit, &mut self.next_ticket_result)?;
            if self.next_ticket_result > 2 {
                break;
            }
            display!(unit, "served")?;
        }
        if self.seats == 0
            && {
                next_ticket::call(unit, &mut self.next_ticket_result)?;
                self.next_ticket_result > 0
            }
        {
            display!(unit, "never")?;
        }
        next_ticket::call(unit, &mut self.next_ticket_result)?;
        display!(unit, self.next_ticket_result)?;
        self.price.set(-num!(999.99));
        display!(unit, self.price, " ", "COUNTER-DESK")?;
        stop_run()
    }
}
