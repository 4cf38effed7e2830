use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SIGNS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Signs::procedure_division)
}

picture!(PrintedPicture, "-9.99");

/// `WHOLES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Wholes {
    /// `WHOLE PIC S9 COMP-3 OCCURS 2`
    pub whole: Table<SignedPacked<1>, 2>,
}
const _: () = assert!(size_of::<Wholes>() == 2);

/// `SLIP`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Slip {
    /// `SMALL PIC SV9 LEADING`
    pub small: SignedZoned<1, 1, Leading>,
    /// `CHANGE PIC S99`
    pub change: SignedZoned<2, 0, TrailingSeparate>,
    /// `REMARK PIC X(3)`
    pub remark: Text<3>,
}
const _: () = assert!(size_of::<Slip>() == 7);

/// The data of program `SIGNS`.
#[derive(Default)]
pub struct Signs {
    /// `BALANCE PIC S99V9`
    pub balance: SignedZoned<3, 1, TrailingSeparate>,
    /// `STOCK PIC 99V9 COMP-5`
    pub stock: Comp5<3, 1>,
    /// `PRINTED PIC -9.99`
    pub printed: Edited<PrintedPicture>,
    /// `ZONED-CENTS PIC SV99`
    pub zoned_cents: SignedZoned<2, 2, TrailingSeparate>,
    /// `PACKED-CENTS PIC SV99 COMP-3`
    pub packed_cents: Signed<2, 2>,
    pub wholes: Wholes,
    pub slip: Slip,
}

impl Program for Signs {
    const NAME: &str = "SIGNS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.balance.set(-num!(1.5));
        self.stock.set(num!(0.3));
        self.zoned_cents.set(-num!(0.05));
        self.packed_cents.set(-num!(0.05));
        self.slip.change.set(7);
        self.slip.remark.set("new");
    }
}

impl Signs {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.balance)?;
        // Only the sign arrives.
        self.slip.small.move_from(&SignedZoned::<4, 3>::new(-num!(0.016)));
        self.slip.change.set(-3);
        display!(unit, self.slip.text())?;
        self.printed.set(-num!(0.04));
        self.slip.change.move_from(&SignedZoned::<3, 2>::new(self.printed.get()));
        self.stock.set(self.stock.get() - 1);
        display!(unit, self.slip.text(), " ", self.stock)?;
        self.wholes.whole[1].move_from(&self.zoned_cents);
        self.wholes.whole[2].set(self.packed_cents.get());
        if self.wholes.text() == b"\r\x0C" {
            display!(unit, "only one keeps its sign")?;
        }
        self.slip.remark.set("old");
        self.slip.change.set(7);
        display!(unit, self.slip.text())?;
        unit.return_code.set(1);
        stop_run()
    }
}
