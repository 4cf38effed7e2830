// The stockroom of a ship chandler: a clerk lists, adds, amends
// and deletes parts, and prints a valuation.

pub mod valuation;

pub mod frame;
pub mod main_menu;
pub mod list_headings;
pub mod list_row;
pub mod code_question;
pub mod part_form;

use cobol_rt::screen::Screen;
use code_question::CodeQuestion;
use frame::Frame;
use list_headings::ListHeadings;
use list_row::ListRow;
use main_menu::MainMenu;
use part_form::PartForm;

use cobol_rt::prelude::*;

use super::copybooks::part;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STOCKROOM"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stockroom::serve_the_clerk)
}

pub const GREEN: i64 = 2;
pub const CYAN: i64 = 3;
pub const YELLOW: i64 = 6;
pub const PAGE_SIZE: i64 = 12;

/// The prime key of `PARTS`.
pub const BY_PART_CODE: usize = 0;
/// An alternate key of `PARTS`.
pub const BY_AISLE: usize = 1;

/// What a new stockroom starts with.
/// `OPENING-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OpeningValues {
    /// `FILLER PIC X(35)`
    pub filler_1: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_2: Text<14>,
    /// `FILLER PIC X(35)`
    pub filler_3: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_4: Text<14>,
    /// `FILLER PIC X(35)`
    pub filler_5: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_6: Text<14>,
    /// `FILLER PIC X(35)`
    pub filler_7: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_8: Text<14>,
    /// `FILLER PIC X(35)`
    pub filler_9: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_10: Text<14>,
    /// `FILLER PIC X(35)`
    pub filler_11: Text<35>,
    /// `FILLER PIC X(14)`
    pub filler_12: Text<14>,
}
const _: () = assert!(size_of::<OpeningValues>() == 294);

impl OpeningValues {
    /// `OPENING-STOCK REDEFINES OPENING-VALUES`
    pub fn opening_stock(&self) -> &OpeningStock {
        self.view()
    }
}

/// `OPENING-STOCK REDEFINES OPENING-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OpeningStock {
    /// `OPENING-PART OCCURS 6`
    pub opening_part: Table<OpeningPart, 6>,
}
const _: () = assert!(size_of::<OpeningStock>() == 294);

/// `OPENING-PART`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OpeningPart {
    /// `OPENING-DETAILS PIC X(43)`
    pub opening_details: Text<43>,
    /// `OPENING-PRICE PIC 9(4)V99`
    pub opening_price: Zoned<6, 2>,
}

/// The data of program `STOCKROOM`.
#[derive(Default)]
pub struct Stockroom {
    pub parts: IndexedFile,
    pub printout: LineSequentialFile,
    pub part: part::Part,
    /// `LAST-KEY PIC 9(4)`
    pub last_key: Unsigned<4>,
    /// `CHOICE PIC X`
    pub choice: Text<1>,
    /// `PARTS-STATE PIC X`
    pub parts_state: Text<1>,
    /// `PART-STATE PIC X`
    pub part_state: Text<1>,
    /// `CAPTION PIC X(29) JUSTIFIED`
    pub caption: JustifiedText<29>,
    /// `KEY-HINTS PIC X(78)`
    pub key_hints: Text<78>,
    /// `NOTICE PIC X(70)`
    pub notice: Text<70>,
    /// `WANTED-CODE PIC X(6)`
    pub wanted_code: Text<6>,
    /// `ROW-NO PIC 99`
    pub row_no: Unsigned<2>,
    /// `ORDER-FLAG PIC X(7)`
    pub order_flag: Text<7>,
    /// `STOCK-VALUE PIC 9(8)V99`
    pub stock_value: Unsigned<10, 2>,
    pub opening_values: OpeningValues,
    pub valuation: valuation::Valuation,
    pub frame: Frame,
    pub main_menu: MainMenu,
    pub list_headings: ListHeadings,
    pub list_row: ListRow,
    pub code_question: CodeQuestion,
    pub part_form: PartForm,
}

impl Program for Stockroom {
    const NAME: &str = "STOCKROOM";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.parts = IndexedFile::new("PARTS", size_of::<part::Part>())
            .optional()
            .key(record_key!(part::Part, part_code))
            .key(record_key!(part::Part, aisle).duplicates());
        self.printout = LineSequentialFile::new("PRINTOUT", 256);
        self.part.fill(LOW_VALUE);
        self.opening_values.filler_1.set("ANC-10Anchor, plough, 10 kg       A");
        self.opening_values.filler_2.set("00060002018900");
        self.opening_values.filler_3.set("CHN-08Chain, galvanised, per metreA");
        self.opening_values.filler_4.set("02400100000745");
        self.opening_values.filler_5.set("CLT-15Cleat, bronze, 150 mm       B");
        self.opening_values.filler_6.set("00090012002160");
        self.opening_values.filler_7.set("FEN-60Fender, white, 600 mm       C");
        self.opening_values.filler_8.set("00310010003450");
        self.opening_values.filler_9.set("LMP-02Masthead lamp               B");
        self.opening_values.filler_10.set("00030004005875");
        self.opening_values.filler_11.set("ROP-12Rope, 12 mm, per metre      A");
        self.opening_values.filler_12.set("08500300000210");
    }
}

