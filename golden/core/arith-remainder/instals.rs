// REMAINDER comes from the truncated quotient, even if ROUNDED.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "INSTALS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Instals::main_line)
}

picture!(OutQPicture, "-(4)9.99");

picture!(OutRPicture, "-(4)9.99");

/// The data of program `INSTALS`.
#[derive(Default)]
pub struct Instals {
    /// `DEBT PIC S9(5)V99`
    pub debt: Signed<7, 2>,
    /// `PAYMENTS PIC S99`
    pub payments: Signed<2>,
    /// `EACH-PAYMENT PIC S9(5)V99`
    pub each_payment: Signed<7, 2>,
    /// `CARTONS PIC S9(3)`
    pub cartons: Signed<3>,
    /// `LEFT-OVER PIC S9(3)V99`
    pub left_over: Signed<5, 2>,
    /// `OUT-Q PIC -(4)9.99`
    pub out_q: Edited<OutQPicture>,
    /// `OUT-R PIC -(4)9.99`
    pub out_r: Edited<OutRPicture>,
}

impl Program for Instals {
    const NAME: &str = "INSTALS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.debt.set(num!(200.00));
        self.payments.set(3);
    }
}

impl Instals {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.payments != 0 {
            self.each_payment.set(self.debt.get() / self.payments.get());
            let left_over = function::rem(self.debt.get(), self.payments.get() * num!(0.01));
            self.left_over.set(left_over);
        }
        self.show_payment(unit)?;
        if self.payments != 0 {
            self.each_payment.set_rounded(self.debt.get() / self.payments.get());
            let left_over = function::rem(self.debt.get(), self.payments.get() * num!(0.01));
            self.left_over.set(left_over);
        }
        self.show_payment(unit)?;
        self.cartons.set(-num!(47) / 12);
        self.left_over.set(function::rem(-47, 12));
        self.show_cartons(unit)?;
        self.cartons.set_rounded(num!(47) / -12);
        self.left_over.set(function::rem(47, -12));
        self.show_cartons(unit)?;
        self.cartons.set(num!(10.4) / num!(2.25));
        self.left_over.set(function::rem(num!(10.4), num!(2.25)));
        self.show_cartons(unit)?;
        self.payments.set(0);
        let size_error = self.cartons
            .checked_set(self.debt.get() / self.payments.get())
            .is_err();
        let size_error = size_error
            || self.left_over
                .checked_set(function::rem(self.debt.get(), self.payments.get()))
                .is_err();
        if size_error {
            display!(unit, "BOTH TARGETS KEPT")?;
        }
        self.show_cartons(unit)?;
        self.out_q.set(self.debt.get() / 7);
        self.out_r.set(function::rem(self.debt.get(), 7 * num!(0.01)));
        display!(unit, "EDITED ", self.out_q, " REST", self.out_r)?;
        stop_run()
    }

    /// `SHOW-PAYMENT`
    fn show_payment(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.out_q.set(self.each_payment.get());
        self.out_r.set(self.left_over.get());
        display!(unit, "PAYMENT", self.out_q, " REST", self.out_r)
    }

    /// `SHOW-CARTONS`
    fn show_cartons(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.out_q.set(self.cartons.get());
        self.out_r.set(self.left_over.get());
        display!(unit, "CARTONS", self.out_q, " REST", self.out_r)
    }
}
