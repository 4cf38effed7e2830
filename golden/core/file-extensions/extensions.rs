use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "EXTENSIONS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Extensions::procedure_division)
}

/// The prime key of `PARTS`.
pub const BY_PART_NO: usize = 0;
/// An alternate key of `PARTS`.
pub const BY_BIN_NO: usize = 1;

/// `PART`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Part {
    /// `PART-NO PIC 999`
    pub part_no: Zoned<3>,
    /// `BIN-NO PIC X`
    pub bin_no: Text<1>,
}
const _: () = assert!(size_of::<Part>() == 4);

/// The data of program `EXTENSIONS`.
#[derive(Default)]
pub struct Extensions {
    pub parts: IndexedFile,
    pub console_out: LineSequentialFile,
    pub part: Part,
    /// `CONSOLE-LINE PIC X(20)`
    pub console_line: Text<20>,
    /// `PARTS-STATUS PIC XX`
    pub parts_status: Text<2>,
    /// `TYPED PIC 9(4)`
    pub typed: Unsigned<4>,
    /// `PRICE-TEXT PIC X(8)`
    pub price_text: Text<8>,
    /// `PRICE PIC 9(4)V99`
    pub price: Unsigned<6, 2>,
    /// `THIRD COMP-2`
    pub third: Double,
}

impl Program for Extensions {
    const NAME: &str = "EXTENSIONS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.parts = IndexedFile::new("PARTS", size_of::<Part>())
            .key(record_key!(Part, part_no))
            .key(record_key!(Part, bin_no).duplicates());
        self.console_out = LineSequentialFile::new(
            "CONSOLE-OUT",
            field_size!(Extensions, console_line),
        );
        self.part.fill(LOW_VALUE);
        self.console_line.fill(LOW_VALUE);
        self.price_text.set("1.234,5");
    }
}

impl Extensions {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.parts.open(unit, OpenMode::Output, "parts.idx").status();
        self.parts_status.set(&status);
        self.console_out.open(unit, OpenMode::Output, "/dev/stdout")?;
        self.part.set("300A");
        let status = self.parts.write(&self.part).status();
        self.parts_status.set(&status);
        self.part.set("100B");
        let status = self.parts.write(&self.part).status();
        self.parts_status.set(&status);
        self.part.set("200A");
        let status = self.parts.write(&self.part).status();
        self.parts_status.set(&status);
        let status = self.parts.close().status();
        self.parts_status.set(&status);
        let status = self.parts.open(unit, OpenMode::Input, "parts.idx").status();
        self.parts_status.set(&status);
        let status = self.parts
            .start(KeyRelation::LessOrEqual, &self.part, BY_PART_NO, 0)
            .status();
        self.parts_status.set(&status);
        let status = self.parts.read_previous(&mut self.part).status();
        self.parts_status.set(&status);
        display!(unit, "last")?;
        self.console_line.set(&self.part);
        self.console_out.write(&self.console_line)?;
        let status = self.parts
            .start(KeyRelation::GreaterOrEqual, &self.part, BY_PART_NO, 0)
            .status();
        self.parts_status.set(&status);
        let status = self.parts.read_next(&mut self.part).status();
        self.parts_status.set(&status);
        display!(unit, "first")?;
        self.console_line.set(&self.part);
        self.console_out.write(&self.console_line)?;
        let status = self.parts.unlock().status();
        self.parts_status.set(&status);
        let status = self.parts.delete_file(unit, "parts.idx").status();
        self.parts_status.set(&status);
        display!(unit, self.parts_status)?;
        let status = self.parts.close().status();
        self.parts_status.set(&status);
        self.console_out.close()?;
        let status = self.parts.delete_file(unit, "parts.idx").status();
        self.parts_status.set(&status);
        let status = self.parts.open(unit, OpenMode::Input, "parts.idx").status();
        self.parts_status.set(&status);
        display!(unit, self.parts_status)?;
        // A line that is too long is cut on the right, even for a number.
        self.typed.set_from_text(&TextBuf::with_decimal_point(&unit.accept()?.cut_to(4)));
        self.price.set_from_text(&TextBuf::with_decimal_point(&self.price_text));
        display!(unit, "TYPED = ", self.typed, " PRICE = ", self.price.shown_with_comma())?;
        self.third.set(num!(1) / 10);
        if self.third == num!(0.1) {
            display!(unit, "near enough")?;
        }
        stop_run()
    }
}
