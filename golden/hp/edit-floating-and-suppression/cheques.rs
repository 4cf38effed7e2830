// Floating signs, Z and * treat large, small and zero amounts.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CHEQUES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Cheques::main_line)
}

/// `FLOATING-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct FloatingLine {
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `PETTY PIC $$$.99`
    pub petty: Edited<PettyPicture>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `PETTY-BLANK PIC $$$.$$`
    pub petty_blank: Edited<PettyBlankPicture>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `LEDGER PIC $$,$$$.99CR`
    pub ledger: Edited<LedgerPicture>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `ROUND-SUM PIC $$$,999`
    pub round_sum: Edited<RoundSumPicture>,
    /// `FILLER PIC X`
    pub filler_5: Text<1>,
    /// `MOVEMENT PIC ++,+++.99`
    pub movement: Edited<MovementPicture>,
    /// `FILLER PIC X`
    pub filler_6: Text<1>,
    /// `DRIFT PIC +++.++`
    pub drift: Edited<DriftPicture>,
    /// `FILLER PIC X`
    pub filler_7: Text<1>,
    /// `BALANCE PIC ---,--9.99`
    pub balance: Edited<BalancePicture>,
    /// `FILLER PIC X`
    pub filler_8: Text<1>,
}
const _: () = assert!(size_of::<FloatingLine>() == 63);

picture!(PettyPicture, "$$$.99");
picture!(PettyBlankPicture, "$$$.$$");
picture!(LedgerPicture, "$$,$$$.99CR");
picture!(RoundSumPicture, "$$$,999");
picture!(MovementPicture, "++,+++.99");
picture!(DriftPicture, "+++.++");
picture!(BalancePicture, "---,--9.99");

/// `SUPPRESSED-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SuppressedLine {
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `STUB PIC ZZZ9.99`
    pub stub: Edited<StubPicture>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `STUB-BLANK PIC ZZ.ZZ`
    pub stub_blank: Edited<StubBlankPicture>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `LISTED PIC $ZZ,ZZZ.ZZ-`
    pub listed: Edited<ListedPicture>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `WHOLE-SUM PIC ZZ,999`
    pub whole_sum: Edited<WholeSumPicture>,
    /// `FILLER PIC X`
    pub filler_5: Text<1>,
    /// `GUARDED PIC **,***.**`
    pub guarded: Edited<GuardedPicture>,
    /// `FILLER PIC X`
    pub filler_6: Text<1>,
    /// `CHEQUE PIC $**,***.99DB`
    pub cheque: Edited<ChequePicture>,
    /// `FILLER PIC X`
    pub filler_7: Text<1>,
}
const _: () = assert!(size_of::<SuppressedLine>() == 57);

picture!(StubPicture, "ZZZ9.99");
picture!(StubBlankPicture, "ZZ.ZZ");
picture!(ListedPicture, "$ZZ,ZZZ.ZZ-");
picture!(WholeSumPicture, "ZZ,999");
picture!(GuardedPicture, "**,***.**");
picture!(ChequePicture, "$**,***.99DB");

/// The data of program `CHEQUES`.
#[derive(Default)]
pub struct Cheques {
    /// `AMOUNT PIC S9(5)V99 COMP-3`
    pub amount: Signed<7, 2>,
    pub floating_line: FloatingLine,
    pub suppressed_line: SuppressedLine,
}

impl Program for Cheques {
    const NAME: &str = "CHEQUES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.floating_line.filler_1.set("|");
        self.floating_line.filler_2.set("|");
        self.floating_line.filler_3.set("|");
        self.floating_line.filler_4.set("|");
        self.floating_line.filler_5.set("|");
        self.floating_line.filler_6.set("|");
        self.floating_line.filler_7.set("|");
        self.floating_line.filler_8.set("|");
        self.suppressed_line.filler_1.set("|");
        self.suppressed_line.filler_2.set("|");
        self.suppressed_line.filler_3.set("|");
        self.suppressed_line.filler_4.set("|");
        self.suppressed_line.filler_5.set("|");
        self.suppressed_line.filler_6.set("|");
        self.suppressed_line.filler_7.set("|");
    }
}

impl Cheques {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.amount.set(0);
        self.show_amount(unit)?;
        self.amount.set(num!(0.05));
        self.show_amount(unit)?;
        self.amount.set(-num!(0.6));
        self.show_amount(unit)?;
        self.amount.set(7);
        self.show_amount(unit)?;
        self.amount.set(-num!(342.1));
        self.show_amount(unit)?;
        self.amount.set(num!(1005.56));
        self.show_amount(unit)?;
        self.amount.set(-num!(98765.43));
        self.show_amount(unit)?;
        stop_run()
    }

    /// `SHOW-AMOUNT`
    fn show_amount(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.floating_line.petty.set(self.amount.get());
        self.floating_line.petty_blank.set(self.amount.get());
        self.floating_line.ledger.set(self.amount.get());
        self.floating_line.round_sum.set(self.amount.get());
        self.floating_line.movement.set(self.amount.get());
        self.floating_line.drift.set(self.amount.get());
        self.floating_line.balance.set(self.amount.get());
        self.suppressed_line.stub.set(self.amount.get());
        self.suppressed_line.stub_blank.set(self.amount.get());
        self.suppressed_line.listed.set(self.amount.get());
        self.suppressed_line.whole_sum.set(self.amount.get());
        self.suppressed_line.guarded.set(self.amount.get());
        self.suppressed_line.cheque.set(self.amount.get());
        display!(unit, self.floating_line.text())?;
        display!(unit, self.suppressed_line.text())
    }
}
