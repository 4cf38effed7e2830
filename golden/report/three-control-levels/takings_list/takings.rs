//! Report `TAKINGS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("TAKINGS");

/// `RD TAKINGS`
#[derive(Default)]
pub struct Takings {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `S-REGION` at the last GENERATE.
    pub prior_s_region: Text<5>,
    /// `S-SHOP` at the last GENERATE.
    pub prior_s_shop: Text<7>,
    /// `S-TILL` at the last GENERATE.
    pub prior_s_till: Zoned<1>,
    /// `SUM S-AMOUNT` in `S-TILL-FOOTING`
    pub till_cash: Total<Signed<6, 2>>,
    /// `SUM S-AMOUNT` in `S-TILL-FOOTING`
    pub till_card: Total<Signed<6, 2>>,
    /// `SUM TILL-CASH TILL-CARD` in `S-TILL-FOOTING`
    pub s_till_till_cash: Total<Signed<6, 2>>,
    /// `SUM TILL-CASH` in `S-SHOP-FOOTING`
    pub shop_cash: Total<Signed<6, 2>>,
    /// `SUM TILL-CARD` in `S-SHOP-FOOTING`
    pub shop_card: Total<Signed<6, 2>>,
    /// `SUM SHOP-CASH SHOP-CARD` in `S-SHOP-FOOTING`
    pub shop_both: Total<Signed<6, 2>>,
    /// `SUM S-AMOUNT RESET ON S-REGION` in `S-SHOP-FOOTING`
    pub s_shop_s_amount: Total<Signed<6, 2>>,
    /// `SUM SHOP-CASH` in `S-REGION-FOOTING`
    pub area_cash: Total<Signed<6, 2>>,
    /// `SUM SHOP-CARD` in `S-REGION-FOOTING`
    pub area_card: Total<Signed<6, 2>>,
    /// `SUM SHOP-BOTH` in `S-REGION-FOOTING`
    pub s_region_shop_both: Total<Signed<6, 2>>,
    /// `SUM SHOP-BOTH RESET ON FINAL` in `S-REGION-FOOTING`
    pub s_region_shop_both_2: Total<Signed<6, 2>>,
    /// `SUM AREA-CASH` in `FINAL-FOOTING`
    pub firm_cash: Total<Signed<6, 2>>,
    /// `SUM AREA-CARD` in `FINAL-FOOTING`
    pub firm_card: Total<Signed<6, 2>>,
    /// `SUM FIRM-CASH FIRM-CARD` in `FINAL-FOOTING`
    pub final_firm_cash: Total<Signed<6, 2>>,
    /// `S-REGION`, while the footings see its prior value.
    pub current_s_region: Text<5>,
    /// `S-SHOP`, while the footings see its prior value.
    pub current_s_shop: Text<7>,
    /// `S-TILL`, while the footings see its prior value.
    pub current_s_till: Zoned<1>,
}

picture!(SAmountPicture, "Z,ZZ9.99");
picture!(TillCashPicture, "Z,ZZ9.99");
picture!(TillCardPicture, "Z,ZZ9.99");
picture!(STillTillCashPicture, "Z,ZZ9.99");
picture!(ShopCashPicture, "Z,ZZ9.99");
picture!(ShopCardPicture, "Z,ZZ9.99");
picture!(ShopBothPicture, "Z,ZZ9.99");
picture!(SShopSAmountPicture, "Z,ZZ9.99");
picture!(AreaCashPicture, "Z,ZZ9.99");
picture!(AreaCardPicture, "Z,ZZ9.99");
picture!(SRegionShopBothPicture, "Z,ZZ9.99");
picture!(FirmCashPicture, "$$,$$9.99");
picture!(FirmCardPicture, "$$,$$9.99");
picture!(FinalFirmCashPicture, "$$,$$9.99");

impl TakingsList {
    /// `INITIATE TAKINGS`
    #[track_caller]
    pub fn initiate_takings(&mut self) {
        self.takings.writer.initiate(LAYOUT);
        self.takings.till_cash = self.takings.writer.total("TILL-CASH");
        self.takings.till_card = self.takings.writer.total("TILL-CARD");
        self.takings.s_till_till_cash = self.takings.writer.total("S-TILL-TILL-CASH");
        self.takings.shop_cash = self.takings.writer.total("SHOP-CASH");
        self.takings.shop_card = self.takings.writer.total("SHOP-CARD");
        self.takings.shop_both = self.takings.writer.total("SHOP-BOTH");
        self.takings.s_shop_s_amount = self.takings.writer.total("S-SHOP-S-AMOUNT");
        self.takings.area_cash = self.takings.writer.total("AREA-CASH");
        self.takings.area_card = self.takings.writer.total("AREA-CARD");
        self.takings.s_region_shop_both = self.takings.writer.total("S-REGION-SHOP-BOTH");
        self.takings.s_region_shop_both_2 = self.takings.writer.total("S-REGION-SHOP-BOTH");
        self.takings.firm_cash = self.takings.writer.total("FIRM-CASH");
        self.takings.firm_card = self.takings.writer.total("FIRM-CARD");
        self.takings.final_firm_cash = self.takings.writer.total("FINAL-FIRM-CASH");
    }

