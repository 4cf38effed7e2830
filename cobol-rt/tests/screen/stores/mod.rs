// Keeps the parts, prices and counts of four bins.

use cobol_rt::prelude::*;
use cobol_rt::screen::Screen;

pub mod desk_menu;
pub mod part_form;

use desk_menu::DeskMenu;
use part_form::PartForm;

/// `CALL "STORES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stores::main_line)
}

/// `STOCK`
#[derive(Clone, Copy, Default)]
pub struct Stock {
    /// `BIN-NO PIC 99`
    pub bin_no: Unsigned<2>,
    /// `PART-NAME PIC X(20)`
    pub part_name: Text<20>,
    /// `ON-HAND PIC 9(4) COMP-3`
    pub on_hand: Packed<4>,
    /// `PRICE PIC 9(4)V99 COMP-3`
    pub price: Packed<6, 2>,
}

/// The data of program `STORES`.
#[derive(Default)]
pub struct Stores {
    /// `STOCK OCCURS 4`
    pub stock: Table<Stock, 4>,
    /// `SAVED-STOCK`
    pub saved_stock: Stock,
    /// `KEY-PRESSED PIC 9(4)`, the `CRT STATUS`
    pub key_pressed: Unsigned<4>,
    /// `CURSOR-AT PIC 9(4)`, the `CURSOR`
    pub cursor_at: Zoned<4>,
    /// `CHOICE PIC X`
    pub choice: Text<1>,
    /// `BIN PIC 9`
    pub bin: Zoned<1>,
    /// `SHELF PIC X(5)`
    pub shelf: Text<5>,
    /// `PASS-WORD PIC X(6)`
    pub pass_word: Text<6>,
    /// `NOTICE PIC X(60)`
    pub notice: Text<60>,
    pub desk_menu: DeskMenu,
    pub part_form: PartForm,
}

impl Program for Stores {
    const NAME: &str = "STORES";

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.stock[1].part_name.set("Brass hinge");
        self.stock[1].on_hand.set(1200);
        self.stock[1].price.set(num!(3.75));
        self.notice.set("Ready");
    }
}

impl Stores {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        for bin in 1..=4 {
            self.stock[bin].bin_no.set(bin);
        }
        while self.key_pressed != 1010 {
            self.serve_clerk(unit)?;
        }
        screen::at(1, 1).blank_screen().display(unit, "The desk is closed.")?;
        stop_run()
    }

    /// `SERVE-CLERK`
    fn serve_clerk(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fill_desk_menu();
        self.desk_menu.display(unit)?;
        let accepted = self.desk_menu.only(DeskMenu::CHOICE_BOX).timeout(600).accept(unit)?;
        self.choice.set(&self.desk_menu.choice);
        self.key_pressed.set(accepted.status());
        if accepted.is_exception() {
            self.notice.set("Ready");
        } else if self.choice == "A" {
            self.amend_bin(unit)?;
        } else if self.choice == "C" {
            self.count_bin(unit)?;
        } else {
            self.notice.set("No such choice");
        }
        Ok(())
    }

    /// `ASK-FOR-BIN`
    fn ask_for_bin(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(14, 22).highlight().display(unit, "Bin (1 to 4):")?;
        self.bin.set(0);
        while self.bin < 1 || self.bin > 4 {
            let accepted = screen::at(14, 36).auto().prompt("_").accept(unit, &mut self.bin)?;
            self.key_pressed.set(accepted.status());
        }
        Ok(())
    }

    /// `AMEND-BIN`
    fn amend_bin(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.ask_for_bin(unit)?;
        self.saved_stock = self.stock[self.bin];
        self.fill_part_form();
        self.part_form.whole().at(16, 10).display(unit)?;
        self.fill_part_form();
        let accepted = self.part_form.whole().at(16, 10).cursor(&self.cursor_at).accept(unit)?;
        self.take_part_form();
        self.key_pressed.set(accepted.status());
        accepted.store_cursor(&mut self.cursor_at);
        if accepted.is_exception() {
            self.stock[self.bin] = self.saved_stock;
            self.notice.set("Nothing was changed");
        } else {
            self.notice.set("Filed");
        }
        Ok(())
    }

    /// `COUNT-BIN`, in HP's forms.
    fn count_bin(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.ask_for_bin(unit)?;
        screen::at(16, 10).erase_eos().no_advancing().display(unit, "On the books")?;
        let books = screen::converted(&self.stock[self.bin].on_hand);
        screen::at_cursor().column_plus(1).highlight().display(unit, &books)?;
        screen::at_cursor().line_plus(1).column(10).display(unit, "Counted")?;
        let accepted = screen::at(17, 23)
            .conversion()
            .protected()
            .prompt("_")
            .default_current()
            .on_exception()
            .hp_accept(unit, &mut self.stock[self.bin].on_hand)?;
        if accepted.is_exception() {
            self.notice.set("That is no count");
        } else {
            self.notice.set("Counted");
        }
        Ok(())
    }

    /// The FROM and USING items of `DESK-MENU`.
    fn fill_desk_menu(&mut self) {
        for index in 1..=4 {
            self.desk_menu.bin_line[index].bin_no.set(self.stock[index].bin_no.get());
            self.desk_menu.bin_line[index].part_name.set(&self.stock[index].part_name);
            self.desk_menu.bin_line[index].on_hand.set(self.stock[index].on_hand.get());
            self.desk_menu.bin_line[index].price.set(self.stock[index].price.get());
        }
        self.desk_menu.notice.set(&self.notice);
    }

    /// The FROM and USING items of `PART-FORM`.
    fn fill_part_form(&mut self) {
        self.part_form.part_name.set(&self.stock[self.bin].part_name);
        self.part_form.price.set(self.stock[self.bin].price.get());
    }

    /// The TO and USING items of `PART-FORM`.
    fn take_part_form(&mut self) {
        self.stock[self.bin].part_name.set(&self.part_form.part_name);
        self.stock[self.bin].price.set(self.part_form.price.get());
        self.shelf.set(&self.part_form.shelf);
        self.pass_word.set(&self.part_form.pass_word);
    }
}
