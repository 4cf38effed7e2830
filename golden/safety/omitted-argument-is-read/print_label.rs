use cobol_rt::prelude::*;

/// `CALL "PRINT-LABEL" USING DESTINATION-PART`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, PrintLabel::start)
}

/// `DESTINATION-PART`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DestinationPart {
    /// `TOWN PIC X(8)`
    pub town: Text<8>,
}
const _: () = assert!(size_of::<DestinationPart>() == 8);

/// The data of program `PRINT-LABEL`.
#[derive(Default)]
pub struct PrintLabel {
    /// `LABEL-LINE PIC X(8)`
    pub label_line: Text<8>,
    pub destination_part: Based<DestinationPart>,
}

impl Program for PrintLabel {
    const NAME: &str = "PRINT-LABEL";
    const PARAGRAPHS: &str = paragraphs!();
}

impl PrintLabel {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.destination_part = unit.parameter(0);
        self.procedure_division(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.label_line.set(&unit.memory[self.destination_part].town);
        display!(unit, "SEND TO ", self.label_line, ".")?;
        goback()
    }
}
