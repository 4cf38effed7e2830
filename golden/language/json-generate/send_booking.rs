// A record is written as JSON.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SEND-BOOKING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(SendBooking::procedure_division)
}

/// `BOOKING`
#[derive(Clone, Copy, Default)]
pub struct Booking {
    /// `GUEST PIC X(14)`
    pub guest: Text<14>,
    pub stay: Stay,
    /// `CARD PIC X(4)`
    pub card: Text<4>,
}

/// `STAY`
#[derive(Clone, Copy, Default)]
pub struct Stay {
    /// `NIGHTS PIC 9(3)`
    pub nights: Unsigned<3>,
    /// `RATE PIC 9(3)V99`
    pub rate: Unsigned<5, 2>,
}

/// The data of program `SEND-BOOKING`.
#[derive(Default)]
pub struct SendBooking {
    pub booking: Booking,
    /// `DOCUMENT PIC X(200)`
    pub document: Text<200>,
    /// `TOO-SHORT PIC X(12)`
    pub too_short: Text<12>,
    /// `USED PIC 9(3)`
    pub used: Zoned<3>,
    /// `JSON-CODE`
    pub json_code: Signed<9>,
}

impl Program for SendBooking {
    const NAME: &str = "SEND-BOOKING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.booking.guest.set("R. Okafor");
        self.booking.stay.nights.set(4);
        self.booking.stay.rate.set(num!(89.25));
        self.booking.card.set("4417");
    }
}

impl SendBooking {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::begin_document(unit);
        system::begin_group(unit, "Booking");
        system::add_text(unit, "name", &self.booking.guest);
        system::begin_group(unit, "Stay");
        system::add_number(unit, "Nights", self.booking.stay.nights.get(), 0);
        system::add_number(unit, "Rate", self.booking.stay.rate.get(), 2);
        system::end_group(unit);
        system::end_group(unit);
        self.document.fill(b' ');
        let return_code = system::store_json(unit, &mut self.document, Some(&mut self.used));
        self.json_code.set(return_code);
        display!(unit, self.document.part(1, self.used.int()))?;
        system::begin_document(unit);
        system::begin_group(unit, "Booking");
        system::add_text(unit, "Guest", &self.booking.guest);
        system::begin_group(unit, "Stay");
        system::add_number(unit, "Nights", self.booking.stay.nights.get(), 0);
        system::add_number(unit, "Rate", self.booking.stay.rate.get(), 2);
        system::end_group(unit);
        system::add_text(unit, "Card", &self.booking.card);
        system::end_group(unit);
        self.too_short.fill(b' ');
        let return_code = system::store_json(unit, &mut self.too_short, None);
        self.json_code.set(return_code);
        if self.json_code != 0 {
            self.used.set(self.json_code.get());
            display!(unit, "NO ROOM, CODE ", self.used)?;
        }
        stop_run()
    }
}
