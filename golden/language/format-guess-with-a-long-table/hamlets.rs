use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "HAMLETS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Hamlets::procedure_division)
}

/// `HAMLET-LIST`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HamletList {
    pub hamlet_text: HamletText,
}
const _: () = assert!(size_of::<HamletList>() == 480);

impl HamletList {
    /// `FILLER REDEFINES HAMLET-TEXT`
    pub fn hamlet_text_parts(&self) -> &HamletTextParts {
        self.hamlet_text.view()
    }
}

/// `HAMLET-TEXT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HamletText {
    /// `FILLER PIC X(10)`
    pub filler_1: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_2: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_3: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_4: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_5: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_6: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_7: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_8: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_9: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_10: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_11: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_12: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_13: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_14: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_15: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_16: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_17: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_18: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_19: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_20: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_21: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_22: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_23: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_24: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_25: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_26: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_27: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_28: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_29: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_30: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_31: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_32: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_33: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_34: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_35: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_36: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_37: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_38: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_39: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_40: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_41: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_42: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_43: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_44: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_45: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_46: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_47: Text<10>,
    /// `FILLER PIC X(10)`
    pub filler_48: Text<10>,
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HamletTextParts {
    /// `HAMLET PIC X(10) OCCURS 48`
    pub hamlet: Table<Text<10>, 48>,
}
const _: () = assert!(size_of::<HamletTextParts>() == 480);

/// The data of program `HAMLETS`.
#[derive(Default)]
pub struct Hamlets {
    pub hamlet_list: HamletList,
}

impl Program for Hamlets {
    const NAME: &str = "HAMLETS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.hamlet_list.hamlet_text.filler_1.set("Ashford");
        self.hamlet_list.hamlet_text.filler_2.set("Ashley");
        self.hamlet_list.hamlet_text.filler_3.set("Ashton");
        self.hamlet_list.hamlet_text.filler_4.set("Birchford");
        self.hamlet_list.hamlet_text.filler_5.set("Birchley");
        self.hamlet_list.hamlet_text.filler_6.set("Birchton");
        self.hamlet_list.hamlet_text.filler_7.set("Cedarford");
        self.hamlet_list.hamlet_text.filler_8.set("Cedarley");
        self.hamlet_list.hamlet_text.filler_9.set("Cedarton");
        self.hamlet_list.hamlet_text.filler_10.set("Elmford");
        self.hamlet_list.hamlet_text.filler_11.set("Elmley");
        self.hamlet_list.hamlet_text.filler_12.set("Elmton");
        self.hamlet_list.hamlet_text.filler_13.set("Firford");
        self.hamlet_list.hamlet_text.filler_14.set("Firley");
        self.hamlet_list.hamlet_text.filler_15.set("Firton");
        self.hamlet_list.hamlet_text.filler_16.set("Hazelford");
        self.hamlet_list.hamlet_text.filler_17.set("Hazelley");
        self.hamlet_list.hamlet_text.filler_18.set("Hazelton");
        self.hamlet_list.hamlet_text.filler_19.set("Larchford");
        self.hamlet_list.hamlet_text.filler_20.set("Larchley");
        self.hamlet_list.hamlet_text.filler_21.set("Larchton");
        self.hamlet_list.hamlet_text.filler_22.set("Limeford");
        self.hamlet_list.hamlet_text.filler_23.set("Limeley");
        self.hamlet_list.hamlet_text.filler_24.set("Limeton");
        self.hamlet_list.hamlet_text.filler_25.set("Mapleford");
        self.hamlet_list.hamlet_text.filler_26.set("Mapleley");
        self.hamlet_list.hamlet_text.filler_27.set("Mapleton");
        self.hamlet_list.hamlet_text.filler_28.set("Oakford");
        self.hamlet_list.hamlet_text.filler_29.set("Oakley");
        self.hamlet_list.hamlet_text.filler_30.set("Oakton");
        self.hamlet_list.hamlet_text.filler_31.set("Pineford");
        self.hamlet_list.hamlet_text.filler_32.set("Pineley");
        self.hamlet_list.hamlet_text.filler_33.set("Pineton");
        self.hamlet_list.hamlet_text.filler_34.set("Planeford");
        self.hamlet_list.hamlet_text.filler_35.set("Planeley");
        self.hamlet_list.hamlet_text.filler_36.set("Planeton");
        self.hamlet_list.hamlet_text.filler_37.set("Rowanford");
        self.hamlet_list.hamlet_text.filler_38.set("Rowanley");
        self.hamlet_list.hamlet_text.filler_39.set("Rowanton");
        self.hamlet_list.hamlet_text.filler_40.set("Spruceford");
        self.hamlet_list.hamlet_text.filler_41.set("Spruceley");
        self.hamlet_list.hamlet_text.filler_42.set("Spruceton");
        self.hamlet_list.hamlet_text.filler_43.set("Willowford");
        self.hamlet_list.hamlet_text.filler_44.set("Willowley");
        self.hamlet_list.hamlet_text.filler_45.set("Willowton");
        self.hamlet_list.hamlet_text.filler_46.set("Yewford");
        self.hamlet_list.hamlet_text.filler_47.set("Yewley");
        self.hamlet_list.hamlet_text.filler_48.set("Yewton");
    }
}

impl Hamlets {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.hamlet_list.hamlet_text_parts().hamlet[5])?;
        stop_run()
    }
}
