use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "STORAGE_RULES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(StorageRules::begin)
}

/// `SMALL-BYTES REDEFINES SMALL-WORD PIC XX`
pub type SmallBytes = Text<2>;

picture!(ShownPicture, "-(30)9");

/// `ALIGNED`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Aligned {
    /// `FLAG PIC X`
    pub flag: Text<1>,
    _slack_1: [u8; 3],
    pub inner: Inner,
}
const _: () = assert!(size_of::<Aligned>() == 12);

/// `INNER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Inner {
    /// `LETTER PIC X`
    pub letter: Text<1>,
    _slack_1: [u8; 3],
    /// `TOTAL PIC S9(9) COMP SYNC`
    pub total: SignedComp5<9>,
}

/// The data of program `STORAGE_RULES`.
#[derive(Default)]
pub struct StorageRules {
    /// `SMALL-WORD PIC 99 COMP`
    pub small_word: Comp5Halfword<2>,
    /// `HUGE PIC S9(31) COMP`
    pub huge: SignedOctaword<31>,
    /// `SHOWN PIC -(30)9`
    pub shown: Edited<ShownPicture>,
    /// `AMOUNT PIC S9(3)V9`
    pub amount: Based<SignedZoned<4, 1, TrailingOverpunch>>,
    pub aligned: Aligned,
    /// `START-OF-AMOUNT POINTER`
    pub start_of_amount: Pointer,
    /// `HERE POINTER`
    pub here: Pointer,
}

impl Program for StorageRules {
    const NAME: &str = "STORAGE_RULES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.small_word.set(65);
        unit.memory.attach(&mut self.amount, "AMOUNT OF STORAGE_RULES");
        unit.memory[self.amount].set(0);
        unit.memory[self.amount].set(-num!(12.3));
        self.start_of_amount = self.amount.address();
    }
}

impl StorageRules {
    /// `BEGIN`
    fn begin(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            self.small_word.view::<SmallBytes>().part(1, 1),
            " ",
            TextBuf::of_integer(length_of!(StorageRules, small_word)),
        )?;
        self.small_word += 1000;
        self.shown.set(self.small_word.get());
        display!(unit, self.shown)?;
        self.huge.set(-wide!(1234567890123456) * 100_000_000_000_000);
        self.shown.set(self.huge.wide());
        display!(
            unit,
            self.shown,
            " ",
            TextBuf::of_integer(length_of!(StorageRules, huge)),
        )?;
        display!(
            unit,
            unit.memory[self.amount].text(),
            "",
            " ",
            TextBuf::of_integer(length_of!(Aligned)),
        )?;
        self.here = self.amount.address();
        if self.here == self.start_of_amount {
            display!(unit, "same place")?;
        }
        stop_run()
    }
}
