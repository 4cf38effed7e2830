// Written for a compiler that does not check subscripts.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STRAY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stray::procedure_division)
}

/// `SHEET`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sheet {
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    pub marks: Marks,
    /// `FILLER PIC XX`
    pub filler_2: Text<2>,
}
const _: () = assert!(size_of::<Sheet>() == 6);

/// `MARKS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Marks {
    /// `MARK PIC X OCCURS 3`
    pub mark: Table<Text<1>, 3>,
}

/// The data of program `STRAY`.
#[derive(Default)]
pub struct Stray {
    pub sheet: Sheet,
    /// `PICKED PIC S9(4) COMP`
    pub picked: Signed<4>,
}

impl Program for Stray {
    const NAME: &str = "STRAY";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sheet.filler_1.set("<");
        self.sheet.marks.set("abc");
        self.sheet.filler_2.set("=>");
    }
}

impl Stray {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.picked.set(0);
        display!(unit, "[", in_record!(self.sheet, marks.mark[self.picked]), "]")?;
        self.picked.set(4);
        in_record_mut!(self.sheet, marks.mark[self.picked]).set("!");
        display!(unit, self.sheet.text())?;
        self.picked.set(900);
        in_record_mut!(self.sheet, marks.mark[self.picked]).set("?");
        display!(unit, "NOT REACHED")?;
        goback()
    }
}
