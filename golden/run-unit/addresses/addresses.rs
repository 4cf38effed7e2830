use cobol_rt::prelude::*;

use super::{bump, count_down};

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "ADDRESSES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Addresses::procedure_division)
}

/// `PAIR`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Pair {
    /// `LEFT-HALF PIC 99`
    pub left_half: Zoned<2>,
    /// `RIGHT-HALF PIC 99`
    pub right_half: Zoned<2>,
}
const _: () = assert!(size_of::<Pair>() == 4);

/// `NODE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    /// `NODE-VALUE PIC 9`
    pub node_value: Zoned<1>,
    /// `NODE-NEXT USAGE POINTER`
    pub node_next: Pointer,
}
const _: () = assert!(size_of::<Node>() == 9);

/// The data of program `ADDRESSES`.
#[derive(Default)]
pub struct Addresses {
    /// `HEAD USAGE POINTER`
    pub head: Pointer,
    /// `CURSOR-AT USAGE POINTER`
    pub cursor_at: Pointer,
    pub pair: Based<Pair>,
    /// `CALLEE PIC X(8)`
    pub callee: Text<8>,
    /// `NODE BASED`
    pub node: Based<Node>,
}

impl Program for Addresses {
    const NAME: &str = "ADDRESSES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.pair, "PAIR OF ADDRESSES");
        unit.memory[self.pair] = Pair::default();
        unit.memory[self.pair].left_half.set(10);
        unit.memory[self.pair].right_half.set(20);
        self.callee.set("BUMP");
    }
}

impl Addresses {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        // A list on the heap, newest first.
        for n in 1..=3 {
            self.node = unit.memory.allocate();
            unit.memory[self.node].node_value.set(Num::from(n));
            unit.memory[self.node].node_next = self.head;
            self.head = self.node.address();
        }
        while self.head != Pointer::NULL {
            self.node = unit.memory.based(self.head);
            display!(unit, unit.memory[self.node].node_value)?;
            self.cursor_at = self.head;
            self.head = unit.memory[self.node].node_next;
            unit.memory.free(self.cursor_at)?;
            self.cursor_at = Pointer::NULL;
        }
        // One item passed twice is one item in the callee too.
        bump::call(
            unit,
            &mut [
                Argument::address(
                    self.pair.address().offset(offset_of!(Pair, left_half) as i64),
                    length_of!(Pair, left_half),
                ),
                Argument::address(
                    self.pair.address().offset(offset_of!(Pair, left_half) as i64),
                    length_of!(Pair, left_half),
                ),
            ],
        )?;
        let right_half = Argument::content(&unit.memory[self.pair].right_half);
        unit.call(
            &self.callee,
            &mut [
                Argument::address(
                    self.pair.address().offset(offset_of!(Pair, left_half) as i64),
                    length_of!(Pair, left_half),
                ),
                right_half,
            ],
        )?;
        bump::call(
            unit,
            &mut [
                Argument::address(
                    self.pair.address().offset(offset_of!(Pair, right_half) as i64),
                    length_of!(Pair, right_half),
                ),
                Argument::omitted(),
            ],
        )?;
        display!(unit, unit.memory[self.pair].text())?;
        bump::call_clear(
            unit,
            &mut [Argument::address(self.pair.address(), length_of!(Pair))],
        )?;
        display!(unit, unit.memory[self.pair].text())?;
        if !unit.try_call("ABSENT", &mut [])? {
            display!(unit, "no such program")?;
        }
        let mut value = Text::<1>::new("3");
        count_down::call(unit, value.view_mut())?;
        stop_run()
    }
}
