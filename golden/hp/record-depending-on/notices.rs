// Only a successful READ sets the DEPENDING ON item of a file.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NOTICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Notices::main_line)
}

/// The prime key of `NOTE-FILE`.
pub const BY_NOTE_ID: usize = 0;

/// `WIRE-STUB PIC X(4)`
pub type WireStub = Text<4>;

/// `NOTE-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct NoteRecord {
    /// `NOTE-ID PIC X(3)`
    pub note_id: Text<3>,
    /// `FILLER PIC X(27)`
    pub filler_1: Text<27>,
}
const _: () = assert!(size_of::<NoteRecord>() == 30);

/// The data of program `NOTICES`.
#[derive(Default)]
pub struct Notices {
    pub wire_file: SequentialFile,
    pub note_file: IndexedFile,
    /// `WIRE-TEXT PIC X(30)`
    pub wire_text: Text<30>,
    pub note_record: NoteRecord,
    /// `WIRE-LENGTH PIC 99`
    pub wire_length: Unsigned<2>,
    /// `NOTE-LENGTH PIC 9(4)`
    pub note_length: Unsigned<4>,
    /// `NOTE-STATUS PIC XX`
    pub note_status: Text<2>,
    /// `WIRE-STATE PIC X`
    pub wire_state: Text<1>,
}

impl Program for Notices {
    const NAME: &str = "NOTICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.wire_file = SequentialFile::new("WIRE-FILE", field_size!(Notices, wire_text))
            .varying(size_of::<WireStub>().min(field_size!(Notices, wire_text)));
        self.note_file = IndexedFile::new("NOTE-FILE", size_of::<NoteRecord>())
            .varying(4)
            .key(record_key!(NoteRecord, note_id));
        self.wire_text.fill(LOW_VALUE);
        self.note_record.fill(LOW_VALUE);
        self.wire_state.set("N");
    }
}

impl Notices {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.send_wires(unit)?;
        self.file_wires(unit)?;
        self.look_up_notes(unit)?;
        stop_run()
    }

    /// `SEND-WIRES`
    fn send_wires(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.wire_file.open(unit, OpenMode::Output, "wire.dat")?;
        self.wire_text.set("N20 Gale warning for Sole");
        self.wire_length.set(16);
        self.wire_file.write_varying(&self.wire_text, self.wire_length.int())?;
        self.wire_text.view_mut::<WireStub>().set("N05!");
        self.wire_length.set(4);
        self.wire_file.write_varying(&self.wire_text, self.wire_length.int())?;
        self.wire_text.set("N11 Buoy adrift off Start Head");
        self.wire_length.set(30);
        self.wire_file.write_varying(&self.wire_text, self.wire_length.int())?;
        self.wire_file.close()?;
        Ok(())
    }

    /// `FILE-WIRES`
    fn file_wires(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.wire_file.open(unit, OpenMode::Input, "wire.dat")?;
        let status = self.note_file.open(unit, OpenMode::Output, "notes.idx").status();
        self.note_status.set(&status);
        while !self.is_wire_ended() {
            self.wire_length.set(77);
            if self.wire_file.read(&mut self.wire_text).at_end()? {
                self.set_wire_ended();
                display!(unit, "at end, length ", self.wire_length)?;
            } else {
                self.wire_length.set(self.wire_file.record_length());
                display!(
                    unit,
                    self.wire_length,
                    " ",
                    self.wire_text.part(1, self.wire_length.int()),
                )?;
                self.note_length.set(self.wire_length.get());
                self.note_record.set(&self.wire_text);
                let status = self.note_file
                    .write_varying(&self.note_record, self.note_length.int())
                    .status();
                self.note_status.set(&status);
            }
        }
        self.wire_file.close()?;
        let status = self.note_file.close().status();
        self.note_status.set(&status);
        Ok(())
    }

    /// `LOOK-UP-NOTES`
    fn look_up_notes(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.note_file.open(unit, OpenMode::InputOutput, "notes.idx").status();
        self.note_status.set(&status);
        self.note_record.note_id.set("N20");
        let status = self.note_file.read(&mut self.note_record, BY_NOTE_ID).status();
        self.note_status.set(&status);
        if status.is_ok() {
            self.note_length.set(self.note_file.record_length());
        }
        display!(unit, "read N20   ", self.note_status, " ", self.note_length)?;
        self.note_record.note_id.set("N99");
        let status = self.note_file.read(&mut self.note_record, BY_NOTE_ID).status();
        self.note_status.set(&status);
        if status.is_ok() {
            self.note_length.set(self.note_file.record_length());
        }
        display!(unit, "read N99   ", self.note_status, " ", self.note_length)?;
        self.note_record.note_id.set("N05");
        let status = self.note_file.delete(&self.note_record).status();
        self.note_status.set(&status);
        display!(unit, "delete N05 ", self.note_status, " ", self.note_length)?;
        self.note_record.note_id.set("N00");
        let status = self.note_file
            .start(
                KeyRelation::Greater,
                &self.note_record,
                BY_NOTE_ID,
                field_size!(NoteRecord, note_id),
            )
            .status();
        self.note_status.set(&status);
        display!(unit, "start      ", self.note_status, " ", self.note_length)?;
        let status = self.note_file.read_next(&mut self.note_record).status();
        self.note_status.set(&status);
        if status.is_ok() {
            self.note_length.set(self.note_file.record_length());
        }
        display!(
            unit,
            "read next  ",
            self.note_status,
            " ",
            self.note_length,
            " ",
            self.note_record.part(1, self.note_length.int()),
        )?;
        let status = self.note_file.close().status();
        self.note_status.set(&status);
        Ok(())
    }

    pub fn is_wire_ended(&self) -> bool {
        self.wire_state == "Y"
    }

    pub fn set_wire_ended(&mut self) {
        self.wire_state.set("Y");
    }
}
