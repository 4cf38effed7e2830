// Words that HP's grammar lets a program leave out, or put elsewhere.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "TERSE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Terse::only_paragraph)
}

/// The prime key of `BINS`.
pub const BY_BIN_NO: usize = 0;

/// The prime key of `TAGS`.
pub const BY_TAG: usize = 0;

/// `BIN`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Bin {
    /// `BIN-NO PIC X`
    pub bin_no: Text<1>,
}
const _: () = assert!(size_of::<Bin>() == 1);

/// `TICKET`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Ticket {
    /// `DIGIT PIC 9`
    pub digit: Zoned<1>,
    /// `LETTER PIC X`
    pub letter: Text<1>,
}
const _: () = assert!(size_of::<Ticket>() == 2);

/// The data of program `TERSE`.
#[derive(Default)]
pub struct Terse {
    pub log: SequentialFile,
    pub slots: RelativeFile,
    pub bins: IndexedFile,
    pub tags: IndexedFile,
    /// `LOG-LINE PIC X`
    pub log_line: Text<1>,
    /// `SLOT PIC X(4)`
    pub slot: Text<4>,
    pub bin: Bin,
    /// `TAG PIC X`
    pub tag: Text<1>,
    /// `SLOT-NO PIC 9`
    pub slot_no: Unsigned<1>,
    /// `BIN-STATUS PIC XX`
    pub bin_status: Text<2>,
    /// `OUTCOME PIC S9(9) COMP`
    pub outcome: SignedComp5<9>,
    /// `PLACE POINTER`
    pub place: Pointer,
    /// `SAME-PLACE POINTER`
    pub same_place: Pointer,
    pub ticket: Based<Ticket>,
}

impl Program for Terse {
    const NAME: &str = "TERSE";
    const KIND: ProgramKind = ProgramKind::Initial;
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.log = SequentialFile::new("LOG", field_size!(Terse, log_line)).openvms();
        self.slots = RelativeFile::new("SLOTS", field_size!(Terse, slot))
            .openvms()
            .key_digits(1);
        self.bins = IndexedFile::new("BINS", size_of::<Bin>())
            .openvms()
            .key(record_key!(Bin, bin_no));
        self.tags = IndexedFile::new("TAGS", field_size!(Terse, tag))
            .openvms()
            .sequential_access()
            .key(RecordKey::new(0, field_size!(Terse, tag)));
        self.log_line.fill(LOW_VALUE);
        self.slot.fill(LOW_VALUE);
        self.bin.fill(LOW_VALUE);
        self.tag.fill(LOW_VALUE);
        self.slot_no.set(3);
        unit.memory.attach(&mut self.ticket, "TICKET OF TERSE");
        unit.memory[self.ticket] = Ticket::default();
        self.same_place = self.ticket.address();
    }
}

impl Terse {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.slots.open(unit, OpenMode::Output, "slots")?;
        let status = self.bins.open(unit, OpenMode::Output, "bins").status();
        self.bin_status.set(&status);
        self.slot.set("last");
        self.slots.write(&self.slot, self.slot_no.int())?;
        self.bin.set("B");
        let status = self.bins.write(&self.bin).status();
        self.bin_status.set(&status);
        self.bin.set("B");
        let status = self.bins.write(&self.bin).status();
        self.bin_status.set(&status);
        if status.is_invalid_key() {
            display_no_advancing!(unit, "twice ", self.bin_status)?;
        }
        self.slots.close()?;
        let status = self.bins.close().status();
        self.bin_status.set(&status);
        display!(unit, " on", "e line")?;
        self.place = self.ticket.address();
        if self.place == self.same_place {
            display!(unit, "the same place")?;
        }
        unit.memory[self.ticket].digit.set(0);
        unit.memory[self.ticket].letter.set("x");
        if unit.memory[self.ticket].letter == "y" {
            display!(unit, "wrong")?;
        } else if unit.memory[self.ticket].letter == "x"
            && unit.memory[self.ticket].digit == 0
        {
            display!(unit, unit.memory[self.ticket].text())?;
        }
        screen::at_cursor().conversion().hp_accept(unit, &mut self.outcome)?;
        if self.is_good() {
            display!(unit, "good")?;
        }
        let mut entered = unit.memory[self.ticket].letter;
        let accepted = screen::at_cursor().at_end().hp_accept(unit, &mut entered)?;
        unit.memory[self.ticket].letter.set(&entered);
        if accepted.is_exception() {
            display!(unit, "no more")?;
        }
        stop_run()
    }

    pub fn is_good(&self) -> bool {
        matches!(self.outcome.int(), 1..=9)
    }
}
