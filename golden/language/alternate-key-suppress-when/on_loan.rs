// Records whose alternate key is blank stay out of that index.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ON-LOAN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(OnLoan::procedure_division)
}

/// The prime key of `BOOKS`.
pub const BY_BOOK_NUMBER: usize = 0;
/// An alternate key of `BOOKS`.
pub const BY_BORROWER: usize = 1;

/// `BOOK`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Book {
    /// `BOOK-NUMBER PIC 9(3)`
    pub book_number: Zoned<3>,
    /// `BORROWER PIC X(5)`
    pub borrower: Text<5>,
}
const _: () = assert!(size_of::<Book>() == 8);

/// The data of program `ON-LOAN`.
#[derive(Default)]
pub struct OnLoan {
    pub books: IndexedFile,
    pub book: Book,
}

impl Program for OnLoan {
    const NAME: &str = "ON-LOAN";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.books = IndexedFile::new("BOOKS", size_of::<Book>())
            .key(record_key!(Book, book_number))
            .key(record_key!(Book, borrower).duplicates().suppress(b' '));
        self.book.fill(LOW_VALUE);
    }
}

impl OnLoan {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.books.open(unit, OpenMode::Output, "books.idx")?;
        self.book.set("101SINGH");
        self.books.write(&self.book)?;
        self.book.set("102     ");
        self.books.write(&self.book)?;
        self.book.set("103ADAMS");
        self.books.write(&self.book)?;
        self.book.set("104     ");
        self.books.write(&self.book)?;
        self.books.close()?;
        self.books.open(unit, OpenMode::Input, "books.idx")?;
        self.book.borrower.fill(LOW_VALUE);
        self.books
            .start(
                KeyRelation::GreaterOrEqual,
                &self.book,
                BY_BORROWER,
                field_size!(Book, borrower),
            )?;
        while !self.books.read_next(&mut self.book).at_end()? {
            display!(unit, self.book.book_number, " IS WITH ", self.book.borrower)?;
        }
        self.books.close()?;
        stop_run()
    }
}
