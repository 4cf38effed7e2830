// REPEATED sets groups side by side and WRAP continues a line.

pub mod place_cards;
pub mod door_list;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BANQUET"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Banquet::main_line)
}

/// `GUEST-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GuestValues {
    /// `FILLER PIC X(16)`
    pub filler_1: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_2: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_3: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_4: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_5: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_6: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_7: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_8: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_9: Text<16>,
}
const _: () = assert!(size_of::<GuestValues>() == 144);

impl GuestValues {
    /// `GUEST-TABLE REDEFINES GUEST-VALUES`
    pub fn guest_table(&self) -> &GuestTable {
        self.view()
    }
}

/// `GUEST-TABLE REDEFINES GUEST-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GuestTable {
    /// `GUEST-ROW PIC X(16) OCCURS 9 TIMES`
    pub guest_row: Table<Text<16>, 9>,
}
const _: () = assert!(size_of::<GuestTable>() == 144);

/// `GUEST-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GuestRec {
    /// `G-TABLE PIC 9`
    pub g_table: Zoned<1>,
    /// `G-NAME PIC X(10)`
    pub g_name: Text<10>,
    /// `G-DIET PIC X(5)`
    pub g_diet: Text<5>,
}
const _: () = assert!(size_of::<GuestRec>() == 16);

/// The data of program `BANQUET`.
#[derive(Default)]
pub struct Banquet {
    pub print_file: LineSequentialFile,
    pub guest_values: GuestValues,
    pub guest_rec: GuestRec,
    pub place_cards: place_cards::PlaceCards,
    pub door_list: door_list::DoorList,
}

impl Program for Banquet {
    const NAME: &str = "BANQUET";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 60);
        self.guest_values.filler_1.set("1AMELIA");
        self.guest_values.filler_2.set("1BO        VEGAN");
        self.guest_values.filler_3.set("1CONSTANTIN");
        self.guest_values.filler_4.set("1DARIUS");
        self.guest_values.filler_5.set("2EVE");
        self.guest_values.filler_6.set("2FERNANDO");
        self.guest_values.filler_7.set("2GWEN");
        self.guest_values.filler_8.set("3HIRO      HALAL");
        self.guest_values.filler_9.set("3ISOBEL");
    }
}

impl Banquet {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_place_cards();
        for row_no in 1..=9 {
            self.guest_rec.set(&self.guest_values.guest_table().guest_row[row_no]);
            self.generate_place_cards_guests(unit)?;
        }
        self.terminate_place_cards(unit)?;
        self.initiate_door_list();
        self.generate_door_list_guests(unit)?;
        self.terminate_door_list(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
