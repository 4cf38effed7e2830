// Items land by absolute, PLUS, identifier or omitted positions.

pub mod board;
pub mod marker;
pub mod footer;

use board::Board;
use cobol_rt::screen::Screen;
use footer::Footer;
use marker::Marker;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BERTHS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Berths::main_line)
}

/// The data of program `BERTHS`.
#[derive(Default)]
pub struct Berths {
    /// `VESSEL PIC X(12)`
    pub vessel: Text<12>,
    /// `DRAUGHT PIC 99V9`
    pub draught: Unsigned<3, 1>,
    /// `BERTH-NO PIC 99`
    pub berth_no: Unsigned<2>,
    /// `MARK-LINE PIC 99`
    pub mark_line: Unsigned<2>,
    /// `MARK-COLUMN PIC 99`
    pub mark_column: Unsigned<2>,
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub board: Board,
    pub marker: Marker,
    pub footer: Footer,
}

impl Program for Berths {
    const NAME: &str = "BERTHS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.vessel.set("NORDIC STAR");
        self.draught.set(num!(9.4));
    }
}

impl Berths {
    /// The FROM and USING items of BOARD.
    fn fill_board(&mut self) {
        self.board.vessel.set(&self.vessel);
        self.board.draught.set(self.draught.get());
    }

    /// The FROM and USING items of MARKER.
    fn fill_marker(&mut self) {
        self.marker.mark_line.set(self.mark_line.get());
        self.marker.mark_column.set(self.mark_column.get());
        self.marker.berth_no.set(self.berth_no.get());
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fill_board();
        self.board.display(unit)?;
        self.berth_no.set(1);
        while self.berth_no <= 7 {
            self.mark_line.set(9 + self.berth_no.get());
            self.mark_column.set(6 * self.berth_no.get());
            self.fill_marker();
            self.marker.display(unit)?;
            self.berth_no += 3;
        }
        self.footer.display(unit)?;
        self.footer.accept(unit)?;
        self.reply.set(&self.footer.reply);
        stop_run()
    }
}
