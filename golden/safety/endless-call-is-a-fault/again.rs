use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "AGAIN"`
#[track_caller]
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Again::procedure_division)
}

/// The data of program `AGAIN`.
#[derive(Default)]
pub struct Again {
    pub audit: SharedFile<LineSequentialFile>,
    /// `AUDIT-LINE PIC X(10)`
    pub audit_line: Based<Text<10>>,
    /// `DEPTH PIC 9(9)`
    pub depth: Based<Zoned<9>>,
}

impl Program for Again {
    const NAME: &str = "AGAIN";
    const KIND: ProgramKind = ProgramKind::Recursive;
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.audit = unit.memory
            .share_file(
                "AUDIT OF AGAIN",
                LineSequentialFile::new("AUDIT", field_size!(Again, audit_line)),
            );
        if unit.memory.attach(&mut self.audit_line, "AUDIT-LINE OF AGAIN") {
            unit.memory[self.audit_line].fill(LOW_VALUE);
        }
        if unit.memory.attach(&mut self.depth, "DEPTH OF AGAIN") {
            unit.memory[self.depth].set(0);
        }
    }
}

impl Again {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.depth] += 1;
        if unit.memory[self.depth] == 1 {
            display!(unit, "started")?;
            self.audit.borrow_mut().open(unit, OpenMode::Output, "audit.txt")?;
            unit.memory[self.audit_line].set("posted");
            self.audit.borrow_mut().write(&unit.memory[self.audit_line])?;
        }
        call(unit)?;
        display!(unit, unit.memory[self.depth])?;
        goback()
    }
}
