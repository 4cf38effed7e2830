fn main() -> Result<(), cobol2rs::Error> {
    cobol2rs::Build::new().copy_dir("cobol/copy").file("cobol/payroll.cob").compile("payroll")
}
