// Each report shows one way in which groups meet the end of a page.

pub mod long_group;
pub mod open_heading;
pub mod spaced;
pub mod labels;
pub mod wrapped;
pub mod stepped;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PAGING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Paging::procedure_division)
}

/// `WORD-LIST`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WordList {
    /// `TREE PIC X(5) OCCURS 4`
    pub tree: Table<Text<5>, 4>,
}
const _: () = assert!(size_of::<WordList>() == 20);

/// The data of program `PAGING`.
#[derive(Default)]
pub struct Paging {
    pub print_file: LineSequentialFile,
    /// `N PIC 9`
    pub n: Unsigned<1>,
    /// `TEAM PIC X`
    pub team: Text<1>,
    /// `BOTTOM-LINE PIC 99`
    pub bottom_line: Unsigned<2>,
    /// `WIDTH-USED PIC 99`
    pub width_used: Unsigned<2>,
    pub word_list: WordList,
    pub long_group: long_group::LongGroup,
    pub open_heading: open_heading::OpenHeading,
    pub spaced: spaced::Spaced,
    pub labels: labels::Labels,
    pub wrapped: wrapped::Wrapped,
    pub stepped: stepped::Stepped,
}

impl Program for Paging {
    const NAME: &str = "PAGING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.team.set("A");
        self.bottom_line.set(4);
        self.width_used.set(10);
        self.word_list.set("ALDERELM  BIRCHOAK  ");
    }
}

impl Paging {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_long_group();
        self.generate_long_list(unit)?;
        self.terminate_long_group(unit)?;
        self.initiate_open_heading();
        self.n.set(1);
        while self.n <= 4 {
            self.generate_player(unit)?;
            self.n += 1;
        }
        self.terminate_open_heading(unit)?;
        self.initiate_spaced();
        self.generate_skipper(unit)?;
        self.generate_skipper(unit)?;
        self.generate_skipper(unit)?;
        self.generate_optional_lines(unit)?;
        self.generate_overprint(unit)?;
        self.n.set(1);
        self.generate_optional_lines(unit)?;
        self.terminate_spaced(unit)?;
        self.initiate_labels();
        self.n.set(1);
        while self.n <= 4 {
            self.generate_tag(unit)?;
            self.n += 1;
        }
        self.generate_spread(unit)?;
        self.terminate_labels(unit)?;
        self.initiate_wrapped();
        for _ in 0..3 {
            self.generate_trees(unit)?;
        }
        self.terminate_wrapped(unit)?;
        self.initiate_stepped();
        self.n.set(3);
        self.generate_grid(unit)?;
        self.generate_fixed_rows(unit)?;
        self.terminate_stepped(unit)?;
        self.print_file.close()?;
        self.generate_grid(unit)
    }
}
