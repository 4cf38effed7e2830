// Storage is filled as it is allocated, then walked in steps.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LOCKERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Lockers::procedure_division)
}

/// The data of program `LOCKERS`.
#[derive(Default)]
pub struct Lockers {
    /// `BANK-AT POINTER`
    pub bank_at: Pointer,
    /// `BANK PIC X(12)`
    pub bank: Based<Text<12>>,
    /// `LOCKER PIC X(4)`
    pub locker: Based<Text<4>>,
    /// `NEXT-ADDRESS`
    pub next_address: Pointer,
}

impl Program for Lockers {
    const NAME: &str = "LOCKERS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Lockers {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.bank_at = unit.memory.allocate_characters(12);
        system::initialize_at(unit, &self.bank_at, "freefreefree", 0);
        self.bank = unit.memory.based(self.bank_at);
        self.locker = unit.memory.based(self.bank_at);
        self.next_address = self.locker.address();
        self.next_address += 8;
        self.locker = unit.memory.based(self.next_address);
        unit.memory[self.locker].set("USED");
        self.next_address = self.locker.address();
        self.next_address -= 4;
        self.locker = unit.memory.based(self.next_address);
        unit.memory[self.locker].set("HELD");
        display!(unit, unit.memory[self.bank])?;
        unit.memory.free(self.bank_at)?;
        self.bank_at = Pointer::NULL;
        stop_run()
    }
}
