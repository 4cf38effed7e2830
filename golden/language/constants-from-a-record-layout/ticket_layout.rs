// Constants that give the offsets and sizes of fields.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TICKET-LAYOUT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TicketLayout::procedure_division)
}

pub const AFTER_FARE: i64 = 10;
pub const FARE_OFFSET: i64 = 6;
pub const LAST_OFFSET: i64 = 24;
pub const HOLDER_BYTES: i64 = length_of!(Ticket, holder);

/// `TICKET`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Ticket {
    /// `ROUTE PIC X(6)`
    pub route: Text<6>,
    /// `FARE PIC 9(4)`
    pub fare: Zoned<4>,
    /// `HOLDER PIC X(15)`
    pub holder: Text<15>,
}
const _: () = assert!(size_of::<Ticket>() == 25);

/// The data of program `TICKET-LAYOUT`.
#[derive(Default)]
pub struct TicketLayout {
    pub ticket: Based<Ticket>,
}

impl Program for TicketLayout {
    const NAME: &str = "TICKET-LAYOUT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl TicketLayout {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "FARE AT ", "6")?;
        display!(unit, "HOLDER AT ", "10", " FOR ", TextBuf::of_integer(HOLDER_BYTES))?;
        display!(unit, "LAST BYTE AT ", "24")?;
        stop_run()
    }
}
