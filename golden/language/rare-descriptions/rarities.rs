// COMP-6, COMP-0, constants from a layout, and longer REDEFINES.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RARITIES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Rarities::procedure_division)
}

pub const AFTER_WORD: i64 = 2;
pub const AFTER_MENU: i64 = 50;
pub const MARK_POSITION: i64 = 49;
pub const RANK_END: i64 = 4;

/// `COMP6`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Comp6 {
    /// `ODD PIC 9(3) COMP-6`
    pub odd: cobol_rt::Comp6<3>,
    /// `LONG PIC 9(19)V99 COMPUTATIONAL-6`
    pub long: cobol_rt::Comp6<21, 2>,
    /// `WITH-SIGN PIC S9(3) COMP-6`
    pub with_sign: SignedPacked<3>,
}
const _: () = assert!(size_of::<Comp6>() == 15);

/// `SMALL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Small {
    /// `HALF PIC 9 COMP-0`
    pub half: SignedBinary<4>,
    /// `WHOLE PIC 9(6) COMP-0`
    pub whole: Zoned<6>,
}
const _: () = assert!(size_of::<Small>() == 8);

/// `MENU`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Menu {
    /// `GIVEN PIC X(4)`
    pub given: Text<4>,
    /// Room for a longer REDEFINES.
    _overhang_4: Text<44>,
    /// `MARK`
    pub mark: Text<2>,
}
const _: () = assert!(size_of::<Menu>() == 50);

impl Menu {
    /// `FILLER REDEFINES GIVEN`
    pub fn given_parts(&self) -> &GivenParts {
        self.view_at::<_, { offset_of!(Menu, given) }>()
    }

    pub fn given_parts_mut(&mut self) -> &mut GivenParts {
        self.view_at_mut::<_, { offset_of!(Menu, given) }>()
    }

    /// `WIDER REDEFINES GIVEN PIC X(6)`
    pub fn wider(&self) -> &Text<6> {
        self.view_at::<_, { offset_of!(Menu, given) }>()
    }

    pub fn wider_mut(&mut self) -> &mut Text<6> {
        self.view_at_mut::<_, { offset_of!(Menu, given) }>()
    }

    /// `INITIALIZE`, which leaves FILLER alone.
    pub fn initialize(&mut self) {
        self.given.fill(b' ');
        self.mark.fill(b' ');
    }
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GivenParts {
    /// `CHOICE OCCURS 12`
    pub choice: Table<Choice, 12>,
}
const _: () = assert!(size_of::<GivenParts>() == 48);

/// `CHOICE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Choice {
    /// `WORD PIC XX`
    pub word: Text<2>,
    /// `RANK PIC 99`
    pub rank: Zoned<2>,
}

/// The data of program `RARITIES`.
#[derive(Default)]
pub struct Rarities {
    pub comp6: Comp6,
    pub small: Small,
    pub menu: Menu,
}

impl Program for Rarities {
    const NAME: &str = "RARITIES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.comp6.odd.set(12);
        self.comp6.with_sign.set(-12);
        self.small.half.set(7);
        self.small.whole.set(7);
        self.menu.given.set("ab12");
        self.menu.mark.fill_all("*-");
    }
}

impl Rarities {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.comp6.long.set(wide!(1234567890123456789.01));
        self.comp6.odd += 990;
        if self.comp6.text() == b"\0\x02\x01#Eg\x89\x01#Eg\x89\x01\x01-" {
            display!(
                unit,
                "PACKED ",
                self.comp6.odd,
                " ",
                self.comp6.long,
                " ",
                self.comp6.with_sign,
            )?;
        }
        self.comp6.part_mut(1, 2).set(b"\n\x02");
        if !self.comp6.odd.is_numeric() && self.comp6.long.is_numeric() {
            display!(unit, "INVALID")?;
        }
        self.small.half -= 300;
        display!(
            unit,
            TextBuf::of_integer(length_of!(Small)),
            " ",
            self.small.half,
            " ",
            self.small.rest(3),
        )?;
        display!(unit, "2", " ", "50", " ", "49", " ", "4")?;
        self.menu.given_parts_mut().choice[12].set("zz99");
        display!(unit, "[", *self.menu.wider(), "] ", self.menu.rest(45))?;
        self.menu.initialize();
        display!(unit, "[", *self.menu.wider(), "] [", self.menu.rest(45), "]")?;
        goback()
    }
}
