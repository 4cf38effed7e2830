// SIGN SEPARATE adds a byte and is inherited from a group.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LEDGERIF"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ledgerif::main_line)
}

/// `POSTING`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Posting {
    /// `OPENING PIC S9(4)V99`
    pub opening: SignedZoned<6, 2, LeadingSeparate>,
    /// `MOVEMENT PIC S9(4)V99`
    pub movement: SignedZoned<6, 2, LeadingSeparate>,
    /// `ENTRY-COUNT PIC 99`
    pub entry_count: Zoned<2>,
    /// `ADJUSTMENT PIC S999 SIGN IS TRAILING SEPARATE`
    pub adjustment: SignedZoned<3, 0, TrailingSeparate>,
}
const _: () = assert!(size_of::<Posting>() == 20);

/// `PACKED-TOTALS`
#[derive(Clone, Copy, Default)]
pub struct PackedTotals {
    /// `CLOSING PIC S9(5)V99`
    pub closing: Signed<7, 2>,
    /// `ITEMS-SEEN PIC S9(3)`
    pub items_seen: Signed<3>,
}

picture!(MoneyOutPicture, "-(5)9.99");

/// The data of program `LEDGERIF`.
#[derive(Default)]
pub struct Ledgerif {
    /// `POSTING SIGN IS LEADING SEPARATE`
    pub posting: Posting,
    /// `PACKED-TOTALS USAGE COMP-3`
    pub packed_totals: PackedTotals,
    /// `UNSIGNED-COPY PIC 9(4)V99`
    pub unsigned_copy: Unsigned<6, 2>,
    /// `TEXT-COPY PIC X(5)`
    pub text_copy: Text<5>,
    /// `MONEY-OUT PIC -(5)9.99`
    pub money_out: Edited<MoneyOutPicture>,
    /// `BYTES PIC 99`
    pub bytes: Unsigned<2>,
}

impl Program for Ledgerif {
    const NAME: &str = "LEDGERIF";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.posting.movement.set(-num!(72.5));
        self.posting.entry_count.set(3);
        self.posting.adjustment.set(8);
    }
}

impl Ledgerif {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.bytes.set(length_of!(Posting));
        display!(unit, self.bytes, " [", self.posting.text(), "]")?;
        self.bytes.set(6);
        display!(unit, self.bytes, " PACKED BYTES")?;
        self.posting.adjustment -= 20;
        self.posting.movement += 100;
        display!(unit, "   [", self.posting.text(), "]")?;
        self.posting.set("-015000+00402507031-");
        let closing = self.posting.opening.get() + self.posting.movement.get()
            + self.posting.adjustment.get();
        self.packed_totals.closing.set(closing);
        self.money_out.set(self.packed_totals.closing.get());
        display!(unit, "CLOSING  ", self.money_out)?;
        self.unsigned_copy.set(self.posting.opening.get());
        self.money_out.set(self.unsigned_copy.get());
        display!(unit, "UNSIGNED ", self.money_out)?;
        self.text_copy.set(&self.posting.adjustment.digits());
        display!(unit, "AS TEXT  [", self.text_copy, "]")?;
        if self.posting.opening < self.posting.adjustment
            && self.posting.adjustment < self.posting.entry_count
        {
            display!(unit, "ORDERED BY SIGNED VALUE")?;
        }
        stop_run()
    }
}
