// Comma and period swap roles, and BLANK WHEN ZERO hides zeros.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RECHNUNG"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Rechnung::main_line)
}

picture!(ShownPositionPicture, "99.", decimal_comma);

picture!(ShownQuantityPicture, "9(4)", blank_when_zero, decimal_comma);

picture!(ShownPricePicture, "+ZZ9,999", blank_when_zero, decimal_comma);

picture!(ShownValuePicture, "$$$.$$$.$$9,99CR", blank_when_zero, decimal_comma);

picture!(PlainValuePicture, "-.---.--9,99", decimal_comma);

picture!(GuardedValuePicture, "***.***,**", decimal_comma);

picture!(WholeMarksPicture, "ZZZ.ZZ9,", decimal_comma);

/// The data of program `RECHNUNG`.
#[derive(Default)]
pub struct Rechnung {
    /// `QUANTITY PIC 9(4)`
    pub quantity: Unsigned<4>,
    /// `UNIT-PRICE PIC S9(3)V999`
    pub unit_price: Signed<6, 3>,
    /// `LINE-VALUE PIC S9(7)V99`
    pub line_value: Signed<9, 2>,
    /// `POSITION-NO PIC 9`
    pub position_no: Unsigned<1>,
    /// `SHOWN-POSITION PIC 99.`
    pub shown_position: Edited<ShownPositionPicture>,
    /// `SHOWN-QUANTITY PIC 9(4) BLANK WHEN ZERO`
    pub shown_quantity: Edited<ShownQuantityPicture>,
    /// `SHOWN-PRICE PIC +ZZ9,999 BLANK WHEN ZEROS`
    pub shown_price: Edited<ShownPricePicture>,
    /// `SHOWN-VALUE PIC $$$.$$$.$$9,99CR BLANK WHEN ZEROES`
    pub shown_value: Edited<ShownValuePicture>,
    /// `PLAIN-VALUE PIC -.---.--9,99`
    pub plain_value: Edited<PlainValuePicture>,
    /// `GUARDED-VALUE PIC ***.***,**`
    pub guarded_value: Edited<GuardedValuePicture>,
    /// `WHOLE-MARKS PIC ZZZ.ZZ9,`
    pub whole_marks: Edited<WholeMarksPicture>,
    /// `READ-BACK PIC 9(6)`
    pub read_back: Unsigned<6>,
}

impl Program for Rechnung {
    const NAME: &str = "RECHNUNG";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Rechnung {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.quantity.set(1200);
        self.unit_price.set(num!(104.125));
        self.show_position(unit)?;
        self.quantity.set(3);
        self.unit_price.set(-num!(0.335));
        self.show_position(unit)?;
        self.quantity.set(0);
        self.unit_price.set(num!(19.9));
        self.show_position(unit)?;
        self.quantity.set(40);
        self.unit_price.set(0);
        self.show_position(unit)?;
        self.read_back.set(self.shown_quantity.get());
        display!(unit, "last quantity ", self.read_back)?;
        // Only the digits that fit decide whether the value is zero.
        self.shown_price.set(num!(0.0004));
        display!(unit, "[", self.shown_price, "]")?;
        stop_run()
    }

    /// `SHOW-POSITION`
    fn show_position(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.position_no += 1;
        self.line_value.set_rounded(self.quantity.get() * self.unit_price.get());
        self.shown_position.set(self.position_no.get());
        self.shown_quantity.set(self.quantity.get());
        self.shown_price.set(self.unit_price.get());
        self.shown_value.set(self.line_value.get());
        self.plain_value.set(self.line_value.get());
        self.guarded_value.set(self.line_value.get());
        self.whole_marks.set(self.line_value.get());
        display!(
            unit,
            self.shown_position,
            " [",
            self.shown_quantity,
            "][",
            self.shown_price,
            "][",
            self.shown_value,
            "]",
        )?;
        display!(
            unit,
            "    [",
            self.plain_value,
            "][",
            self.guarded_value,
            "][",
            self.whole_marks,
            "-]",
        )
    }
}
