// Every kind of reference, outside its item and inside its record.

use cobol_rt::prelude::*;

use super::star;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STRAYS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Strays::procedure_division)
}

/// `SHEET`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sheet {
    /// `HEAD PIC XXX`
    pub head: Text<3>,
    pub rows: Rows,
    /// `OWN PIC 9`
    pub own: Zoned<1>,
    /// `TAIL PIC 99`
    pub tail: Zoned<2>,
    /// `LAST-ONE PIC X`
    pub last_one: Text<1>,
}
const _: () = assert!(size_of::<Sheet>() == 13);

impl Sheet {
    /// `CELLS REDEFINES ROWS`
    pub fn cells(&self) -> &Cells {
        self.rows.view()
    }

    pub fn cells_mut(&mut self) -> &mut Cells {
        self.rows.view_mut()
    }
}

/// `ROWS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rows {
    /// `ROW OCCURS 2 INDEXED BY AT-ROW`
    pub row: Table<Row, 2>,
}

/// `ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Row {
    /// `MARK PIC X`
    pub mark: Text<1>,
    /// `SCORE PIC 99`
    pub score: Zoned<2>,
}

impl Row {
    pub fn is_head(&self) -> bool {
        self.mark == "H"
    }
}

/// `CELLS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Cells {
    /// `BAND OCCURS 2`
    pub band: Table<Band, 2>,
}
const _: () = assert!(size_of::<Cells>() == 6);

/// `BAND`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Band {
    /// `CELL PIC X OCCURS 3`
    pub cell: Table<Text<1>, 3>,
}

/// `BIG`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BigRecord {
    /// `PAGE-TEXT PIC X(9000) OCCURS 2`
    pub page_text: Table<Text<9000>, 2>,
    /// `BIG-END PIC XX`
    pub big_end: Text<2>,
}
const _: () = assert!(size_of::<BigRecord>() == 18002);

/// `TRIP`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Trip {
    /// `LEGS PIC 9`
    pub legs: Zoned<1>,
    /// `LEG OCCURS 2`
    pub leg: Table<Leg, 2>,
    /// `SHIP PIC XX`
    /// It is here only when the tables before it are full: use `ship()`.
    pub ship: Text<2>,
}
const _: () = assert!(size_of::<Trip>() == 9);

impl Trip {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(legs: i64) -> i64 {
        length_of!(Trip) - spare_bytes!(Trip, leg, 2, Leg::length_with(legs))
    }

    /// `SHIP`, where the counts now put it.
    #[track_caller]
    pub fn ship(&self) -> &Text<2> {
        located!(
            self,
            ship,
            spare_bytes!(Trip, leg, 2, Leg::length_with(self.legs.int())),
        )
    }
}

/// `LEG`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Leg {
    /// `PORT PIC X OCCURS 1 TO 3 DEPENDING ON LEGS`
    pub port: Table<Text<1>, 3>,
}

impl Leg {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(legs: i64) -> i64 {
        length_of!(Leg) - spare_bytes!(Leg, port, legs)
    }
}

/// The data of program `STRAYS`.
#[derive(Default)]
pub struct Strays {
    pub sheet: Sheet,
    /// `AT-ROW`
    pub at_row: i64,
    /// `WORD PIC X(4)`
    pub word: Text<4>,
    pub big: Large<BigRecord>,
    pub trip: Trip,
    /// `I PIC S9(4) COMP`
    pub i: SignedIbmBinary<4>,
    /// `J PIC S9(4) COMP`
    pub j: SignedIbmBinary<4>,
    /// `TWO PIC XX`
    pub two: Text<2>,
}

impl Program for Strays {
    const NAME: &str = "STRAYS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sheet.head.set("H07");
        self.sheet.rows.set("a01b02");
        self.sheet.own.set(3);
        self.sheet.tail.set(40);
        self.sheet.last_one.set("z");
        self.at_row = 1;
        self.word.set("ab,d");
        for page_text in self.big.page_text.iter_mut() {
            page_text.fill(b' ');
        }
        self.big.big_end.fill(b' ');
        self.big.big_end.set("ok");
        self.trip.legs.set(1);
    }
}

impl Strays {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.i.set(0);
        if in_record!(self.sheet, rows.row[self.i].mark) == "H" {
            let own = self.sheet.own.int();
            let score = in_record!(self.sheet, rows.row[self.i].score).get();
            *in_record_mut!(self.sheet, rows.row[own].score) += score;
        }
        in_record_mut!(self.sheet, rows.row[self.i.int() + 1].mark).set("H");
        self.j.set(4);
        let cell = in_record!(self.sheet, cells().band[self.i.int() + 1].cell[self.j]);
        in_record_mut!(self.sheet, cells().band[self.i].cell[self.j.int() - 3]).set(&cell);
        display!(
            unit,
            self.sheet.text(),
            " ",
            in_record!(self.sheet, head.part(self.j.int(), self.j.int())),
            " ",
            function::trim(&in_record!(self.sheet, rows.row[self.sheet.own])),
        )?;
        if in_record!(self.sheet, rows.row[self.j]).text() == b"z\0\0"
            && in_record!(self.sheet, rows.row[self.j.int() * 900].score) == 0
            && in_record!(self.word, part(self.i.int(), self.j.int() + 2)) == b"\0ab,d\0"
        {
            display!(unit, "LOW-VALUES BEYOND")?;
        }
        let word = in_record!(self.word, part(self.i.int() + 1, self.j.int()));
        let mut fields = word.unstring([Delimiter::one(",")]);
        fields.next_into(&mut self.two);
        fields.next_into(in_record_mut!(self.sheet, rows.row[self.i].mark));
        let row = in_record!(self.sheet, rows.row[self.sheet.own]);
        let own = self.sheet.own.int();
        string!(
            in_record_mut!(self.sheet, head.part(self.j.int(), own)),
            row.before("4"),
            self.two,
        );
        let mark = in_record!(self.sheet, rows.row[self.sheet.own.int() - 3].mark);
        in_record_mut!(self.sheet, rows.row[self.i]).replace_all(&mark, "#");
        self.at_row = 2;
        *in_record_mut!(self.sheet, rows.row[self.at_row]) = Row::default();
        let score = in_record!(self.sheet, rows.row[self.i].score);
        in_record_mut!(self.sheet, rows.row[self.at_row]).score = score;
        star::call(unit, in_record_mut!(self.sheet, rows.row[self.j].mark))?;
        display!(unit, self.sheet.text())?;
        self.two.set(&in_record!(*self.big, page_text[self.sheet.own].rest(1)));
        let legs = self.trip.legs.int();
        in_record_mut!(self.trip, leg.spaced(self.sheet.own, Leg::length_with(legs)).port[1])
            .set("s");
        display!(
            unit,
            self.two,
            " [",
            self.trip.part(1, Trip::length_with(self.trip.legs.int())),
            "] [",
            in_record!(
                self.trip,
                part(
                    self.sheet.own.int(),
                    Trip::length_with(self.trip.legs.int()) + 1 - self.sheet.own.int(),
                ),
            ),
            "]",
        )?;
        in_record_mut!(self.word, part(self.j.int(), 2)).fill(b' ');
        goback()
    }
}
