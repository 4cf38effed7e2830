// Every size and offset here must follow from a struct. The tests
// of the stages add a field to each record, and run it again.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "GROWTH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Growth::procedure_division)
}

pub const VESSEL_SIZE: i64 = length_of!(Vessel);

/// The prime key of `PARTS`.
pub const BY_PART_KEY: usize = 0;
/// An alternate key of `PARTS`.
pub const BY_AISLE: usize = 1;

/// `SALE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sale {
    /// `SALE-CODE PIC XX`
    pub sale_code: Text<2>,
    /// `SALE-AMOUNT PIC 999`
    pub sale_amount: Zoned<3>,
}
const _: () = assert!(size_of::<Sale>() == 5);

impl Sale {
    pub fn sales_end(&self) -> &SalesEnd {
        self.view()
    }

    pub fn sales_end_mut(&mut self) -> &mut SalesEnd {
        self.view_mut()
    }
}

/// `SALES-END`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SalesEnd {
    /// `END-MARK PIC X(5)`
    pub end_mark: Text<5>,
}
const _: () = assert!(size_of::<SalesEnd>() == 5);

/// `ROUTE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Route {
    /// `PORT-COUNT PIC 9`
    pub port_count: Zoned<1>,
    /// `PORT OCCURS 1 TO 3 DEPENDING ON PORT-COUNT`
    pub port: Table<Port, 3>,
}
const _: () = assert!(size_of::<Route>() == 10);

/// `PORT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Port {
    /// `PORT-CODE PIC XXX`
    pub port_code: Text<3>,
}

/// `NOTE-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct NoteLine {
    /// `NOTE-TEXT PIC X(4)`
    pub note_text: Text<4>,
}
const _: () = assert!(size_of::<NoteLine>() == 4);

/// `RANK`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rank {
    /// `RANK-CODE PIC XX`
    pub rank_code: Text<2>,
    /// `RANK-TEXT PIC XXX`
    pub rank_text: Text<3>,
}
const _: () = assert!(size_of::<Rank>() == 5);

impl Rank {
    /// `RANK-AMOUNT REDEFINES RANK-TEXT PIC 999`
    pub fn rank_amount(&self) -> &Zoned<3> {
        self.rank_text.view()
    }
}

/// `RANKED-SALE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RankedSale {
    /// `RANKED-TEXT PIC X(5)`
    pub ranked_text: Text<5>,
}
const _: () = assert!(size_of::<RankedSale>() == 5);

/// `PART`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Part {
    pub part_key: PartKey,
    /// `BIN PIC XXX`
    pub bin: Text<3>,
}
const _: () = assert!(size_of::<Part>() == 5);

impl Part {
    /// `BIN-PARTS REDEFINES BIN`
    pub fn bin_parts(&self) -> &BinParts {
        self.bin.view()
    }

    pub fn bin_parts_mut(&mut self) -> &mut BinParts {
        self.bin.view_mut()
    }
}

/// `PART-KEY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PartKey {
    /// `PART-NUMBER PIC 99`
    pub part_number: Zoned<2>,
}

/// `BIN-PARTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BinParts {
    /// `SHELF PIC X`
    pub shelf: Text<1>,
    /// `AISLE PIC XX`
    pub aisle: Text<2>,
}
const _: () = assert!(size_of::<BinParts>() == 3);

/// `VESSEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Vessel {
    /// `BOAT-NAME PIC X(4)`
    pub boat_name: Text<4>,
    /// `SKIPPER PIC X(3)`
    pub skipper: Text<3>,
    /// `BERTH PIC 99`
    pub berth: Zoned<2>,
}
const _: () = assert!(size_of::<Vessel>() == 9);

impl Vessel {
    /// `CREW RENAMES SKIPPER THRU BERTH`
    pub fn crew(&self) -> &Crew {
        self.view_at::<_, { offset_of!(Vessel, skipper) }>()
    }
}

