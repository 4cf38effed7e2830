//! Report `SALES`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("SALES")
    .page_limit(22)
    .first_detail(5)
    .last_detail(17)
    .footing(20);

/// One copy goes to each regional manager.
/// `RD SALES`
#[derive(Default)]
pub struct Sales {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `REGION` at the last GENERATE.
    pub prior_region: Text<6>,
    /// `BRANCH` at the last GENERATE.
    pub prior_branch: Text<9>,
    /// `SUM AMOUNT` in `BRANCH-FOOTING`
    pub branch_total: Total<Signed<8, 2>>,
    /// `COUNT SALE-LINE` in `REGION-FOOTING`
    pub sale_count: Total<Signed<3>>,
    /// `SUM BRANCH-TOTAL` in `REGION-FOOTING`
    pub region_total: Total<Signed<9, 2>>,
    /// `SUM SALE-COUNT` in `FINAL-FOOTING`
    pub all_sales: Total<Signed<3>>,
    /// `SUM REGION-TOTAL` in `FINAL-FOOTING`
    pub grand_total: Total<Signed<9, 2>>,
    /// `SUM AMOUNT` in `PAGE-FOOTING`
    pub page_total: Total<Signed<9, 2>>,
    /// `REGION`, while the footings see its prior value.
    pub current_region: Text<6>,
    /// `BRANCH`, while the footings see its prior value.
    pub current_branch: Text<9>,
    /// There has been a new `BRANCH` or `PAGE` since `SALE-LINE` was last printed.
    pub sale_line_after_new_branch_or_page: bool,
    /// No higher control has broken, so the NEXT GROUP of `BRANCH-FOOTING` applies.
    pub branch_footing_is_highest: bool,
}

picture!(PageCounterPicture, "Z9");
picture!(QuantityPicture, "ZZ9");
picture!(PricePicture, "Z,ZZ9.99");
picture!(AmountPicture, "ZZZ,ZZ9.99CR");
picture!(BranchTotalPicture, "ZZZ,ZZ9.99CR");
picture!(SaleCountPicture, "ZZ9");
picture!(RegionTotalPicture, "Z,ZZZ,ZZ9.99CR");
picture!(AllSalesPicture, "ZZ9");
picture!(GrandTotalPicture, "$$,$$$,$$9.99CR");
picture!(AveragePicture, "$$$,$$9.99CR");
picture!(PageTotalPicture, "Z,ZZZ,ZZ9.99CR");

impl MonthEnd {
    /// `INITIATE SALES`
    #[track_caller]
    pub fn initiate_sales(&mut self) {
        self.sales.writer.initiate(LAYOUT);
        self.sales.branch_total = self.sales.writer.total("BRANCH-TOTAL");
        self.sales.sale_count = self.sales.writer.total("SALE-COUNT");
        self.sales.region_total = self.sales.writer.total("REGION-TOTAL");
        self.sales.all_sales = self.sales.writer.total("ALL-SALES");
        self.sales.grand_total = self.sales.writer.total("GRAND-TOTAL");
        self.sales.page_total = self.sales.writer.total("PAGE-TOTAL");
        self.sales.sale_line_after_new_branch_or_page = true;
    }

