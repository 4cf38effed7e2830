// Numbers in tables and in a REDEFINES. The sign of CHARGE lies where
// the record has text, which draws a warning.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "INVOICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Invoices::procedure_division)
}

pub static HOST: Alphabet = Alphabet::EBCDIC;

/// `INVOICE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Invoice {
    /// `REMARK PIC XX`
    pub remark: Text<2>,
    /// `INVOICE-LINE OCCURS 2`
    pub invoice_line: Table<InvoiceLine, 2>,
    /// `BALANCE PIC S9 OCCURS 2`
    pub balance: Table<SignedZoned<1>, 2>,
}
const _: () = assert!(size_of::<Invoice>() == 8);

impl Invoice {
    /// `CHARGE REDEFINES REMARK PIC S99`
    pub fn charge(&self) -> &SignedZoned<2> {
        self.remark.view()
    }

    pub fn charge_mut(&mut self) -> &mut SignedZoned<2> {
        self.remark.view_mut()
    }
}

/// `INVOICE-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct InvoiceLine {
    /// `GRADE PIC X`
    pub grade: Text<1>,
    /// `QUANTITY PIC S9 COMP-3`
    pub quantity: SignedPacked<1>,
}

/// The data of program `INVOICES`.
#[derive(Default)]
pub struct Invoices {
    pub host_file: SequentialFile,
    pub invoice: Invoice,
}

impl Program for Invoices {
    const NAME: &str = "INVOICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.host_file = SequentialFile::new("HOST-FILE", size_of::<Invoice>())
            .ebcdic_numbers(|invoice: &Invoice, numbers| {
                numbers.add(invoice.charge());
                for invoice_line in invoice.invoice_line.iter() {
                    numbers.add(&invoice_line.quantity);
                }
                numbers.add(&invoice.balance);
            });
        self.invoice.fill(LOW_VALUE);
    }
}

impl Invoices {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.host_file.open(unit, OpenMode::Output, "host.dat")?;
        self.invoice.charge_mut().set(-12);
        self.invoice.invoice_line[1].grade.set("A");
        self.invoice.invoice_line[2].grade.set("A");
        self.invoice.invoice_line[1].quantity.set(3);
        self.invoice.balance[1].set(3);
        self.invoice.invoice_line[2].quantity.set(-4);
        self.invoice.balance[2].set(-4);
        self.host_file.write(&self.invoice)?;
        self.host_file.close()?;
        stop_run()
    }
}
