// Keys declared in the FD may be segmented or run high to low.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "PRICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Prices::main_line)
}

/// The prime key of `STOCK-FILE`.
pub const BY_STOCK_KEY: usize = 0;

/// The prime key of `RATE-FILE`.
pub const BY_VALID_FROM: usize = 0;

/// `STOCK-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StockRecord {
    /// `SHELF PIC 99`
    pub shelf: Zoned<2>,
    /// `ARTICLE PIC X(8)`
    pub article: Text<8>,
    /// `DEPOT PIC A(4)`
    pub depot: Text<4>,
}
const _: () = assert!(size_of::<StockRecord>() == 14);

/// `RATE-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RateRecord {
    /// `VALID-FROM PIC 9(8)`
    pub valid_from: Zoned<8>,
    /// `RATE-TEXT PIC X(6)`
    pub rate_text: Text<6>,
}
const _: () = assert!(size_of::<RateRecord>() == 14);

/// The data of program `PRICES`.
#[derive(Default)]
pub struct Prices {
    pub stock_file: IndexedFile,
    pub rate_file: IndexedFile,
    pub stock_record: StockRecord,
    pub rate_record: RateRecord,
    /// `IO-STATUS PIC XX`
    pub io_status: Text<2>,
    /// `INCOMING PIC X(14)`
    pub incoming: Text<14>,
}

impl Program for Prices {
    const NAME: &str = "PRICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.stock_file = IndexedFile::new("STOCK-FILE", size_of::<StockRecord>())
            .openvms()
            .key(record_key!(StockRecord, depot).and(record_key!(StockRecord, shelf)));
        self.rate_file = IndexedFile::new("RATE-FILE", size_of::<RateRecord>())
            .openvms()
            .key(record_key!(RateRecord, valid_from).descending());
        self.stock_record.fill(LOW_VALUE);
        self.rate_record.fill(LOW_VALUE);
    }
}

impl Prices {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.load_stock(unit)?;
        self.query_stock(unit)?;
        self.load_rates(unit)?;
        self.query_rates(unit)?;
        stop_run()
    }

    /// `LOAD-STOCK`
    fn load_stock(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.stock_file.open(unit, OpenMode::Output, "stock.idx").status();
        self.io_status.set(&status);
        self.incoming.set("07washers YORK");
        self.add_stock(unit)?;
        self.incoming.set("31bolts   BATH");
        self.add_stock(unit)?;
        self.incoming.set("02rivets  YORK");
        self.add_stock(unit)?;
        self.incoming.set("07springs HULL");
        self.add_stock(unit)?;
        self.incoming.set("31nails   BATH");
        self.add_stock(unit)?;
        let status = self.stock_file.close().status();
        self.io_status.set(&status);
        Ok(())
    }

    /// `ADD-STOCK`
    fn add_stock(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stock_record.set(&self.incoming);
        let status = self.stock_file.write(&self.stock_record).status();
        self.io_status.set(&status);
        if status.is_invalid_key() {
            display!(unit, "refused ", self.incoming, " ", self.io_status)?;
        }
        Ok(())
    }

    /// `QUERY-STOCK`
    fn query_stock(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.stock_file.open(unit, OpenMode::Input, "stock.idx").status();
        self.io_status.set(&status);
        let status = self.stock_file.read_next(&mut self.stock_record).status();
        self.io_status.set(&status);
        while self.io_status == "00" {
            display!(
                unit,
                self.stock_record.depot,
                " ",
                self.stock_record.shelf,
                " ",
                self.stock_record.article,
                ".",
            )?;
            let status = self.stock_file.read_next(&mut self.stock_record).status();
            self.io_status.set(&status);
        }
        self.stock_record.depot.set("HULL");
        self.stock_record.shelf.set(7);
        let status = self.stock_file.read(&mut self.stock_record, BY_STOCK_KEY).status();
        self.io_status.set(&status);
        display!(unit, "HULL 07: ", self.io_status, " ", self.stock_record.article, ".")?;
        self.stock_record.depot.set("BATH");
        let status = self.stock_file.read(&mut self.stock_record, BY_STOCK_KEY).status();
        self.io_status.set(&status);
        display!(unit, "BATH 07: ", self.io_status)?;
        self.stock_record.depot.set("YORK");
        self.stock_record.shelf.set(2);
        let status = self.stock_file
            .start(
                KeyRelation::Greater,
                &self.stock_record,
                BY_STOCK_KEY,
                field_size!(StockRecord, depot) + field_size!(StockRecord, shelf),
            )
            .status();
        self.io_status.set(&status);
        let status = self.stock_file.read_next(&mut self.stock_record).status();
        self.io_status.set(&status);
        display!(unit, "after YORK 02: ", self.stock_record.text())?;
        let status = self.stock_file.close().status();
        self.io_status.set(&status);
        Ok(())
    }

    /// `LOAD-RATES`
    fn load_rates(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.rate_file.open(unit, OpenMode::Output, "rates.idx").status();
        self.io_status.set(&status);
        self.incoming.set("1979061815.00%");
        self.add_rate(unit)?;
        self.incoming.set("1973040110.00%");
        self.add_rate(unit)?;
        self.incoming.set("1991031917.50%");
        self.add_rate(unit)?;
        self.incoming.set("19740729 8.00%");
        self.add_rate(unit)?;
        let status = self.rate_file.close().status();
        self.io_status.set(&status);
        Ok(())
    }

    /// `ADD-RATE`
    fn add_rate(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.rate_record.set(&self.incoming);
        let status = self.rate_file.write(&self.rate_record).status();
        self.io_status.set(&status);
        if status.is_invalid_key() {
            display!(unit, "refused ", self.incoming, " ", self.io_status)?;
        }
        Ok(())
    }

    /// `QUERY-RATES`
    fn query_rates(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.rate_file.open(unit, OpenMode::Input, "rates.idx").status();
        self.io_status.set(&status);
        let status = self.rate_file.read_next(&mut self.rate_record).status();
        self.io_status.set(&status);
        while self.io_status == "00" {
            display!(unit, self.rate_record.valid_from, " ", self.rate_record.rate_text)?;
            let status = self.rate_file.read_next(&mut self.rate_record).status();
            self.io_status.set(&status);
        }
        display!(unit, "end ", self.io_status)?;
        // START follows file order, so it finds the latest earlier day.
        self.rate_record.valid_from.set(19_850_101);
        let status = self.rate_file
            .start(
                KeyRelation::GreaterOrEqual,
                &self.rate_record,
                BY_VALID_FROM,
                field_size!(RateRecord, valid_from),
            )
            .status();
        self.io_status.set(&status);
        let status = self.rate_file.read_next(&mut self.rate_record).status();
        self.io_status.set(&status);
        display!(unit, "in 1985: ", self.rate_record.rate_text)?;
        self.rate_record.valid_from.set(19_730_401);
        let status = self.rate_file
            .start(
                KeyRelation::Greater,
                &self.rate_record,
                BY_VALID_FROM,
                field_size!(RateRecord, valid_from),
            )
            .status();
        self.io_status.set(&status);
        display!(unit, "older than the oldest: ", self.io_status)?;
        let status = self.rate_file.close().status();
        self.io_status.set(&status);
        Ok(())
    }
}
