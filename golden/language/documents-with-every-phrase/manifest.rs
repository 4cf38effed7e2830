// Tables, escapes and the phrases of JSON and XML GENERATE.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MANIFEST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Manifest::procedure_division)
}

/// `VOYAGE`
#[derive(Clone, Copy, Default)]
pub struct Voyage {
    /// `SHIP PIC X(12)`
    pub ship: Text<12>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `DRAUGHT PIC S9(3)V99 COMP-3`
    pub draught: Signed<5, 2>,
    /// `LADEN PIC X`
    pub laden: Text<1>,
    /// `PILOT PIC X(4)`
    pub pilot: Text<4>,
    pub filler_2: VoyageFiller,
    /// `HOLDS PIC 9`
    pub holds: Unsigned<1>,
    /// `HOLD OCCURS 1 TO 3 DEPENDING ON HOLDS`
    pub hold: Table<Hold, 3>,
}

impl Voyage {
    pub fn is_laden(&self) -> bool {
        self.laden == "Y"
    }
}

#[derive(Clone, Copy, Default)]
pub struct VoyageFiller {
    /// `BERTH PIC 99`
    pub berth: Unsigned<2>,
}

/// `HOLD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Hold {
    /// `TONNES PIC 9(4) COMP`
    pub tonnes: IbmBinary<4>,
    /// `SEAL PIC X OCCURS 2`
    pub seal: Table<Text<1>, 2>,
}
const _: () = assert!(size_of::<Hold>() == 4);

/// `ODDMENTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Oddments {
    /// `1ST-MARK PIC XX`
    pub _1st_mark: Text<2>,
    /// `RATIO COMP-1`
    pub ratio: Float,
}
const _: () = assert!(size_of::<Oddments>() == 6);

/// The data of program `MANIFEST`.
#[derive(Default)]
pub struct Manifest {
    pub voyage: Voyage,
    pub oddments: Oddments,
    /// `DOCUMENT PIC X(300)`
    pub document: Text<300>,
    /// `USED PIC 9(3)`
    pub used: Zoned<3>,
    /// `HOLD-NUMBER`
    pub hold_number: SignedComp5<9>,
    /// `SEAL-NUMBER`
    pub seal_number: SignedComp5<9>,
    /// `JSON-CODE`
    pub json_code: Signed<9>,
    /// `XML-CODE`
    pub xml_code: Signed<9>,
}

impl Program for Manifest {
    const NAME: &str = "MANIFEST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.voyage.ship.set("A \"B\" <C>\\");
        self.voyage.filler_1.set("-");
        self.voyage.draught.set(-num!(0.5));
        self.voyage.laden.set("Y");
        self.voyage.holds.set(2);
        for hold in self.voyage.hold.iter_mut() {
            hold.tonnes.set(70);
            for seal in hold.seal.iter_mut() {
                seal.set("s");
            }
        }
        self.oddments._1st_mark.set(b"A\x01");
        self.oddments.ratio.set(num!(1.5));
    }
}

