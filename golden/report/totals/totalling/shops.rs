//! Report `SHOPS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("SHOPS");

/// `RD SHOPS`
#[derive(Default)]
pub struct Shops {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SHOP` at the last GENERATE.
    pub prior_shop: Text<1>,
    /// `SUM AMT` in `SALE`
    pub sale_amt: Total<Signed<3>>,
    /// `SUM AMT RESET ON SHOP` in `SALE`
    pub sale_amt_2: Total<Signed<3>>,
    /// `SUM AMT` in `SHOP-END-FOR-SHOP`
    pub shop_amt: Totals<Signed<3>, 2>,
    /// `COUNT SALE` in `SHOP-END-FOR-SHOP`
    pub sales_for_shop: Total<SignedPacked<3>>,
    /// `SUM AMT` in `SHOP-END-FOR-SHOP`
    pub shop_amt_2: Total<Signed<18>>,
    /// `COUNT AMT` in `SHOP-END-FOR-SHOP`
    pub shop_amt_count: Total<Signed<18>>,
    /// `SUM Q1 RESET ON FINAL` in `SHOP-END-FOR-SHOP`
    pub shop_q1: Total<Signed<3>>,
    /// `SUM HALF` in `SHOP-END-FOR-SHOP`
    pub shop_half: Total<Signed<2, 1>>,
    /// `SUM Q2` in `SHOP-END-FOR-SHOP`
    pub shop_q2: Total<Signed<2>>,
    /// `SUM AMT` in `SHOP-END-FOR-FINAL`
    pub final_amt: Totals<Signed<3>, 2>,
    /// `COUNT SALE` in `SHOP-END-FOR-FINAL`
    pub sales_for_final: Total<SignedPacked<3>>,
    /// `SUM AMT` in `SHOP-END-FOR-FINAL`
    pub final_amt_2: Total<Signed<18>>,
    /// `COUNT AMT` in `SHOP-END-FOR-FINAL`
    pub final_amt_count: Total<Signed<18>>,
    /// `SUM Q1` in `SHOP-END-FOR-FINAL`
    pub final_q1: Total<Signed<3>>,
    /// `SUM HALF` in `SHOP-END-FOR-FINAL`
    pub final_half: Total<Signed<2, 1>>,
    /// `SUM Q2` in `SHOP-END-FOR-FINAL`
    pub final_q2: Total<Signed<2>>,
    /// `SHOP`, while the footings see its prior value.
    pub current_shop: Text<1>,
}

picture!(AmtPicture, "ZZ9");
picture!(SaleAmtPicture, "ZZ9");
picture!(ShopAmtPicture, "ZZ9");
picture!(SalesPicture, "ZZ9");
picture!(ResultPicture, "Z9.9");
picture!(ShopQ1Picture, "ZZ9");
picture!(ShopQ2Picture, "Z9");
picture!(FinalAmtPicture, "ZZ9");
picture!(FinalQ1Picture, "ZZ9");
picture!(FinalQ2Picture, "Z9");

impl Totalling {
    /// `INITIATE SHOPS`
    #[track_caller]
    pub fn initiate_shops(&mut self) {
        self.shops.writer.initiate(LAYOUT);
        self.shops.sale_amt = self.shops.writer.total("SALE-AMT");
        self.shops.sale_amt_2 = self.shops.writer.total("SALE-AMT");
        self.shops.shop_amt = self.shops.writer.totals("SHOP-AMT");
        self.shops.sales_for_shop = self.shops.writer.total("SALES-FOR-SHOP");
        self.shops.shop_amt_2 = self.shops.writer.total("SHOP-AMT");
        self.shops.shop_amt_count = self.shops.writer.total("SHOP-AMT-COUNT");
        self.shops.shop_q1 = self.shops.writer.total("SHOP-Q1");
        self.shops.shop_half = self.shops.writer.total("SHOP-HALF");
        self.shops.shop_q2 = self.shops.writer.total("SHOP-Q2");
        self.shops.final_amt = self.shops.writer.totals("FINAL-AMT");
        self.shops.sales_for_final = self.shops.writer.total("SALES-FOR-FINAL");
        self.shops.final_amt_2 = self.shops.writer.total("FINAL-AMT");
        self.shops.final_amt_count = self.shops.writer.total("FINAL-AMT-COUNT");
        self.shops.final_q1 = self.shops.writer.total("FINAL-Q1");
        self.shops.final_half = self.shops.writer.total("FINAL-HALF");
        self.shops.final_q2 = self.shops.writer.total("FINAL-Q2");
    }

    /// `TERMINATE SHOPS`
    #[track_caller]
    pub fn terminate_shops(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.shops.writer.has_generated() {
            self.use_prior_shops_controls();
            self.print_shops_shop_end_for_shop(unit)?;
            self.shops.sale_amt_2.reset();
            self.print_shops_shop_end_for_final(unit)?;
            self.use_current_shops_controls();
            self.shops.shop_q1.reset();
        }
        self.shops.writer.terminate("SHOPS")?;
        self.shops.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_shops_breaks(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.shops.writer.generate("SHOPS")? {
            self.shops.prior_shop.set(&self.shop);
        } else if self.shop != self.shops.prior_shop {
            self.use_prior_shops_controls();
            self.print_shops_shop_end_for_shop(unit)?;
            self.shops.sale_amt_2.reset();
            self.use_current_shops_controls();
            self.shops.prior_shop.set(&self.shop);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_shops_controls(&mut self) {
        self.shops.current_shop.set(&self.shop);
        self.shop.set(&self.shops.prior_shop);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_shops_controls(&mut self) {
        self.shop.set(&self.shops.current_shop);
    }

    /// `GENERATE SALE`
    #[track_caller]
    pub fn generate_sale(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_shops_breaks(unit)?;
        self.shops.sale_amt.add(self.q1.get());
        self.shops.sale_amt.add(self.q2.get());
        self.shops.sale_amt_2.add(self.q1.get());
        self.shops.sale_amt_2.add(self.q2.get());
        self.shops.shop_q1.add(self.q1.get());
        self.shops.shop_half.add(self.half.get());
        self.shops.shop_q2.add(self.q2.get());
        self.shops.sales_for_shop.add(1);
        self.correlated.final_sale_count.add(1);
        self.shops.shop_amt[1].add(self.q1.get());
        self.shops.shop_amt_2.add(self.q1.get());
        self.shops.shop_amt_count.add(1);
        self.shops.shop_amt[2].add(self.q2.get());
        self.shops.shop_amt_2.add(self.q2.get());
        self.shops.shop_amt_count.add(1);
        self.print_sale();
        self.shops.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 SALE TYPE DETAIL`
    #[track_caller]
    fn print_sale(&mut self) {
        let mut line = self.shops.writer.line(Plus(1));
        line.field::<Text<1>>(1).set(&self.shop);
        line.field::<Edited<AmtPicture>>(3).set(self.q1.get());
        line.field::<Edited<AmtPicture>>(7).set(self.q2.get());
        line.total::<Edited<SaleAmtPicture>>(11, &self.shops.sale_amt);
        line.total::<Edited<SaleAmtPicture>>(16, &self.shops.sale_amt_2);
        self.shops.writer.print(&mut line);

        self.shops.sale_amt.reset();
    }

