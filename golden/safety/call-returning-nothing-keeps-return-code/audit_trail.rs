use cobol_rt::prelude::*;

/// `CALL "AUDIT-TRAIL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(AuditTrail::procedure_division)
}

/// The data of program `AUDIT-TRAIL`.
#[derive(Default)]
pub struct AuditTrail {}

impl Program for AuditTrail {
    const NAME: &str = "AUDIT-TRAIL";
    const PARAGRAPHS: &str = paragraphs!();
}

impl AuditTrail {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "ENTRY LOGGED")?;
        unit.return_code.set(16);
        goback()
    }
}
