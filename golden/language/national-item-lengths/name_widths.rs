// A national character takes two bytes.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NAME-WIDTHS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(NameWidths::procedure_division)
}

/// `MEMBER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Member {
    /// `MEMBER-CODE PIC X(5)`
    pub member_code: Text<5>,
    /// `FAMILY-NAME PIC N(12)`
    pub family_name: national::Text<12>,
}
const _: () = assert!(size_of::<Member>() == 29);

/// The data of program `NAME-WIDTHS`.
#[derive(Default)]
pub struct NameWidths {
    pub member: Member,
    /// `WIDTH PIC 99`
    pub width: Unsigned<2>,
}

impl Program for NameWidths {
    const NAME: &str = "NAME-WIDTHS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.member.member_code.set("M0042");
    }
}

impl NameWidths {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.width.set(12);
        display!(unit, "CHARACTERS ", self.width)?;
        self.width.set(length_of!(Member, family_name));
        display!(unit, "BYTES ", self.width)?;
        self.width.set(length_of!(Member));
        display!(unit, "RECORD ", self.width)?;
        stop_run()
    }
}