/// `CREW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Crew {
    pub characters: Text<
        {
            offset_of!(Vessel, berth) + field_size!(Vessel, berth)
                - offset_of!(Vessel, skipper)
        },
    >,
}
const _: () = assert!(size_of::<Crew>() == 5);

/// `FARES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Fares {
    /// `FARE-ROW OCCURS 3`
    pub fare_row: Table<FareRow, 3>,
    /// `TAXES PIC 99 OCCURS 2`
    pub taxes: Table<Zoned<2>, 2>,
}
const _: () = assert!(size_of::<Fares>() == 10);

/// `FARE-ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct FareRow {
    /// `FARE PIC 99`
    pub fare: Zoned<2>,
}

/// The data of program `GROWTH`.
#[derive(Default)]
pub struct Growth {
    pub sales: SequentialFile,
    pub routes: LineSequentialFile,
    pub notes: LineSequentialFile,
    pub ranking: SortFile,
    pub ranked: SequentialFile,
    pub parts: IndexedFile,
    pub sale: Sale,
    pub route: Route,
    pub note_line: NoteLine,
    pub rank: Rank,
    pub ranked_sale: RankedSale,
    pub part: Part,
    pub vessel: Vessel,
    /// `SAVED-SIZE PIC 99`
    pub saved_size: Unsigned<2>,
    /// `LOG-BOOK PIC X(9000)`
    pub log_book: Large<Text<9000>>,
    /// `SLOT PIC 9`
    pub slot: Unsigned<1>,
    /// `CALLEE PIC X(9)`
    pub callee: Text<9>,
    /// `FARES BASED`
    pub fares: Based<Fares>,
}

impl Program for Growth {
    const NAME: &str = "GROWTH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sales = SequentialFile::new("SALES", size_of::<Sale>());
        self.routes = LineSequentialFile::new("ROUTES", size_of::<Route>());
        self.notes = LineSequentialFile::new("NOTES", size_of::<NoteLine>().max(5));
        self.ranking = SortFile::new("RANKING", size_of::<Rank>());
        self.ranked = SequentialFile::new("RANKED", size_of::<RankedSale>());
        self.parts = IndexedFile::new("PARTS", size_of::<Part>())
            .key(record_key!(Part, part_key))
            .key(
                RecordKey::new(
                        offset_of!(Part, bin) + offset_of!(BinParts, aisle),
                        field_size!(BinParts, aisle),
                    )
                    .duplicates(),
            );
        self.sale.fill(LOW_VALUE);
        self.route.fill(LOW_VALUE);
        self.note_line.fill(LOW_VALUE);
        self.rank.fill(LOW_VALUE);
        self.ranked_sale.fill(LOW_VALUE);
        self.part.fill(LOW_VALUE);
        self.vessel.boat_name.set("TERN");
        self.vessel.skipper.set("ADA");
        self.vessel.berth.set(17);
        self.saved_size.set(length_of!(Vessel));
        self.log_book.fill(b' ');
        self.slot.set(2);
        self.callee.set("SHOW-FARE");
    }
}

