// The rows of a grid are as long as its count of columns says.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SEAT-PLAN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(SeatPlan::procedure_division)
}

/// `CABIN`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Cabin {
    /// `SEAT-ROW OCCURS 1 TO 4 DEPENDING ON ROW-COUNT`
    pub seat_row: Table<SeatRow, 4>,
}
const _: () = assert!(size_of::<Cabin>() == 28);

impl Cabin {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(row_count: i64, seat_count: i64) -> i64 {
        length_of!(Cabin)
            - spare_bytes!(Cabin, seat_row, row_count, SeatRow::length_with(seat_count))
    }
}

/// `SEAT-ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SeatRow {
    /// `ROW-NAME PIC X`
    pub row_name: Text<1>,
    /// `SEAT PIC X OCCURS 1 TO 6 DEPENDING ON SEAT-COUNT`
    pub seat: Table<Text<1>, 6>,
}

impl SeatRow {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(seat_count: i64) -> i64 {
        length_of!(SeatRow) - spare_bytes!(SeatRow, seat, seat_count)
    }
}

/// The data of program `SEAT-PLAN`.
#[derive(Default)]
pub struct SeatPlan {
    /// `ROW-COUNT PIC 9`
    pub row_count: Unsigned<1>,
    /// `SEAT-COUNT PIC 9`
    pub seat_count: Unsigned<1>,
    pub cabin: Cabin,
    /// `WIDTH PIC 99`
    pub width: Unsigned<2>,
}

impl Program for SeatPlan {
    const NAME: &str = "SEAT-PLAN";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.row_count.set(2);
        self.seat_count.set(3);
    }
}

impl SeatPlan {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.cabin
            .part_mut(1, Cabin::length_with(self.row_count.int(), self.seat_count.int()))
            .set("A...B...");
        self.cabin.seat_row[1].seat[3].set("X");
        self.cabin.seat_row
            .spaced_mut(2, SeatRow::length_with(self.seat_count.int()))
            .seat[1]
            .set("X");
        self.width.set(Cabin::length_with(self.row_count.int(), self.seat_count.int()));
        display!(
            unit,
            self.width,
            " [",
            self.cabin
                .part(1, Cabin::length_with(self.row_count.int(), self.seat_count.int())),
            "]",
        )?;
        stop_run()
    }
}
