use cobol_rt::prelude::*;

/// `FUNCTION FACT USING N RETURNING RESULT`
#[track_caller]
pub fn call(unit: &mut RunUnit, n: &mut Zoned<4>, result: &mut Zoned<12>) -> Result<()> {
    let linkage = &mut Linkage { n, result };
    unit.as_function(|unit| unit.enter(|program: &mut Fact, unit| {
        program.start(unit, linkage)
    }))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `N PIC 9(4)`
    pub n: &'a mut Zoned<4>,
    /// `RESULT PIC 9(12)`
    pub result: &'a mut Zoned<12>,
}

/// The data of program `FACT`.
#[derive(Default)]
pub struct Fact {
    /// `FACT-ARGUMENT`
    pub fact_argument: Zoned<4>,
    /// `FACT-RESULT`
    pub fact_result: Zoned<12>,
}

impl Program for Fact {
    const NAME: &str = "FACT";
    const KIND: ProgramKind = ProgramKind::Recursive;
    const PARAGRAPHS: &str = paragraphs!();
}

impl Fact {
    fn start(&mut self, unit: &mut RunUnit, linkage: &mut Linkage) -> Result<()> {
        linkage.result.set(0);
        self.procedure_division(unit, linkage)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        if *linkage.n <= 1 {
            linkage.result.set(1);
        } else {
            self.fact_argument.set(linkage.n.get() - 1);
            call(unit, &mut self.fact_argument, &mut self.fact_result)?;
            linkage.result.set(linkage.n.get() * self.fact_result.get());
        }
        goback()
    }
}
