//! Uses a copybook's record from Rust, and then runs a COBOL program.

use cobol_rt::prelude::*;

mod payroll {
    include!(concat!(env!("OUT_DIR"), "/payroll.rs"));
}

use payroll::copybooks::timecard::TimeCard;

fn main() -> Result<ExitCode, DataError> {
    let card = TimeCard::from_bytes(b"Grace     385\x02\x15\x0c")?;
    let pay = card.hours.to_decimal()? * card.rate.to_decimal()?;
    println!("{card:?} earns {pay}");

    Ok(payroll::main())
}
