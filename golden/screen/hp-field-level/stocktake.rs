// Field-level DISPLAY and ACCEPT position, erase, convert and protect.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "STOCKTAKE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stocktake::main_line)
}

/// `COUNT-ENTRY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CountEntry {
    /// `BIN-CODE PIC X(6)`
    pub bin_code: Text<6>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `WEIGHT PIC 999V99`
    pub weight: Zoned<5, 2>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `UNIT-NAME PIC X(4)`
    pub unit_name: Text<4>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `CHECKER PIC X(6)`
    pub checker: Text<6>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
}
const _: () = assert!(size_of::<CountEntry>() == 25);

picture!(WeightShownPicture, "ZZ9.99");

/// The data of program `STOCKTAKE`.
#[derive(Default)]
pub struct Stocktake {
    pub count_file: LineSequentialFile,
    /// `COUNT-LINE PIC X(40)`
    pub count_line: Text<40>,
    pub count_entry: CountEntry,
    /// `FORM-LINE PIC 99`
    pub form_line: Unsigned<2>,
    /// `FORM-COLUMN PIC 99`
    pub form_column: Unsigned<2>,
    /// `REFUSALS PIC 9`
    pub refusals: Zoned<1>,
    /// `WEIGHT-STATE PIC X`
    pub weight_state: Text<1>,
    /// `WEIGHT-SHOWN PIC ZZ9.99`
    pub weight_shown: Edited<WeightShownPicture>,
    /// `REPLY PIC X`
    pub reply: Text<1>,
}

impl Program for Stocktake {
    const NAME: &str = "STOCKTAKE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.count_file = LineSequentialFile::new(
                "COUNT-FILE",
                field_size!(Stocktake, count_line),
            )
            .openvms();
        self.count_line.fill(LOW_VALUE);
        self.count_entry.filler_1.set("|");
        self.count_entry.weight.set(1);
        self.count_entry.filler_2.set("|");
        self.count_entry.filler_3.set("|");
        self.count_entry.filler_4.set("|");
        self.form_line.set(8);
        self.form_column.set(10);
        self.weight_state.set("N");
    }
}

impl Stocktake {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(1, 1).blank_screen().highlight().display(unit, "STOCKTAKE")?;
        screen::at_cursor().line(3).display(unit, "Aisle")?;
        screen::at_cursor().column_plus(1).underline().display(unit, "seven")?;
        screen::at_cursor().column(30).reverse_video().display(unit, "cold store")?;
        screen::at_cursor().line_plus(2).column(5).blink().display(unit, "Recount due")?;
        screen::at(self.form_line.int(), self.form_column.int()).display(unit, "Bin")?;
        screen::at(self.form_line.int(), self.form_column.int() + 10)
            .protected()
            .size(4)
            .hp_accept(unit, &mut self.count_entry.bin_code)?;
        screen::at(9, 10).display(unit, "Weight")?;
        while !self.is_weight_taken() {
            self.ask_for_weight(unit)?;
        }
        screen::at(10, 10).display(unit, "Unit")?;
        screen::at(10, 20)
            .default_value("KG")
            .hp_accept(unit, &mut self.count_entry.unit_name)?;
        screen::at(11, 10).display(unit, "Checker")?;
        screen::at(11, 20).no_echo().hp_accept(unit, &mut self.count_entry.checker)?;
        self.count_file.open(unit, OpenMode::Output, "counts.txt")?;
        self.count_line.set(&self.count_entry);
        self.count_file.write(&self.count_line)?;
        self.count_file.close()?;
        screen::at(3, 13).erase_eol().display(unit, "done")?;
        screen::at(20, 40).blank_line().display(unit, "Filed")?;
        screen::at(20, 50).hp_accept(unit, &mut self.reply)?;
        stop_run()
    }

    /// `ASK-FOR-WEIGHT`
    fn ask_for_weight(&mut self, unit: &mut RunUnit) -> Result<()> {
        let accepted = screen::at(9, 20)
            .erase_eol()
            .conversion()
            .on_exception()
            .hp_accept(unit, &mut self.count_entry.weight)?;
        if accepted.is_exception() {
            self.refuse_weight(unit)?;
        } else {
            self.set_weight_taken();
        }
        Ok(())
    }

    /// `REFUSE-WEIGHT`
    fn refuse_weight(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.refusals += 1;
        self.weight_shown.set(self.count_entry.weight.get());
        screen::at(20, 1).display(unit, "Refusal")?;
        screen::at(20, 9).display(unit, self.refusals.text())?;
        screen::at(20, 11).display(unit, &self.weight_shown)?;
        Ok(())
    }

    pub fn is_weight_taken(&self) -> bool {
        self.weight_state == "Y"
    }

    pub fn set_weight_taken(&mut self) {
        self.weight_state.set("Y");
    }
}
