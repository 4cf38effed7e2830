//! Report `RAINFALL`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("RAINFALL");

/// `RD RAINFALL`
#[derive(Default)]
pub struct Rainfall {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM R-QUARTER` in `GAUGE-LINE`
    pub gauge_line_r_quarter: Total<Signed<4>>,
    /// `SUM R-QUARTER` in `FINAL-FOOTING`
    pub final_r_quarter: Totals<Signed<4>, 4>,
    /// `SUM R-QUARTER` in `FINAL-FOOTING`
    pub final_r_quarter_2: Total<Signed<4>>,
    /// `SUM G-WET G-SNOW` in `FINAL-FOOTING`
    pub final_g_wet: Total<Signed<3>>,
}

picture!(RQuarterPicture, "ZZZ9");
picture!(GaugeLineRQuarterPicture, "ZZZ9");
picture!(GWetPicture, "ZZ9");
picture!(GSnowPicture, "ZZ9");
picture!(FinalRQuarterPicture, "ZZZ9");
picture!(FinalGWetPicture, "ZZ9");
picture!(RMonthPicture, "Z9");
picture!(RMarkPicture, "ZZZ9");

impl RainGauges {
    /// `INITIATE RAINFALL`
    #[track_caller]
    pub fn initiate_rainfall(&mut self) {
        self.rainfall.writer.initiate(LAYOUT);
        self.rainfall.gauge_line_r_quarter = self.rainfall.writer.total("GAUGE-LINE-R-QUARTER");
        self.rainfall.final_r_quarter = self.rainfall.writer.totals("FINAL-R-QUARTER");
        self.rainfall.final_r_quarter_2 = self.rainfall.writer.total("FINAL-R-QUARTER");
        self.rainfall.final_g_wet = self.rainfall.writer.total("FINAL-G-WET");
    }

    /// `TERMINATE RAINFALL`
    #[track_caller]
    pub fn terminate_rainfall(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.rainfall.writer.has_generated() {
            self.print_final_footing();
            self.print_report_footing();
        }
        self.rainfall.writer.terminate("RAINFALL")?;
        self.rainfall.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.rainfall.writer.generate("RAINFALL")? {
            self.print_report_heading();
        }
        Ok(())
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_report_heading(&mut self) {
        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(1, "RAINFALL IN MILLIMETRES");
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(Right(16), "1ST");
        line.put(Right(23), "2ND");
        line.put(Right(31), "3RD");
        line.put(Right(40), "4TH");
        line.put(Right(48), "WHOLE");
        line.put(Right(54), "WET");
        line.put(Right(60), "SNOW");
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(Right(16), "QTR");
        line.put(Right(23), "QTR");
        line.put(Right(31), "QTR");
        line.put(Right(40), "QTR");
        line.put(Right(48), "YEAR");
        line.put(Right(54), "DAYS");
        line.put(Right(60), "DAYS");
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(Center(14), "----");
        line.put(Center(21), "----");
        line.put(Center(29), "----");
        line.put(Center(38), "----");
        self.rainfall.writer.print(&mut line);
    }

    /// `GENERATE GAUGE-LINE`
    #[track_caller]
    pub fn generate_gauge_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.rainfall.gauge_line_r_quarter.add(self.gauge_rec.g_mm[1].get());
        self.rainfall.gauge_line_r_quarter.add(self.gauge_rec.g_mm[2].get());
        self.rainfall.gauge_line_r_quarter.add(self.gauge_rec.g_mm[3].get());
        self.rainfall.gauge_line_r_quarter.add(self.gauge_rec.g_mm[4].get());
        self.rainfall.final_g_wet.add(self.gauge_rec.g_wet.get());
        self.rainfall.final_g_wet.add(self.gauge_rec.g_snow.get());
        self.rainfall.final_r_quarter[1].add(self.gauge_rec.g_mm[1].get());
        self.rainfall.final_r_quarter_2.add(self.gauge_rec.g_mm[1].get());
        self.rainfall.final_r_quarter[2].add(self.gauge_rec.g_mm[2].get());
        self.rainfall.final_r_quarter_2.add(self.gauge_rec.g_mm[2].get());
        self.rainfall.final_r_quarter[3].add(self.gauge_rec.g_mm[3].get());
        self.rainfall.final_r_quarter_2.add(self.gauge_rec.g_mm[3].get());
        self.rainfall.final_r_quarter[4].add(self.gauge_rec.g_mm[4].get());
        self.rainfall.final_r_quarter_2.add(self.gauge_rec.g_mm[4].get());
        self.print_gauge_line();
        self.rainfall.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 GAUGE-LINE TYPE DETAIL`
    #[track_caller]
    fn print_gauge_line(&mut self) {
        let mut line = self.rainfall.writer.line(Plus(1));
        line.field::<Text<10>>(1).set(&self.gauge_rec.g_name);
        line.field::<Edited<RQuarterPicture>>(13).set(self.gauge_rec.g_mm[1].get());
        line.field::<Edited<RQuarterPicture>>(20).set(self.gauge_rec.g_mm[2].get());
        line.field::<Edited<RQuarterPicture>>(28).set(self.gauge_rec.g_mm[3].get());
        line.field::<Edited<RQuarterPicture>>(37).set(self.gauge_rec.g_mm[4].get());
        line.total::<Edited<GaugeLineRQuarterPicture>>(45, &self.rainfall.gauge_line_r_quarter);
        line.field::<Edited<GWetPicture>>(Plus(4)).set(self.gauge_rec.g_wet.get());
        line.field::<Edited<GSnowPicture>>(Plus(4)).set(self.gauge_rec.g_snow.get());
        self.rainfall.writer.print(&mut line);

        self.rainfall.gauge_line_r_quarter.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(13, "====");
        line.put(Plus(4), "====");
        line.put(28, "====");
        line.put(Plus(6), "====");
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        line.put(1, "ALL GAUGES");
        line.total::<Edited<FinalRQuarterPicture>>(13, &self.rainfall.final_r_quarter[1]);
        line.total::<Edited<FinalRQuarterPicture>>(20, &self.rainfall.final_r_quarter[2]);
        line.total::<Edited<FinalRQuarterPicture>>(28, &self.rainfall.final_r_quarter[3]);
        line.total::<Edited<FinalRQuarterPicture>>(37, &self.rainfall.final_r_quarter[4]);
        line.total::<Edited<FinalRQuarterPicture>>(45, &self.rainfall.final_r_quarter_2);
        line.total::<Edited<FinalGWetPicture>>(55, &self.rainfall.final_g_wet);
        self.rainfall.writer.print(&mut line);

        self.rainfall.final_r_quarter.reset();
        self.rainfall.final_r_quarter_2.reset();
        self.rainfall.final_g_wet.reset();
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        let mut line = self.rainfall.writer.line(Plus(1));
        self.rainfall.writer.print(&mut line);

        let mut line = self.rainfall.writer.line(Plus(1));
        self.rainfall.writer.print(&mut line);

        for r_row in 1..=4 {
            let mut line = self.rainfall.writer.line(Plus(1));
            line.put(1, "QTR");
            line.field::<Zoned<1>>(5).set(r_row);
            for place in 1..=3 {
                let r_month = r_row * 3 - 2 + (place - 1);
                line.field::<Edited<RMonthPicture>>(9 + 9 * (place - 1)).set(r_month);
                let month_name = &self.month_values.view::<MonthTable>().month_name[r_month];
                line.field::<Text<3>>(12 + 9 * (place - 1)).set(month_name);
            }
            self.rainfall.writer.print(&mut line);
        }

        let mut line = self.rainfall.writer.line(Plus(2));
        line.put(1, "SCALE");
        for place in 1..=4 {
            let r_mark = 1200 - 400 * (place - 1);
            line.field::<Edited<RMarkPicture>>(9 + 6 * (place - 1)).set(r_mark);
        }
        self.rainfall.writer.print(&mut line);
    }
}
