// EXIT PERFORM CYCLE still steps and tests the innermost loop.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PICKLIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Picklist::main_line)
}

/// `SHELF-TABLE REDEFINES SHELF-MAP`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ShelfTable {
    /// `AISLE OCCURS 3`
    pub aisle: Table<Aisle, 3>,
}
const _: () = assert!(size_of::<ShelfTable>() == 12);

/// `AISLE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Aisle {
    /// `SLOT PIC X OCCURS 4`
    pub slot: Table<Text<1>, 4>,
}

/// The data of program `PICKLIST`.
#[derive(Default)]
pub struct Picklist {
    /// `SHELF-MAP PIC X(12)`
    pub shelf_map: Text<12>,
    /// `A PIC 9`
    pub a: Unsigned<1>,
    /// `S PIC 9`
    pub s: Unsigned<1>,
    /// `TRIES PIC 9`
    pub tries: Unsigned<1>,
}

impl Program for Picklist {
    const NAME: &str = "PICKLIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.shelf_map.set("A-B-C#DE--FG");
    }
}

impl Picklist {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.a.set(1);
        while self.a <= 3 {
            self.s.set(1);
            while self.s <= 4 {
                match self.shelf_map.view::<ShelfTable>().aisle[self.a].slot[self.s].unpadded()
                {
                    b"-" => {}
                    b"#" => break,
                    _ => {
                        display!(
                            unit,
                            "PICK ",
                            self.shelf_map.view::<ShelfTable>().aisle[self.a].slot[self.s],
                            " AT ",
                            self.a,
                            "/",
                            self.s,
                        )?;
                    }
                }
                self.s += 1;
            }
            if self.s <= 4 {
                display!(unit, "AISLE ", self.a, " BLOCKED AT ", self.s)?;
            }
            self.a += 1;
        }
        loop {
            self.tries += 1;
            if self.tries != 2 {
                display!(unit, "RECOUNT ", self.tries)?;
            }
            if self.tries >= 2 {
                break;
            }
        }
        for _ in 0..2 {
            self.sign_off(unit)?;
        }
        display!(unit, "DONE ", self.a, " ", self.tries)?;
        stop_run()
    }

    /// `SIGN-OFF`
    fn sign_off(&mut self, unit: &mut RunUnit) -> Result<()> {
        for _ in 0..3 {
            self.tries += 1;
            if self.tries == 4 {
                return Ok(());
            }
        }
        display!(unit, "SIGNED OFF AT ", self.tries)
    }
}
