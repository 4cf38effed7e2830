// Items after an OCCURS DEPENDING table, and tables within tables.

use cobol_rt::prelude::*;

use super::copybooks::claim;
use super::closer;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CLAIMS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Claims::procedure_division)
}

/// `TRIP`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Trip {
    /// `STOP-COUNT PIC 9`
    pub stop_count: Zoned<1>,
    /// `STOP-CODE PIC X OCCURS 0 TO 5 DEPENDING ON STOP-COUNT`
    pub stop_code: Table<Text<1>, 5>,
    /// `FARE PIC 99`
    /// It is here only when the tables before it are full: use `fare()`.
    pub fare: Zoned<2>,
}
const _: () = assert!(size_of::<Trip>() == 8);

impl Trip {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(stop_count: i64) -> i64 {
        length_of!(Trip) - spare_bytes!(Trip, stop_code, stop_count)
    }

    /// `FARE`, where the counts now put it.
    #[track_caller]
    pub fn fare(&self) -> &Zoned<2> {
        located!(self, fare, spare_bytes!(Trip, stop_code, self.stop_count.int()))
    }

    #[track_caller]
    pub fn fare_mut(&mut self) -> &mut Zoned<2> {
        located_mut!(self, fare, spare_bytes!(Trip, stop_code, self.stop_count.int()))
    }
}

/// `PLAN`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Plan {
    /// `ROW-COUNT PIC 9`
    pub row_count: Zoned<1>,
    /// `SEAT-COUNT PIC 9`
    pub seat_count: Zoned<1>,
    pub cabin: Cabin,
    /// `PILOT PIC XX`
    /// It is here only when the tables before it are full: use `pilot()`.
    pub pilot: Text<2>,
}
const _: () = assert!(size_of::<Plan>() == 20);

impl Plan {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(row_count: i64, seat_count: i64) -> i64 {
        length_of!(Plan)
            - spare_bytes!(
                Plan,
                cabin.seat_row,
                row_count,
                SeatRow::length_with(seat_count),
            )
    }

    /// `PILOT`, where the counts now put it.
    #[track_caller]
    pub fn pilot(&self) -> &Text<2> {
        located!(
            self,
            pilot,
            spare_bytes!(
                Plan,
                cabin.seat_row,
                self.row_count.int(),
                SeatRow::length_with(self.seat_count.int()),
            ),
        )
    }

    #[track_caller]
    pub fn pilot_mut(&mut self) -> &mut Text<2> {
        located_mut!(
            self,
            pilot,
            spare_bytes!(
                Plan,
                cabin.seat_row,
                self.row_count.int(),
                SeatRow::length_with(self.seat_count.int()),
            ),
        )
    }
}

/// `CABIN`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Cabin {
    /// `SEAT-ROW OCCURS 1 TO 4 DEPENDING ON ROW-COUNT ASCENDING KEY ROW-NAME INDEXED BY AT-ROW`
    pub seat_row: Table<SeatRow, 4>,
}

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
    /// `SEAT PIC 9 OCCURS 1 TO 3 DEPENDING ON SEAT-COUNT`
    pub seat: Table<Zoned<1>, 3>,
    /// `ROW-NAME PIC X`
    /// It is here only when the tables before it are full: use `row_name()`.
    pub row_name: Text<1>,
}

impl SeatRow {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(seat_count: i64) -> i64 {
        length_of!(SeatRow) - spare_bytes!(SeatRow, seat, seat_count)
    }

    /// `ROW-NAME`, where the counts now put it.
    #[track_caller]
    pub fn row_name(&self, seat_count: i64) -> &Text<1> {
        located!(self, row_name, spare_bytes!(SeatRow, seat, seat_count))
    }

    #[track_caller]
    pub fn row_name_mut(&mut self, seat_count: i64) -> &mut Text<1> {
        located_mut!(self, row_name, spare_bytes!(SeatRow, seat, seat_count))
    }
}