impl Manifest {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::begin_document(unit);
        system::begin_group(unit, "");
        system::add_text(unit, "Ship", &self.voyage.ship);
        system::add_number(unit, "Draught", self.voyage.draught.get(), 2);
        if self.voyage.is_laden() {
            system::add_word(unit, "Laden", "true");
        } else {
            system::add_word(unit, "Laden", "false");
        }
        if self.voyage.pilot.is_spaces() {
            system::add_word(unit, "Pilot", "null");
        } else {
            system::add_text(unit, "Pilot", &self.voyage.pilot);
        }
        if self.voyage.filler_2.berth != 0 {
            system::add_number(unit, "Berth", self.voyage.filler_2.berth.get(), 0);
        }
        system::add_number(unit, "Holds", self.voyage.holds.get(), 0);
        system::begin_table(unit, "Hold");
        self.hold_number.set(1);
        while self.hold_number <= self.voyage.holds {
            system::begin_group(unit, "Hold");
            system::add_number(
                unit,
                "Tonnes",
                self.voyage.hold[self.hold_number].tonnes.get(),
                0,
            );
            system::begin_table(unit, "Seal");
            self.seal_number.set(1);
            while self.seal_number <= 2 {
                system::add_text(
                    unit,
                    "Seal",
                    &self.voyage.hold[self.hold_number].seal[self.seal_number],
                );
                self.seal_number += 1;
            }
            system::end_group(unit);
            system::end_group(unit);
            self.hold_number += 1;
        }
        system::end_group(unit);
        system::end_group(unit);
        let return_code = system::store_json(unit, &mut self.document, Some(&mut self.used));
        self.json_code.set(return_code);
        if self.json_code == 0 {
            display!(unit, self.document.part(1, self.used.int()))?;
        }
        system::begin_document(unit);
        system::begin_group(unit, "Oddments");
        system::add_text(unit, "1st-mark", &self.oddments._1st_mark);
        system::add_number(unit, "Ratio", self.oddments.ratio.big(), -8);
        system::end_group(unit);
        let return_code = system::store_json(unit, &mut self.document, Some(&mut self.used));
        self.json_code.set(return_code);
        display!(unit, self.document.part(1, self.used.int()))?;
        system::begin_document(unit);
        system::begin_group(unit, "Voyage");
        if !self.voyage.ship.is_spaces() {
            system::add_text(unit, "Ship", &self.voyage.ship);
            system::as_content(unit);
        }
        system::add_number(unit, "Draught", self.voyage.draught.get(), 2);
        if !self.voyage.laden.is_spaces() {
            system::add_text(unit, "Laden", &self.voyage.laden);
            system::as_attribute(unit);
        }
        if !self.voyage.pilot.is_spaces() {
            system::add_text(unit, "Pilot", &self.voyage.pilot);
            system::as_attribute(unit);
        }
        system::add_number(unit, "Berth", self.voyage.filler_2.berth.get(), 0);
        system::as_attribute(unit);
        system::add_number(unit, "Holds", self.voyage.holds.get(), 0);
        system::as_attribute(unit);
        system::begin_table(unit, "Hold");
        self.hold_number.set(1);
        while self.hold_number <= self.voyage.holds {
            system::begin_group(unit, "Hold");
            system::add_number(
                unit,
                "Tonnes",
                self.voyage.hold[self.hold_number].tonnes.get(),
                0,
            );
            system::as_attribute(unit);
            system::end_group(unit);
            self.hold_number += 1;
        }
        system::end_group(unit);
        system::end_group(unit);
        let return_code = system::store_xml(
            unit,
            &mut self.document,
            Some(&mut self.used),
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
            "urn:port",
            "p",
        );
        self.xml_code.set(return_code);
        display!(unit, self.document.part(1, self.used.int()))?;
        system::begin_document(unit);
        system::begin_group(unit, "Hold");
        system::add_number(unit, "Tonnes", self.voyage.hold[2].tonnes.get(), 0);
        system::begin_table(unit, "Seal");
        self.seal_number.set(1);
        while self.seal_number <= 2 {
            system::add_text(unit, "Seal", &self.voyage.hold[2].seal[self.seal_number]);
            self.seal_number += 1;
        }
        system::end_group(unit);
        system::end_group(unit);
        let return_code = system::store_xml(
            unit,
            &mut self.document,
            Some(&mut self.used),
            "",
            "",
            "",
        );
        self.xml_code.set(return_code);
        display!(unit, self.document.part(1, self.used.int()))?;
        system::begin_document(unit);
        system::add_text(unit, "1st-mark", &self.oddments._1st_mark);
        let return_code = system::store_xml(
            unit,
            &mut self.document,
            Some(&mut self.used),
            "",
            "",
            "",
        );
        self.xml_code.set(return_code);
        if self.xml_code != 0 {
            display!(
                unit,
                self.xml_code.shown_overpunched(),
                " ",
                self.document.part(1, self.used.int()),
            )?;
        }
        goback()
    }
}
