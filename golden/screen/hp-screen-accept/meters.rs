// An HP screen ACCEPT touches only input fields and names its key.

pub mod meter_form;
pub mod help_text;

use cobol_rt::screen::Screen;
use help_text::HelpText;
use meter_form::MeterForm;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "METERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Meters::main_line)
}

/// `KEY-STATUS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct KeyStatus {
    /// `KEY-REASON PIC XX`
    pub key_reason: Text<2>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
}
const _: () = assert!(size_of::<KeyStatus>() == 3);

impl KeyStatus {
    pub fn is_by_return(&self) -> bool {
        self.key_reason == "00"
    }

    pub fn is_by_f3(&self) -> bool {
        self.key_reason == b"1\x03"
    }

    pub fn is_by_f10(&self) -> bool {
        self.key_reason == b"1\n"
    }
}

/// `READING`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Reading {
    /// `ROUTE PIC X(6)`
    pub route: Text<6>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `UNITS-USED PIC 999`
    pub units_used: Zoned<3>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `REMARK PIC X(8)`
    pub remark: Text<8>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `BRANCH-RUN PIC X(9)`
    pub branch_run: Text<9>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `KEY-NAME PIC X(6)`
    pub key_name: Text<6>,
}
const _: () = assert!(size_of::<Reading>() == 36);

/// The data of program `METERS`.
#[derive(Default)]
pub struct Meters {
    pub readings: LineSequentialFile,
    /// `READING-LINE PIC X(50)`
    pub reading_line: Text<50>,
    pub key_status: KeyStatus,
    pub reading: Reading,
    /// `SHEET-NO PIC 99`
    pub sheet_no: Unsigned<2>,
    pub meter_form: MeterForm,
    pub help_text: HelpText,
}

impl Program for Meters {
    const NAME: &str = "METERS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.readings = LineSequentialFile::new(
                "READINGS",
                field_size!(Meters, reading_line),
            )
            .openvms();
        self.reading_line.fill(LOW_VALUE);
        self.reading.route.set("NORTH");
        self.reading.filler_1.set("|");
        self.reading.units_used.set(777);
        self.reading.filler_2.set("|");
        self.reading.filler_3.set("|");
        self.reading.filler_4.set("|");
        self.sheet_no.set(1);
    }
}

impl Meters {
    /// The FROM and USING items of METER-FORM.
    fn fill_meter_form(&mut self) {
        self.meter_form.sheet_no.set(self.sheet_no.get());
        self.meter_form.route.set(&self.reading.route);
    }

    /// The TO and USING items of METER-FORM.
    fn take_meter_form(&mut self) {
        self.reading.route.set(&self.meter_form.route);
        self.reading.units_used = self.meter_form.units_used;
        self.reading.remark.set(&self.meter_form.remark);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.readings.open(unit, OpenMode::Output, "readings.txt")?;
        self.fill_meter_form();
        self.meter_form.display(unit)?;
        self.help_text.display(unit)?;
        self.sheet_no.set(2);
        self.reading.route.set("SOUTH");
        self.take_reading(unit)?;
        self.reading.route.set("EAST");
        self.take_reading(unit)?;
        self.reading.route.set("WEST");
        self.fill_meter_form();
        self.meter_form.display(unit)?;
        self.take_reading(unit)?;
        self.readings.close()?;
        stop_run()
    }

    /// `TAKE-READING`
    fn take_reading(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fill_meter_form();
        let accepted = self.meter_form.accept(unit)?;
        self.key_status.set(&accepted.hp_status());
        if accepted.is_exception() {
            self.take_meter_form();
            self.reading.branch_run.set("exception");
        } else {
            self.take_meter_form();
            self.reading.branch_run.set("normal");
        }
        if self.key_status.is_by_return() {
            self.reading.key_name.set("RETURN");
        } else if self.key_status.is_by_f3() {
            self.reading.key_name.set("F3");
        } else if self.key_status.is_by_f10() {
            self.reading.key_name.set("F10");
        } else {
            self.reading.key_name.set("?");
        }
        self.reading_line.set(&self.reading);
        self.readings.write(&self.reading_line)?;
        Ok(())
    }
}
