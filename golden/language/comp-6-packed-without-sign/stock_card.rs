// COMP-6 holds two digits in each byte, and no sign.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STOCK-CARD"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(StockCard::procedure_division)
}

/// `CARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Card {
    /// `COUNTED-ON PIC 9(8) COMP-6`
    pub counted_on: Comp6<8>,
    /// `ON-HAND PIC 9(3) COMP-6`
    pub on_hand: Comp6<3>,
    /// `UNIT-COST PIC 9(2)V99 COMP-6`
    pub unit_cost: Comp6<4, 2>,
}
const _: () = assert!(size_of::<Card>() == 8);

picture!(WorthPicture, "ZZ,ZZ9.99");

/// The data of program `STOCK-CARD`.
#[derive(Default)]
pub struct StockCard {
    pub card: Card,
    /// `WORTH PIC ZZ,ZZ9.99`
    pub worth: Edited<WorthPicture>,
    /// `WIDTH PIC 9`
    pub width: Unsigned<1>,
}

impl Program for StockCard {
    const NAME: &str = "STOCK-CARD";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.card.counted_on.set(20_240_229);
        self.card.on_hand.set(480);
        self.card.unit_cost.set(num!(12.75));
    }
}

impl StockCard {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.width.set(length_of!(Card));
        display!(unit, "BYTES ", self.width)?;
        if self.card.text() == b" $\x02)\x04\x80\x12u" {
            display!(unit, "LAID OUT AS EXPECTED")?;
        }
        self.card.on_hand -= 35;
        self.worth.set(self.card.on_hand.get() * self.card.unit_cost.get());
        display!(unit, self.card.counted_on, " ", self.card.on_hand, " ", self.worth)?;
        if self.card.on_hand.checked_set(self.card.on_hand.get() + 600).is_err() {
            display!(unit, "THE BIN IS FULL")?;
        }
        if self.card.on_hand.is_numeric() && self.card.on_hand > 444 {
            display!(unit, "STILL ", self.card.on_hand)?;
        }
        stop_run()
    }
}
