// Multiple COLUMNS and LINES, OCCURS and VARYING repeat entries.

pub mod rainfall;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RAIN-GAUGES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(RainGauges::main_line)
}

/// `GAUGE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GaugeValues {
    /// `FILLER PIC X(31)`
    pub filler_1: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_2: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_3: Text<31>,
}
const _: () = assert!(size_of::<GaugeValues>() == 93);

impl GaugeValues {
    /// `GAUGE-TABLE REDEFINES GAUGE-VALUES`
    pub fn gauge_table(&self) -> &GaugeTable {
        self.view()
    }
}

/// `GAUGE-TABLE REDEFINES GAUGE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GaugeTable {
    /// `GAUGE-ROW PIC X(31) OCCURS 3 TIMES`
    pub gauge_row: Table<Text<31>, 3>,
}
const _: () = assert!(size_of::<GaugeTable>() == 93);

/// `GAUGE-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GaugeRec {
    /// `G-NAME PIC X(10)`
    pub g_name: Text<10>,
    /// `G-MM PIC 9(4) OCCURS 4 TIMES`
    pub g_mm: Table<Zoned<4>, 4>,
    /// `G-WET PIC 999`
    pub g_wet: Zoned<3>,
    /// `G-SNOW PIC 99`
    pub g_snow: Zoned<2>,
}
const _: () = assert!(size_of::<GaugeRec>() == 31);

/// `MONTH-TABLE REDEFINES MONTH-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MonthTable {
    /// `MONTH-NAME PIC XXX OCCURS 12 TIMES`
    pub month_name: Table<Text<3>, 12>,
}
const _: () = assert!(size_of::<MonthTable>() == 36);

/// The data of program `RAIN-GAUGES`.
#[derive(Default)]
pub struct RainGauges {
    pub print_file: LineSequentialFile,
    pub gauge_values: GaugeValues,
    pub gauge_rec: GaugeRec,
    /// `MONTH-VALUES PIC X(36)`
    pub month_values: Text<36>,
    pub rainfall: rainfall::Rainfall,
}

impl Program for RainGauges {
    const NAME: &str = "RAIN-GAUGES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.gauge_values.filler_1.set("BORROWDALE101204880655119021124");
        self.gauge_values.filler_2.set("ELY       011801310160014910406");
        self.gauge_values.filler_3.set("TIREE     034201900276000018700");
        self.month_values.set("JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC");
    }
}

impl RainGauges {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_rainfall();
        for row_no in 1..=3 {
            self.gauge_rec.set(&self.gauge_values.gauge_table().gauge_row[row_no]);
            self.generate_gauge_line(unit)?;
        }
        self.terminate_rainfall(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
