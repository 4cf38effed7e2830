// Each jump passes the start of the next, so as labelled blocks
// they would all lie inside one another.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LEAPFROG"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Leapfrog::procedure_division)
}

/// The data of program `LEAPFROG`.
#[derive(Default)]
pub struct Leapfrog {
    /// `HOPS PIC 99`
    pub hops: Unsigned<2>,
}

impl Program for Leapfrog {
    const NAME: &str = "LEAPFROG";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Leapfrog {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stone_1();
        self.stone_30(unit)
    }

    /// `STONE-1 THRU STONE-29`
    fn stone_1(&mut self) {
        #[allow(clippy::enum_variant_names)]
        enum Next {
            Stone1,
            Stone2,
            Stone3,
            Stone4,
            Stone5,
            Stone6,
            Stone7,
            Stone8,
            Stone9,
            Stone10,
            Stone11,
            Stone12,
            Stone13,
            Stone14,
            Stone15,
            Stone16,
            Stone17,
            Stone18,
            Stone19,
            Stone20,
            Stone21,
            Stone22,
            Stone23,
            Stone24,
            Stone25,
            Stone26,
            Stone27,
            Stone28,
            Stone29,
        }
        let mut next = Next::Stone1;
        loop {
            match next {
                Next::Stone1 => {
                    self.hops += 1;
                    if self.hops > 1 {
                        next = Next::Stone3;
                        continue;
                    }
                    next = Next::Stone2;
                }
                Next::Stone2 => {
                    // `STONE-2`
                    self.hops += 1;
                    if self.hops > 2 {
                        next = Next::Stone4;
                        continue;
                    }
                    next = Next::Stone3;
                }
                Next::Stone3 => {
                    // `STONE-3`
                    self.hops += 1;
                    if self.hops > 3 {
                        next = Next::Stone5;
                        continue;
                    }
                    next = Next::Stone4;
                }
                Next::Stone4 => {
                    // `STONE-4`
                    self.hops += 1;
                    if self.hops > 4 {
                        next = Next::Stone6;
                        continue;
                    }
                    next = Next::Stone5;
                }
                Next::Stone5 => {
                    // `STONE-5`
                    self.hops += 1;
                    if self.hops > 5 {
                        next = Next::Stone7;
                        continue;
                    }
                    next = Next::Stone6;
                }
                Next::Stone6 => {
                    // `STONE-6`
                    self.hops += 1;
                    if self.hops > 6 {
                        next = Next::Stone8;
                        continue;
                    }
                    next = Next::Stone7;
                }
                Next::Stone7 => {
                    // `STONE-7`
                    self.hops += 1;
                    if self.hops > 7 {
                        next = Next::Stone9;
                        continue;
                    }
                    next = Next::Stone8;
                }
                Next::Stone8 => {
                    // `STONE-8`
                    self.hops += 1;
                    if self.hops > 8 {
                        next = Next::Stone10;
                        continue;
                    }
                    next = Next::Stone9;
                }
                Next::Stone9 => {
                    // `STONE-9`
                    self.hops += 1;
                    if self.hops > 0 {
                        next = Next::Stone11;
                        continue;
                    }
                    next = Next::Stone10;
                }
                Next::Stone10 => {
                    // `STONE-10`
                    self.hops += 1;
                    if self.hops > 1 {
                        next = Next::Stone12;
                        continue;
                    }
                    next = Next::Stone11;
                }
                Next::Stone11 => {
                    // `STONE-11`
                    self.hops += 1;
                    if self.hops > 2 {
                        next = Next::Stone13;
                        continue;
                    }
                    next = Next::Stone12;
                }
                Next::Stone12 => {
                    // `STONE-12`
                    self.hops += 1;
                    if self.hops > 3 {
                        next = Next::Stone14;
                        continue;
                    }
                    next = Next::Stone13;
                }
                Next::Stone13 => {
                    // `STONE-13`
                    self.hops += 1;
                    if self.hops > 4 {
                        next = Next::Stone15;
                        continue;
                    }
                    next = Next::Stone14;
                }
                Next::Stone14 => {
                    // `STONE-14`
                    self.hops += 1;
                    if self.hops > 5 {
                        next = Next::Stone16;
                        continue;
                    }
                    next = Next::Stone15;
                }
                Next::Stone15 => {
                    // `STONE-15`
                    self.hops += 1;
                    if self.hops > 6 {
                        next = Next::Stone17;
                        continue;
                    }
                    next = Next::Stone16;
                }
                Next::Stone16 => {
                    // `STONE-16`
                    self.hops += 1;
                    if self.hops > 7 {
                        next = Next::Stone18;
                        continue;
                    }
                    next = Next::Stone17;
                }
                Next::Stone17 => {
                    // `STONE-17`
                    self.hops += 1;
                    if self.hops > 8 {
                        next = Next::Stone19;
                        continue;
                    }
                    next = Next::Stone18;
                }
                Next::Stone18 => {
                    // `STONE-18`
                    self.hops += 1;
                    if self.hops > 0 {
                        next = Next::Stone20;
                        continue;
                    }
                    next = Next::Stone19;
                }
                Next::Stone19 => {
                    // `STONE-19`
                    self.hops += 1;
                    if self.hops > 1 {
                        next = Next::Stone21;
                        continue;
                    }
                    next = Next::Stone20;
                }
                Next::Stone20 => {
                    // `STONE-20`
                    self.hops += 1;
                    if self.hops > 2 {
                        next = Next::Stone22;
                        continue;
                    }
                    next = Next::Stone21;
                }
                Next::Stone21 => {
                    // `STONE-21`
                    self.hops += 1;
                    if self.hops > 3 {
                        next = Next::Stone23;
                        continue;
                    }
                    next = Next::Stone22;
                }
                Next::Stone22 => {
                    // `STONE-22`
                    self.hops += 1;
                    if self.hops > 4 {
                        next = Next::Stone24;
                        continue;
                    }
                    next = Next::Stone23;
                }
                Next::Stone23 => {
                    // `STONE-23`
                    self.hops += 1;
                    if self.hops > 5 {
                        next = Next::Stone25;
                        continue;
                    }
                    next = Next::Stone24;
                }
                Next::Stone24 => {
                    // `STONE-24`
                    self.hops += 1;
                    if self.hops > 6 {
                        next = Next::Stone26;
                        continue;
                    }
                    next = Next::Stone25;
                }
                Next::Stone25 => {
                    // `STONE-25`
                    self.hops += 1;
                    if self.hops > 7 {
                        next = Next::Stone27;
                        continue;
                    }
                    next = Next::Stone26;
                }
                Next::Stone26 => {
                    // `STONE-26`
                    self.hops += 1;
                    if self.hops > 8 {
                        next = Next::Stone28;
                        continue;
                    }
                    next = Next::Stone27;
                }
                Next::Stone27 => {
                    // `STONE-27`
                    self.hops += 1;
                    if self.hops > 0 {
                        next = Next::Stone29;
                        continue;
                    }
                    next = Next::Stone28;
                }
                Next::Stone28 => {
                    // `STONE-28`
                    self.hops += 1;
                    if self.hops > 1 {
                        return;
                    }
                    next = Next::Stone29;
                }
                Next::Stone29 => {
                    self.stone_29();
                    return;
                }
            }
        }
    }

    /// `STONE-29`
    fn stone_29(&mut self) {
        self.hops += 1;
    }

    /// `STONE-30`
    fn stone_30(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.hops)
    }
}
