// The weekly payroll. It sorts the time cards, matches them with
// the employee master, prints the register, and writes the bank's
// file. The command line may name the folder that has the input.

use cobol_rt::prelude::*;

use super::copybooks::{employee, payment, taxcase, timecard};
use super::incometax;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PAYROLL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Payroll::run_payroll)
}

pub const STANDARD_WEEK: i64 = 40;
pub const LONGEST_SHIFT: i64 = 16;

/// `SWITCHES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Switches {
    /// `CARDS-STATE PIC X`
    pub cards_state: Text<1>,
    /// `SHIFTS-STATE PIC X`
    pub shifts_state: Text<1>,
    /// `EMPLOYEES-STATE PIC X`
    pub employees_state: Text<1>,
}
const _: () = assert!(size_of::<Switches>() == 3);

impl Switches {
    pub fn is_no_more_cards(&self) -> bool {
        self.cards_state == "Y"
    }

    pub fn set_no_more_cards(&mut self) {
        self.cards_state.set("Y");
    }

    pub fn is_no_more_shifts(&self) -> bool {
        self.shifts_state == "Y"
    }

    pub fn set_no_more_shifts(&mut self) {
        self.shifts_state.set("Y");
    }

    pub fn is_no_more_employees(&self) -> bool {
        self.employees_state == "Y"
    }

    pub fn set_no_more_employees(&mut self) {
        self.employees_state.set("Y");
    }
}

/// One employee's week.
/// `WEEK`
#[derive(Clone, Copy, Default)]
pub struct Week {
    /// `HOURS PIC 9(3)V9`
    pub hours: Unsigned<4, 1>,
    /// `OVERTIME PIC 9(3)V9`
    pub overtime: Unsigned<4, 1>,
    pub figures: Figures,
}

/// `FIGURES`
#[derive(Clone, Copy, Default)]
pub struct Figures {
    /// `GROSS PIC S9(7)V99 COMP-3`
    pub gross: Signed<9, 2>,
    /// `PENSION PIC S9(7)V99 COMP-3`
    pub pension: Signed<9, 2>,
    /// `TAX PIC S9(7)V99 COMP-3`
    pub tax: Signed<9, 2>,
    /// `NET PIC S9(7)V99 COMP-3`
    pub net: Signed<9, 2>,
}

/// `TOTALS`
#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// `GROSS PIC S9(9)V99 COMP-3`
    pub gross: Signed<11, 2>,
    /// `PENSION PIC S9(9)V99 COMP-3`
    pub pension: Signed<11, 2>,
    /// `TAX PIC S9(9)V99 COMP-3`
    pub tax: Signed<11, 2>,
    /// `NET PIC S9(9)V99 COMP-3`
    pub net: Signed<11, 2>,
}

/// `DEPARTMENT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DepartmentValues {
    /// `FILLER PIC X(15)`
    pub filler_1: Text<15>,
    /// `FILLER PIC X(15)`
    pub filler_2: Text<15>,
    /// `FILLER PIC X(15)`
    pub filler_3: Text<15>,
    /// `FILLER PIC X(15)`
    pub filler_4: Text<15>,
}
const _: () = assert!(size_of::<DepartmentValues>() == 60);

impl DepartmentValues {
    /// `DEPARTMENTS REDEFINES DEPARTMENT-VALUES`
    pub fn departments(&self) -> &Departments {
        self.view()
    }
}

/// `DEPARTMENTS REDEFINES DEPARTMENT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Departments {
    /// `KNOWN-DEPARTMENT OCCURS 4 ASCENDING KEY DEPARTMENT-CODE INDEXED BY FOUND`
    pub known_department: Table<KnownDepartment, 4>,
}
const _: () = assert!(size_of::<Departments>() == 60);

/// `KNOWN-DEPARTMENT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct KnownDepartment {
    /// `DEPARTMENT-CODE PIC X(3)`
    pub department_code: Text<3>,
    /// `DEPARTMENT-NAME PIC X(12)`
    pub department_name: Text<12>,
}

/// `COSTS`
#[derive(Clone, Copy, Default)]
pub struct Costs {
    /// `COST PIC S9(9)V99 COMP-3 OCCURS 4`
    pub cost: Table<Signed<11, 2>, 4>,
}

/// `COLUMN-HEADINGS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ColumnHeadings {
    /// `FILLER PIC X(26)`
    pub filler_1: Text<26>,
    /// `FILLER PIC X(5)`
    pub filler_2: Text<5>,
    /// `FILLER PIC X(11)`
    pub filler_3: Text<11>,
    /// `FILLER PIC X(11)`
    pub filler_4: Text<11>,
    /// `FILLER PIC X(11)`
    pub filler_5: Text<11>,
    /// `FILLER PIC X(11)`
    pub filler_6: Text<11>,
}
const _: () = assert!(size_of::<ColumnHeadings>() == 75);

