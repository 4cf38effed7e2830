//! Report `PRICE-LIST`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("PRICE-LIST").line_limit(60);

/// `RD PRICE-LIST`
#[derive(Default)]
pub struct PriceList {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(PPotPicture, "Z9");
picture!(PPricePicture, "$$9.99");

impl PlantPrices {
    /// `INITIATE PRICE-LIST`
    #[track_caller]
    pub fn initiate_price_list(&mut self) {
        self.price_list.writer.initiate(LAYOUT);
    }

    /// `TERMINATE PRICE-LIST`
    #[track_caller]
    pub fn terminate_price_list(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.price_list.writer.has_generated() {
            self.print_report_footing();
        }
        self.price_list.writer.terminate("PRICE-LIST")?;
        self.price_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.price_list.writer.generate("PRICE-LIST")? {
            self.print_report_heading();
        }
        Ok(())
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_report_heading(&mut self) {
        let mut line = self.price_list.writer.line(Plus(1));
        line.put(Center(26), "GARDEN SHOP PRICES");
        self.price_list.writer.print(&mut line);

        let mut line = self.price_list.writer.line(Plus(1));
        line.put(Center(26), "SPRING SEASON");
        self.price_list.writer.print(&mut line);

        let mut line = self.price_list.writer.line(Plus(2));
        line.put(3, "CODE");
        line.put(Plus(5), "PLANT");
        line.put(Right(29), "POT");
        line.put(Right(38), "PRICE");
        line.put(Center(45), "SUN");
        line.put(Right(60), "ORDER");
        self.price_list.writer.print(&mut line);
    }

    /// `GENERATE PLANT-LINE`
    #[track_caller]
    pub fn generate_plant_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_plant_line();
        self.price_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PLANT-LINE TYPE DETAIL`
    #[track_caller]
    fn print_plant_line(&mut self) {
        let mut line = self.price_list.writer.line(Plus(1));
        line.field::<Text<2>>(Plus(3)).set(&self.plant_rec.p_family);
        line.put(Plus(1), "-");
        *line.field::<Zoned<3>>(Plus(1)) = self.plant_rec.p_number;
        line.field::<Text<10>>(Plus(3)).set(&self.plant_rec.p_name);
        line.put(Plus(4), " ");
        line.field::<Edited<PPotPicture>>(Plus(1)).set(self.plant_rec.p_pot.get());
        line.put(Plus(1), "CM");
        line.field::<Edited<PPricePicture>>(Right(38)).set(self.plant_rec.p_price.get());
        line.field::<Text<4>>(Center(45)).set(&self.plant_rec.p_site);
        line.put(55, " ");
        line.put(Plus(1), "[___]");
        self.price_list.writer.print(&mut line);

        let mut line = self.price_list.writer.line(Plus(0));
        line.field::<Text<1>>(1).set(&self.plant_rec.p_offer);
        self.price_list.writer.print(&mut line);
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        let mut line = self.price_list.writer.line(Plus(1));
        self.price_list.writer.print(&mut line);

        let mut line = self.price_list.writer.line(Plus(1));
        line.put(Plus(1), "* ON OFFER");
        self.price_list.writer.print(&mut line);

        let mut line = self.price_list.writer.line(Plus(0));
        line.put(12, "THIS WEEK");
        self.price_list.writer.print(&mut line);
    }
}
