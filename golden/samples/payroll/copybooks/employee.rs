use cobol_rt::prelude::*;

/// One line of the employee master, in order of employee number.
/// `EMPLOYEE`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Employee {
    /// `EMPLOYEE-NO PIC 9(5)`
    pub employee_no: Zoned<5>,
    pub full_name: FullName,
    /// `DEPARTMENT PIC X(3)`
    pub department: Text<3>,
    /// `GRADE PIC X`
    pub grade: Text<1>,
    /// By the hour, or by the week for the salaried.
    /// `RATE PIC 9(4)V99`
    pub rate: Zoned<6, 2>,
    /// `PENSION-PERCENT PIC 99V9`
    pub pension_percent: Zoned<3, 1>,
    /// `ACCOUNT-NO PIC 9(8)`
    pub account_no: Zoned<8>,
}
const _: () = assert!(size_of::<Employee>() == 48);

impl Employee {
    pub fn is_hourly(&self) -> bool {
        self.grade == "H"
    }

    pub fn set_hourly(&mut self) {
        self.grade.set("H");
    }

    pub fn is_salaried(&self) -> bool {
        self.grade == "S"
    }

    pub fn set_salaried(&mut self) {
        self.grade.set("S");
    }
}

/// `FULL-NAME`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct FullName {
    /// `SURNAME PIC X(12)`
    pub surname: Text<12>,
    /// `GIVEN-NAME PIC X(10)`
    pub given_name: Text<10>,
}
