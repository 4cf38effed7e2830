use cobol_rt::prelude::*;

/// `CALL "WRITE-LOG" USING WHAT POLICY`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, WriteLog::start)
}

/// The data of program `WRITE-LOG`.
#[derive(Default)]
pub struct WriteLog {
    /// `WHAT PIC X(5)`
    pub what: Based<Text<5>>,
    /// `POLICY PIC X(5)`
    pub policy: Based<Text<5>>,
}

impl Program for WriteLog {
    const NAME: &str = "WRITE-LOG";
    const PARAGRAPHS: &str = paragraphs!();
}

impl WriteLog {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.what = unit.parameter(0);
        self.policy = unit.parameter(1);
        self.procedure_division(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if function::number_of_call_parameters(unit) > 1 {
            display!(
                unit,
                function::module_caller_id(unit),
                ": ",
                unit.memory[self.what],
                " ",
                unit.memory[self.policy],
            )?;
        } else {
            display!(unit, function::module_caller_id(unit), ": ", unit.memory[self.what])?;
        }
        goback()
    }
}
