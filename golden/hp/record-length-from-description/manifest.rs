// Without DEPENDING ON, the record description sets each length.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "MANIFEST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Manifest::main_line)
}

/// `VOYAGE-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct VoyageRecord {
    /// `VOYAGE-TAG PIC X(2)`
    pub voyage_tag: Text<2>,
    /// `VOYAGE-NO PIC 9(5)`
    pub voyage_no: Zoned<5>,
}
const _: () = assert!(size_of::<VoyageRecord>() == 7);

impl VoyageRecord {
    /// `VOYAGE-TEXT REDEFINES VOYAGE-NO PIC X(5)`
    pub fn voyage_text(&self) -> &Text<5> {
        self.voyage_no.view()
    }
}

/// `WEIGHT-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WeightRecord {
    /// `WEIGHT-TAG PIC X(2)`
    pub weight_tag: Text<2>,
    _slack_2: [u8; 2],
    /// `KILOGRAMS PIC S9(9) COMP SYNCHRONIZED`
    pub kilograms: SignedComp5<9>,
    /// `WEIGHED-AT PIC X(4)`
    pub weighed_at: Text<4>,
}
const _: () = assert!(size_of::<WeightRecord>() == 12);

/// `ROUTE-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RouteRecord {
    /// `ROUTE-TAG PIC X(2)`
    pub route_tag: Text<2>,
    /// `PORT-COUNT PIC 99`
    pub port_count: Zoned<2>,
    /// `PORT PIC X(5) OCCURS 0 TO 4 TIMES DEPENDING ON PORT-COUNT`
    pub port: Table<Text<5>, 4>,
}
const _: () = assert!(size_of::<RouteRecord>() == 24);

impl RouteRecord {
    pub fn voyage_record(&self) -> &VoyageRecord {
        self.view()
    }

    pub fn voyage_record_mut(&mut self) -> &mut VoyageRecord {
        self.view_mut()
    }

    pub fn weight_record(&self) -> &WeightRecord {
        self.view()
    }

    pub fn weight_record_mut(&mut self) -> &mut WeightRecord {
        self.view_mut()
    }
}

/// `WATCH-RECORD PIC X(6)`
pub type WatchRecord = Text<6>;

/// The data of program `MANIFEST`.
#[derive(Default)]
pub struct Manifest {
    pub cargo_out: SequentialFile,
    pub cargo_in: SequentialFile,
    pub crew_out: SequentialFile,
    pub crew_in: SequentialFile,
    pub route_record: RouteRecord,
    /// `CARGO-RECORD PIC X(24)`
    pub cargo_record: Text<24>,
    /// `SAILOR-RECORD PIC X(14)`
    pub sailor_record: Text<14>,
    /// `CREW-RECORD PIC X(14)`
    pub crew_record: Text<14>,
    /// `CARGO-LENGTH PIC 99`
    pub cargo_length: Unsigned<2>,
    /// `END-STATE PIC X`
    pub end_state: Text<1>,
}

impl Program for Manifest {
    const NAME: &str = "MANIFEST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.cargo_out = SequentialFile::new("CARGO-OUT", size_of::<RouteRecord>())
            .varying(
                size_of::<VoyageRecord>()
                    .min(size_of::<WeightRecord>())
                    .min(varying_length!(RouteRecord, port, 0) as usize),
            )
            .openvms();
        self.cargo_in = SequentialFile::new(
                "CARGO-IN",
                field_size!(Manifest, cargo_record),
            )
            .varying(4)
            .openvms();
        self.crew_out = SequentialFile::new(
                "CREW-OUT",
                field_size!(Manifest, sailor_record),
            )
            .openvms();
        self.crew_in = SequentialFile::new("CREW-IN", field_size!(Manifest, crew_record))
            .openvms();
        self.route_record.fill(LOW_VALUE);
        self.cargo_record.fill(LOW_VALUE);
        self.sailor_record.fill(LOW_VALUE);
        self.crew_record.fill(LOW_VALUE);
    }
}