impl Stockroom {
    /// The FROM and USING items of FRAME.
    fn fill_frame(&mut self) {
        self.frame.caption.set(&self.caption);
        self.frame.key_hints.set(&self.key_hints);
        self.frame.notice.set(&self.notice);
    }

    /// The FROM and USING items of LIST-ROW.
    fn fill_list_row(&mut self) {
        self.list_row.row_no.set(self.row_no.get());
        self.list_row.part_code.set(&self.part.part_code);
        self.list_row.description.set(&self.part.description);
        self.list_row.aisle.set(&self.part.aisle);
        self.list_row.on_hand.set(self.part.on_hand.get());
        self.list_row.price.set(self.part.price.get());
        self.list_row.order_flag.set(&self.order_flag);
    }

    /// The FROM and USING items of PART-FORM.
    fn fill_part_form(&mut self) {
        self.part_form.part_code.set(&self.part.part_code);
        self.part_form.description.set(&self.part.description);
        self.part_form.aisle.set(&self.part.aisle);
        self.part_form.on_hand.set(self.part.on_hand.get());
        self.part_form.reorder_level.set(self.part.reorder_level.get());
        self.part_form.price.set(self.part.price.get());
    }

    /// The TO and USING items of PART-FORM.
    fn take_part_form(&mut self) {
        self.part.description.set(&self.part_form.description);
        self.part.aisle.set(&self.part_form.aisle);
        self.part.on_hand.set(self.part_form.on_hand.get());
        self.part.reorder_level.set(self.part_form.reorder_level.get());
        self.part.price.set(self.part_form.price.get());
    }

    /// `SERVE-THE-CLERK`
    fn serve_the_clerk(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.parts.open(unit, OpenMode::InputOutput, "parts.idx")?;
        if self.parts.read_next(&mut self.part).at_end()? {
            self.stock_the_shelves()?;
        }
        while !self.is_leaving() {
            self.offer_the_menu(unit)?;
        }
        self.parts.close()?;
        stop_run()
    }

    /// `STOCK-THE-SHELVES`
    fn stock_the_shelves(&mut self) -> Result<()> {
        for opening_no in 1..=6 {
            let opening_details = &self.opening_values
                .opening_stock()
                .opening_part[opening_no]
                .opening_details;
            self.part.set(opening_details);
            let price = self.opening_values
                .opening_stock()
                .opening_part[opening_no]
                .opening_price
                .get();
            self.part.price.set(price);
            self.parts.write(&self.part)?;
        }
        Ok(())
    }

    /// `OFFER-THE-MENU`
    fn offer_the_menu(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.caption.set("Stockroom");
        self.key_hints.set("Press a letter");
        self.show_frame(unit)?;
        self.main_menu.display(unit)?;
        let accepted = self.main_menu.accept(unit)?;
        self.last_key.set(accepted.status());
        self.choice.set(&self.main_menu.choice);
        match self.choice.unpadded() {
            b"L" => {
                loop {
                    self.list_parts(unit)?;
                    if self.wanted_code.is_spaces() {
                        break;
                    }
                }
            }
            b"A" => self.ask_for_part(unit)?,
            b"P" => self.print_valuation(unit)?,
            b"Q" => {}
            _ => self.notice.set("Choose L, A, P or Q."),
        }
        Ok(())
    }

    /// A notice is shown once.
    /// `SHOW-FRAME`
    fn show_frame(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fill_frame();
        self.frame.display(unit)?;
        self.notice.fill(b' ');
        Ok(())
    }

    /// `LIST-PARTS`
    fn list_parts(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.part.part_code.fill(LOW_VALUE);
        self.unset_no_more_parts();
        if self.parts
            .start(
                KeyRelation::GreaterOrEqual,
                &self.part,
                BY_PART_CODE,
                field_size!(part::Part, part_code),
            )
            .invalid_key()?
        {
            self.set_no_more_parts();
        } else {
            self.next_part()?;
        }
        loop {
            self.list_one_page(unit)?;
            if self.is_no_more_parts() || self.is_back_pressed()
                || !self.wanted_code.is_spaces()
            {
                break;
            }
        }
        self.edit_part(unit)
    }

