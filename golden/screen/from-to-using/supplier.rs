// FROM, TO and USING move data through the picture as MOVE does.

pub mod supplier_form;

use cobol_rt::screen::Screen;
use supplier_form::SupplierForm;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SUPPLIER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Supplier::main_line)
}

/// `SUPPLIER-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SupplierRecord {
    /// `TOWN PIC X(12)`
    pub town: Text<12>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `OLD-DEPOT PIC X(6)`
    pub old_depot: Text<6>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `NEW-DEPOT PIC X(9)`
    pub new_depot: Text<9>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `BUYER PIC X(4)`
    pub buyer: Text<4>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `SORT-CODE PIC XXBXXBXX`
    pub sort_code: EditedText<SortCodePicture>,
    /// `FILLER PIC X`
    pub filler_5: Text<1>,
    /// `CEILING PIC $$$,$$9.99`
    pub ceiling: Edited<CeilingPicture>,
    /// `FILLER PIC X`
    pub filler_6: Text<1>,
}
const _: () = assert!(size_of::<SupplierRecord>() == 55);

picture!(SortCodePicture, "XXBXXBXX");
picture!(CeilingPicture, "$$$,$$9.99");

/// The data of program `SUPPLIER`.
#[derive(Default)]
pub struct Supplier {
    pub amendments: LineSequentialFile,
    /// `AMENDMENT PIC X(70)`
    pub amendment: Text<70>,
    /// `TRADE-NAME PIC X(24)`
    pub trade_name: Text<24>,
    /// `BALANCE PIC S9(5)V99 COMP-3`
    pub balance: Signed<7, 2>,
    /// `OVERDUE PIC 9(5)V99`
    pub overdue: Unsigned<7, 2>,
    /// `DISPUTES PIC 999`
    pub disputes: Unsigned<3>,
    /// `ORDERS PIC 9(4) COMP`
    pub orders: Unsigned<4>,
    /// `LAST-PAID PIC 9(6)`
    pub last_paid: Unsigned<6>,
    pub supplier_record: SupplierRecord,
    pub supplier_form: SupplierForm,
}

impl Program for Supplier {
    const NAME: &str = "SUPPLIER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.amendments = LineSequentialFile::new(
            "AMENDMENTS",
            field_size!(Supplier, amendment),
        );
        self.amendment.fill(LOW_VALUE);
        self.trade_name.set("Harland Timber Merchants");
        self.balance.set(-num!(1204.5));
        self.orders.set(42);
        self.last_paid.set(311_298);
        self.supplier_record.town.set("Kings Lynn");
        self.supplier_record.filler_1.set("|");
        self.supplier_record.old_depot.set("EAST-1");
        self.supplier_record.filler_2.set("|");
        self.supplier_record.new_depot.set("unchanged");
        self.supplier_record.filler_3.set("|");
        self.supplier_record.buyer.set("none");
        self.supplier_record.filler_4.set("|");
        self.supplier_record.filler_5.set("|");
        self.supplier_record.filler_6.set("|");
    }
}

impl Supplier {
    /// The FROM and USING items of SUPPLIER-FORM.
    fn fill_supplier_form(&mut self) {
        self.supplier_form.trade_name.set(&self.trade_name);
        self.supplier_form.field.set("TRADE");
        self.supplier_form.balance.set(self.balance.get());
        self.supplier_form.overdue.set(self.overdue.get());
        self.supplier_form.disputes.set(self.disputes.get());
        self.supplier_form.orders.set(self.orders.get());
        self.supplier_form.last_paid.set(self.last_paid.get());
        self.supplier_form.town.set(&self.supplier_record.town);
        self.supplier_form.new_depot.set(&self.supplier_record.old_depot);
    }

    /// The TO and USING items of SUPPLIER-FORM.
    fn take_supplier_form(&mut self) {
        self.supplier_record.town.set(&self.supplier_form.town);
        self.supplier_record.new_depot.set(&self.supplier_form.new_depot);
        self.supplier_record.buyer.set(&self.supplier_form.buyer);
        self.supplier_record.sort_code.set(&self.supplier_form.sort_code);
        self.supplier_record.ceiling.set(self.supplier_form.ceiling.get());
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fill_supplier_form();
        self.supplier_form.display(unit)?;
        self.fill_supplier_form();
        self.supplier_form.accept(unit)?;
        self.take_supplier_form();
        self.amendments.open(unit, OpenMode::Output, "amended.txt")?;
        self.amendment.set(&self.supplier_record);
        self.amendments.write(&self.amendment)?;
        self.amendments.close()?;
        stop_run()
    }
}
