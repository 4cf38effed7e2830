// Each parameter of a main program gets one argument.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new()
        .main(|unit| {
            let depot_text = unit.next_argument().unwrap_or_default();
            let mut depot = Text::<6>::default();
            depot.set(&depot_text);
            let quantity_text = unit.next_argument().unwrap_or_default();
            let mut quantity = Zoned::<4>::default();
            quantity.set_from_text(&quantity_text);
            let remark_text = unit.next_argument().unwrap_or_default();
            let mut remark = Remark::default();
            remark.set(&remark_text);
            call(unit, &mut depot, &mut quantity, &mut remark)
        })
}

/// `CALL "RESTOCK" USING DEPOT QUANTITY REMARK`
pub fn call(
    unit: &mut RunUnit,
    depot: &mut Text<6>,
    quantity: &mut Zoned<4>,
    remark: &mut Remark,
) -> Result<()> {
    let linkage = &mut Linkage { depot, quantity, remark };
    unit.enter(|program: &mut Restock, unit| program.procedure_division(unit, linkage))
}

/// `REMARK`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Remark {
    /// `INITIALS PIC XX`
    pub initials: Text<2>,
}
const _: () = assert!(size_of::<Remark>() == 2);

/// What the caller lends.
pub struct Linkage<'a> {
    /// `DEPOT PIC X(6)`
    pub depot: &'a mut Text<6>,
    /// `QUANTITY PIC 9(4)`
    pub quantity: &'a mut Zoned<4>,
    pub remark: &'a mut Remark,
}

/// The data of program `RESTOCK`.
#[derive(Default)]
pub struct Restock {}

impl Program for Restock {
    const NAME: &str = "RESTOCK";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Restock {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(
            unit,
            "[",
            *linkage.depot,
            "] ",
            *linkage.quantity,
            " [",
            linkage.remark.initials,
            "]",
        )?;
        goback()
    }
}
