// UNSTRING and STRING track delimiters, pointers and overflow.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FEEDLINE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Feedline::main_line)
}

/// `FEED`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Feed {
    /// `FEED-LINE PIC X(20) OCCURS 3`
    pub feed_line: Table<Text<20>, 3>,
}
const _: () = assert!(size_of::<Feed>() == 60);

/// The data of program `FEEDLINE`.
#[derive(Default)]
pub struct Feedline {
    pub feed: Feed,
    /// `PART-NAME PIC X(6)`
    pub part_name: Text<6>,
    /// `COLOUR PIC X(5)`
    pub colour: Text<5>,
    /// `QTY PIC 9(3)`
    pub qty: Unsigned<3>,
    /// `SEP-1 PIC X`
    pub sep_1: Text<1>,
    /// `SEP-2 PIC X`
    pub sep_2: Text<1>,
    /// `NAME-LEN PIC 99`
    pub name_len: Unsigned<2>,
    /// `FIELD-COUNT PIC 99`
    pub field_count: Unsigned<2>,
    /// `PTR PIC 99`
    pub ptr: Unsigned<2>,
    /// `TICKET PIC X(14)`
    pub ticket: Text<14>,
}

impl Program for Feedline {
    const NAME: &str = "FEEDLINE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Feedline {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.feed.feed_line[1].set("BRACKETS,RED,12");
        self.feed.feed_line[2].set("NUT,,7,SPARE");
        self.feed.feed_line[3].set("WASHER    GREEN,1500");
        for n in 1..=3 {
            self.ptr.set(1);
            let mut fields = self.feed.feed_line[n]
                .unstring([Delimiter::one(","), Delimiter::all(" ")])
                .starting_at(self.ptr.int());
            if let Some(field) = fields.next_field() {
                self.part_name.set(field.text());
                self.sep_1.set(field.delimiter());
                self.name_len.set(field.count());
            }
            if let Some(field) = fields.next_field() {
                self.colour.set(field.text());
                self.sep_2.set(field.delimiter());
            }
            if let Some(field) = fields.next_field() {
                self.qty.set_from_text(field.text());
            }
            self.ptr.set(fields.pointer());
            self.field_count += fields.filled();
            if fields.overflowed() {
                display!(unit, "INPUT LEFT OVER")?;
            }
            display!(
                unit,
                "[",
                self.part_name,
                "][",
                self.sep_1,
                "][",
                self.colour,
                "][",
                self.sep_2,
                "] ",
                self.qty,
                " LEN ",
                self.name_len,
                " PTR ",
                self.ptr,
                " FIELDS ",
                self.field_count,
            )?;
            self.ticket.fill(b'.');
            self.ptr.set(1);
            let strung = string_at!(
                self.ticket,
                self.ptr,
                self.part_name.before(" "),
                "/",
                self.colour.before(" "),
                "x",
                self.qty.digits(),
            );
            if strung.overflowed() {
                display!(unit, "TICKET CUT SHORT")?;
            }
            display!(unit, "[", self.ticket, "] PTR ", self.ptr)?;
        }
        stop_run()
    }
}