/// `REGISTER-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct RegisterLine {
    /// `PRINTED-NO PIC Z(5)`
    pub printed_no: Edited<PrintedNoPicture>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `PRINTED-NAME PIC X(20)`
    pub printed_name: Text<20>,
    /// `PRINTED-HOURS PIC ZZ9.9 BLANK WHEN ZERO`
    pub printed_hours: Edited<PrintedHoursPicture>,
    pub printed_figures: PrintedFigures,
}
const _: () = assert!(size_of::<RegisterLine>() == 75);

impl RegisterLine {
    /// `INITIALIZE`, which leaves FILLER alone.
    pub fn initialize(&mut self) {
        self.printed_no.set(0);
        self.printed_name.fill(b' ');
        self.printed_hours.set(0);
        self.printed_figures = PrintedFigures::default();
    }
}

/// `PRINTED-FIGURES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PrintedFigures {
    /// `GROSS PIC $$$$,$$9.99`
    pub gross: Edited<GrossPicture>,
    /// `PENSION PIC ZZZZ,ZZ9.99`
    pub pension: Edited<PensionPicture>,
    /// `TAX PIC ZZZZ,ZZ9.99`
    pub tax: Edited<TaxPicture>,
    /// `NET PIC $$$$,$$9.99`
    pub net: Edited<NetPicture>,
}

picture!(PrintedNoPicture, "Z(5)");
picture!(PrintedHoursPicture, "ZZ9.9", blank_when_zero);
picture!(GrossPicture, "$$$$,$$9.99");
picture!(PensionPicture, "ZZZZ,ZZ9.99");
picture!(TaxPicture, "ZZZZ,ZZ9.99");
picture!(NetPicture, "$$$$,$$9.99");

/// `COST-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CostLine {
    /// `COST-NAME PIC X(12)`
    pub cost_name: Text<12>,
    /// `COST-AMOUNT PIC $$$$,$$9.99`
    pub cost_amount: Edited<CostAmountPicture>,
    /// `COST-SHARE PIC Z(4)9.9`
    pub cost_share: Edited<CostSharePicture>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
}
const _: () = assert!(size_of::<CostLine>() == 31);

picture!(CostAmountPicture, "$$$$,$$9.99");
picture!(CostSharePicture, "Z(4)9.9");

/// The data of program `PAYROLL`.
#[derive(Default)]
pub struct Payroll {
    pub employees: LineSequentialFile,
    pub time_cards: LineSequentialFile,
    pub shifts: SortFile,
    pub payments: SequentialFile,
    pub employee: employee::Employee,
    pub card: timecard::Card,
    pub shift: timecard::Shift,
    pub payment: payment::Payment,
    /// `INPUT-FOLDER PIC X(200)`
    pub input_folder: Text<200>,
    /// `EMPLOYEES-PATH PIC X(220)`
    pub employees_path: Text<220>,
    /// `TIME-CARDS-PATH PIC X(220)`
    pub time_cards_path: Text<220>,
    pub switches: Switches,
    /// `REJECTED-CARDS PIC 9(4)`
    pub rejected_cards: Unsigned<4>,
    /// `REASON PIC X(30)`
    pub reason: Text<30>,
    pub week: Week,
    pub totals: Totals,
    pub tax_case: taxcase::TaxCase,
    pub department_values: DepartmentValues,
    /// `FOUND`
    pub found: i64,
    pub costs: Costs,
    /// `DEPARTMENT-NO PIC 9`
    pub department_no: Unsigned<1>,
    pub column_headings: ColumnHeadings,
    /// `RULE PIC X(75)`
    pub rule: Text<75>,
    pub register_line: RegisterLine,
    pub cost_line: CostLine,
}

impl Program for Payroll {
    const NAME: &str = "PAYROLL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.employees = LineSequentialFile::new(
            "EMPLOYEES",
            size_of::<employee::Employee>(),
        );
        self.time_cards = LineSequentialFile::new(
            "TIME-CARDS",
            size_of::<timecard::Card>(),
        );
        self.shifts = SortFile::new("SHIFTS", size_of::<timecard::Shift>());
        self.payments = SequentialFile::new("PAYMENTS", size_of::<payment::Payment>());
        self.employee.fill(LOW_VALUE);
        self.card.fill(LOW_VALUE);
        self.shift.fill(LOW_VALUE);
        self.payment.fill(LOW_VALUE);
        self.switches.cards_state.set("N");
        self.switches.shifts_state.set("N");
        self.switches.employees_state.set("N");
        self.department_values.filler_1.set("ACCAccounts");
        self.department_values.filler_2.set("BAKBakehouse");
        self.department_values.filler_3.set("DELDeliveries");
        self.department_values.filler_4.set("SHPShop");
        self.found = 1;
        self.column_headings.filler_1.set("No.   Name");
        self.column_headings.filler_2.set("Hours");
        self.column_headings.filler_3.set("      Gross");
        self.column_headings.filler_4.set("    Pension");
        self.column_headings.filler_5.set("        Tax");
        self.column_headings.filler_6.set("        Net");
        self.rule.fill(b'-');
        self.cost_line.filler_1.set("%");
    }
}

