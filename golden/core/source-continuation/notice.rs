// Continued literals keep blanks to column 72; words can split.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NOTICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Notice::print_notice)
}

picture!(FeeOutPicture, "ZZ,ZZ9.99");

/// The data of program `NOTICE`.
#[derive(Default)]
pub struct Notice {
    /// `HEADING-LINE PIC X(60)`
    pub heading_line: Text<60>,
    /// A comment and a blank line may come before the continuation.
    /// `TERMS-TEXT PIC X(120)`
    pub terms_text: Text<120>,
    /// `REMINDER-FEE PIC 9(5)V99`
    pub reminder_fee: Unsigned<7, 2>,
    /// `FEE-OUT PIC ZZ,ZZ9.99`
    pub fee_out: Edited<FeeOutPicture>,
}

impl Program for Notice {
    const NAME: &str = "NOTICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.heading_line.set("OVERDUE                      ACCOUNTS");
        self.terms_text
            .set(
                "Payment is due within thirty days of the invoice date. Goods marked \"final sale\" cannot be returned.",
            );
        self.reminder_fee.set(num!(125.50));
    }
}

impl Notice {
    /// `PRINT-NOTICE`
    fn print_notice(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "[", self.heading_line, "]")?;
        display!(unit, "[", self.terms_text, "]")?;
        self.fee_out.set(self.reminder_fee.get());
        display!(unit, "FEE ", self.fee_out)?;
        display!(unit, "The customer's copy                                ends here")?;
        stop_run()
    }
}