    /// `TERMINATE SALES`
    #[track_caller]
    pub fn terminate_sales(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.sales.writer.has_generated() {
            self.use_prior_controls();
            self.sales.branch_footing_is_highest = false;
            self.print_branch_footing();
            self.print_region_footing();
            self.print_final_footing();
            self.sales.writer.end_body();
            self.print_page_footing();
            self.use_current_controls();
        }
        self.sales.writer.terminate("SALES")?;
        self.sales.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.sales.writer.generate("SALES")? {
            self.sales.prior_region.set(&self.sale.region);
            self.sales.prior_branch.set(&self.sale.branch);
            self.print_page_heading();
            self.sales.writer.start_body();
            self.print_region_heading();
        } else if self.sale.region != self.sales.prior_region {
            self.use_prior_controls();
            self.sales.branch_footing_is_highest = false;
            self.print_branch_footing();
            self.print_region_footing();
            self.use_current_controls();
            self.sales.prior_region.set(&self.sale.region);
            self.sales.prior_branch.set(&self.sale.branch);
            self.sales.sale_line_after_new_branch_or_page = true;
            self.print_region_heading();
        } else if self.sale.branch != self.sales.prior_branch {
            self.use_prior_controls();
            self.sales.branch_footing_is_highest = true;
            self.print_branch_footing();
            self.use_current_controls();
            self.sales.prior_branch.set(&self.sale.branch);
            self.sales.sale_line_after_new_branch_or_page = true;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.sales.current_region.set(&self.sale.region);
        self.sales.current_branch.set(&self.sale.branch);
        self.sale.region.set(&self.sales.prior_region);
        self.sale.branch.set(&self.sales.prior_branch);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.sale.region.set(&self.sales.current_region);
        self.sale.branch.set(&self.sales.current_branch);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.sales.writer.end_body();
        self.print_page_footing();
        self.sales.writer.turn_page();
        self.sales.sale_line_after_new_branch_or_page = true;
        self.print_page_heading();
        self.sales.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.sales.writer.line(1);
        line.put(1, "MONTH-END SALES");
        line.put(55, "PAGE");
        let page_counter = self.sales.writer.page_counter.get();
        line.field::<Edited<PageCounterPicture>>(Plus(2)).set(page_counter);
        self.sales.writer.print(&mut line);

        let mut line = self.sales.writer.line(3);
        line.put(3, "BRANCH");
        line.put(14, "PRODUCT");
        line.put(Right(33), "QTY");
        line.put(Right(44), "PRICE");
        line.put(Right(59), "AMOUNT");
        self.sales.writer.print(&mut line);
    }

    /// A region does not start at the foot of a page.
    /// `01 TYPE CONTROL HEADING REGION`
    #[track_caller]
    fn print_region_heading(&mut self) {
        if !self.sales.writer.fits(Plus(2), Limit::Group(14)) {
            self.start_new_page();
        }

        let mut line = self.sales.writer.line(Plus(2));
        line.field::<Text<6>>(1).set(&self.sale.region);
        self.sales.writer.print(&mut line);
    }

    /// `GENERATE SALE-LINE`
    #[track_caller]
    pub fn generate_sale_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.sales.branch_total.add(self.amount.get());
        self.sales.sale_count.add(1);
        self.print_sale_line();
        self.sales.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 SALE-LINE TYPE DETAIL`
    #[track_caller]
    fn print_sale_line(&mut self) {
        if !self.sales.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }
        self.sales.page_total.add(self.amount.get());

        let mut line = self.sales.writer.line(Plus(1));
        // The branch is named once, and again on each new page.
        if self.sales.sale_line_after_new_branch_or_page {
            line.field::<Text<9>>(3).set(&self.sale.branch);
        }
        line.field::<Text<14>>(14).set(&self.sale.product);
        line.field::<Edited<QuantityPicture>>(31).set(self.sale.quantity.get());
        line.field::<Edited<PricePicture>>(37).set(self.sale.price.get());
        line.field::<Edited<AmountPicture>>(50).set(self.amount.get());
        if self.sale.is_refund() {
            line.put(63, "REFUND");
        }
        self.sales.writer.print(&mut line);

        self.sales.sale_line_after_new_branch_or_page = false;
    }

    /// `01 TYPE CONTROL FOOTING BRANCH`
    #[track_caller]
    fn print_branch_footing(&mut self) {
        self.sales.region_total.add(self.sales.branch_total.value.get());

        if !self.sales.writer.fits(Plus(2), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.sales.writer.line(Plus(1));
        line.field::<Text<10>>(50).fill(b'-');
        self.sales.writer.print(&mut line);

        let mut line = self.sales.writer.line(Plus(1));
        line.put(14, self.sale.branch.unpadded());
        line.put(Plus(2), "TOTAL");
        line.total::<Edited<BranchTotalPicture>>(50, &self.sales.branch_total);
        self.sales.writer.print(&mut line);

        if self.sales.branch_footing_is_highest {
            self.sales.writer.next_group(Plus(1));
        }

        self.sales.branch_total.reset();
    }

    /// `01 TYPE CONTROL FOOTING REGION`
    #[track_caller]
    fn print_region_footing(&mut self) {
        self.sales.all_sales.add(self.sales.sale_count.value.get());
        self.sales.grand_total.add(self.sales.region_total.value.get());

        if !self.sales.writer.fits(Plus(2), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.sales.writer.line(Plus(2));
        line.put(1, self.sale.region.unpadded());
        line.put(Plus(2), "TOTAL");
        line.total::<Edited<SaleCountPicture>>(31, &self.sales.sale_count);
        line.put(35, "SALES");
        line.total::<Edited<RegionTotalPicture>>(48, &self.sales.region_total);
        self.sales.writer.print(&mut line);

        self.sales.sale_count.reset();
        self.sales.region_total.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        if !self.sales.writer.fits(Plus(3), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.sales.writer.line(Plus(2));
        line.put(1, "ALL REGIONS");
        line.total::<Edited<AllSalesPicture>>(31, &self.sales.all_sales);
        line.put(35, "SALES");
        line.total::<Edited<GrandTotalPicture>>(47, &self.sales.grand_total);
        self.sales.writer.print(&mut line);

        let mut line = self.sales.writer.line(Plus(1));
        line.put(1, "AVERAGE SALE");
        let average = self.sales.grand_total.value.get() / self.sales.all_sales.value.get();
        if line.field::<Edited<AveragePicture>>(50).checked_set_rounded(average).is_err() {
            line.overflow("AVERAGE");
        }
        self.sales.writer.print(&mut line);

        self.sales.all_sales.reset();
        self.sales.grand_total.reset();
    }

    /// `01 TYPE PAGE FOOTING`
    #[track_caller]
    fn print_page_footing(&mut self) {
        let mut line = self.sales.writer.line(22);
        line.put(1, "THIS PAGE");
        line.total::<Edited<PageTotalPicture>>(48, &self.sales.page_total);
        self.sales.writer.print(&mut line);

        self.sales.page_total.reset();
    }
}