impl Payroll {
    /// `0000-RUN-PAYROLL`
    fn run_payroll(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.find_input(unit);
        let keys = [
            number_key!(timecard::Shift, shift_employee_no),
            number_key!(timecard::Shift, shift_date),
        ];
        self.shifts.begin(unit, &keys);
        self.vet_cards(unit)?;
        self.shifts.sort()?;
        self.pay_everyone(unit)?;
        self.shifts.end();
        self.print_totals(unit)?;
        stop_run()
    }

    /// `1000-FIND-INPUT`
    fn find_input(&mut self, unit: &mut RunUnit) {
        self.input_folder.set(&unit.command_line());
        if self.input_folder.is_spaces() {
            self.input_folder.set(".");
        }
        string!(self.employees_path, function::trim(&self.input_folder), "/employees.txt");
        string!(self.time_cards_path, function::trim(&self.input_folder), "/timecards.txt");
    }

    /// `2000-VET-CARDS`
    fn vet_cards(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.time_cards.open(unit, OpenMode::Input, &self.time_cards_path)?;
        while !self.switches.is_no_more_cards() {
            if self.time_cards.read(&mut self.card).at_end()? {
                self.switches.set_no_more_cards();
            } else {
                self.vet_one_card(unit)?;
            }
        }
        self.time_cards.close()?;
        Ok(())
    }

    /// `2100-VET-ONE-CARD`
    fn vet_one_card(&mut self, unit: &mut RunUnit) -> Result<()> {
        if !self.card.is_numeric() {
            self.reason.set("it is not all digits");
        } else if function::test_date_yyyymmdd(self.card.card_date.int()) != 0 {
            self.reason.set("there is no such day");
        } else if self.card.card_hours > LONGEST_SHIFT {
            self.reason.set("the shift is too long");
        } else {
            self.shift.set(&self.card);
            self.shifts.release(&self.shift)?;
            return Ok(());
        }
        display!(unit, "Rejected ", self.card.text(), ": ", function::trim(&self.reason))?;
        self.rejected_cards += 1;
        Ok(())
    }

    /// `3000-PAY-EVERYONE`
    fn pay_everyone(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.employees.open(unit, OpenMode::Input, &self.employees_path)?;
        self.payments.open(unit, OpenMode::Output, "payments.dat")?;
        self.totals = Totals::default();
        self.costs = Costs::default();
        display!(unit, " ")?;
        display!(unit, self.column_headings.text())?;
        display!(unit, self.rule)?;
        self.next_shift()?;
        self.next_employee()?;
        while !self.switches.is_no_more_employees() {
            self.add_up_hours(unit)?;
            self.pay_one(unit)?;
            self.next_employee()?;
        }
        while !self.switches.is_no_more_shifts() {
            self.reject_stray(unit)?;
        }
        self.employees.close()?;
        self.payments.close()?;
        Ok(())
    }

    /// `3100-ADD-UP-HOURS`
    fn add_up_hours(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.week = Week::default();
        while !self.switches.is_no_more_shifts()
            && self.shift.shift_employee_no < self.employee.employee_no
        {
            self.reject_stray(unit)?;
        }
        while !self.switches.is_no_more_shifts()
            && self.shift.shift_employee_no <= self.employee.employee_no
        {
            self.week.hours += self.shift.shift_hours.get();
            self.next_shift()?;
        }
        Ok(())
    }

    /// `3200-PAY-ONE THRU 3200-EXIT`
    fn pay_one(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.employee.is_hourly() && self.week.hours == 0 {
            return Ok(());
        }
        self.work_out_gross();
        self.deduct(unit)?;
        self.print_and_pay(unit)?;
        self.charge_department(unit)
    }

    /// `3300-WORK-OUT-GROSS`
    fn work_out_gross(&mut self) {
        if self.employee.is_salaried() {
            self.week.figures.gross.set(self.employee.rate.get());
        } else {
            // Hours past the standard week pay half as much again.
            if self.week.hours > STANDARD_WEEK {
                self.week.overtime.set(self.week.hours.get() - STANDARD_WEEK);
            }
            let gross = (self.week.hours.get() + self.week.overtime.get() * num!(0.5))
                * self.employee.rate.get();
            self.week.figures.gross.set_rounded(gross);
        }
    }

