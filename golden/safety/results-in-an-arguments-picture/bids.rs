// The arguments differ in their pictures, and the result is also
// moved to text. Long statements borrow from a function's result.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BIDS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Bids::procedure_division)
}

/// `LOTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Lots {
    /// `LOT PIC 99 OCCURS 3`
    pub lot: Table<Zoned<2>, 3>,
}
const _: () = assert!(size_of::<Lots>() == 6);

/// `AUCTION-CATALOGUE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct AuctionCatalogue {
    /// `LINE-FOR-THE-CATALOGUE PIC X(12)`
    pub line_for_the_catalogue: Text<12>,
    /// `NAME-OF-THE-BIDDER PIC X(12)`
    pub name_of_the_bidder: Text<12>,
}
const _: () = assert!(size_of::<AuctionCatalogue>() == 24);

/// The data of program `BIDS`.
#[derive(Default)]
pub struct Bids {
    /// `OPENING PIC 9(3)V99`
    pub opening: Unsigned<5, 2>,
    /// `RESERVE-PRICE PIC S9(5) COMP-3`
    pub reserve_price: Signed<5>,
    /// `HIGHEST-BID PIC 9(4) COMP`
    pub highest_bid: Unsigned<4>,
    pub lots: Lots,
    pub auction_catalogue: AuctionCatalogue,
}

impl Program for Bids {
    const NAME: &str = "BIDS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.opening.set(num!(140.50));
        self.reserve_price.set(-95);
        self.highest_bid.set(300);
        self.auction_catalogue.name_of_the_bidder.set("  okafor");
    }
}

impl Bids {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            function::argument_at(
                function::ord_max(
                    &[self.opening.big(), self.reserve_price.big(), self.highest_bid.big()],
                ),
                &[&self.opening, &self.reserve_price, &self.highest_bid],
            ),
        )?;
        display!(
            unit,
            function::argument_at(
                function::ord_min(
                    &[self.opening.big(), self.reserve_price.big(), self.highest_bid.big()],
                ),
                &[&self.opening, &self.reserve_price, &self.highest_bid],
            ),
        )?;
        display!(
            unit,
            function::argument_at(
                function::ord_median(
                    &[self.opening.big(), self.reserve_price.big(), self.highest_bid.big()],
                ),
                &[&self.opening, &self.reserve_price, &self.highest_bid],
            ),
        )?;
        display!(
            unit,
            function::argument_at(
                function::ord_max(&[self.reserve_price.big(), Big::from(14)]),
                &[&self.reserve_price, &"14"],
            ),
        )?;
        self.lots.set("071903");
        let line_for_the_catalogue = &Zoned::<2>::new(
                function::max(
                    &[self.lots.lot[1].int(), self.lots.lot[2].int(), self.lots.lot[3].int()],
                ),
            )
            .digits();
        self.auction_catalogue.line_for_the_catalogue.set(line_for_the_catalogue);
        display!(unit, self.auction_catalogue.line_for_the_catalogue, "|")?;
        let line_for_the_catalogue = &function::argument_at(
            function::ord_max(&[self.lots.lot[1].big(), self.highest_bid.big()]),
            &[&self.lots.lot[1].text(), &self.highest_bid.digits().text()],
        );
        self.auction_catalogue.line_for_the_catalogue.set(line_for_the_catalogue);
        display!(unit, self.auction_catalogue.line_for_the_catalogue, "|")?;
        let line_for_the_catalogue = &Signed::<5>::new(
                function::abs(self.reserve_price.int()),
            )
            .digits();
        self.auction_catalogue.line_for_the_catalogue.set(line_for_the_catalogue);
        display!(unit, self.auction_catalogue.line_for_the_catalogue, "|")?;
        self.auction_catalogue.line_for_the_catalogue
            .set(
                function::trim(
                    &function::upper_case(&self.auction_catalogue.name_of_the_bidder),
                ),
            );
        display!(unit, self.auction_catalogue.line_for_the_catalogue, "|")?;
        stop_run()
    }
}
