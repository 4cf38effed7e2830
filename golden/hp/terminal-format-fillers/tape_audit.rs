// Tabbed terminal-format text uses _, - and $ names, FILLERs and unnamed items.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "TAPE_AUDIT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TapeAudit::main_line)
}

/// `TAPE-LABEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TapeLabel {
    /// `TAPE-SERIAL PIC X(6)`
    pub tape_serial: Text<6>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `FILLER PIC 99`
    pub filler_2: Zoned<2>,
}
const _: () = assert!(size_of::<TapeLabel>() == 9);

impl TapeLabel {
    pub fn is_scratch(&self) -> bool {
        self.filler_1 == "S"
    }

    pub fn set_is_scratch(&mut self) {
        self.filler_1.set("S");
    }

    pub fn is_kept(&self) -> bool {
        (self.filler_1 >= "A" && self.filler_1 <= "C") || self.filler_1 == "K"
    }

    pub fn is_worn_out(&self) -> bool {
        matches!(self.filler_2.int(), 50..=99)
    }

    pub fn set_worn_out(&mut self) {
        self.filler_2.set(50);
    }
}

#[derive(Clone, Copy, Default)]
pub struct Filler {
    /// `OPS$SCRATCH-COUNT PIC 99`
    pub ops_scratch_count: Unsigned<2>,
    pub filler_1: FillerFiller,
}

#[derive(Clone, Copy, Default)]
pub struct FillerFiller {
    /// `OPS$KEPT-COUNT PIC 99`
    pub ops_kept_count: Unsigned<2>,
    /// `-WORN- PIC 99`
    pub worn: Unsigned<2>,
}

/// `SUMMARY-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SummaryLine {
    /// `FILLER PIC X(8)`
    pub filler_1: Text<8>,
    /// `SHOWN-SCRATCH PIC Z9`
    pub shown_scratch: Edited<ShownScratchPicture>,
    /// `FILLER PIC X(6)`
    pub filler_2: Text<6>,
    /// `SHOWN-KEPT PIC ZZ9`
    pub shown_kept: Edited<ShownKeptPicture>,
    /// `FILLER PIC X(6)`
    pub filler_3: Text<6>,
    /// `FILLER PIC 9`
    pub filler_4: Zoned<1>,
}
const _: () = assert!(size_of::<SummaryLine>() == 26);

picture!(ShownScratchPicture, "Z9");
picture!(ShownKeptPicture, "ZZ9");

/// The data of program `TAPE_AUDIT`.
#[derive(Default)]
pub struct TapeAudit {
    pub tape_label: TapeLabel,
    pub filler_1: Filler,
    pub summary_line: SummaryLine,
    /// `BANNER-TEXT PIC X(31)`
    pub banner_text: Text<31>,
}

impl Program for TapeAudit {
    const NAME: &str = "TAPE_AUDIT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.summary_line.filler_1.set("scratch");
        self.summary_line.filler_2.set(", kept");
        self.summary_line.filler_3.set(", bay");
        self.summary_line.filler_4.set(6);
        self.banner_text.set("TAPE LIBRARY AUDIT, VAULT NORTH");
    }
}

impl TapeAudit {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.banner_text)?;
        self.tape_label.set("VX0417S12");
        self.check_one_tape(unit)?;
        self.tape_label.set("VX0418B73");
        self.check_one_tape(unit)?;
        self.tape_label.set("VX0502K49");
        self.check_one_tape(unit)?;
        // Setting a condition is the only way to store into the FILLER alone.
        self.tape_label.set_is_scratch();
        self.tape_label.set_worn_out();
        display!(unit, "relabelled ", self.tape_label.text())?;
        self.check_one_tape(unit)?;
        // D DISPLAY "this line is for debugging".
        self.summary_line.shown_scratch.set(self.filler_1.ops_scratch_count.get());
        self.summary_line.shown_kept.set(self.filler_1.filler_1.ops_kept_count.get());
        display!(unit, self.summary_line.text())?;
        display!(
            unit,
            "Tapes that have been mounted fifty times or more and must be copied: ",
            self.filler_1.filler_1.worn,
        )?;
        stop_run()
    }

    /// `CHECK-ONE-TAPE`
    fn check_one_tape(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.tape_label.is_scratch() {
            self.filler_1.ops_scratch_count += 1;
            display!(unit, self.tape_label.tape_serial, " may be reused")?;
        }
        if self.tape_label.is_kept() {
            self.filler_1.filler_1.ops_kept_count += 1;
            display!(unit, self.tape_label.tape_serial, " is kept")?;
        }
        if self.tape_label.is_worn_out() {
            self.filler_1.filler_1.worn += 1;
        }
        Ok(())
    }
}
