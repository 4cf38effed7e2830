// Each copybook is taken for fixed format at first.

use cobol_rt::prelude::*;

use super::copybooks::{lower, upper};

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "decks"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Decks::procedure_division)
}

/// The data of program `decks`.
#[derive(Default)]
pub struct Decks {
    pub upper_deck: upper::UpperDeck,
    pub lower_deck: lower::LowerDeck,
}

impl Program for Decks {
    const NAME: &str = "decks";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.upper_deck.set_values();
        self.lower_deck.set_values();
    }
}

impl Decks {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.upper_deck.text(), self.lower_deck.text())?;
        stop_run()
    }
}
