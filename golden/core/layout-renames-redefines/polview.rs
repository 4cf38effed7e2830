// RENAMES and REDEFINES give other views of the same bytes.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "POLVIEW"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Polview::main_line)
}

/// `POLICY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Policy {
    pub policy_key: PolicyKey,
    /// `START-DATE PIC 9(8)`
    pub start_date: Zoned<8>,
    /// `COVER-CODES PIC X(6)`
    pub cover_codes: Text<6>,
    /// `PREMIUM PIC 9(3)V99`
    pub premium: Zoned<5, 2>,
}
const _: () = assert!(size_of::<Policy>() == 25);

impl Policy {
    /// `START-PARTS REDEFINES START-DATE`
    pub fn start_parts(&self) -> &StartParts {
        self.start_date.view()
    }

    pub fn start_parts_mut(&mut self) -> &mut StartParts {
        self.start_date.view_mut()
    }

    /// `COVER-CODE REDEFINES COVER-CODES PIC XX OCCURS 3`
    pub fn cover_code(&self) -> &Table<Text<2>, 3> {
        self.cover_codes.view()
    }

    pub fn cover_code_mut(&mut self) -> &mut Table<Text<2>, 3> {
        self.cover_codes.view_mut()
    }

    /// `SERIAL-AND-YEAR RENAMES SERIAL-NO THRU START-YEAR`
    pub fn serial_and_year(&self) -> &SerialAndYear {
        self.view_at::<_, { offset_of!(Policy, policy_key.serial_no) }>()
    }

    pub fn serial_and_year_mut(&mut self) -> &mut SerialAndYear {
        self.view_at_mut::<_, { offset_of!(Policy, policy_key.serial_no) }>()
    }

    /// `DAY-AND-COVER RENAMES START-DAY THRU COVER-CODES`
    pub fn day_and_cover(&self) -> &DayAndCover {
        self.view_at::<
            _,
            { offset_of!(Policy, start_date) + offset_of!(StartParts, start_day) },
        >()
    }

    pub fn day_and_cover_mut(&mut self) -> &mut DayAndCover {
        self.view_at_mut::<
            _,
            { offset_of!(Policy, start_date) + offset_of!(StartParts, start_day) },
        >()
    }

    /// `MONTHLY-DUE RENAMES PREMIUM`
    pub fn monthly_due(&self) -> &Zoned<5, 2> {
        self.view_at::<_, { offset_of!(Policy, premium) }>()
    }

    pub fn monthly_due_mut(&mut self) -> &mut Zoned<5, 2> {
        self.view_at_mut::<_, { offset_of!(Policy, premium) }>()
    }
}

/// `POLICY-KEY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PolicyKey {
    /// `BRANCH PIC XX`
    pub branch: Text<2>,
    /// `SERIAL-NO PIC 9(4)`
    pub serial_no: Zoned<4>,
}

/// `START-PARTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StartParts {
    /// `START-YEAR PIC 9(4)`
    pub start_year: Zoned<4>,
    /// `START-MONTH PIC 99`
    pub start_month: Zoned<2>,
    /// `START-DAY PIC 99`
    pub start_day: Zoned<2>,
}
const _: () = assert!(size_of::<StartParts>() == 8);

/// `SERIAL-AND-YEAR`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SerialAndYear {
    pub characters: Text<
        {
            offset_of!(Policy, start_date) + offset_of!(StartParts, start_year)
                + field_size!(StartParts, start_year)
                - offset_of!(Policy, policy_key.serial_no)
        },
    >,
}
const _: () = assert!(size_of::<SerialAndYear>() == 8);

/// `DAY-AND-COVER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DayAndCover {
    pub characters: Text<
        {
            offset_of!(Policy, cover_codes) + field_size!(Policy, cover_codes)
                - offset_of!(Policy, start_date) - offset_of!(StartParts, start_day)
        },
    >,
}
const _: () = assert!(size_of::<DayAndCover>() == 8);

picture!(MoneyOutPicture, "ZZ9.99");

/// The data of program `POLVIEW`.
#[derive(Default)]
pub struct Polview {
    pub policy: Policy,
    /// `BYTES PIC 99`
    pub bytes: Unsigned<2>,
    /// `MONEY-OUT PIC ZZ9.99`
    pub money_out: Edited<MoneyOutPicture>,
}

impl Program for Polview {
    const NAME: &str = "POLVIEW";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.policy.policy_key.branch.set("LN");
        self.policy.policy_key.serial_no.set(381);
        self.policy.start_date.set(20_190_731);
        self.policy.cover_codes.set("FIWATH");
        self.policy.premium.set(num!(84.5));
    }
}

impl Polview {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.bytes.set(length_of!(Policy));
        display!(unit, self.bytes, " [", self.policy.text(), "]")?;
        self.bytes.set(length_of!(SerialAndYear));
        display!(unit, self.bytes, " [", self.policy.serial_and_year().text(), "]")?;
        self.policy.serial_and_year_mut().set("09992024");
        self.policy.start_parts_mut().start_month += 1;
        display!(
            unit,
            "KEY ",
            self.policy.policy_key.text(),
            " DATE ",
            self.policy.start_date,
        )?;
        self.policy.day_and_cover_mut().set("15GL");
        self.policy.cover_code_mut()[3].set("QK");
        display!(
            unit,
            "DATE ",
            self.policy.start_date,
            " COVER [",
            self.policy.cover_codes,
            "]",
        )?;
        // Renaming one elementary item keeps its picture.
        *self.policy.monthly_due_mut() += num!(0.75);
        self.money_out.set(self.policy.monthly_due().get());
        display!(unit, "DUE ", self.money_out, " [", self.policy.text(), "]")?;
        stop_run()
    }
}
