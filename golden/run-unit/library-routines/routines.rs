use cobol_rt::prelude::*;

use super::sizes;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ROUTINES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Routines::procedure_division)
}

/// `DETAILS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Details {
    /// `FILE-SIZE PIC X(8) COMP-X`
    pub file_size: CompX<18>,
    /// `FILLER PIC X(8)`
    pub filler_1: Text<8>,
}
const _: () = assert!(size_of::<Details>() == 16);

/// The data of program `ROUTINES`.
#[derive(Default)]
pub struct Routines {
    /// `WORD PIC X(6)`
    pub word: Text<6>,
    /// `MASK PIC X(6)`
    pub mask: Text<6>,
    /// `FILE-HANDLE PIC X(4) COMP-X`
    pub file_handle: CompX<9>,
    /// `FILE-OFFSET PIC X(8) COMP-X`
    pub file_offset: CompX<18>,
    /// `BYTE-COUNT PIC X(4) COMP-X`
    pub byte_count: CompX<9>,
    /// `FLAGS PIC X`
    pub flags: Text<1>,
    pub details: Details,
    /// `OUTCOME PIC S9(4)`
    pub outcome: Signed<4>,
    /// `SHARED-WORD PIC X(6) EXTERNAL`
    pub shared_word: Based<Text<6>>,
}

impl Program for Routines {
    const NAME: &str = "ROUTINES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.word.set("Cobol");
        self.byte_count.set(5);
        self.flags.set(b"\0");
        unit.memory.attach(&mut self.shared_word, "SHARED-WORD");
    }
}

impl Routines {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::bit_xor(&self.mask, &mut self.word, 5);
        unit.return_code.set(return_code);
        display!(unit, self.word)?;
        let mask = self.mask;
        let return_code = system::bit_xor(&mask, &mut self.mask, 6);
        unit.return_code.set(return_code);
        if self.mask.is_all(LOW_VALUE) {
            display!(unit, "cleared")?;
        }
        unit.memory[self.shared_word].set("  mid");
        let mut shared_word = unit.memory[self.shared_word].to_buf();
        let return_code = system::justify(&mut shared_word, Some("L".text()));
        unit.memory[self.shared_word].set(&shared_word);
        unit.return_code.set(return_code);
        let mut shared_word = unit.memory[self.shared_word].to_buf();
        let return_code = system::to_upper(&mut shared_word, 6);
        unit.memory[self.shared_word].set(&shared_word);
        unit.return_code.set(return_code);
        display!(unit, unit.memory[self.shared_word], "|")?;
        let return_code = system::create_file(unit, "word.bin", 2, &mut self.file_handle);
        unit.return_code.set(return_code);
        let return_code = system::write_file(
            unit,
            &self.file_handle,
            self.file_offset.int(),
            self.byte_count.int(),
            &self.word,
        );
        unit.return_code.set(return_code);
        let return_code = system::close_file(unit, &self.file_handle);
        unit.return_code.set(return_code);
        let return_code = system::check_file_exist(unit, "word.bin", &mut self.details);
        self.outcome.set(return_code);
        self.outcome.set(self.details.file_size.wide());
        display!(unit, self.outcome)?;
        let return_code = system::delete_file(unit, "word.bin");
        unit.return_code.set(return_code);
        let return_code = system::check_file_exist(unit, "word.bin", &mut self.details);
        unit.return_code.set(return_code);
        display!(unit, Signed::<9>::new(unit.return_code.int()))?;
        sizes::call(
            unit,
            &mut [Argument::reference(&mut self.word), Argument::reference(&mut self.details)],
        )?;
        let return_code = system::shell(unit, "echo from the shell")?;
        unit.return_code.set(return_code);
        stop_run()
    }
}
