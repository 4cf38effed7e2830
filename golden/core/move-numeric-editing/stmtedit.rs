// Edited pictures format positive, negative and zero amounts.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STMTEDIT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stmtedit::main_line)
}

/// `PRINT-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PrintLine {
    /// `AS-FLOAT PIC $$,$$$.99CR`
    pub as_float: Edited<AsFloatPicture>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `AS-STARS PIC **,***.**`
    pub as_stars: Edited<AsStarsPicture>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `AS-PLUS PIC ++,++9.99`
    pub as_plus: Edited<AsPlusPicture>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `AS-BLANK PIC -9999.99 BLANK WHEN ZERO`
    pub as_blank: Edited<AsBlankPicture>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `AS-ALL-Z PIC ZZZZ.ZZ-`
    pub as_all_z: Edited<AsAllZPicture>,
    /// `FILLER PIC X`
    pub filler_5: Text<1>,
    /// `AS-DEBIT PIC Z,ZZ9.9BDB`
    pub as_debit: Edited<AsDebitPicture>,
    /// `FILLER PIC X`
    pub filler_6: Text<1>,
}
const _: () = assert!(size_of::<PrintLine>() == 61);

picture!(AsFloatPicture, "$$,$$$.99CR");
picture!(AsStarsPicture, "**,***.**");
picture!(AsPlusPicture, "++,++9.99");
picture!(AsBlankPicture, "-9999.99", blank_when_zero);
picture!(AsAllZPicture, "ZZZZ.ZZ-");
picture!(AsDebitPicture, "Z,ZZ9.9BDB");

picture!(DateOutPicture, "99/99/9999");

picture!(AccountOutPicture, "XXBXXX0XX");

/// The data of program `STMTEDIT`.
#[derive(Default)]
pub struct Stmtedit {
    /// `AMOUNT PIC S9(5)V999 COMP-3`
    pub amount: Signed<8, 3>,
    pub print_line: PrintLine,
    /// `DATE-OUT PIC 99/99/9999`
    pub date_out: Edited<DateOutPicture>,
    /// `ACCOUNT-OUT PIC XXBXXX0XX`
    pub account_out: EditedText<AccountOutPicture>,
}

impl Program for Stmtedit {
    const NAME: &str = "STMTEDIT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_line.filler_1.set("|");
        self.print_line.filler_2.set("|");
        self.print_line.filler_3.set("|");
        self.print_line.filler_4.set("|");
        self.print_line.filler_5.set("|");
        self.print_line.filler_6.set("|");
    }
}

impl Stmtedit {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.amount.set(num!(1234.567));
        self.show_amount(unit)?;
        self.amount.set(-num!(987.6));
        self.show_amount(unit)?;
        self.amount.set(num!(0.07));
        self.show_amount(unit)?;
        self.amount.set(-num!(0.5));
        self.show_amount(unit)?;
        self.amount.set(0);
        self.show_amount(unit)?;
        self.date_out.set(1_042_021);
        self.account_out.set("GBQRS7");
        display!(unit, self.date_out, " [", self.account_out.text(), "]")?;
        stop_run()
    }

    /// `SHOW-AMOUNT`
    fn show_amount(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_line.as_float.set(self.amount.get());
        self.print_line.as_stars.set(self.amount.get());
        self.print_line.as_plus.set(self.amount.get());
        self.print_line.as_blank.set(self.amount.get());
        self.print_line.as_all_z.set(self.amount.get());
        self.print_line.as_debit.set(self.amount.get());
        display!(unit, self.print_line.text())
    }
}
