// A summary report still rolls forward the footings it hides.

pub mod water_use;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WATER-SUMMARY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(WaterSummary::main_line)
}

/// `METER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MeterValues {
    /// `FILLER PIC X(21)`
    pub filler_1: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_2: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_3: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_4: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_5: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_6: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_7: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_8: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_9: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_10: Text<21>,
}
const _: () = assert!(size_of::<MeterValues>() == 210);

impl MeterValues {
    /// `METER-TABLE REDEFINES METER-VALUES`
    pub fn meter_table(&self) -> &MeterTable {
        self.view()
    }
}

/// `METER-TABLE REDEFINES METER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MeterTable {
    /// `METER-ROW PIC X(21) OCCURS 10 TIMES`
    pub meter_row: Table<Text<21>, 10>,
}
const _: () = assert!(size_of::<MeterTable>() == 210);

/// `METER-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MeterRec {
    /// `M-DISTRICT PIC X(6)`
    pub m_district: Text<6>,
    /// `M-STREET PIC X(12)`
    pub m_street: Text<12>,
    /// `M-UNITS PIC 999`
    pub m_units: Zoned<3>,
}
const _: () = assert!(size_of::<MeterRec>() == 21);

/// The data of program `WATER-SUMMARY`.
#[derive(Default)]
pub struct WaterSummary {
    pub print_file: LineSequentialFile,
    pub meter_values: MeterValues,
    pub meter_rec: MeterRec,
    /// `ONE-METER PIC 9`
    pub one_meter: Unsigned<1>,
    /// `STREET-MEAN PIC 999V9`
    pub street_mean: Unsigned<4, 1>,
    /// `STREETS-HIDDEN PIC 99`
    pub streets_hidden: Unsigned<2>,
    pub water_use: water_use::WaterUse,
}

impl Program for WaterSummary {
    const NAME: &str = "WATER-SUMMARY";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.meter_values.filler_1.set("HARBORANCHOR LANE 120");
        self.meter_values.filler_2.set("HARBORANCHOR LANE 095");
        self.meter_values.filler_3.set("HARBORANCHOR LANE 210");
        self.meter_values.filler_4.set("HARBORNET WALK    014");
        self.meter_values.filler_5.set("HARBORNET WALK    031");
        self.meter_values.filler_6.set("HARBORQUAY STREET 100");
        self.meter_values.filler_7.set("UPLANDBEACON ROAD 099");
        self.meter_values.filler_8.set("UPLANDHEATH DRIVE 340");
        self.meter_values.filler_9.set("UPLANDHEATH DRIVE 415");
        self.meter_values.filler_10.set("UPLANDWELL CLOSE  008");
        self.one_meter.set(1);
    }
}

impl WaterSummary {
    /// `STREET-CHECK SECTION`
    fn street_check(&mut self) {
        // `HIDE-SMALL-STREET`
        if self.water_use.street_units.value < 100 {
            self.streets_hidden += 1;
            self.water_use.is_suppressed = true;
        } else {
            let street_mean = self.water_use.street_units.value.get()
                / self.water_use.street_meters.value.get();
            self.street_mean.set_rounded(street_mean);
        }
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_water_use();
        for row_no in 1..=10 {
            self.meter_rec.set(&self.meter_values.meter_table().meter_row[row_no]);
            self.generate_water_use(unit)?;
        }
        self.terminate_water_use(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
