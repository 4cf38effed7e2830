use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "RMS_RULES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(RmsRules::begin)
}

/// The data of program `RMS_RULES`.
#[derive(Default)]
pub struct RmsRules {
    pub notes: SequentialFile,
    pub copies: LineSequentialFile,
    /// `NOTE-LINE PIC X(12)`
    pub note_line: Text<12>,
    /// `COPY-LINE PIC X(12)`
    pub copy_line: Text<12>,
    /// `NOTES-NAME PIC X(20)`
    pub notes_name: Text<20>,
    /// `NOTES-STATUS PIC XX`
    pub notes_status: Text<2>,
    /// `CONDITION-VALUE PIC S9(9) COMP`
    pub condition_value: SignedComp5<9>,
    /// `END-OF-FILE PIC S9(9) COMP`
    pub end_of_file: SignedComp5<9>,
    /// `SYMBOL-VALUE PIC X(8)`
    pub symbol_value: Text<8>,
    /// `NOTES-RMS-STS`
    pub notes_rms_sts: SignedComp5<9>,
    /// `NOTES-RMS-FILENAME`
    pub notes_rms_filename: Text<255>,
    /// `RMS-CURRENT-STS`
    pub rms_current_sts: SignedComp5<9>,
}

impl Program for RmsRules {
    const NAME: &str = "RMS_RULES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.notes = SequentialFile::new("NOTES", field_size!(RmsRules, note_line))
            .openvms();
        self.copies = LineSequentialFile::new("COPIES", field_size!(RmsRules, copy_line))
            .openvms();
        self.note_line.fill(LOW_VALUE);
        self.copy_line.fill(LOW_VALUE);
        self.end_of_file.set(98938);
    }
}

impl RmsRules {
    /// `BEGIN`
    fn begin(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.notes
            .open(unit, OpenMode::Input, file_name(&self.notes_name, "NO_SUCH_FILE"))
            .status();
        self.notes_rms_sts.set(status.rms_status());
        self.notes_rms_filename.set(self.notes.path());
        self.rms_current_sts.set(status.rms_status());
        self.notes_status.set(&status);
        self.condition_value = self.notes_rms_sts;
        if self.is_not_found() && function::modulo(self.condition_value.int(), 2) == 0 {
            display!(unit, self.notes_status, " ", self.notes_rms_filename.part(1, 16))?;
        }
        self.notes_name.set("NOTES");
        let status = self.notes
            .open(unit, OpenMode::Input, file_name(&self.notes_name, "NO_SUCH_FILE"))
            .status();
        self.notes_rms_sts.set(status.rms_status());
        self.notes_rms_filename.set(self.notes.path());
        self.rms_current_sts.set(status.rms_status());
        self.notes_status.set(&status);
        let outcome = self.copies.open(unit, OpenMode::Output, "COPY_FILE");
        let status = outcome.status();
        self.rms_current_sts.set(status.rms_status());
        if !status.is_ok() {
            outcome?;
        }
        while self.rms_current_sts != self.end_of_file {
            let status = self.notes.read(&mut self.note_line).status();
            self.notes_rms_sts.set(status.rms_status());
            self.notes_rms_filename.set(self.notes.path());
            self.rms_current_sts.set(status.rms_status());
            self.notes_status.set(&status);
            if status.is_ok() {
                self.copy_line.set(&self.note_line);
                let outcome = self.copies.write(&self.copy_line);
                let status = outcome.status();
                self.rms_current_sts.set(status.rms_status());
                if !status.is_ok() {
                    outcome?;
                }
            }
        }
        let status = self.notes.close().status();
        self.notes_rms_sts.set(status.rms_status());
        self.notes_rms_filename.set(self.notes.path());
        self.rms_current_sts.set(status.rms_status());
        self.notes_status.set(&status);
        let outcome = self.copies.close();
        let status = outcome.status();
        self.rms_current_sts.set(status.rms_status());
        if !status.is_ok() {
            outcome?;
        }
        let status = self.notes.unlock().status();
        self.notes_rms_sts.set(status.rms_status());
        self.notes_rms_filename.set(self.notes.path());
        self.rms_current_sts.set(status.rms_status());
        self.notes_status.set(&status);
        display!(unit, self.notes_status)?;
        let return_code = system::lib_set_symbol(unit, "SHIFT", "night");
        unit.return_code.set(return_code);
        self.condition_value.set(0);
        let return_code = system::lib_get_symbol(unit, "SHIFT", &mut self.symbol_value, None);
        self.condition_value.set(return_code);
        if function::modulo(self.condition_value.int(), 2) == 1 {
            let return_code = system::lib_put_output(unit, &self.symbol_value)?;
            unit.return_code.set(return_code);
        }
        stop_run()
    }

    pub fn is_not_found(&self) -> bool {
        self.condition_value == 98962
    }
}
