use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "IBMRULES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ibmrules::procedure_division)
}

/// `HALF-BYTES REDEFINES HALF PIC XX`
pub type HalfBytes = Text<2>;

picture!(ShownPicture, "Z(4)9");

/// `CODES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Codes {
    /// `ONE-CODE PIC X OCCURS 3`
    pub one_code: Table<Text<1>, 3>,
}
const _: () = assert!(size_of::<Codes>() == 3);

impl Codes {
    #[track_caller]
    pub fn is_letter(&self, subscript: i64) -> bool {
        Alphabet::EBCDIC.compare(&self.one_code[subscript], "a").is_ge()
            && Alphabet::EBCDIC.compare(&self.one_code[subscript], "Z").is_le()
    }
}

/// The data of program `IBMRULES`.
#[derive(Default)]
pub struct Ibmrules {
    /// `HALF PIC S99 COMP`
    pub half: SignedIbmBinary<2>,
    /// `ZONED PIC S9(3)V9`
    pub zoned: SignedZoned<4, 1, TrailingOverpunch>,
    /// `PACKED PIC S9(3)V9 COMP-3`
    pub packed: Signed<4, 1>,
    /// `SHOWN PIC Z(4)9`
    pub shown: Edited<ShownPicture>,
    pub codes: Codes,
}

impl Program for Ibmrules {
    const NAME: &str = "IBMRULES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.half.set(65);
        self.zoned.set(num!(12.3));
        self.packed.set(-num!(12.3));
        self.codes.set("9Aa");
    }
}

impl Ibmrules {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            self.half.view::<HalfBytes>().part(2, 1),
            " ",
            TextBuf::of_integer(length_of!(Ibmrules, half)),
        )?;
        self.half += 1000;
        self.shown.set(self.half.get());
        display!(
            unit,
            self.shown,
            " ",
            self.zoned.text(),
            " ",
            self.packed.shown_overpunched(),
        )?;
        let keys = [
            SortKey::text(0, field_size!(Codes, one_code[1])).collated(&Alphabet::EBCDIC),
        ];
        sort_table(self.codes.one_code.first_mut(3), &keys);
        display!(unit, self.codes.text())?;
        if self.codes.is_letter(2)
            && Alphabet::EBCDIC.compare(&self.codes.one_code[3], &self.codes.one_code[2])
                .is_gt()
        {
            display!(unit, "digits come last")?;
        }
        goback()
    }
}
