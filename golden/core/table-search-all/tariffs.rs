// SEARCH ALL follows mixed keys and the table's current size.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TARIFFS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tariffs::main_line)
}

/// `TARIFF-TABLE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TariffTable {
    /// `TARIFF OCCURS 1 TO 7 DEPENDING ON ROWS-USED ASCENDING KEY IS ZONE DESCENDING KEY IS RATE-YEAR INDEXED BY TX`
    pub tariff: Table<Tariff, 7>,
}
const _: () = assert!(size_of::<TariffTable>() == 35);

/// `TARIFF`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Tariff {
    /// `ZONE PIC X`
    pub zone: Text<1>,
    /// `RATE-YEAR PIC 99`
    pub rate_year: Zoned<2>,
    /// `RATE PIC 99`
    pub rate: Zoned<2>,
}

impl Tariff {
    pub fn is_export_zone(&self) -> bool {
        self.zone == "E"
    }
}

/// `WANTED`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Wanted {
    /// `WANT-ZONE PIC X`
    pub want_zone: Text<1>,
    /// `WANT-YEAR PIC 99`
    pub want_year: Zoned<2>,
}
const _: () = assert!(size_of::<Wanted>() == 3);

/// The data of program `TARIFFS`.
#[derive(Default)]
pub struct Tariffs {
    /// `ROWS-USED PIC 9`
    pub rows_used: Unsigned<1>,
    pub tariff_table: TariffTable,
    /// `TX`
    pub tx: i64,
    pub wanted: Wanted,
    /// `ROW-NO PIC 9`
    pub row_no: Unsigned<1>,
}

impl Program for Tariffs {
    const NAME: &str = "TARIFFS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.rows_used.set(7);
        self.tx = 1;
    }
}

impl Tariffs {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.tariff_table
            .part_mut(1, varying_length!(TariffTable, tariff, self.rows_used.int()))
            .set("A2411A2310A2109C2425E2440E2238G2455");
        self.wanted.set("A24");
        self.look_up(unit)?;
        self.wanted.set("A21");
        self.look_up(unit)?;
        self.wanted.set("A22");
        self.look_up(unit)?;
        self.wanted.set("G24");
        self.look_up(unit)?;
        let order = |tariff: &Tariff| {
            tariff.zone.compare("E").then_with(|| tariff.rate_year.compare(&22).reverse())
        };
        if self.tariff_table.tariff.search_all(&mut self.tx, self.rows_used.int(), order) {
            display!(unit, "EXPORT RATE ", self.tariff_table.tariff[self.tx].rate)?;
        } else {
            display!(unit, "NO EXPORT RATE")?;
        }
        self.rows_used.set(5);
        self.wanted.set("G24");
        self.look_up(unit)?;
        self.wanted.set("E24");
        self.look_up(unit)?;
        self.tx = 2;
        loop {
            if self.tx > self.rows_used.int() {
                display!(unit, "SERIAL SEARCH RAN OUT")?;
                break;
            }
            if self.tariff_table.tariff[self.tx].rate_year == 24 {
                display!(
                    unit,
                    "SERIAL SEARCH FOUND ",
                    self.tariff_table.tariff[self.tx].text(),
                )?;
                break;
            }
            self.tx += 1;
        }
        stop_run()
    }

    /// `LOOK-UP`
    fn look_up(&mut self, unit: &mut RunUnit) -> Result<()> {
        let order = |tariff: &Tariff| {
            tariff.zone
                .compare(&self.wanted.want_zone)
                .then_with(|| tariff.rate_year.compare(&self.wanted.want_year).reverse())
        };
        if self.tariff_table.tariff.search_all(&mut self.tx, self.rows_used.int(), order) {
            self.row_no.set(self.tx);
            display!(
                unit,
                self.wanted.text(),
                " ROW ",
                self.row_no,
                " RATE ",
                self.tariff_table.tariff[self.tx].rate,
            )?;
        } else {
            display!(unit, self.wanted.text(), " NOT LISTED")?;
        }
        Ok(())
    }
}
