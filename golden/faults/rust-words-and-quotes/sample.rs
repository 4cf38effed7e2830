// Rust keywords as names, and Rust syntax as text: */ /* ```

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `STRUCT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Struct {
    /// `CLONE PIC X`
    pub clone: Text<1>,
}
const _: () = assert!(size_of::<Struct>() == 1);

/// `VEC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct VecRecord {
    /// `CLONE PIC X`
    pub clone: Text<1>,
}
const _: () = assert!(size_of::<VecRecord>() == 1);

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    /// `MATCH PIC X(14)`
    pub r#match: Text<14>,
    /// `CRATE PIC 9`
    pub crate_item: Unsigned<1>,
    /// `1ST-FN PIC 9`
    pub _1st_fn: Unsigned<1>,
    pub r#struct: Struct,
    pub vec: VecRecord,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.r#match.set("{0} \\n \"#r\" {{");
        self.crate_item.set(1);
        self._1st_fn.set(2);
        self.r#struct.clone.set("C");
        self.vec.clone.set("D");
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            self.r#match,
            self.crate_item,
            self._1st_fn,
            "{}",
            self.r#struct.text(),
            self.vec.clone,
        )
    }
}
