// DECIMAL-POINT IS COMMA changes literals, pictures and NUMVAL.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "VATBILL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Vatbill::main_line)
}

/// `RATE-TABLE`
#[derive(Clone, Copy, Default)]
pub struct RateTable {
    /// `RATE-ZONE OCCURS 2`
    pub rate_zone: Table<RateZone, 2>,
}

/// `RATE-ZONE`
#[derive(Clone, Copy, Default)]
pub struct RateZone {
    /// `VAT-RATE PIC V999 OCCURS 2`
    pub vat_rate: Table<Unsigned<3, 3>, 2>,
}

picture!(AmountOutPicture, "-Z.ZZZ.ZZ9,99", decimal_comma);

picture!(ChequeOutPicture, "***.**9,99", decimal_comma);

picture!(RateOutPicture, "9,999", decimal_comma);

/// The data of program `VATBILL`.
#[derive(Default)]
pub struct Vatbill {
    /// `NET-AMOUNT PIC S9(7)V99`
    pub net_amount: Signed<9, 2>,
    /// `VAT-AMOUNT PIC S9(7)V99 COMP-3`
    pub vat_amount: Signed<9, 2>,
    /// `KEYED-PRICE PIC X(10)`
    pub keyed_price: Text<10>,
    pub rate_table: RateTable,
    /// `AMOUNT-OUT PIC -Z.ZZZ.ZZ9,99`
    pub amount_out: Edited<AmountOutPicture>,
    /// `CHEQUE-OUT PIC ***.**9,99`
    pub cheque_out: Edited<ChequeOutPicture>,
    /// `RATE-OUT PIC 9,999`
    pub rate_out: Edited<RateOutPicture>,
}

impl Program for Vatbill {
    const NAME: &str = "VATBILL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.net_amount.set(num!(12345.6));
        self.keyed_price.set(" -87,25");
    }
}

impl Vatbill {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.rate_table.rate_zone[1].vat_rate[1].set(num!(0.19));
        self.rate_table.rate_zone[2].vat_rate[1].set(num!(0.19));
        self.rate_table.rate_zone[1].vat_rate[2].set(num!(0.055));
        self.rate_table.rate_zone[2].vat_rate[2].set(num!(0.055));
        self.rate_out.set(self.rate_table.rate_zone[1].vat_rate[2].get());
        display!(unit, "REDUCED ", self.rate_out)?;
        self.amount_out.set(self.net_amount.get());
        display!(unit, "NET     ", self.amount_out)?;
        let vat_amount = self.net_amount.get() * self.rate_table.rate_zone[2].vat_rate[1].get();
        self.vat_amount.set_rounded(vat_amount);
        self.cheque_out.set(self.vat_amount.get());
        display!(unit, "VAT     ", self.cheque_out)?;
        self.vat_amount += num!(1.5) + num!(2.25);
        self.cheque_out.set(self.vat_amount.get());
        display!(unit, "PLUS    ", self.cheque_out)?;
        self.net_amount.set(self.cheque_out.get());
        if self.net_amount > num!(2349.40) && self.net_amount < num!(2349.42) {
            display!(unit, "READ BACK INTACT")?;
        }
        self.amount_out.set(function::numval_in(&self.keyed_price, Notation::COMMA));
        display!(unit, "KEYED   ", self.amount_out)?;
        stop_run()
    }
}
