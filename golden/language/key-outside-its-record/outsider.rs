// The keys are described in WORKING-STORAGE, and one is suppressed

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "OUTSIDER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Outsider::procedure_division)
}

/// The prime key of `CARDS`.
pub const BY_CARD_NO: usize = 0;
/// An alternate key of `CARDS`.
pub const BY_PIN_CODE: usize = 1;

/// `CARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Card {
    /// `HOLDER PIC X(4)`
    pub holder: Text<4>,
    /// `CARD-NO PIC 99`
    pub card_no: Zoned<2>,
    /// `PIN-CODE PIC 99`
    pub pin_code: Zoned<2>,
}
const _: () = assert!(size_of::<Card>() == 8);

/// `CARDS-BY-CARD-NO`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CardsByCardNo {
    /// `FILLER`
    pub filler_1: Text<4>,
    /// `CARD-NO`
    pub card_no: Zoned<2>,
}
const _: () = assert!(size_of::<CardsByCardNo>() == 6);

/// `CARDS-BY-PIN-CODE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CardsByPinCode {
    /// `FILLER`
    pub filler_1: Text<6>,
    /// `PIN-CODE`
    pub pin_code: Zoned<2>,
}
const _: () = assert!(size_of::<CardsByPinCode>() == 8);

/// The data of program `OUTSIDER`.
#[derive(Default)]
pub struct Outsider {
    pub cards: IndexedFile,
    /// `CARD-AREA PIC X(8)`
    pub card_area: Text<8>,
    /// `CARDS-STATUS PIC XX`
    pub cards_status: Text<2>,
    pub card: Card,
}

impl Program for Outsider {
    const NAME: &str = "OUTSIDER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.cards = IndexedFile::new("CARDS", field_size!(Outsider, card_area))
            .key(record_key!(CardsByCardNo, card_no))
            .key(record_key!(CardsByPinCode, pin_code).suppress(b'0'));
        self.card_area.fill(LOW_VALUE);
    }
}

impl Outsider {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.cards.open(unit, OpenMode::Output, "cards.idx").status();
        self.cards_status.set(&status);
        self.card_area.set("ZARA1000");
        let status = self.cards.write(&self.card_area).status();
        self.cards_status.set(&status);
        self.card_area.set("ABEL2000");
        let status = self.cards.write(&self.card_area).status();
        self.cards_status.set(&status);
        self.card_area.set("MONA3077");
        let status = self.cards.write(&self.card_area).status();
        self.cards_status.set(&status);
        let status = self.cards.close().status();
        self.cards_status.set(&status);
        let status = self.cards.open(unit, OpenMode::InputOutput, "cards.idx").status();
        self.cards_status.set(&status);
        self.card.card_no.set(20);
        self.card_area.view_mut::<CardsByCardNo>().card_no = self.card.card_no;
        self.card_area.view_mut::<CardsByPinCode>().pin_code = self.card.pin_code;
        let status = self.cards.read(&mut self.card_area, BY_CARD_NO).status();
        self.cards_status.set(&status);
        if status.is_ok() {
            self.card.set(&self.card_area);
        }
        display!(unit, self.card.text())?;
        self.card_area.set("ABEL2055");
        let status = self.cards.rewrite(&self.card_area).status();
        self.cards_status.set(&status);
        self.card_area.set("MONA3000");
        let status = self.cards.rewrite(&self.card_area).status();
        self.cards_status.set(&status);
        self.card.card_no.set(10);
        self.card_area.view_mut::<CardsByCardNo>().card_no = self.card.card_no;
        self.card_area.view_mut::<CardsByPinCode>().pin_code = self.card.pin_code;
        let status = self.cards.delete(&self.card_area).status();
        self.cards_status.set(&status);
        display!(unit, self.cards_status)?;
        self.card.pin_code.set(0);
        self.card_area.view_mut::<CardsByCardNo>().card_no = self.card.card_no;
        self.card_area.view_mut::<CardsByPinCode>().pin_code = self.card.pin_code;
        let status = self.cards
            .start(
                KeyRelation::GreaterOrEqual,
                &self.card_area,
                BY_PIN_CODE,
                field_size!(CardsByPinCode, pin_code),
            )
            .status();
        self.cards_status.set(&status);
        while self.cards_status == "00" {
            let status = self.cards.read_next(&mut self.card_area).status();
            self.cards_status.set(&status);
            if status.is_ok() {
                display!(unit, self.card_area)?;
            }
        }
        let status = self.cards.close().status();
        self.cards_status.set(&status);
        stop_run()
    }
}
