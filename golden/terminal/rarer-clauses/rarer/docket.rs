use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Group, Layout, Rect, Screen, Widget};

/// `DOCKET`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Docket {
    /// `CRATE-BOX PIC 99 TO CRATES`
    pub crate_box: Zoned<2>,
    /// `CODE-TYPED PIC X(5) TO CODE-TYPED`
    pub code_typed: Text<5>,
    /// `NOTE-BOX PIC X(8)`
    pub note_box: Text<8>,
    pub mark: Table<Mark, 2>,
}
const _: () = assert!(size_of::<Docket>() == 17);

/// `MARK`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Mark {
    /// `FIELD PIC X OCCURS 2`
    pub field: Text<1>,
}

impl Docket {
    pub const CRATE_BOX: Group = Group(1);
    pub const NOTE_BOX: Group = Group(2);
}

impl Screen for Docket {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Docket").at(2, 1).color(5127);
        layout.group(
            Self::CRATE_BOX,
            |layout| {
                layout.to(&mut self.crate_box).at(3, 1);
            },
        );
        layout.to(&mut self.code_typed).at(4, 1).zero_fill().initial();
        layout.group(
            Self::NOTE_BOX,
            |layout| {
                layout.from(&self.note_box).at(5, 1);
            },
        );
        for mark in &mut self.mark {
            layout.from(&mark.field).line_plus(1).column(1);
        }
    }
}

impl Widget for Docket {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}
