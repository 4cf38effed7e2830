use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MAIN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Main::procedure_division)
}

/// `PARCEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Parcel {
    pub route: Route,
    /// `WEIGHT PIC 999`
    pub weight: Zoned<3>,
    /// `GRADE PIC X`
    pub grade: Text<1>,
}
const _: () = assert!(size_of::<Parcel>() == 9);

impl Parcel {
    /// `WHOLE-ROUTE RENAMES ROUTE`
    pub fn whole_route(&self) -> &WholeRoute {
        self.view_at::<_, { offset_of!(Parcel, route) }>()
    }

    pub fn whole_route_mut(&mut self) -> &mut WholeRoute {
        self.view_at_mut::<_, { offset_of!(Parcel, route) }>()
    }

    /// `LOADING RENAMES ROUND-NO THRU WEIGHT`
    pub fn loading(&self) -> &Loading {
        self.view_at::<_, { offset_of!(Parcel, route.round_no) }>()
    }

    pub fn loading_mut(&mut self) -> &mut Loading {
        self.view_at_mut::<_, { offset_of!(Parcel, route.round_no) }>()
    }

    /// `MASS RENAMES WEIGHT`
    pub fn mass(&self) -> &Zoned<3> {
        self.view_at::<_, { offset_of!(Parcel, weight) }>()
    }

    pub fn mass_mut(&mut self) -> &mut Zoned<3> {
        self.view_at_mut::<_, { offset_of!(Parcel, weight) }>()
    }
}

/// `ROUTE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Route {
    /// `DEPOT PIC X(3)`
    pub depot: Text<3>,
    /// `ROUND-NO PIC 99`
    pub round_no: Zoned<2>,
}

/// `WHOLE-ROUTE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WholeRoute {
    pub characters: Text<{ size_of::<Route>() }>,
}
const _: () = assert!(size_of::<WholeRoute>() == 5);

/// `LOADING`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Loading {
    pub characters: Text<
        {
            offset_of!(Parcel, weight) + field_size!(Parcel, weight)
                - offset_of!(Parcel, route.round_no)
        },
    >,
}
const _: () = assert!(size_of::<Loading>() == 5);

/// The data of program `MAIN`.
#[derive(Default)]
pub struct Main {
    pub parcel: Parcel,
}

impl Program for Main {
    const NAME: &str = "MAIN";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.parcel.route.depot.set("LDS");
        self.parcel.route.round_no.set(12);
        self.parcel.weight.set(345);
        self.parcel.grade.set("B");
    }
}

impl Main {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.parcel.fill(b'7');
        *self.parcel.whole_route_mut() = WholeRoute::default();
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        *self.parcel.loading_mut() = Loading::default();
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        self.parcel.mass_mut().set(0);
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        self.parcel.whole_route_mut().text_mut().fill(b'-');
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        self.parcel.loading_mut().text_mut().fill(b' ');
        display!(unit, "[", self.parcel.text(), "]")?;
        self.parcel.fill(b'7');
        display!(unit, "[", self.parcel.text(), "]")?;
        stop_run()
    }
}
