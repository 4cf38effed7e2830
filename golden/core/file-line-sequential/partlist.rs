// Text lines are padded when read and trimmed when written.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PARTLIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Partlist::main_line)
}

/// `PART-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PartRec {
    /// `PART-NO PIC X(4)`
    pub part_no: Text<4>,
    /// `PART-NAME PIC X(10)`
    pub part_name: Text<10>,
}
const _: () = assert!(size_of::<PartRec>() == 14);

/// The data of program `PARTLIST`.
#[derive(Default)]
pub struct Partlist {
    pub parts_in: LineSequentialFile,
    pub list_out: LineSequentialFile,
    pub part_rec: PartRec,
    /// `LIST-REC PIC X(30)`
    pub list_rec: Text<30>,
    /// `AT-EOF PIC X`
    pub at_eof: Text<1>,
    /// `LINES-READ PIC 99`
    pub lines_read: Unsigned<2>,
}

impl Program for Partlist {
    const NAME: &str = "PARTLIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.parts_in = LineSequentialFile::new("PARTS-IN", size_of::<PartRec>());
        self.list_out = LineSequentialFile::new(
            "LIST-OUT",
            field_size!(Partlist, list_rec),
        );
        self.part_rec.fill(LOW_VALUE);
        self.list_rec.fill(LOW_VALUE);
        self.at_eof.set("N");
    }
}

impl Partlist {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.parts_in.open(unit, OpenMode::Input, "PARTS")?;
        self.list_out.open(unit, OpenMode::Output, "LISTING")?;
        while self.at_eof != "Y" {
            if self.parts_in.read(&mut self.part_rec).at_end()? {
                self.at_eof.set("Y");
            } else {
                self.list_part(unit)?;
            }
        }
        self.parts_in.close()?;
        self.list_out.close()?;
        display!(unit, "LINES READ ", self.lines_read)?;
        stop_run()
    }

    /// `LIST-PART`
    fn list_part(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.lines_read += 1;
        display!(unit, "[", self.part_rec.part_no, "][", self.part_rec.part_name, "]")?;
        self.list_rec.fill(b' ');
        string!(
            self.list_rec,
            self.lines_read.digits(),
            " ",
            self.part_rec.part_name,
            " ",
            self.part_rec.part_no,
        );
        self.list_out.write(&self.list_rec)?;
        Ok(())
    }
}
