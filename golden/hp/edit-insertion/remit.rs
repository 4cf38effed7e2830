// Simple, special and fixed insertion lay out a remittance advice.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "REMIT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Remit::main_line)
}

picture!(SortCodePicture, "XXBXXBXX");

picture!(OurReferencePicture, "XX/X(4)0X");

picture!(PaidOnPicture, "99/99/9999");

picture!(AccountNoPicture, "999B999B999");

picture!(TurnoverPicture, "9,999,000");

picture!(VatRatePicture, ".999");

picture!(ShortFieldPicture, "99.9");

picture!(ItemNoPicture, "99.");

picture!(InvoiceNoPicture, "9,999,");

/// `AMOUNTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Amounts {
    /// `FILLER PIC S999V99`
    pub filler_1: SignedZoned<5, 2, TrailingOverpunch>,
    /// `FILLER PIC S999V99`
    pub filler_2: SignedZoned<5, 2, TrailingOverpunch>,
    /// `FILLER PIC S999V99`
    pub filler_3: SignedZoned<5, 2, TrailingOverpunch>,
}
const _: () = assert!(size_of::<Amounts>() == 15);

impl Amounts {
    /// `FILLER REDEFINES AMOUNTS`
    pub fn parts(&self) -> &AmountsParts {
        self.view()
    }
}

/// `FILLER REDEFINES AMOUNTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct AmountsParts {
    /// `AMOUNT PIC S999V99 OCCURS 3`
    pub amount: Table<SignedZoned<5, 2, TrailingOverpunch>, 3>,
}
const _: () = assert!(size_of::<AmountsParts>() == 15);

picture!(LeadPlusPicture, "+999.99");

picture!(LeadMinusPicture, "-999.99");

picture!(TrailPlusPicture, "999.99+");

picture!(TrailMinusPicture, "999.99-");

picture!(SignAndDollarPicture, "-$999.99");

picture!(AsCreditPicture, "$999.99CR");

picture!(AsDebitPicture, "$999.99BDB");

picture!(NoSignPicture, "$999.99");

/// The data of program `REMIT`.
#[derive(Default)]
pub struct Remit {
    /// `SORT-CODE PIC XXBXXBXX`
    pub sort_code: EditedText<SortCodePicture>,
    /// `OUR-REFERENCE PIC XX/X(4)0X`
    pub our_reference: EditedText<OurReferencePicture>,
    /// `PAID-ON PIC 99/99/9999`
    pub paid_on: Edited<PaidOnPicture>,
    /// `ACCOUNT-NO PIC 999B999B999`
    pub account_no: Edited<AccountNoPicture>,
    /// `TURNOVER PIC 9,999,000`
    pub turnover: Edited<TurnoverPicture>,
    /// `VAT-RATE PIC .999`
    pub vat_rate: Edited<VatRatePicture>,
    /// `SHORT-FIELD PIC 99.9`
    pub short_field: Edited<ShortFieldPicture>,
    /// `ITEM-NO PIC 99.`
    pub item_no: Edited<ItemNoPicture>,
    /// `INVOICE-NO PIC 9,999,`
    pub invoice_no: Edited<InvoiceNoPicture>,
    pub amounts: Amounts,
    /// `N PIC 9`
    pub n: Unsigned<1>,
    /// `LEAD-PLUS PIC +999.99`
    pub lead_plus: Edited<LeadPlusPicture>,
    /// `LEAD-MINUS PIC -999.99`
    pub lead_minus: Edited<LeadMinusPicture>,
    /// `TRAIL-PLUS PIC 999.99+`
    pub trail_plus: Edited<TrailPlusPicture>,
    /// `TRAIL-MINUS PIC 999.99-`
    pub trail_minus: Edited<TrailMinusPicture>,
    /// `SIGN-AND-DOLLAR PIC -$999.99`
    pub sign_and_dollar: Edited<SignAndDollarPicture>,
    /// `AS-CREDIT PIC $999.99CR`
    pub as_credit: Edited<AsCreditPicture>,
    /// `AS-DEBIT PIC $999.99BDB`
    pub as_debit: Edited<AsDebitPicture>,
    /// `NO-SIGN PIC $999.99`
    pub no_sign: Edited<NoSignPicture>,
}

impl Program for Remit {
    const NAME: &str = "REMIT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.amounts.filler_1.set(num!(125.4));
        self.amounts.filler_2.set(-num!(7.05));
    }
}

impl Remit {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sort_code.set("309874");
        self.our_reference.set("PLKENT7EXTRA");
        self.paid_on.set(5_061_999);
        self.account_no.set(4_417_023);
        display!(
            unit,
            "[",
            self.sort_code.text(),
            "][",
            self.our_reference.text(),
            "][",
            self.paid_on,
            "][",
            self.account_no,
            "]",
        )?;
        self.sort_code.set("309");
        self.our_reference.set("");
        display!(unit, "[", self.sort_code.text(), "][", self.our_reference.text(), "]")?;
        self.turnover.set(86);
        self.vat_rate.set(num!(0.175));
        self.short_field.set(num!(1234.56));
        display!(unit, "[", self.turnover, "][", self.vat_rate, "][", self.short_field, "]")?;
        self.n.set(1);
        while self.n <= 3 {
            self.show_item(unit)?;
            self.n += 1;
        }
        stop_run()
    }

    /// `SHOW-ITEM`
    fn show_item(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.item_no.set(self.n.get());
        self.invoice_no.set(998 + self.n.get());
        self.lead_plus.set(self.amounts.parts().amount[self.n].get());
        self.lead_minus.set(self.amounts.parts().amount[self.n].get());
        self.trail_plus.set(self.amounts.parts().amount[self.n].get());
        self.trail_minus.set(self.amounts.parts().amount[self.n].get());
        self.sign_and_dollar.set(self.amounts.parts().amount[self.n].get());
        self.as_credit.set(self.amounts.parts().amount[self.n].get());
        self.as_debit.set(self.amounts.parts().amount[self.n].get());
        self.no_sign.set(self.amounts.parts().amount[self.n].get());
        display!(unit, self.item_no, " invoice ", self.invoice_no, " due now")?;
        display!(
            unit,
            "[",
            self.lead_plus,
            "][",
            self.lead_minus,
            "][",
            self.trail_plus,
            "][",
            self.trail_minus,
            "]",
        )?;
        display!(
            unit,
            "[",
            self.sign_and_dollar,
            "][",
            self.as_credit,
            "][",
            self.as_debit,
            "][",
            self.no_sign,
            "]",
        )
    }
}