    /// `TERMINATE TAKINGS`
    #[track_caller]
    pub fn terminate_takings(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.takings.writer.has_generated() {
            self.use_prior_controls();
            self.print_s_till_footing();
            self.print_s_shop_footing();
            self.print_s_region_footing();
            self.takings.s_shop_s_amount.reset();
            self.print_final_footing();
            self.use_current_controls();
            self.takings.s_region_shop_both_2.reset();
        }
        self.takings.writer.terminate("TAKINGS")?;
        self.takings.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.takings.writer.generate("TAKINGS")? {
            self.takings.prior_s_region.set(&self.sale_rec.s_region);
            self.takings.prior_s_shop.set(&self.sale_rec.s_shop);
            self.takings.prior_s_till = self.sale_rec.s_till;
            self.print_final_heading();
            self.print_s_region_heading();
            self.print_s_shop_heading();
            self.print_s_till_heading();
        } else if self.sale_rec.s_region != self.takings.prior_s_region {
            self.use_prior_controls();
            self.print_s_till_footing();
            self.print_s_shop_footing();
            self.print_s_region_footing();
            self.takings.s_shop_s_amount.reset();
            self.use_current_controls();
            self.takings.prior_s_region.set(&self.sale_rec.s_region);
            self.takings.prior_s_shop.set(&self.sale_rec.s_shop);
            self.takings.prior_s_till = self.sale_rec.s_till;
            self.print_s_region_heading();
            self.print_s_shop_heading();
            self.print_s_till_heading();
        } else if self.sale_rec.s_shop != self.takings.prior_s_shop {
            self.use_prior_controls();
            self.print_s_till_footing();
            self.print_s_shop_footing();
            self.use_current_controls();
            self.takings.prior_s_shop.set(&self.sale_rec.s_shop);
            self.takings.prior_s_till = self.sale_rec.s_till;
            self.print_s_shop_heading();
            self.print_s_till_heading();
        } else if self.sale_rec.s_till != self.takings.prior_s_till {
            self.use_prior_controls();
            self.print_s_till_footing();
            self.use_current_controls();
            self.takings.prior_s_till = self.sale_rec.s_till;
            self.print_s_till_heading();
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.takings.current_s_region.set(&self.sale_rec.s_region);
        self.takings.current_s_shop.set(&self.sale_rec.s_shop);
        self.takings.current_s_till = self.sale_rec.s_till;
        self.sale_rec.s_region.set(&self.takings.prior_s_region);
        self.sale_rec.s_shop.set(&self.takings.prior_s_shop);
        self.sale_rec.s_till = self.takings.prior_s_till;
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.sale_rec.s_region.set(&self.takings.current_s_region);
        self.sale_rec.s_shop.set(&self.takings.current_s_shop);
        self.sale_rec.s_till = self.takings.current_s_till;
    }

    /// `01 TYPE CONTROL HEADING FINAL`
    #[track_caller]
    fn print_final_heading(&mut self) {
        let mut line = self.takings.writer.line(Plus(1));
        line.put(1, "DAILY TAKINGS");
        line.put(24, "CASH");
        line.put(34, "CARD");
        line.put(44, "BOTH");
        line.put(52, "SO FAR");
        self.takings.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL HEADING S-REGION`
    #[track_caller]
    fn print_s_region_heading(&mut self) {
        let mut line = self.takings.writer.line(Plus(2));
        line.field::<Text<5>>(1).set(&self.sale_rec.s_region);
        self.takings.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL HEADING S-SHOP`
    #[track_caller]
    fn print_s_shop_heading(&mut self) {
        let mut line = self.takings.writer.line(Plus(1));
        line.field::<Text<7>>(3).set(&self.sale_rec.s_shop);
        self.takings.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL HEADING S-TILL`
    #[track_caller]
    fn print_s_till_heading(&mut self) {
        let mut line = self.takings.writer.line(Plus(1));
        line.put(5, "TILL");
        *line.field::<Zoned<1>>(10) = self.sale_rec.s_till;
        self.takings.writer.print(&mut line);
    }

    /// `GENERATE CASH-SALE`
    #[track_caller]
    pub fn generate_cash_sale(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.takings.till_cash.add(self.sale_rec.s_amount.get());
        self.takings.s_shop_s_amount.add(self.sale_rec.s_amount.get());
        self.print_cash_sale();
        self.takings.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 CASH-SALE TYPE DETAIL`
    #[track_caller]
    fn print_cash_sale(&mut self) {
        let mut line = self.takings.writer.line(Plus(1));
        line.field::<Edited<SAmountPicture>>(20).set(self.sale_rec.s_amount.get());
        self.takings.writer.print(&mut line);
    }

    /// `GENERATE CARD-SALE`
    #[track_caller]
    pub fn generate_card_sale(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.takings.till_card.add(self.sale_rec.s_amount.get());
        self.takings.s_shop_s_amount.add(self.sale_rec.s_amount.get());
        self.print_card_sale();
        self.takings.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 CARD-SALE TYPE DETAIL`
    #[track_caller]
    fn print_card_sale(&mut self) {
        let mut line = self.takings.writer.line(Plus(1));
        line.field::<Edited<SAmountPicture>>(30).set(self.sale_rec.s_amount.get());
        self.takings.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING S-TILL`
    #[track_caller]
    fn print_s_till_footing(&mut self) {
        self.takings.s_till_till_cash.add(self.takings.till_cash.value.get());
        self.takings.s_till_till_cash.add(self.takings.till_card.value.get());
        self.takings.shop_cash.add(self.takings.till_cash.value.get());
        self.takings.shop_card.add(self.takings.till_card.value.get());

        let mut line = self.takings.writer.line(Plus(1));
        line.put(5, "TOTAL TILL");
        *line.field::<Zoned<1>>(16) = self.sale_rec.s_till;
        line.total::<Edited<TillCashPicture>>(20, &self.takings.till_cash);
        line.total::<Edited<TillCardPicture>>(30, &self.takings.till_card);
        line.total::<Edited<STillTillCashPicture>>(40, &self.takings.s_till_till_cash);
        self.takings.writer.print(&mut line);

        self.takings.till_cash.reset();
        self.takings.till_card.reset();
        self.takings.s_till_till_cash.reset();
    }

    /// `01 TYPE CONTROL FOOTING S-SHOP`
    #[track_caller]
    fn print_s_shop_footing(&mut self) {
        self.takings.shop_both.add(self.takings.shop_cash.value.get());
        self.takings.shop_both.add(self.takings.shop_card.value.get());
        self.takings.area_cash.add(self.takings.shop_cash.value.get());
        self.takings.area_card.add(self.takings.shop_card.value.get());
        self.takings.s_region_shop_both.add(self.takings.shop_both.value.get());
        self.takings.s_region_shop_both_2.add(self.takings.shop_both.value.get());

        let mut line = self.takings.writer.line(Plus(1));
        line.put(3, "TOTAL");
        line.field::<Text<7>>(9).set(&self.sale_rec.s_shop);
        line.total::<Edited<ShopCashPicture>>(20, &self.takings.shop_cash);
        line.total::<Edited<ShopCardPicture>>(30, &self.takings.shop_card);
        line.total::<Edited<ShopBothPicture>>(40, &self.takings.shop_both);
        line.total::<Edited<SShopSAmountPicture>>(50, &self.takings.s_shop_s_amount);
        self.takings.writer.print(&mut line);

        self.takings.shop_cash.reset();
        self.takings.shop_card.reset();
        self.takings.shop_both.reset();
    }

    /// `01 TYPE CONTROL FOOTING S-REGION`
    #[track_caller]
    fn print_s_region_footing(&mut self) {
        self.takings.firm_cash.add(self.takings.area_cash.value.get());
        self.takings.firm_card.add(self.takings.area_card.value.get());

        let mut line = self.takings.writer.line(Plus(1));
        line.put(1, "TOTAL");
        line.field::<Text<5>>(7).set(&self.sale_rec.s_region);
        line.total::<Edited<AreaCashPicture>>(20, &self.takings.area_cash);
        line.total::<Edited<AreaCardPicture>>(30, &self.takings.area_card);
        line.total::<Edited<SRegionShopBothPicture>>(40, &self.takings.s_region_shop_both);
        line.total::<Edited<SRegionShopBothPicture>>(50, &self.takings.s_region_shop_both_2);
        self.takings.writer.print(&mut line);

        self.takings.area_cash.reset();
        self.takings.area_card.reset();
        self.takings.s_region_shop_both.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        self.takings.final_firm_cash.add(self.takings.firm_cash.value.get());
        self.takings.final_firm_cash.add(self.takings.firm_card.value.get());

        let mut line = self.takings.writer.line(Plus(2));
        line.put(1, "ALL REGIONS");
        line.total::<Edited<FirmCashPicture>>(19, &self.takings.firm_cash);
        line.total::<Edited<FirmCardPicture>>(29, &self.takings.firm_card);
        line.total::<Edited<FinalFirmCashPicture>>(39, &self.takings.final_firm_cash);
        self.takings.writer.print(&mut line);

        self.takings.firm_cash.reset();
        self.takings.firm_card.reset();
        self.takings.final_firm_cash.reset();
    }
}
