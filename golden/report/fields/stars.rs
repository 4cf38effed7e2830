// A FUNCTION routine: a mark, so many stars, and the field's size at its end.

use cobol_rt::prelude::*;

/// `CALL "STARS" USING FIELD-SIZE FIELD STAR-COUNT MARK`
pub fn call(
    unit: &mut RunUnit,
    field_size: &mut SignedBinary<4>,
    field_value: &mut Text<256>,
    star_count: &mut SignedBinary<9>,
    mark: &mut Text<1>,
) -> Result<()> {
    let linkage = &mut Linkage {
        field_size,
        field: field_value,
        star_count,
        mark,
    };
    unit.enter(|program: &mut Stars, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `FIELD-SIZE PIC S9(4) COMP`
    pub field_size: &'a mut SignedBinary<4>,
    /// `FIELD PIC X(256)`
    pub field: &'a mut Text<256>,
    /// `STAR-COUNT PIC S9(9) COMP`
    pub star_count: &'a mut SignedBinary<9>,
    /// `MARK PIC X`
    pub mark: &'a mut Text<1>,
}

/// The data of program `STARS`.
#[derive(Default)]
pub struct Stars {
    /// `SIZE-DIGIT PIC 9`
    pub size_digit: Unsigned<1>,
}

impl Program for Stars {
    const NAME: &str = "STARS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Stars {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.field.part_mut(1, 1).set(linkage.mark);
        linkage.field.part_mut(2, linkage.star_count.int()).fill(b'*');
        self.size_digit.set(linkage.field_size.get());
        linkage.field.part_mut(linkage.field_size.int(), 1).set(&self.size_digit.digits());
        goback()
    }
}
