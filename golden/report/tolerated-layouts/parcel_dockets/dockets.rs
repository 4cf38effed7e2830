//! Report `DOCKETS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("DOCKETS");

/// `RD DOCKETS`
#[derive(Default)]
pub struct Dockets {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(PKilosPicture, "Z9.9");

impl ParcelDockets {
    /// `INITIATE DOCKETS`
    #[track_caller]
    pub fn initiate_dockets(&mut self) {
        self.dockets.writer.initiate(LAYOUT);
    }

    /// `TERMINATE DOCKETS`
    #[track_caller]
    pub fn terminate_dockets(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.dockets.writer.terminate("DOCKETS")?;
        self.dockets.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.dockets.writer.generate("DOCKETS")?;
        Ok(())
    }

    /// `GENERATE DOCKET`
    #[track_caller]
    pub fn generate_docket(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_docket();
        self.dockets.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 DOCKET TYPE DETAIL`
    #[track_caller]
    fn print_docket(&mut self) {
        let mut line = self.dockets.writer.line(Plus(1));
        line.field::<Text<18>>(1).set(&self.parcel_rec.p_name);
        line.field::<Text<4>>(13).set(&self.parcel_rec.p_route);
        self.dockets.writer.print(&mut line);

        let mut line = self.dockets.writer.line(Plus(1));
        line.field::<Text<8>>(20).set(&self.parcel_rec.p_town);
        line.put(3, "DELIVER TO");
        self.dockets.writer.print(&mut line);

        let mut line = self.dockets.writer.line(Plus(1));
        line.put(3, "KILOS");
        line.field::<Edited<PKilosPicture>>(20).set(self.parcel_rec.p_kilos.get());
        self.dockets.writer.print(&mut line);

        let mut line = self.dockets.writer.line(Plus(1));
        line.put(3, "PIECES");
        *line.field::<Zoned<1>>(20) = self.parcel_rec.p_pieces;
        self.dockets.writer.print(&mut line);

        let mut line = self.dockets.writer.line(Plus(1));
        line.put(3, "DOCK");
        line.field::<Text<1>>(20).set(&self.parcel_rec.p_dock);
        self.dockets.writer.print(&mut line);

        let mut line = self.dockets.writer.line(Plus(1));
        line.field::<Text<27>>(1).fill(b'-');
        self.dockets.writer.print(&mut line);
    }
}
