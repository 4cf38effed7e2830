// Class tests depend on the bytes and on the item's description.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "VETTING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Vetting::main_line)
}

/// `CLASS BIN-CHARS`
pub fn is_bin_chars(text: &[u8]) -> bool {
    text.iter().all(|&each| matches!(each, b'-' | b'0'..=b'9' | b'A'..=b'F'))
}

/// `AS-UNSIGNED REDEFINES KEYED PIC 9(4)`
pub type AsUnsigned = Zoned<4>;

/// `AS-SIGNED REDEFINES KEYED PIC S999 SIGN LEADING SEPARATE`
pub type AsSigned = SignedZoned<3, 0, LeadingSeparate>;

/// `PACKED-AREA`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PackedArea {
    /// `PACKED-QTY PIC S9(5) COMP-3`
    pub packed_qty: SignedPacked<5>,
}
const _: () = assert!(size_of::<PackedArea>() == 3);

/// The data of program `VETTING`.
#[derive(Default)]
pub struct Vetting {
    /// `KEYED PIC X(4)`
    pub keyed: Text<4>,
    pub packed_area: PackedArea,
    /// `VERDICT PIC X(6)`
    pub verdict: Text<6>,
}

impl Program for Vetting {
    const NAME: &str = "VETTING";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Vetting {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.keyed.set("0420");
        self.vet_field(unit)?;
        self.keyed.set("42");
        self.vet_field(unit)?;
        self.keyed.set("-042");
        self.vet_field(unit)?;
        self.keyed.set("+042");
        self.vet_field(unit)?;
        self.keyed.set("AB C");
        self.vet_field(unit)?;
        self.keyed.set("Face");
        self.vet_field(unit)?;
        self.keyed.fill(b' ');
        self.vet_field(unit)?;
        self.vet_packed(unit)?;
        self.packed_area.packed_qty.set(-815);
        self.vet_packed(unit)?;
        self.packed_area.fill(b' ');
        self.vet_packed(unit)?;
        self.packed_area.set(b"\x1A4\\");
        self.vet_packed(unit)?;
        stop_run()
    }

    /// `VET-FIELD`
    fn vet_field(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.verdict.fill(b'.');
        if self.keyed.is_numeric() {
            self.verdict.part_mut(1, 1).set("X");
        }
        if self.keyed.view::<AsUnsigned>().is_numeric() {
            self.verdict.part_mut(2, 1).set("9");
        }
        if self.keyed.view::<AsSigned>().is_numeric() {
            self.verdict.part_mut(3, 1).set("S");
        }
        if self.keyed.is_alphabetic() {
            self.verdict.part_mut(4, 1).set("A");
        }
        if self.keyed.is_alphabetic_upper() {
            self.verdict.part_mut(5, 1).set("U");
        }
        if is_bin_chars(self.keyed.as_bytes()) {
            self.verdict.part_mut(6, 1).set("B");
        }
        display!(unit, "[", self.keyed, "] ", self.verdict)
    }

    /// `VET-PACKED`
    fn vet_packed(&mut self, unit: &mut RunUnit) -> Result<()> {
        if !self.packed_area.packed_qty.is_numeric() {
            display!(unit, "PACKED REJECTED")?;
        } else {
            display!(unit, "PACKED ACCEPTED")?;
        }
        Ok(())
    }
}
