// A level 66 entry that spans more than 32 bytes.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MOORING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Mooring::procedure_division)
}

/// `VESSEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Vessel {
    /// `BOAT-NAME PIC X(14)`
    pub boat_name: Text<14>,
    /// `HOME-PORT PIC X(12)`
    pub home_port: Text<12>,
    /// `SKIPPER PIC X(12)`
    pub skipper: Text<12>,
    /// `BERTH PIC 99`
    pub berth: Zoned<2>,
}
const _: () = assert!(size_of::<Vessel>() == 40);

impl Vessel {
    /// `PAPERS RENAMES BOAT-NAME THRU SKIPPER`
    pub fn papers(&self) -> &Papers {
        self.view_at::<_, { offset_of!(Vessel, boat_name) }>()
    }
}

/// `PAPERS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Papers {
    pub characters: Text<
        {
            offset_of!(Vessel, skipper) + field_size!(Vessel, skipper)
                - offset_of!(Vessel, boat_name)
        },
    >,
}
const _: () = assert!(size_of::<Papers>() == 38);

/// The data of program `MOORING`.
#[derive(Default)]
pub struct Mooring {
    pub vessel: Vessel,
}

impl Program for Mooring {
    const NAME: &str = "MOORING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.vessel.boat_name.set("KITTIWAKE");
        self.vessel.home_port.set("WHITBY");
        self.vessel.skipper.set("OKAFOR");
        self.vessel.berth.set(17);
    }
}

impl Mooring {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.vessel.papers().text(), "|", self.vessel.berth)?;
        stop_run()
    }
}
