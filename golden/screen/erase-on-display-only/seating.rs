// ERASE clears on DISPLAY only; plain items touch just themselves.

pub mod seat_row;
pub mod changes;
pub mod guest_form;
pub mod hints;
pub mod footer;

use changes::Changes;
use cobol_rt::screen::Screen;
use footer::Footer;
use guest_form::GuestForm;
use hints::Hints;
use seat_row::SeatRow;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SEATING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Seating::main_line)
}

/// The data of program `SEATING`.
#[derive(Default)]
pub struct Seating {
    pub bookings: LineSequentialFile,
    /// `BOOKING PIC X(12)`
    pub booking: Text<12>,
    /// `ROW-LINE PIC 99`
    pub row_line: Unsigned<2>,
    /// `SEATS PIC X(30)`
    pub seats: Text<30>,
    /// `PARTY PIC X(3)`
    pub party: Text<3>,
    /// `GUEST PIC X(8)`
    pub guest: Text<8>,
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub seat_row: SeatRow,
    pub changes: Changes,
    pub guest_form: GuestForm,
    pub hints: Hints,
    pub footer: Footer,
}

impl Program for Seating {
    const NAME: &str = "SEATING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.bookings = LineSequentialFile::new(
            "BOOKINGS",
            field_size!(Seating, booking),
        );
        self.booking.fill(LOW_VALUE);
        self.seats.fill(b'o');
        self.party.set("JO");
    }
}

impl Seating {
    /// The FROM and USING items of SEAT-ROW.
    fn fill_seat_row(&mut self) {
        self.seat_row.row_line.set(self.row_line.get());
        self.seat_row.seats.set(&self.seats);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.row_line.set(2);
        while self.row_line <= 9 {
            self.fill_seat_row();
            self.seat_row.display(unit)?;
            self.row_line += 1;
        }
        self.changes.party.set(&self.party);
        self.changes.display(unit)?;
        self.guest_form.display(unit)?;
        self.hints.display(unit)?;
        self.guest_form.accept(unit)?;
        self.guest.set(&self.guest_form.guest);
        self.bookings.open(unit, OpenMode::Output, "bookings.txt")?;
        self.booking.set(&self.guest);
        self.bookings.write(&self.booking)?;
        self.bookings.close()?;
        self.footer.display(unit)?;
        self.footer.accept(unit)?;
        self.reply.set(&self.footer.reply);
        stop_run()
    }
}
