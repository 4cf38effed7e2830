// A sub-group keeps its place, and AT shifts a whole screen.

pub mod banner;
pub mod ward_card;
pub mod question;
pub mod footer;

use banner::Banner;
use cobol_rt::screen::Screen;
use footer::Footer;
use question::Question;
use ward_card::WardCard;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WARDS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Wards::main_line)
}

/// The data of program `WARDS`.
#[derive(Default)]
pub struct Wards {
    pub move_log: LineSequentialFile,
    /// `MOVE-LINE PIC X(20)`
    pub move_line: Text<20>,
    /// `FREE-BEDS PIC 99`
    pub free_beds: Unsigned<2>,
    /// `WARD-NAME PIC X(7)`
    pub ward_name: Text<7>,
    /// `WARD-BEDS PIC 99`
    pub ward_beds: Unsigned<2>,
    /// `CARD-LINE PIC 99`
    pub card_line: Unsigned<2>,
    /// `CARD-COLUMN PIC 99`
    pub card_column: Unsigned<2>,
    /// `TARGET-WARD PIC X(7)`
    pub target_ward: Text<7>,
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub banner: Banner,
    pub ward_card: WardCard,
    pub question: Question,
    pub footer: Footer,
}

impl Program for Wards {
    const NAME: &str = "WARDS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.move_log = LineSequentialFile::new(
            "MOVE-LOG",
            field_size!(Wards, move_line),
        );
        self.move_line.fill(LOW_VALUE);
        self.free_beds.set(14);
        self.card_line.set(12);
        self.card_column.set(41);
    }
}

impl Wards {
    /// The FROM and USING items of WARD-CARD.
    fn fill_ward_card(&mut self) {
        self.ward_card.ward_name.set(&self.ward_name);
        self.ward_card.ward_beds.set(self.ward_beds.get());
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.banner.free_beds.set(self.free_beds.get());
        self.banner.only(Banner::BANNER_COUNT).display(unit)?;
        self.ward_name.set("MAPLE");
        self.ward_beds.set(6);
        self.fill_ward_card();
        self.ward_card.whole().at(6, 11).display(unit)?;
        self.ward_name.set("WILLOW");
        self.ward_beds.set(8);
        self.fill_ward_card();
        self.ward_card.whole().at(self.card_line.int(), self.card_column.int()).display(unit)?;
        self.question.whole().at(18, 21).display(unit)?;
        self.question.whole().at(18, 21).accept(unit)?;
        self.target_ward.set(&self.question.target_ward);
        self.move_log.open(unit, OpenMode::Output, "moves.txt")?;
        self.move_line.set(&self.target_ward);
        self.move_log.write(&self.move_line)?;
        self.move_log.close()?;
        self.free_beds -= 7;
        self.banner.free_beds.set(self.free_beds.get());
        self.banner.display(unit)?;
        self.footer.display(unit)?;
        self.footer.accept(unit)?;
        self.reply.set(&self.footer.reply);
        stop_run()
    }
}
