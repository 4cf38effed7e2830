// A level 01 that is longer than the record it redefines, whose
// values lie in groups of FILLER.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TIDES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tides::procedure_division)
}

/// `PORT-LIST`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PortList {
    pub first_port: FirstPort,
    pub second_port: SecondPort,
}
const _: () = assert!(size_of::<PortList>() == 12);

/// `FIRST-PORT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct FirstPort {
    /// `FILLER PIC 9`
    pub filler_1: Zoned<1>,
    /// `FILLER PIC X(5)`
    pub filler_2: Text<5>,
}

/// `SECOND-PORT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SecondPort {
    /// `FILLER PIC 9`
    pub filler_1: Zoned<1>,
    /// `FILLER PIC X(5)`
    pub filler_2: Text<5>,
}

/// `PORT-TABLE REDEFINES PORT-LIST`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PortTable {
    /// `PORT OCCURS 4`
    pub port: Table<Port, 4>,
}
const _: () = assert!(size_of::<PortTable>() == 24);

impl PortTable {
    pub fn port_list(&self) -> &PortList {
        self.view()
    }

    pub fn port_list_mut(&mut self) -> &mut PortList {
        self.view_mut()
    }
}

/// `PORT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Port {
    /// `RISE PIC 9`
    pub rise: Zoned<1>,
    /// `PORT-NAME PIC X(5)`
    pub port_name: Text<5>,
}

/// The data of program `TIDES`.
#[derive(Default)]
pub struct Tides {
    /// `PORT-TABLE REDEFINES PORT-LIST`
    pub port_table: PortTable,
}

impl Program for Tides {
    const NAME: &str = "TIDES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        *self.port_table.port_list_mut() = PortList::default();
        self.port_table.port_list_mut().first_port.filler_1.set(4);
        self.port_table.port_list_mut().first_port.filler_2.set("DOVER");
        self.port_table.port_list_mut().second_port.filler_1.set(7);
        self.port_table.port_list_mut().second_port.filler_2.set("POOLE");
    }
}

impl Tides {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.port_table.port[1].port_name, " ", self.port_table.port[1].rise)?;
        display!(unit, self.port_table.port[2].port_name, " ", self.port_table.port[2].rise)?;
        stop_run()
    }
}
