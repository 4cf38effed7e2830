//! Report `WATER-USE`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("WATER-USE");

/// `RD WATER-USE`
#[derive(Default)]
pub struct WaterUse {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `M-DISTRICT` at the last GENERATE.
    pub prior_m_district: Text<6>,
    /// `M-STREET` at the last GENERATE.
    pub prior_m_street: Text<12>,
    /// `SUM ONE-METER` in `STREET-TOTAL`
    pub street_meters: Total<Signed<2>>,
    /// `SUM M-UNITS` in `STREET-TOTAL`
    pub street_units: Total<Signed<4>>,
    /// `SUM STREET-METERS` in `M-DISTRICT-FOOTING`
    pub district_meters: Total<Signed<2>>,
    /// `SUM STREET-UNITS` in `M-DISTRICT-FOOTING`
    pub district_units: Total<Signed<4>>,
    /// `SUM DISTRICT-METERS` in `FINAL-FOOTING`
    pub final_district_meters: Total<Signed<2>>,
    /// `SUM DISTRICT-UNITS` in `FINAL-FOOTING`
    pub final_district_units: Total<Signed<4>>,
    /// `M-DISTRICT`, while the footings see its prior value.
    pub current_m_district: Text<6>,
    /// `M-STREET`, while the footings see its prior value.
    pub current_m_street: Text<12>,
    /// The USE BEFORE REPORTING procedure has said SUPPRESS.
    pub is_suppressed: bool,
}

picture!(OneMeterPicture, "Z9");
picture!(MUnitsPicture, "ZZ9");
picture!(StreetMeanPicture, "ZZ9.9");
picture!(DistrictMetersPicture, "Z9");
picture!(DistrictUnitsPicture, "ZZZ9");
picture!(FinalDistrictMetersPicture, "Z9");
picture!(FinalDistrictUnitsPicture, "ZZZ9");

impl WaterSummary {
    /// `INITIATE WATER-USE`
    #[track_caller]
    pub fn initiate_water_use(&mut self) {
        self.water_use.writer.initiate(LAYOUT);
        self.water_use.street_meters = self.water_use.writer.total("STREET-METERS");
        self.water_use.street_units = self.water_use.writer.total("STREET-UNITS");
        self.water_use.district_meters = self.water_use.writer.total("DISTRICT-METERS");
        self.water_use.district_units = self.water_use.writer.total("DISTRICT-UNITS");
        self.water_use.final_district_meters = self.water_use.writer
            .total("FINAL-DISTRICT-METERS");
        self.water_use.final_district_units = self.water_use.writer
            .total("FINAL-DISTRICT-UNITS");
    }

