// Totals that repeat, correlate, overflow, and pass through a multiple footing.

pub mod shops;
pub mod correlated;
pub mod blanked;
pub mod replaced;
pub mod unchecked;
pub mod stopped;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TOTALLING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Totalling::main_line)
}

/// The data of program `TOTALLING`.
#[derive(Default)]
pub struct Totalling {
    pub print_file: LineSequentialFile,
    /// `SHOP PIC X`
    pub shop: Text<1>,
    /// `Q1 PIC 99`
    pub q1: Unsigned<2>,
    /// `Q2 PIC 99`
    pub q2: Unsigned<2>,
    /// `X PIC 99`
    pub x: Unsigned<2>,
    /// `HALF PIC 9V9`
    pub half: Unsigned<2, 1>,
    /// `NOUGHT PIC 9`
    pub nought: Unsigned<1>,
    pub shops: shops::Shops,
    pub correlated: correlated::Correlated,
    pub blanked: blanked::Blanked,
    pub replaced: replaced::Replaced,
    pub unchecked: unchecked::Unchecked,
    pub stopped: stopped::Stopped,
}

impl Program for Totalling {
    const NAME: &str = "TOTALLING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.x.set(5);
        self.half.set(num!(0.5));
    }
}

impl Totalling {
    /// `BEFORE-SHOP-END SECTION`
    fn before_shop_end(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.shop, " HAD ", self.shops.sales_for_shop.value)
    }

    /// `MAIN-LINE SECTION`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_shops();
        self.initiate_correlated();
        self.shop.set("A");
        self.q1.set(1);
        self.q2.set(2);
        self.generate_sale(unit)?;
        self.q1.set(3);
        self.q2.set(5);
        self.generate_sale(unit)?;
        self.shop.set("B");
        self.q1.set(10);
        self.q2.set(20);
        self.generate_sale(unit)?;
        self.terminate_shops(unit)?;
        self.generate_shows_x(unit)?;
        self.generate_hides_x(unit)?;
        self.generate_correlated(unit)?;
        self.terminate_correlated(unit)?;
        self.initiate_blanked();
        self.initiate_replaced();
        self.initiate_unchecked();
        self.initiate_stopped();
        for _ in 0..2 {
            self.generate_blanks(unit)?;
            self.generate_replaces(unit)?;
            self.generate_cuts(unit)?;
            self.generate_stops(unit)?;
        }
        display!(unit, "NOT REACHED")
    }
}