    /// `01 SHOP-END TYPE CONTROL FOOTING SHOP`
    #[track_caller]
    fn print_shops_shop_end_for_shop(&mut self, unit: &mut RunUnit) -> Result<()> {
        for place in 1..=2 {
            self.shops.final_amt[place].add(self.shops.shop_amt[place].roll_forward());
        }
        self.shops.sales_for_final.add(self.shops.sales_for_shop.roll_forward());
        self.shops.final_amt_2.add(self.shops.shop_amt_2.roll_forward());
        self.shops.final_amt_count.add(self.shops.shop_amt_count.roll_forward());
        self.shops.final_q1.add(self.shops.shop_q1.roll_forward());
        self.shops.final_half.add(self.shops.shop_half.roll_forward());
        self.shops.final_q2.add(self.shops.shop_q2.roll_forward());

        self.shops.writer.flush(&mut self.print_file, unit)?;
        self.before_shop_end(unit)?;
        if self.shop == "B" {
            self.shops.shop_q2.expire();
        }

        let mut line = self.shops.writer.line(Plus(1));
        line.put(1, "+");
        line.total::<Edited<ShopAmtPicture>>(3, &self.shops.shop_amt[1]);
        line.total::<Edited<ShopAmtPicture>>(7, &self.shops.shop_amt[2]);
        line.total::<Edited<SalesPicture>>(11, &self.shops.sales_for_shop);
        let result = self.shops.shop_amt_2.value.get() / self.shops.shop_amt_count.value.get();
        if line.field::<Edited<ResultPicture>>(15).checked_set_rounded(result).is_err() {
            line.overflow("RESULT");
        }
        if self.shops.shop_amt_2.overflowed() || self.shops.shop_amt_count.overflowed() {
            line.replace("");
        }
        line.total::<Edited<ShopQ1Picture>>(20, &self.shops.shop_q1);
        line.field::<Zoned<1>>(24).set_rounded(self.shops.shop_half.value.get());
        if self.shops.shop_half.overflowed() {
            line.replace("");
        }
        // A total that is absent keeps growing.
        if self.shop == "B" {
            line.total::<Edited<ShopQ2Picture>>(26, &self.shops.shop_q2);
        }
        self.shops.writer.print(&mut line);

        self.shops.shop_amt.reset();
        self.shops.sales_for_shop.reset();
        self.shops.shop_amt_2.reset();
        self.shops.shop_amt_count.reset();
        self.shops.shop_half.reset();
        self.shops.shop_q2.reset_if_expired();
        Ok(())
    }