/// `LOG`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Log {
    /// `LOGGED PIC 99 OCCURS UNBOUNDED DEPENDING ON LOG-COUNT`
    pub logged: Table<Zoned<2>, 67108864>,
    /// `LOG-END PIC X`
    /// It is here only when the tables before it are full: use `log_end()`.
    pub log_end: Text<1>,
}
const _: () = assert!(size_of::<Log>() == 134217729);

impl Log {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(log_count: i64) -> i64 {
        length_of!(Log) - spare_bytes!(Log, logged, log_count)
    }

    /// `LOG-END`, where the counts now put it.
    #[track_caller]
    pub fn log_end(&self, log_count: i64) -> &Text<1> {
        located!(self, log_end, spare_bytes!(Log, logged, log_count))
    }

    #[track_caller]
    pub fn log_end_mut(&mut self, log_count: i64) -> &mut Text<1> {
        located_mut!(self, log_end, spare_bytes!(Log, logged, log_count))
    }
}

/// The data of program `CLAIMS`.
#[derive(Default)]
pub struct Claims {
    pub trips: SequentialFile,
    pub trip: Trip,
    pub claim: claim::Claim,
    /// `AT-DRUG`
    pub at_drug: i64,
    pub plan: Based<Plan>,
    /// `AT-ROW`
    pub at_row: i64,
    /// `N PIC 999`
    pub n: Unsigned<3>,
    /// `PLACE POINTER`
    pub place: Pointer,
    /// `LOG-COUNT PIC 9(9) COMP`
    pub log_count: IbmBinary<9>,
    /// `PEEK PIC XX`
    pub peek: Based<Text<2>>,
    pub log: Based<Log>,
    /// `VISIT-AT`
    pub visit_at: i64,
    /// `SEAT-ROW-AT`
    pub seat_row_at: i64,
    /// `SEAT-AT`
    pub seat_at: i64,
}

impl Program for Claims {
    const NAME: &str = "CLAIMS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.trips = SequentialFile::new("TRIPS", size_of::<Trip>())
            .varying(Trip::length_with(0) as usize)
            .with_rdw();
        self.trip.fill(LOW_VALUE);
        self.at_drug = 1;
        unit.memory.attach(&mut self.plan, "PLAN OF CLAIMS");
        unit.memory[self.plan] = Plan::default();
        unit.memory[self.plan].row_count.set(3);
        unit.memory[self.plan].seat_count.set(2);
        self.at_row = 1;
        self.log_count.set(3);
        self.visit_at = 1;
        self.seat_row_at = 1;
        self.seat_at = 1;
    }
}

