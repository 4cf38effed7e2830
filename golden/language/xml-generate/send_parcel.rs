// A record is written as XML.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SEND-PARCEL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(SendParcel::procedure_division)
}

/// `PARCEL`
#[derive(Clone, Copy, Default)]
pub struct Parcel {
    /// `SENDER PIC X(14)`
    pub sender: Text<14>,
    pub contents: Contents,
    /// `REMARK PIC X(6)`
    pub remark: Text<6>,
}

/// `CONTENTS`
#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// `KILOS PIC 9(3)V9`
    pub kilos: Unsigned<4, 1>,
    /// `PIECES PIC 9(3)`
    pub pieces: Unsigned<3>,
}

/// The data of program `SEND-PARCEL`.
#[derive(Default)]
pub struct SendParcel {
    pub parcel: Parcel,
    /// `DOCUMENT PIC X(200)`
    pub document: Text<200>,
    /// `TOO-SHORT PIC X(12)`
    pub too_short: Text<12>,
    /// `USED PIC 9(3)`
    pub used: Zoned<3>,
    /// `XML-CODE`
    pub xml_code: Signed<9>,
}

impl Program for SendParcel {
    const NAME: &str = "SEND-PARCEL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.parcel.sender.set("Hart & Vale");
        self.parcel.contents.kilos.set(num!(12.5));
        self.parcel.contents.pieces.set(7);
    }
}

impl SendParcel {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::begin_document(unit);
        system::begin_group(unit, "Parcel");
        system::add_text(unit, "Sender", &self.parcel.sender);
        system::begin_group(unit, "Contents");
        system::add_number(unit, "Kilos", self.parcel.contents.kilos.get(), 1);
        system::add_number(unit, "Pieces", self.parcel.contents.pieces.get(), 0);
        system::end_group(unit);
        if !self.parcel.remark.is_spaces() {
            system::add_text(unit, "Remark", &self.parcel.remark);
        }
        system::end_group(unit);
        self.document.fill(b' ');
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
        self.document.fill(b' ');
        system::begin_document(unit);
        system::begin_group(unit, "Contents");
        system::add_number(unit, "kg", self.parcel.contents.kilos.get(), 1);
        system::add_number(unit, "Pieces", self.parcel.contents.pieces.get(), 0);
        system::end_group(unit);
        self.document.fill(b' ');
        let return_code = system::store_xml(unit, &mut self.document, None, "", "", "");
        self.xml_code.set(return_code);
        display!(unit, function::trim(&self.document))?;
        system::begin_document(unit);
        system::begin_group(unit, "Parcel");
        system::add_text(unit, "Sender", &self.parcel.sender);
        system::begin_group(unit, "Contents");
        system::add_number(unit, "Kilos", self.parcel.contents.kilos.get(), 1);
        system::add_number(unit, "Pieces", self.parcel.contents.pieces.get(), 0);
        system::end_group(unit);
        system::add_text(unit, "Remark", &self.parcel.remark);
        system::end_group(unit);
        self.too_short.fill(b' ');
        let return_code = system::store_xml(unit, &mut self.too_short, None, "", "", "");
        self.xml_code.set(return_code);
        if self.xml_code != 0 {
            self.used.set(self.xml_code.get());
            display!(unit, "NO ROOM, CODE ", self.used)?;
        }
        stop_run()
    }
}