    /// `01 SHOP-END TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_shops_shop_end_for_final(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.shops.writer.flush(&mut self.print_file, unit)?;
        let sales_for_shop = self.shops.sales_for_shop.value;
        self.shops.sales_for_shop.value = self.shops.sales_for_final.value;
        self.before_shop_end(unit)?;
        self.shops.sales_for_final.value = self.shops.sales_for_shop.value;
        self.shops.sales_for_shop.value = sales_for_shop;
        if self.shop == "B" {
            self.shops.final_q2.expire();
        }

        let mut line = self.shops.writer.line(Plus(1));
        line.put(1, "=");
        line.total::<Edited<FinalAmtPicture>>(3, &self.shops.final_amt[1]);
        line.total::<Edited<FinalAmtPicture>>(7, &self.shops.final_amt[2]);
        line.total::<Edited<SalesPicture>>(11, &self.shops.sales_for_final);
        let result = self.shops.final_amt_2.value.get() / self.shops.final_amt_count.value.get();
        if line.field::<Edited<ResultPicture>>(15).checked_set_rounded(result).is_err() {
            line.overflow("RESULT");
        }
        if self.shops.final_amt_2.overflowed() || self.shops.final_amt_count.overflowed() {
            line.replace("");
        }
        line.total::<Edited<FinalQ1Picture>>(20, &self.shops.final_q1);
        line.field::<Zoned<1>>(24).set_rounded(self.shops.final_half.value.get());
        if self.shops.final_half.overflowed() {
            line.replace("");
        }
        if self.shop == "B" {
            line.total::<Edited<FinalQ2Picture>>(26, &self.shops.final_q2);
        }
        self.shops.writer.print(&mut line);

        self.shops.final_amt.reset();
        self.shops.sales_for_final.reset();
        self.shops.final_amt_2.reset();
        self.shops.final_amt_count.reset();
        self.shops.final_q1.reset();
        self.shops.final_half.reset();
        self.shops.final_q2.reset_if_expired();
        Ok(())
    }
}
