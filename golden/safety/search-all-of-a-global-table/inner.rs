use cobol_rt::prelude::*;

/// `CALL "INNER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Inner::procedure_division)
}

/// `RATES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rates {
    /// `RATE OCCURS 3 ASCENDING KEY RATE-CODE INDEXED BY RX`
    pub rate: Table<Rate, 3>,
}
const _: () = assert!(size_of::<Rates>() == 3);

/// `RATE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rate {
    /// `RATE-CODE PIC X`
    pub rate_code: Text<1>,
}

/// The data of program `INNER`.
#[derive(Default)]
pub struct Inner {
    /// `RATES GLOBAL`
    pub rates: Based<Rates>,
    /// `RX`
    pub rx: Based<i64>,
}

impl Program for Inner {
    const NAME: &str = "INNER";
    const PARENT: Option<&str> = Some("SAMPLE");
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.rates, "RATES OF SAMPLE");
        unit.memory.attach(&mut self.rx, "RX OF SAMPLE");
    }
}

impl Inner {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, unit.memory[self.rates].rate[unit.memory[self.rx]].rate_code)
    }
}
