use cobol_rt::prelude::*;

/// `CALL "DEEPER"`
#[track_caller]
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Deeper::procedure_division)
}

/// The data of program `DEEPER`.
#[derive(Default)]
pub struct Deeper {
    /// `DEPTH PIC 9`
    pub depth: Based<Zoned<1>>,
    /// `NODE PIC 9 BASED`
    pub node: Based<Zoned<1>>,
    /// `OWN PIC 9 BASED`
    pub own: Based<Zoned<1>>,
    /// `NODE-ADDRESS`
    pub node_address: Based<Pointer>,
}

impl Program for Deeper {
    const NAME: &str = "DEEPER";
    const KIND: ProgramKind = ProgramKind::Recursive;
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        if unit.memory.attach(&mut self.depth, "DEPTH OF DEEPER") {
            unit.memory[self.depth].set(0);
        }
        if unit.memory.attach(&mut self.node_address, "NODE-ADDRESS OF DEEPER") {
            unit.memory[self.node_address] = Pointer::NULL;
        }
    }
}

impl Deeper {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let address = unit.memory[self.node_address];
        self.node = unit.memory.based(address);
        if unit.memory[self.depth] > 0 {
            display!(unit, "FOUND ", unit.memory[self.node])?;
        }
        self.node = unit.memory.allocate();
        unit.memory[self.node_address] = self.node.address();
        self.own = unit.memory.allocate();
        unit.memory[self.depth] += 1;
        unit.memory[self.node] = unit.memory[self.depth];
        unit.memory[self.own] = unit.memory[self.depth];
        if unit.memory[self.depth] < 3 {
            call(unit)?;
            let address = unit.memory[self.node_address];
            self.node = unit.memory.based(address);
        }
        display!(unit, unit.memory[self.node], " ", unit.memory[self.own])?;
        goback()
    }
}
