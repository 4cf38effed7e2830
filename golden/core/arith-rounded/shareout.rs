// Rounding applies once, per target, to the unshortened result.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SHAREOUT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Shareout::main_line)
}

picture!(Out1Picture, "-(5)9.99");

picture!(Out2Picture, "-(5)9.99");

picture!(Out3Picture, "-(5)9.99");

/// The data of program `SHAREOUT`.
#[derive(Default)]
pub struct Shareout {
    /// `REGION-SALES PIC S9(7)V99 COMP-3`
    pub region_sales: Signed<9, 2>,
    /// `TOTAL-SALES PIC S9(7)V99 COMP-3`
    pub total_sales: Signed<9, 2>,
    /// `SHARE-CUT PIC S9(3)V99`
    pub share_cut: Signed<5, 2>,
    /// `SHARE-NEAR PIC S9(3)V9`
    pub share_near: Signed<4, 1>,
    /// `SHARE-WHOLE PIC S9(3)`
    pub share_whole: Signed<3>,
    /// `UNIT-PRICE PIC S9V999`
    pub unit_price: Signed<4, 3>,
    /// `CHARGE PIC S9(5)V99`
    pub charge: Signed<7, 2>,
    /// `OUT-1 PIC -(5)9.99`
    pub out_1: Edited<Out1Picture>,
    /// `OUT-2 PIC -(5)9.99`
    pub out_2: Edited<Out2Picture>,
    /// `OUT-3 PIC -(5)9.99`
    pub out_3: Edited<Out3Picture>,
}

impl Program for Shareout {
    const NAME: &str = "SHAREOUT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.region_sales.set(num!(1873.40));
        self.total_sales.set(num!(9120.00));
        self.unit_price.set(num!(1.005));
    }
}

impl Shareout {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        let value = self.region_sales.get() * 100 / self.total_sales.get();
        self.share_cut.set(value);
        self.share_near.set_rounded(value);
        self.share_whole.set_rounded(value);
        self.out_1.set(self.share_cut.get());
        self.out_2.set(self.share_near.get());
        self.out_3.set(self.share_whole.get());
        display!(unit, "SHARE      ", self.out_1, self.out_2, self.out_3)?;
        self.out_1.set_rounded(self.unit_price.get());
        self.out_2.set_rounded(0 - self.unit_price.get());
        self.out_3.set(0 - self.unit_price.get());
        display!(unit, "HALF CENT  ", self.out_1, self.out_2, self.out_3)?;
        self.out_1.set_rounded(self.unit_price.get() * num!(0.9995));
        self.out_2.set_rounded(num!(99.99) + self.unit_price.get() - 1);
        self.out_3.set(self.total_sales.get() * self.total_sales.get() / 1000);
        display!(unit, "ONE STEP   ", self.out_1, self.out_2, self.out_3)?;
        self.charge.set(10);
        let charge = self.charge.get()
            + (self.unit_price.get() + self.unit_price.get() + self.unit_price.get());
        self.charge.set_rounded(charge);
        self.out_1.set(self.charge.get());
        self.charge.set_rounded(self.charge.get() * -num!(0.25));
        self.out_2.set(self.charge.get());
        self.charge.set_rounded(self.charge.get() / 4);
        self.out_3.set(self.charge.get());
        display!(unit, "OTHER VERBS", self.out_1, self.out_2, self.out_3)?;
        stop_run()
    }
}
