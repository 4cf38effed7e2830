use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `VIEW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct View {
    /// `SEEN PIC X(4)`
    pub seen: Text<4>,
}
const _: () = assert!(size_of::<View>() == 4);

impl View {
    /// `SEEN-NO REDEFINES SEEN PIC 9(4)`
    pub fn seen_no(&self) -> &Zoned<4> {
        self.seen.view()
    }
}

/// `STORAGE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Storage {
    /// `HELD PIC X(4)`
    pub held: Text<4>,
}
const _: () = assert!(size_of::<Storage>() == 4);

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub view: View,
    pub storage: Storage,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.view.seen.set("1234");
        self.storage.held.set("ABCD");
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            self.view.text(),
            " ",
            *self.view.seen_no(),
            " ",
            self.storage.part(2, 2),
        )
    }
}