    /// `LIST-ONE-PAGE`
    fn list_one_page(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.caption.set("Parts");
        self.key_hints.set("Enter Open the part, or go on   F3 Back");
        self.show_frame(unit)?;
        self.list_headings.display(unit)?;
        self.row_no.set(5);
        while !self.is_no_more_parts() && self.row_no <= PAGE_SIZE + 4 {
            if self.part.on_hand > self.part.reorder_level {
                self.order_flag.fill(b' ');
            } else {
                self.order_flag.set("Reorder");
            }
            self.fill_list_row();
            self.list_row.display(unit)?;
            self.next_part()?;
            self.row_no += 1;
        }
        self.code_question.display(unit)?;
        let accepted = self.code_question.accept(unit)?;
        self.last_key.set(accepted.status());
        self.wanted_code.set(&self.code_question.wanted_code);
        Ok(())
    }

    /// `NEXT-PART`
    fn next_part(&mut self) -> Result<()> {
        if self.parts.read_next(&mut self.part).at_end()? {
            self.set_no_more_parts();
        }
        Ok(())
    }

    /// `ASK-FOR-PART`
    fn ask_for_part(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.caption.set("Find a part");
        self.key_hints.set("Enter Open the part   F3 Back");
        self.show_frame(unit)?;
        self.code_question.display(unit)?;
        let accepted = self.code_question.accept(unit)?;
        self.last_key.set(accepted.status());
        self.wanted_code.set(&self.code_question.wanted_code);
        self.edit_part(unit)
    }

    /// `EDIT-PART`
    fn edit_part(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.is_back_pressed() || self.wanted_code.is_spaces() {
            self.wanted_code.fill(b' ');
            return Ok(());
        }
        self.part.part_code.set(&self.wanted_code);
        if self.parts.read(&mut self.part, BY_PART_CODE).invalid_key()? {
            self.set_new_part();
            self.part = part::Part::default();
            self.part.part_code.set(&self.wanted_code);
            self.caption.set("New part");
            self.notice.set("A part needs a description and an aisle.");
            self.key_hints.set("Tab Next field   Enter Save   F3 Back");
        } else {
            self.unset_new_part();
            self.caption.set("Amend part");
            self.key_hints.set("Tab Next field   Enter Save   F3 Back   F8 Delete");
        }
        self.show_frame(unit)?;
        self.fill_part_form();
        self.part_form.display(unit)?;
        self.fill_part_form();
        let accepted = self.part_form.accept(unit)?;
        self.last_key.set(accepted.status());
        self.take_part_form();
        self.file_the_part(unit)
    }

    /// `FILE-THE-PART`
    fn file_the_part(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.is_enter_pressed() && self.is_new_part() {
            self.parts.write(&self.part)?;
            string!(self.notice, self.part.part_code, " is added.");
        } else if self.is_enter_pressed() {
            self.parts.rewrite(&self.part)?;
            string!(self.notice, self.part.part_code, " is saved.");
        } else if self.is_delete_pressed() && !self.is_new_part() {
            self.parts.delete(&self.part)?;
            string!(self.notice, self.part.part_code, " is deleted.");
        } else {
            self.notice.set("Nothing is changed.");
        }
        unit.commit()?;
        Ok(())
    }

    /// `PRINT-VALUATION`
    fn print_valuation(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.printout.open(unit, OpenMode::Output, "valuation.txt")?;
        self.initiate_valuation();
        self.part.aisle.fill(LOW_VALUE);
        self.unset_no_more_parts();
        if self.parts
            .start(
                KeyRelation::GreaterOrEqual,
                &self.part,
                BY_AISLE,
                field_size!(part::Part, aisle),
            )
            .invalid_key()?
        {
            self.set_no_more_parts();
        } else {
            self.next_part()?;
        }
        while !self.is_no_more_parts() {
            self.stock_value.set(self.part.on_hand.get() * self.part.price.get());
            self.generate_part_line(unit)?;
            self.next_part()?;
        }
        self.terminate_valuation(unit)?;
        self.printout.close()?;
        self.notice.set("The valuation is in valuation.txt.");
        Ok(())
    }

    pub fn is_enter_pressed(&self) -> bool {
        self.last_key == 0
    }

    pub fn is_back_pressed(&self) -> bool {
        self.last_key == 1003
    }

    pub fn is_delete_pressed(&self) -> bool {
        self.last_key == 1008
    }

    pub fn is_leaving(&self) -> bool {
        self.choice == "Q"
    }

    pub fn is_no_more_parts(&self) -> bool {
        self.parts_state == "Y"
    }

    pub fn set_no_more_parts(&mut self) {
        self.parts_state.set("Y");
    }

    pub fn unset_no_more_parts(&mut self) {
        self.parts_state.set("N");
    }

    pub fn is_new_part(&self) -> bool {
        self.part_state == "Y"
    }

    pub fn set_new_part(&mut self) {
        self.part_state.set("Y");
    }

    pub fn unset_new_part(&mut self) {
        self.part_state.set("N");
    }
}
