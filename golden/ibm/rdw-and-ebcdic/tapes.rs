// CBL TRUNC(STD)

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TAPES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tapes::procedure_division)
}

/// The prime key of `CODES`.
pub const BY_ONE_CODE: usize = 0;

pub static HOST: Alphabet = Alphabet::EBCDIC;

/// `SALE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sale {
    /// `REGION PIC XX`
    pub region: Text<2>,
    /// `AMOUNT PIC S999 COMP-3`
    pub amount: SignedPacked<3>,
    /// `UNITS PIC S9`
    pub units: SignedZoned<1, 0, TrailingOverpunch>,
}
const _: () = assert!(size_of::<Sale>() == 5);

picture!(ShownPicture, "ZZ9");

/// The data of program `TAPES`.
#[derive(Default)]
pub struct Tapes {
    pub sales: SequentialFile,
    pub codes: IndexedFile,
    pub sale: Sale,
    /// `ONE-CODE PIC X`
    pub one_code: Text<1>,
    /// `HALF PIC 99 COMP`
    pub half: Unsigned<2>,
    /// `SHOWN PIC ZZ9`
    pub shown: Edited<ShownPicture>,
}

impl Program for Tapes {
    const NAME: &str = "TAPES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sales = SequentialFile::new("SALES", size_of::<Sale>())
            .varying(size_of::<Sale>())
            .with_rdw()
            .ebcdic_numbers(|sale: &Sale, numbers| {
                numbers.add(&sale.amount);
                numbers.add(&sale.units);
            });
        self.codes = IndexedFile::new("CODES", field_size!(Tapes, one_code))
            .sequential_access()
            .key(RecordKey::new(0, field_size!(Tapes, one_code)).ebcdic());
        self.sale.fill(LOW_VALUE);
        self.one_code.fill(LOW_VALUE);
        self.half.set(99);
    }
}

impl Tapes {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sales.open(unit, OpenMode::Output, "SALES")?;
        self.sale.region.set("N1");
        self.sale.amount.set(-123);
        self.sale.units.set(-4);
        self.sales.write(&self.sale)?;
        self.sales.close()?;
        self.sale = Sale::default();
        self.sales.open(unit, OpenMode::Input, "SALES")?;
        self.sales.read(&mut self.sale)?;
        display!(
            unit,
            self.sale.region,
            " ",
            self.sale.amount.shown_overpunched(),
            " ",
            self.sale.units.text(),
        )?;
        self.sales.close()?;
        self.codes.open(unit, OpenMode::Output, "CODES")?;
        self.one_code.set("a");
        self.codes.write(&self.one_code)?;
        self.one_code.set("A");
        self.codes.write(&self.one_code)?;
        self.one_code.set("1");
        self.codes.write(&self.one_code)?;
        self.codes.close()?;
        self.half += 2;
        self.shown.set(self.half.get());
        display!(unit, self.shown)?;
        goback()
    }
}
