// The tax on one week's pay, band by band.

use cobol_rt::prelude::*;

use super::copybooks::taxcase;

/// `CALL "INCOMETAX" USING TAX-CASE`
pub fn call(unit: &mut RunUnit, tax_case: &mut taxcase::TaxCase) -> Result<()> {
    let linkage = &mut Linkage { tax_case };
    unit.enter(|program: &mut Incometax, _| program.procedure_division(linkage))
}

/// `BAND-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BandValues {
    /// `FILLER PIC X(10)`
    pub filler_1: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_2: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_3: Text<10>,
}
const _: () = assert!(size_of::<BandValues>() == 30);

impl BandValues {
    /// `BANDS REDEFINES BAND-VALUES`
    pub fn bands(&self) -> &Bands {
        self.view()
    }
}

/// Each band starts above its threshold.
/// `BANDS REDEFINES BAND-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Bands {
    /// `BAND OCCURS 3`
    pub band: Table<Band, 3>,
}
const _: () = assert!(size_of::<Bands>() == 30);

/// `BAND`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Band {
    /// `THRESHOLD PIC 9(5)V99`
    pub threshold: Zoned<7, 2>,
    /// `PERCENTAGE PIC 99V9`
    pub percentage: Zoned<3, 1>,
}

/// What the caller lends.
pub struct Linkage<'a> {
    pub tax_case: &'a mut taxcase::TaxCase,
}

/// The data of program `INCOMETAX`.
#[derive(Default)]
pub struct Incometax {
    pub band_values: BandValues,
    /// `UNTAXED PIC S9(7)V99 COMP-3`
    pub untaxed: Signed<9, 2>,
}

impl Program for Incometax {
    const NAME: &str = "INCOMETAX";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.band_values.filler_1.set("0024200200");
        self.band_values.filler_2.set("0096700400");
        self.band_values.filler_3.set("0240600450");
    }
}

impl Incometax {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.tax_case.tax_due.set(0);
        self.untaxed.set(linkage.tax_case.taxable_pay.get());
        for band_no in (1..=3).rev() {
            if self.untaxed > self.band_values.bands().band[band_no].threshold {
                let tax_due = linkage.tax_case.tax_due.get()
                    + (self.untaxed.get()
                        - self.band_values.bands().band[band_no].threshold.get())
                        * self.band_values.bands().band[band_no].percentage.get() / 100;
                linkage.tax_case.tax_due.set_rounded(tax_due);
                self.untaxed.set(self.band_values.bands().band[band_no].threshold.get());
            }
        }
        goback()
    }
}
