// The files have fixed-length records, longer than those described

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CARDS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Cards::procedure_division)
}

/// The data of program `CARDS`.
#[derive(Default)]
pub struct Cards {
    pub deck: SequentialFile,
    pub sorter: SortFile,
    pub sorted: SequentialFile,
    /// `CARD PIC X(4)`
    pub card: Text<4>,
    /// `SORTER-CARD PIC X(4)`
    pub sorter_card: Text<4>,
    /// `SORTED-CARD PIC X(4)`
    pub sorted_card: Text<4>,
}

impl Program for Cards {
    const NAME: &str = "CARDS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.deck = SequentialFile::new("DECK", field_size!(Cards, card).max(6));
        self.sorter = SortFile::new("SORTER", field_size!(Cards, sorter_card));
        self.sorted = SequentialFile::new(
            "SORTED",
            field_size!(Cards, sorted_card).max(5),
        );
        self.card.fill(LOW_VALUE);
        self.sorter_card.fill(LOW_VALUE);
        self.sorted_card.fill(LOW_VALUE);
    }
}

impl Cards {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.deck.open(unit, OpenMode::Output, "deck.dat")?;
        self.card.set("KING");
        self.deck.write(&padded_record(&self.card, 6))?;
        self.card.set("JACK");
        self.deck.write(&padded_record(&self.card, 6))?;
        self.deck.close()?;
        let keys = [SortKey::text(0, field_size!(Cards, sorter_card))];
        self.sorter.begin(unit, &keys);
        self.deck.open(unit, OpenMode::Input, "deck.dat")?;
        while !self.deck.read(&mut self.card).at_end()? {
            self.sorter_card.set(&self.card);
            self.sorter.release(&self.sorter_card)?;
        }
        self.deck.close()?;
        self.sorter.sort()?;
        self.sorted.open(unit, OpenMode::Output, "sorted.dat")?;
        while !self.sorter.read(&mut self.sorter_card).at_end()? {
            self.sorted_card.set(&self.sorter_card);
            self.sorted.write(&padded_record(&self.sorted_card, 5))?;
        }
        self.sorted.close()?;
        self.sorter.end();
        stop_run()
    }
}
