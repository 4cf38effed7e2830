// A held page is filled in two columns. Each page starts with a form feed.

pub mod directory;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TWO-COLUMNS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TwoColumns::procedure_division)
}

/// The data of program `TWO-COLUMNS`.
#[derive(Default)]
pub struct TwoColumns {
    pub print_file: LineSequentialFile,
    /// `LETTER PIC X`
    pub letter: Text<1>,
    /// `INDENT PIC 9`
    pub indent: Unsigned<1>,
    pub directory: directory::Directory,
}

impl Program for TwoColumns {
    const NAME: &str = "TWO-COLUMNS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 20);
        self.indent.set(5);
    }
}

impl TwoColumns {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_directory();
        self.directory.writer.hold_page();
        self.letter.set("A");
        self.generate_name_line(unit)?;
        self.letter.set("B");
        self.generate_name_line(unit)?;
        self.directory.writer.set_line_to_first_detail();
        self.directory.writer.move_column(self.indent.int());
        self.letter.set("C");
        self.generate_name_line(unit)?;
        self.directory.writer.release_page();
        self.directory.writer.set_column(3);
        self.directory.writer.move_line(-1);
        self.directory.writer.move_line(1);
        self.letter.set("D");
        self.generate_name_line(unit)?;
        self.directory.writer.move_column(-1);
        self.letter.set("E");
        self.generate_name_line(unit)?;
        self.letter.set("F");
        self.generate_name_line(unit)?;
        self.terminate_directory(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
