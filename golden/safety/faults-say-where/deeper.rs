// The number on standard input chooses a fault.

use cobol_rt::prelude::*;

/// `FUNCTION DEEPER USING DEPTH RETURNING FOUND`
#[track_caller]
pub fn call(
    unit: &mut RunUnit,
    depth: &mut Zoned<9>,
    found: &mut Zoned<9>,
) -> Result<()> {
    let linkage = &mut Linkage { depth, found };
    unit.as_function(|unit| unit.enter(|program: &mut Deeper, unit| {
        program.start(unit, linkage)
    }))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `DEPTH PIC 9(9)`
    pub depth: &'a mut Zoned<9>,
    /// `FOUND PIC 9(9)`
    pub found: &'a mut Zoned<9>,
}

/// The data of program `DEEPER`.
#[derive(Default)]
pub struct Deeper {
    /// `DEEPER-RESULT`
    pub deeper_result: Zoned<9>,
}

impl Program for Deeper {
    const NAME: &str = "DEEPER";
    const KIND: ProgramKind = ProgramKind::Recursive;
    const PARAGRAPHS: &str = paragraphs!();
}

impl Deeper {
    fn start(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        linkage.found.set(0);
        self.dig(unit, linkage)
    }

    /// `DIG`
    fn dig(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        call(unit, linkage.depth, &mut self.deeper_result)?;
        *linkage.found = self.deeper_result;
        goback()
    }
}