impl Claims {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.followers(unit)?;
        self.nested(unit)?;
        self.on_file(unit)?;
        self.without_a_limit(unit)
    }

    /// `FOLLOWERS`
    fn followers(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.claim.set("2v1v22A10F20NEW000");
        let total = function::sum(
            &[
                function::every(
                    [self.claim.drug_count().int()],
                    |[drug]| self.claim.drug()[drug].price.int(),
                ),
                Vec::from([1]),
            ]
                .concat(),
        );
        self.claim.total_mut().set(total);
        self.claim.state_mut().set("OPN");
        display!(
            unit,
            self.claim
                .part(
                    1,
                    claim::Claim::length_with(
                        self.claim.visit_count.int(),
                        self.claim.drug_count().int(),
                    ),
                ),
            " ",
            function::displayed(
                claim::Claim::length_with(
                    self.claim.visit_count.int(),
                    self.claim.drug_count().int(),
                ),
            ),
            " ",
            self.claim.state_parts().state_first,
        )?;
        self.at_drug = 1;
        while self.at_drug <= self.claim.drug_count().int() {
            if self.claim.drug()[self.at_drug].is_free() && *self.claim.state() == "OPN" {
                display!(
                    unit,
                    self.claim.drug()[self.at_drug].text(),
                    " ",
                    Zoned::<2>::new(
                        function::max(
                            &function::every(
                                [self.claim.drug_count().int()],
                                |[drug]| self.claim.drug()[drug].price.int(),
                            ),
                        ),
                    ),
                    " ",
                    function::min_text(
                        &function::every(
                            [self.claim.visit_count.int()],
                            |[visit]| self.claim.visits.visit[visit].text(),
                        ),
                    ),
                )?;
                break;
            }
            self.at_drug += 1;
        }
        self.claim.visits
            .part_mut(1, varying_length!(claim::Visits, visit, self.claim.visit_count.int()))
            .fill(b'*');
        closer::call(unit, &mut self.claim)?;
        display!(
            unit,
            self.claim
                .part(
                    1,
                    claim::Claim::length_with(
                        self.claim.visit_count.int(),
                        self.claim.drug_count().int(),
                    ),
                ),
        )?;
        self.visit_at = 1;
        while self.visit_at <= self.claim.visit_count.int() {
            self.claim.visits.visit[self.visit_at].fill(b' ');
            self.visit_at += 1;
        }
        self.claim.drug_mut()[2] = claim::Drug::default();
        let state_first = self.claim.state_parts().state_first;
        let visit_count = self.claim.visit_count;
        string!(self.claim.state_mut(), state_first, visit_count);
        display!(
            unit,
            self.claim
                .part(
                    1,
                    claim::Claim::length_with(
                        self.claim.visit_count.int(),
                        self.claim.drug_count().int(),
                    ),
                ),
        )?;
        self.claim.visit_count.set(0);
        self.claim.visits = claim::Visits::default();
        self.claim.drug_count_mut().set(0);
        for drug_at in 1..=3 {
            self.claim.drug_mut()[drug_at] = claim::Drug::default();
        }
        self.claim.state_mut().fill(b' ');
        self.claim.total_mut().set(0);
        display!(
            unit,
            "[",
            self.claim
                .part(
                    1,
                    claim::Claim::length_with(
                        self.claim.visit_count.int(),
                        self.claim.drug_count().int(),
                    ),
                ),
            "]",
        )
    }

    /// `NESTED`
    fn nested(&mut self, unit: &mut RunUnit) -> Result<()> {
        let position = Cabin::length_with(
            unit.memory[self.plan].row_count.int(),
            unit.memory[self.plan].seat_count.int(),
        );
        unit.memory[self.plan].cabin.part_mut(1, position).set("12A34B56C");
        unit.memory[self.plan].pilot_mut().set("JO");
        unit.memory[self.plan].cabin.part_mut(1, 2).set("12");
        let mut row_name = unit.memory[self.plan]
            .cabin.seat_row[1]
            .row_name(unit.memory[self.plan].seat_count.int())
            .to_buf();
        let return_code = system::to_upper(&mut row_name, 1);
        let seat_count = unit.memory[self.plan].seat_count.int();
        unit.memory[self.plan].cabin.seat_row[1].row_name_mut(seat_count).set(&row_name);
        unit.return_code.set(return_code);
        let order = |seat_row: &SeatRow| {
            seat_row.row_name(unit.memory[self.plan].seat_count.int()).compare("C")
        };
        if unit.memory[self.plan]
            .cabin.seat_row
            .search_all_spaced(
                &mut self.at_row,
                unit.memory[self.plan].row_count.int(),
                SeatRow::length_with(unit.memory[self.plan].seat_count.int()),
                order,
            )
        {
            let seat_count = unit.memory[self.plan].seat_count.int();
            let seat = unit.memory[self.plan].seat_count.get();
            unit.memory[self.plan]
                .cabin.seat_row
                .spaced_mut(self.at_row, SeatRow::length_with(seat_count))
                .seat[1] += seat;
            display!(
                unit,
                unit.memory[self.plan]
                    .cabin.seat_row
                    .spaced(
                        self.at_row,
                        SeatRow::length_with(unit.memory[self.plan].seat_count.int()),
                    )
                    .part(1, SeatRow::length_with(unit.memory[self.plan].seat_count.int())),
            )?;
        }
        let n = function::sum(
            &function::every(
                [
                    unit.memory[self.plan].row_count.int(),
                    unit.memory[self.plan].seat_count.int(),
                ],
                |[seat_row, seat]| {
                    unit.memory[self.plan]
                        .cabin.seat_row
                        .spaced(
                            seat_row,
                            SeatRow::length_with(unit.memory[self.plan].seat_count.int()),
                        )
                        .seat[seat]
                        .int()
                },
            ),
        );
        self.n.set(n);
        display!(
            unit,
            unit.memory[self.plan]
                .part(
                    1,
                    Plan::length_with(
                        unit.memory[self.plan].row_count.int(),
                        unit.memory[self.plan].seat_count.int(),
                    ),
                ),
            " ",
            self.n,
        )?;
        self.place = self.plan
            .address()
            .offset(
                (offset_of!(Plan, cabin.seat_row) + offset_of!(SeatRow, row_name)) as i64
                    + SeatRow::length_with(unit.memory[self.plan].seat_count.int())
                    - spare_bytes!(SeatRow, seat, unit.memory[self.plan].seat_count.int()),
            );
        self.peek = unit.memory.based(self.place);
        display!(unit, unit.memory[self.peek])?;
        self.peek = unit.memory
            .based(
                self.plan
                    .address()
                    .offset(
                        offset_of!(Plan, pilot) as i64
                            - spare_bytes!(
                                Plan,
                                cabin.seat_row,
                                unit.memory[self.plan].row_count.int(),
                                SeatRow::length_with(unit.memory[self.plan].seat_count.int()),
                            ),
                    ),
            );
        self.seat_row_at = 1;
        while self.seat_row_at <= unit.memory[self.plan].row_count.int() {
            self.seat_at = 1;
            while self.seat_at <= unit.memory[self.plan].seat_count.int() {
                let seat_count = unit.memory[self.plan].seat_count.int();
                unit.memory[self.plan]
                    .cabin.seat_row
                    .spaced_mut(self.seat_row_at, SeatRow::length_with(seat_count))
                    .seat[self.seat_at]
                    .set(9);
                self.seat_at += 1;
            }
            self.seat_row_at += 1;
        }
        display!(
            unit,
            unit.memory[self.peek],
            " ",
            unit.memory[self.plan]
                .part(
                    1,
                    Plan::length_with(
                        unit.memory[self.plan].row_count.int(),
                        unit.memory[self.plan].seat_count.int(),
                    ),
                ),
        )
    }

    /// `ON-FILE`
    fn on_file(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.trips.open(unit, OpenMode::Output, "trips.dat")?;
        self.trip.set("3abc40");
        self.trips.write(self.trip.part(1, Trip::length_with(self.trip.stop_count.int())))?;
        self.trip.stop_count.set(0);
        self.trip.fare_mut().set(5);
        self.trips.write(self.trip.part(1, Trip::length_with(self.trip.stop_count.int())))?;
        self.trips.close()?;
        self.trips.open(unit, OpenMode::Input, "trips.dat")?;
        for _ in 0..2 {
            self.trips.read(&mut self.trip)?;
            display!(
                unit,
                self.trip.part(1, Trip::length_with(self.trip.stop_count.int())),
                " ",
                *self.trip.fare(),
            )?;
        }
        self.trips.close()?;
        Ok(())
    }

    /// `WITHOUT-A-LIMIT`
    fn without_a_limit(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.place = unit.memory.allocate_characters(Log::length_with(self.log_count.int()));
        self.log = unit.memory.based(self.place);
        for logged_at in 1..=self.log_count.int() {
            unit.memory[self.log].logged[logged_at].set(0);
        }
        unit.memory[self.log].log_end_mut(self.log_count.int()).fill(b' ');
        unit.memory[self.log].logged[3].set(42);
        unit.memory[self.log].log_end_mut(self.log_count.int()).set(".");
        display!(
            unit,
            unit.memory[self.log].part(1, Log::length_with(self.log_count.int())),
        )?;
        self.claim.visit_count.set(5);
        display!(unit, *self.claim.total())?;
        goback()
    }
}