impl Growth {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.write_sales(unit)?;
        self.write_lines(unit)?;
        self.find_parts(unit)?;
        self.pass_fares(unit)?;
        self.show_lengths(unit)
    }

    /// `WRITE-SALES`
    fn write_sales(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sales.open(unit, OpenMode::Output, "sales.dat")?;
        self.sale.sale_code.set("A1");
        self.sale.sale_amount.set(500);
        self.sales.write(&self.sale)?;
        self.sale.sales_end_mut().end_mark.set("ZZ100");
        self.sales.write(&self.sale)?;
        self.sales.close()?;
        let keys = [SortKey::number::<Zoned<3>>(offset_of!(Rank, rank_text))];
        self.ranking.begin(unit, &keys);
        self.sales.open(unit, OpenMode::Input, "sales.dat")?;
        while !self.sales.read(&mut self.sale).at_end()? {
            self.rank.set(&self.sale);
            self.ranking.release(&self.rank)?;
        }
        self.sales.close()?;
        self.ranking.sort()?;
        self.ranked.open(unit, OpenMode::Output, "ranked.dat")?;
        while !self.ranking.read(&mut self.rank).at_end()? {
            self.ranked_sale.set(&self.rank);
            self.ranked.write(&self.ranked_sale)?;
        }
        self.ranked.close()?;
        self.ranking.end();
        Ok(())
    }

    /// `WRITE-LINES`
    fn write_lines(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.routes.open(unit, OpenMode::Output, "routes.txt")?;
        self.notes.open(unit, OpenMode::Output, "notes.txt")?;
        self.route.port_count.set(2);
        self.route.port[1].port_code.set("DOV");
        self.route.port[2].port_code.set("CAL");
        self.routes
            .write(
                self.route.part(1, varying_length!(Route, port, self.route.port_count.int())),
            )?;
        self.note_line.note_text.set("PAID");
        self.notes.write(&self.note_line)?;
        self.routes.close()?;
        self.notes.close()?;
        Ok(())
    }

    /// `FIND-PARTS`
    fn find_parts(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.parts.open(unit, OpenMode::Output, "parts.dat")?;
        self.part.part_key.part_number.set(10);
        self.part.bin.set("AZZ");
        self.parts.write(&self.part)?;
        self.part.part_key.part_number.set(11);
        self.part.bin.set("BMM");
        self.parts.write(&self.part)?;
        self.parts.close()?;
        self.parts.open(unit, OpenMode::Input, "parts.dat")?;
        self.part.part_key.part_number.set(10);
        self.parts
            .start(KeyRelation::Greater, &self.part, BY_PART_KEY, size_of::<PartKey>())?;
        self.parts.read_next(&mut self.part)?;
        display!(unit, "AFTER 10: ", self.part.bin)?;
        self.part.bin_parts_mut().aisle.set("ZZ");
        self.parts.read(&mut self.part, BY_AISLE)?;
        display!(unit, "IN ZZ: ", self.part.part_key.part_number)?;
        self.parts.close()?;
        Ok(())
    }

    /// `PASS-FARES`
    fn pass_fares(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "CREW: ", self.vessel.crew().text())?;
        self.fares = unit.memory.allocate();
        unit.memory[self.fares].fare_row[self.slot].fare.set(42);
        unit.memory[self.fares].taxes[2].set(7);
        unit.call(
            &self.callee,
            &mut [
                Argument::address(
                    self.fares
                        .address()
                        .offset(
                            (offset_of!(Fares, fare_row) + offset_of!(FareRow, fare)) as i64
                                + length_of!(FareRow) * (self.slot.int() - 1),
                        ),
                    length_of!(FareRow, fare),
                ),
            ],
        )?;
        unit.call(
            &self.callee,
            &mut [
                Argument::address(
                    self.fares
                        .address()
                        .offset(
                            offset_of!(Fares, taxes) as i64 + length_of!(Fares, taxes[1]),
                        ),
                    length_of!(Fares, taxes[1]),
                ),
            ],
        )?;
        Ok(())
    }

    /// `SHOW-LENGTHS`
    fn show_lengths(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            "LENGTHS: ",
            TextBuf::of_integer(length_of!(Vessel)),
            " ",
            self.saved_size,
            " ",
            TextBuf::of_integer(length_of!(Growth, log_book)),
            " ",
            TextBuf::of_integer(length_of!(Rank, *rank_amount())),
            " ",
            TextBuf::of_integer(length_of!(Fares, taxes[1])),
        )?;
        self.saved_size.set(VESSEL_SIZE);
        if length_of!(Vessel) > 9 {
            display!(unit, "GROWN TO ", self.saved_size)?;
        }
        stop_run()
    }
}
