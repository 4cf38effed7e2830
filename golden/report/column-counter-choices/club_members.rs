// Conditions, COLUMN-COUNTER and FUNCTION MOVE build each line.

pub mod club_list;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CLUB-MEMBERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ClubMembers::main_line)
}

/// `MEMBER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MemberValues {
    /// `FILLER PIC X(31)`
    pub filler_1: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_2: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_3: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_4: Text<31>,
}
const _: () = assert!(size_of::<MemberValues>() == 124);

impl MemberValues {
    /// `MEMBER-TABLE REDEFINES MEMBER-VALUES`
    pub fn member_table(&self) -> &MemberTable {
        self.view()
    }
}

/// `MEMBER-TABLE REDEFINES MEMBER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MemberTable {
    /// `MEMBER-ROW PIC X(31) OCCURS 4 TIMES`
    pub member_row: Table<Text<31>, 4>,
}
const _: () = assert!(size_of::<MemberTable>() == 124);

/// `MEMBER-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MemberRec {
    /// `M-NAME PIC X(8)`
    pub m_name: Text<8>,
    /// `M-AGE PIC 99`
    pub m_age: Zoned<2>,
    /// `M-CLASS PIC X(6)`
    pub m_class: Text<6>,
    /// `M-TENNIS PIC X`
    pub m_tennis: Text<1>,
    /// `M-SQUASH PIC X`
    pub m_squash: Text<1>,
    /// `M-BOWLS PIC X`
    pub m_bowls: Text<1>,
    /// `M-PAID PIC 99 OCCURS 6 TIMES`
    pub m_paid: Table<Zoned<2>, 6>,
}
const _: () = assert!(size_of::<MemberRec>() == 31);

/// The data of program `CLUB-MEMBERS`.
#[derive(Default)]
pub struct ClubMembers {
    pub print_file: LineSequentialFile,
    pub member_values: MemberValues,
    pub member_rec: MemberRec,
    /// `LAST-MONTH PIC S9(4) COMP`
    pub last_month: Signed<4>,
    /// `PAID-WIDTH PIC S9(4) COMP`
    pub paid_width: Signed<4>,
    pub club_list: club_list::ClubList,
}

impl Program for ClubMembers {
    const NAME: &str = "CLUB-MEMBERS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.member_values.filler_1.set("PATEL   16FAMILYYYN101000050000");
        self.member_values.filler_2.set("GRANT   70SINGLENNY000000000060");
        self.member_values.filler_3.set("NOWAK   41FAMILYYYY252525252500");
        self.member_values.filler_4.set("ABBOTT  33SOCIALNNN000800000000");
    }
}

impl ClubMembers {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_club_list();
        for row_no in 1..=4 {
            self.member_rec.set(&self.member_values.member_table().member_row[row_no]);
            self.generate_member_entry(unit)?;
            self.generate_member_note(unit)?;
        }
        self.terminate_club_list(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}
