use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Group, Layout, Rect, Screen, Widget};

picture!(BinPicture, "Z9");
picture!(OnHandPicture, "Z,ZZ9");
picture!(PricePicture, "$$,$$9.99");

/// `DESK-MENU`
#[derive(Clone, Default)]
pub struct DeskMenu {
    /// `BIN-LINE OCCURS 4`
    pub bin_line: Table<BinLine, 4>,
    /// `PIC X TO CHOICE`
    pub choice: Text<1>,
    /// `PIC X(60) FROM NOTICE`
    pub notice: Text<60>,
}

/// `BIN-LINE`
#[derive(Clone, Copy, Default)]
pub struct BinLine {
    /// `PIC Z9 FROM BIN-NO`
    pub bin_no: Edited<BinPicture>,
    /// `PIC X(20) FROM PART-NAME`
    pub part_name: Text<20>,
    /// `PIC Z,ZZ9 FROM ON-HAND`
    pub on_hand: Edited<OnHandPicture>,
    /// `PIC $$,$$9.99 FROM PRICE`
    pub price: Edited<PricePicture>,
}

impl DeskMenu {
    /// `CHOICE-BOX`
    pub const CHOICE_BOX: Group = Group(1);
}

impl Screen for DeskMenu {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.empty().blank_screen();
        layout.value(" STORES DESK ").at(2, 10).reverse_video();
        layout.value("Bin  Part                  On hand      Price").at(4, 10).underline();
        for bin_line in &mut self.bin_line {
            layout.from(&bin_line.bin_no).line_plus(1).column(11);
            layout.from(&bin_line.part_name).column_plus(3);
            layout.from(&bin_line.on_hand).column_plus(5).blank_when_zero();
            layout.from(&bin_line.price).column_plus(3);
        }
        layout.value("A  Amend a bin").line_plus(2).column(10);
        layout.value("C  Count a bin").line_plus(1).column(10);
        layout.value("F10  Close the desk").line_plus(1).column(8).lowlight();
        layout.group(Self::CHOICE_BOX, |layout| {
            layout.value("Choice:").at(14, 10).highlight();
            layout.to(&mut self.choice).column_plus(2).auto().upper();
        });
        layout.from(&self.notice).at(22, 10).foreground(6);
    }
}

impl Widget for DeskMenu {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}
