// SIZE ERROR leaves only the overflowing target unchanged.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LIMITS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Limits::main_line)
}

picture!(ShownPicture, "-(5)9.99");

/// The data of program `LIMITS`.
#[derive(Default)]
pub struct Limits {
    /// `SHELF-QTY PIC 999`
    pub shelf_qty: Unsigned<3>,
    /// `DEPOT-QTY PIC 9(5)`
    pub depot_qty: Unsigned<5>,
    /// `PACKED-QTY PIC S9(3) COMP-3`
    pub packed_qty: Signed<3>,
    /// `BINARY-QTY PIC S9(4) COMP`
    pub binary_qty: Signed<4>,
    /// `PRICE PIC 99V99`
    pub price: Unsigned<4, 2>,
    /// `ORDER-COUNT PIC 99`
    pub order_count: Unsigned<2>,
    /// `SHOWN PIC -(5)9.99`
    pub shown: Edited<ShownPicture>,
}

impl Program for Limits {
    const NAME: &str = "LIMITS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.shelf_qty.set(950);
        self.depot_qty.set(950);
        self.packed_qty.set(-990);
        self.binary_qty.set(9000);
        self.price.set(num!(12.34));
    }
}

impl Limits {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        let mut size_error = self.shelf_qty.checked_set(self.shelf_qty.get() + 75).is_err();
        size_error |= self.depot_qty.checked_set(self.depot_qty.get() + 75).is_err();
        if size_error {
            display!(unit, "SHELF FULL")?;
        } else {
            display!(unit, "SHELVED")?;
        }
        display!(unit, "SHELF ", self.shelf_qty, " DEPOT ", self.depot_qty)?;
        if self.packed_qty.checked_set(self.packed_qty.get() - 10).is_err() {
            display!(unit, "BACK ORDER TOO DEEP")?;
        }
        self.shown.set(self.packed_qty.get());
        display!(unit, "PACKED ", self.shown)?;
        if self.binary_qty.checked_set(self.binary_qty.get() * 2).is_err() {
            display!(unit, "MORE THAN FOUR DIGITS")?;
        }
        self.shown.set(self.binary_qty.get());
        display!(unit, "BINARY ", self.shown)?;
        if self.price.checked_set(self.depot_qty.get() / self.order_count.get()).is_err() {
            display!(unit, "NO ORDERS TO AVERAGE")?;
        }
        if self.price.checked_set_rounded(num!(99.996)).is_err() {
            display!(unit, "ROUNDING OVERFLOWED")?;
        }
        self.shown.set(self.price.get());
        display!(unit, "PRICE  ", self.shown)?;
        if self.price.checked_set(num!(99.996)).is_err() {
            display!(unit, "FRACTION OVERFLOWED")?;
        } else {
            display!(unit, "FRACTION DROPPED")?;
        }
        self.shown.set(self.price.get());
        display!(unit, "PRICE  ", self.shown)?;
        stop_run()
    }
}