    /// `GENERATE WATER-USE`
    #[track_caller]
    pub fn generate_water_use(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks(unit)?;
        self.water_use.street_meters.add(self.one_meter.get());
        self.water_use.street_units.add(self.meter_rec.m_units.get());
        self.water_use.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `TERMINATE WATER-USE`
    #[track_caller]
    pub fn terminate_water_use(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.water_use.writer.has_generated() {
            self.use_prior_controls();
            self.print_street_total(unit)?;
            self.print_m_district_footing();
            self.print_final_footing();
            self.print_report_footing();
            self.use_current_controls();
        }
        self.water_use.writer.terminate("WATER-USE")?;
        self.water_use.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.water_use.writer.generate("WATER-USE")? {
            self.water_use.prior_m_district.set(&self.meter_rec.m_district);
            self.water_use.prior_m_street.set(&self.meter_rec.m_street);
            self.print_report_heading();
        } else if self.meter_rec.m_district != self.water_use.prior_m_district {
            self.use_prior_controls();
            self.print_street_total(unit)?;
            self.print_m_district_footing();
            self.use_current_controls();
            self.water_use.prior_m_district.set(&self.meter_rec.m_district);
            self.water_use.prior_m_street.set(&self.meter_rec.m_street);
        } else if self.meter_rec.m_street != self.water_use.prior_m_street {
            self.use_prior_controls();
            self.print_street_total(unit)?;
            self.use_current_controls();
            self.water_use.prior_m_street.set(&self.meter_rec.m_street);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.water_use.current_m_district.set(&self.meter_rec.m_district);
        self.water_use.current_m_street.set(&self.meter_rec.m_street);
        self.meter_rec.m_district.set(&self.water_use.prior_m_district);
        self.meter_rec.m_street.set(&self.water_use.prior_m_street);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.meter_rec.m_district.set(&self.water_use.current_m_district);
        self.meter_rec.m_street.set(&self.water_use.current_m_street);
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_report_heading(&mut self) {
        let mut line = self.water_use.writer.line(Plus(1));
        line.put(1, "WATER USE");
        line.put(17, "METERS  UNITS   MEAN");
        self.water_use.writer.print(&mut line);
    }

    /// `GENERATE METER-LINE`
    #[track_caller]
    pub fn generate_meter_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks(unit)?;
        self.water_use.street_meters.add(self.one_meter.get());
        self.water_use.street_units.add(self.meter_rec.m_units.get());
        self.print_meter_line();
        self.water_use.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 METER-LINE TYPE DETAIL`
    #[track_caller]
    fn print_meter_line(&mut self) {
        let mut line = self.water_use.writer.line(Plus(1));
        line.put(3, "METER");
        line.field::<Edited<OneMeterPicture>>(21).set(self.one_meter.get());
        line.field::<Edited<MUnitsPicture>>(27).set(self.meter_rec.m_units.get());
        self.water_use.writer.print(&mut line);
    }

    /// `01 STREET-TOTAL TYPE CONTROL FOOTING M-STREET`
    #[track_caller]
    fn print_street_total(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.water_use.district_meters.add(self.water_use.street_meters.value.get());
        self.water_use.district_units.add(self.water_use.street_units.value.get());

        self.water_use.writer.flush(&mut self.print_file, unit)?;
        self.water_use.is_suppressed = false;
        self.street_check();

        if !self.water_use.is_suppressed {
            let mut line = self.water_use.writer.line(Plus(1));
            line.field::<Text<12>>(3).set(&self.meter_rec.m_street);
            line.total::<Zoned<2>>(21, &self.water_use.street_meters);
            line.total::<Zoned<4>>(26, &self.water_use.street_units);
            line.field::<Edited<StreetMeanPicture>>(32).set(self.street_mean.get());
            self.water_use.writer.print(&mut line);
        }

        self.water_use.street_meters.reset();
        self.water_use.street_units.reset();
        Ok(())
    }

    /// `01 TYPE CONTROL FOOTING M-DISTRICT`
    #[track_caller]
    fn print_m_district_footing(&mut self) {
        self.water_use.final_district_meters.add(self.water_use.district_meters.value.get());
        self.water_use.final_district_units.add(self.water_use.district_units.value.get());

        let mut line = self.water_use.writer.line(Plus(1));
        line.field::<Text<6>>(1).set(&self.meter_rec.m_district);
        line.total::<Edited<DistrictMetersPicture>>(21, &self.water_use.district_meters);
        line.total::<Edited<DistrictUnitsPicture>>(26, &self.water_use.district_units);
        self.water_use.writer.print(&mut line);

        self.water_use.district_meters.reset();
        self.water_use.district_units.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        let mut line = self.water_use.writer.line(Plus(2));
        line.put(1, "WHOLE TOWN");
        line.total::<Edited<FinalDistrictMetersPicture>>(21, &self.water_use.final_district_meters);
        line.total::<Edited<FinalDistrictUnitsPicture>>(26, &self.water_use.final_district_units);
        self.water_use.writer.print(&mut line);

        self.water_use.final_district_meters.reset();
        self.water_use.final_district_units.reset();
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        let mut line = self.water_use.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.streets_hidden.get());
        line.put(3, "STREETS UNDER 100 UNITS NOT LISTED");
        self.water_use.writer.print(&mut line);
    }
}
