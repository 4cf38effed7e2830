// COMP and COMP-3 prime keys sort by value and may repeat.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "SURVEY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Survey::main_line)
}

/// The prime key of `HEIGHT-FILE`.
pub const BY_METRES: usize = 0;

/// The prime key of `FROST-FILE`.
pub const BY_DEGREES: usize = 0;

/// `HEIGHT-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HeightRecord {
    /// `METRES PIC S9(4) COMP`
    pub metres: SignedComp5<4>,
    /// `PLACE PIC X(9)`
    pub place: Text<9>,
}
const _: () = assert!(size_of::<HeightRecord>() == 11);

/// `FROST-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct FrostRecord {
    /// `STATION PIC X(9)`
    pub station: Text<9>,
    /// `DEGREES PIC S9(3) COMP-3`
    pub degrees: SignedPacked<3>,
}
const _: () = assert!(size_of::<FrostRecord>() == 11);

/// `SITE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SiteValues {
    /// `FILLER PIC X(18)`
    pub filler_1: Text<18>,
    /// `FILLER PIC X(18)`
    pub filler_2: Text<18>,
    /// `FILLER PIC X(18)`
    pub filler_3: Text<18>,
    /// `FILLER PIC X(18)`
    pub filler_4: Text<18>,
    /// `FILLER PIC X(18)`
    pub filler_5: Text<18>,
    /// `FILLER PIC X(18)`
    pub filler_6: Text<18>,
}
const _: () = assert!(size_of::<SiteValues>() == 108);

impl SiteValues {
    /// `FILLER REDEFINES SITE-VALUES`
    pub fn parts(&self) -> &SiteValuesParts {
        self.view()
    }
}

/// `FILLER REDEFINES SITE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SiteValuesParts {
    /// `SITE OCCURS 6 INDEXED BY S`
    pub site: Table<Site, 6>,
}
const _: () = assert!(size_of::<SiteValuesParts>() == 108);

/// `SITE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Site {
    /// `SITE-NAME PIC X(9)`
    pub site_name: Text<9>,
    /// `SITE-METRES PIC S9(4) SIGN LEADING SEPARATE`
    pub site_metres: SignedZoned<4, 0, LeadingSeparate>,
    /// `SITE-DEGREES PIC S9(3) SIGN LEADING SEPARATE`
    pub site_degrees: SignedZoned<3, 0, LeadingSeparate>,
}

picture!(ShownPicture, "-(4)9");

/// The data of program `SURVEY`.
#[derive(Default)]
pub struct Survey {
    pub height_file: IndexedFile,
    pub frost_file: IndexedFile,
    pub height_record: HeightRecord,
    pub frost_record: FrostRecord,
    pub site_values: SiteValues,
    /// `S`
    pub s: i64,
    /// `SHOWN PIC -(4)9`
    pub shown: Edited<ShownPicture>,
    /// `END-STATE PIC X`
    pub end_state: Text<1>,
}

impl Program for Survey {
    const NAME: &str = "SURVEY";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.height_file = IndexedFile::new("HEIGHT-FILE", size_of::<HeightRecord>())
            .openvms()
            .key(record_key!(HeightRecord, metres).signed());
        self.frost_file = IndexedFile::new("FROST-FILE", size_of::<FrostRecord>())
            .openvms()
            .key(record_key!(FrostRecord, degrees).packed().duplicates());
        self.height_record.fill(LOW_VALUE);
        self.frost_record.fill(LOW_VALUE);
        self.site_values.filler_1.set("Moor-Top +0256-004");
        self.site_values.filler_2.set("Fen-Drain-0003+002");
        self.site_values.filler_3.set("High-Crag+1024-012");
        self.site_values.filler_4.set("Mill-Ford+0001-004");
        self.site_values.filler_5.set("Deep-Mine-0300+011");
        self.site_values.filler_6.set("Beacon   +0255-004");
        self.s = 1;
    }
}

impl Survey {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.height_file.open(unit, OpenMode::Output, "heights.idx")?;
        self.frost_file.open(unit, OpenMode::Output, "frost.idx")?;
        self.s = 1;
        while self.s <= 6 {
            self.add_site(unit)?;
            self.s += 1;
        }
        self.height_file.close()?;
        self.frost_file.close()?;
        self.height_file.open(unit, OpenMode::Input, "heights.idx")?;
        display!(unit, "by height")?;
        self.list_heights(unit)?;
        self.height_record.metres.set(0);
        if self.height_file
            .start(
                KeyRelation::Greater,
                &self.height_record,
                BY_METRES,
                field_size!(HeightRecord, metres),
            )
            .invalid_key()?
        {
            display!(unit, "all under water")?;
        }
        if self.height_file.read_next(&mut self.height_record).at_end()? {
            display!(unit, "none")?;
        }
        display!(unit, "lowest dry site: ", self.height_record.place)?;
        self.height_file.close()?;
        self.frost_file.open(unit, OpenMode::InputOutput, "frost.idx")?;
        self.frost_record.degrees.set(-4);
        if self.frost_file.read(&mut self.frost_record, BY_DEGREES).invalid_key()? {
            display!(unit, "none")?;
        }
        display!(unit, "first at -4: ", self.frost_record.station, ".")?;
        if self.frost_file.read_next(&mut self.frost_record).at_end()? {
            display!(unit, "none")?;
        }
        display!(unit, "withdrawn: ", self.frost_record.station)?;
        if self.frost_file.delete(&self.frost_record).invalid_key()? {
            display!(unit, "kept")?;
        }
        self.frost_file.close()?;
        self.frost_file.open(unit, OpenMode::Input, "frost.idx")?;
        display!(unit, "by temperature")?;
        self.list_frost(unit)?;
        self.frost_file.close()?;
        stop_run()
    }

    /// `ADD-SITE`
    fn add_site(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.height_record.place.set(&self.site_values.parts().site[self.s].site_name);
        self.frost_record.station.set(&self.site_values.parts().site[self.s].site_name);
        let metres = self.site_values.parts().site[self.s].site_metres.get();
        self.height_record.metres.set(metres);
        let degrees = self.site_values.parts().site[self.s].site_degrees.get();
        self.frost_record.degrees.set(degrees);
        if self.height_file.write(&self.height_record).invalid_key()? {
            display!(unit, "height refused")?;
        }
        if self.frost_file.write(&self.frost_record).invalid_key()? {
            display!(unit, "temperature refused")?;
        }
        Ok(())
    }

    /// `LIST-HEIGHTS`
    fn list_heights(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.end_state.set("N");
        while !self.is_no_more() {
            if self.height_file.read_next(&mut self.height_record).at_end()? {
                self.set_no_more();
            } else {
                self.shown.set(self.height_record.metres.get());
                display!(unit, self.height_record.place, self.shown)?;
            }
        }
        Ok(())
    }

    /// `LIST-FROST`
    fn list_frost(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.end_state.set("N");
        while !self.is_no_more() {
            if self.frost_file.read_next(&mut self.frost_record).at_end()? {
                self.set_no_more();
            } else {
                self.shown.set(self.frost_record.degrees.get());
                display!(unit, self.frost_record.station, self.shown)?;
            }
        }
        Ok(())
    }

    pub fn is_no_more(&self) -> bool {
        self.end_state == "Y"
    }

    pub fn set_no_more(&mut self) {
        self.end_state.set("Y");
    }
}