    /// The pension comes off before tax.
    /// `3400-DEDUCT`
    fn deduct(&mut self, unit: &mut RunUnit) -> Result<()> {
        let pension = self.week.figures.gross.get() * self.employee.pension_percent.get() / 100;
        self.week.figures.pension.set_rounded(pension);
        let taxable_pay = self.week.figures.gross.get() - self.week.figures.pension.get();
        self.tax_case.taxable_pay.set(taxable_pay);
        incometax::call(unit, &mut self.tax_case)?;
        self.week.figures.tax.set(self.tax_case.tax_due.get());
        let net = self.tax_case.taxable_pay.get() - self.tax_case.tax_due.get();
        self.week.figures.net.set(net);
        self.totals.gross += self.week.figures.gross.get();
        self.totals.pension += self.week.figures.pension.get();
        self.totals.tax += self.week.figures.tax.get();
        self.totals.net += self.week.figures.net.get();
        Ok(())
    }

    /// `3500-PRINT-AND-PAY`
    fn print_and_pay(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.register_line.printed_no.set(self.employee.employee_no.get());
        self.register_line.printed_name.fill(b' ');
        string!(
            self.register_line.printed_name,
            self.employee.full_name.given_name.before(" "),
            " ",
            self.employee.full_name.surname,
        );
        self.register_line.printed_hours.set(self.week.hours.get());
        self.register_line.printed_figures.gross.set(self.week.figures.gross.get());
        self.register_line.printed_figures.pension.set(self.week.figures.pension.get());
        self.register_line.printed_figures.tax.set(self.week.figures.tax.get());
        self.register_line.printed_figures.net.set(self.week.figures.net.get());
        display!(unit, self.register_line.text())?;
        self.payment.payee_account = self.employee.account_no;
        let payee_name = &function::upper_case(&self.register_line.printed_name);
        self.payment.payee_name.set(payee_name);
        self.payment.amount.set(self.week.figures.net.get());
        self.payments.write(&self.payment)?;
        Ok(())
    }

    /// `3600-CHARGE-DEPARTMENT`
    fn charge_department(&mut self, unit: &mut RunUnit) -> Result<()> {
        let order = |known_department: &KnownDepartment| {
            known_department.department_code.compare(&self.employee.department)
        };
        if self.department_values
            .departments()
            .known_department
            .search_all(&mut self.found, 4, order)
        {
            self.department_no.set(self.found);
            self.costs.cost[self.department_no] += self.week.figures.gross.get();
        } else {
            display!(unit, "      There is no department ", self.employee.department)?;
        }
        Ok(())
    }

    /// `3700-REJECT-STRAY`
    fn reject_stray(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "      Rejected ", self.shift.text(), ": no such employee")?;
        self.rejected_cards += 1;
        self.next_shift()
    }

    /// `3800-NEXT-EMPLOYEE`
    fn next_employee(&mut self) -> Result<()> {
        if self.employees.read(&mut self.employee).at_end()? {
            self.switches.set_no_more_employees();
        }
        Ok(())
    }

    /// `3900-NEXT-SHIFT`
    fn next_shift(&mut self) -> Result<()> {
        if self.shifts.read(&mut self.shift).at_end()? {
            self.switches.set_no_more_shifts();
        }
        Ok(())
    }

    /// `4000-PRINT-TOTALS`
    fn print_totals(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.register_line.initialize();
        self.register_line.printed_name.set("Total");
        self.register_line.printed_figures.gross.set(self.totals.gross.get());
        self.register_line.printed_figures.pension.set(self.totals.pension.get());
        self.register_line.printed_figures.tax.set(self.totals.tax.get());
        self.register_line.printed_figures.net.set(self.totals.net.get());
        display!(unit, self.rule)?;
        display!(unit, self.register_line.text())?;
        display!(unit, " ")?;
        self.department_no.set(1);
        while self.department_no <= 4 {
            let department_name = &self.department_values
                .departments()
                .known_department[self.department_no]
                .department_name;
            self.cost_line.cost_name.set(department_name);
            self.cost_line.cost_amount.set(self.costs.cost[self.department_no].get());
            let cost_share = self.costs.cost[self.department_no].get() * 100
                / self.totals.gross.get();
            if self.cost_line.cost_share.checked_set_rounded(cost_share).is_err() {
                self.cost_line.cost_share.set(0);
            }
            display!(unit, self.cost_line.text())?;
            self.department_no += 1;
        }
        display!(unit, " ")?;
        display!(unit, "Cards rejected: ", self.rejected_cards)
    }
}