impl Manifest {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.write_cargo(unit)?;
        self.list_cargo(unit)?;
        self.write_crew(unit)?;
        self.list_crew(unit)?;
        stop_run()
    }

    /// `WRITE-CARGO`
    fn write_cargo(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.cargo_out.open(unit, OpenMode::Output, "cargo.dat")?;
        self.route_record.voyage_record_mut().set("VO00318");
        self.cargo_out.write(self.route_record.voyage_record())?;
        self.route_record.weight_record_mut().weight_tag.set("WT");
        self.route_record.weight_record_mut().kilograms.set(1_000_000);
        self.route_record.weight_record_mut().weighed_at.set("HULL");
        self.cargo_out.write(self.route_record.weight_record())?;
        self.route_record.route_tag.set("RT");
        self.route_record.port_count.set(4);
        self.route_record.port[1].set("GBHUL");
        self.route_record.port[2].set("NLRTM");
        self.route_record.port[3].set("DEHAM");
        self.route_record.port[4].set("SEGOT");
        self.cargo_out
            .write(
                self.route_record
                    .part(
                        1,
                        varying_length!(RouteRecord, port, self.route_record.port_count.int()),
                    ),
            )?;
        self.route_record.route_tag.set("RT");
        self.route_record.port_count.set(1);
        self.route_record.port[1].set("NOOSL");
        self.cargo_out
            .write(
                self.route_record
                    .part(
                        1,
                        varying_length!(RouteRecord, port, self.route_record.port_count.int()),
                    ),
            )?;
        self.route_record.route_tag.set("RT");
        self.route_record.port_count.set(0);
        self.cargo_out
            .write(
                self.route_record
                    .part(
                        1,
                        varying_length!(RouteRecord, port, self.route_record.port_count.int()),
                    ),
            )?;
        self.cargo_out.close()?;
        Ok(())
    }

    /// `LIST-CARGO`
    fn list_cargo(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.cargo_in.open(unit, OpenMode::Input, "cargo.dat")?;
        self.end_state.set("N");
        while !self.is_no_more() {
            if self.cargo_in.read(&mut self.cargo_record).at_end()? {
                self.set_no_more();
            } else {
                self.cargo_length.set(self.cargo_in.record_length());
                self.show_cargo(unit)?;
            }
        }
        self.cargo_in.close()?;
        Ok(())
    }

    /// `SHOW-CARGO`
    fn show_cargo(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.cargo_record.part(1, 2) == "WT" {
            display!(unit, self.cargo_length, " weighed at ", self.cargo_record.part(9, 4))?;
        } else {
            display!(
                unit,
                self.cargo_length,
                " ",
                self.cargo_record.part(1, self.cargo_length.int()),
            )?;
        }
        Ok(())
    }

    /// `WRITE-CREW`
    fn write_crew(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.crew_out.open(unit, OpenMode::Output, "crew.dat")?;
        self.sailor_record.view_mut::<WatchRecord>().set("W-PORT");
        self.crew_out.write(&self.sailor_record)?;
        self.sailor_record.set("S-LINDQVIST-AB");
        self.crew_out.write(&self.sailor_record)?;
        self.sailor_record.view_mut::<WatchRecord>().set("W-STBD");
        self.crew_out.write(&self.sailor_record)?;
        self.sailor_record.set("S-FERREIRA-BSN");
        self.crew_out.write(&self.sailor_record)?;
        self.crew_out.close()?;
        Ok(())
    }

    /// `LIST-CREW`
    fn list_crew(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.crew_in.open(unit, OpenMode::Input, "crew.dat")?;
        self.end_state.set("N");
        while !self.is_no_more() {
            if self.crew_in.read(&mut self.crew_record).at_end()? {
                self.set_no_more();
            } else {
                self.show_crew(unit)?;
            }
        }
        self.crew_in.close()?;
        Ok(())
    }

    /// `SHOW-CREW`
    fn show_crew(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.crew_record.part(1, 1) == "W" {
            display!(unit, self.crew_record.part(1, 6))?;
        } else {
            display!(unit, "  ", self.crew_record)?;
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
