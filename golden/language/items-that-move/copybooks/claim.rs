use cobol_rt::prelude::*;

/// `CLAIM`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Claim {
    /// `VISIT-COUNT PIC 9`
    pub visit_count: Zoned<1>,
    pub visits: Visits,
    /// `DRUG-COUNT PIC 9`
    /// It is here only when the tables before it are full: use `drug_count()`.
    pub drug_count: Zoned<1>,
    /// `DRUG OCCURS 0 TO 3 DEPENDING ON DRUG-COUNT INDEXED BY AT-DRUG`
    /// It is here only when the tables before it are full: use `drug()`.
    pub drug: Table<Drug, 3>,
    /// `STATE PIC XXX`
    /// It is here only when the tables before it are full: use `state()`.
    pub state: Text<3>,
    /// `TOTAL PIC 999`
    /// It is here only when the tables before it are full: use `total()`.
    pub total: Zoned<3>,
}
const _: () = assert!(size_of::<Claim>() == 25);

impl Claim {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(visit_count: i64, drug_count: i64) -> i64 {
        length_of!(Claim) - spare_bytes!(Claim, visits.visit, visit_count)
            - spare_bytes!(Claim, drug, drug_count)
    }

    /// `DRUG-COUNT`, where the counts now put it.
    #[track_caller]
    pub fn drug_count(&self) -> &Zoned<1> {
        located!(
            self,
            drug_count,
            spare_bytes!(Claim, visits.visit, self.visit_count.int()),
        )
    }

    #[track_caller]
    pub fn drug_count_mut(&mut self) -> &mut Zoned<1> {
        located_mut!(
            self,
            drug_count,
            spare_bytes!(Claim, visits.visit, self.visit_count.int()),
        )
    }

    /// `DRUG`, where the counts now put it.
    #[track_caller]
    pub fn drug(&self) -> &Table<Drug, 3> {
        located!(self, drug, spare_bytes!(Claim, visits.visit, self.visit_count.int()))
    }

    #[track_caller]
    pub fn drug_mut(&mut self) -> &mut Table<Drug, 3> {
        located_mut!(self, drug, spare_bytes!(Claim, visits.visit, self.visit_count.int()))
    }

    /// `STATE`, where the counts now put it.
    #[track_caller]
    pub fn state(&self) -> &Text<3> {
        located!(
            self,
            state,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }

    #[track_caller]
    pub fn state_mut(&mut self) -> &mut Text<3> {
        located_mut!(
            self,
            state,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }

    /// `STATE-PARTS REDEFINES STATE`
    #[track_caller]
    pub fn state_parts(&self) -> &StateParts {
        located!(
            self,
            state,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }

    #[track_caller]
    pub fn state_parts_mut(&mut self) -> &mut StateParts {
        located_mut!(
            self,
            state,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }

    /// `TOTAL`, where the counts now put it.
    #[track_caller]
    pub fn total(&self) -> &Zoned<3> {
        located!(
            self,
            total,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }

    #[track_caller]
    pub fn total_mut(&mut self) -> &mut Zoned<3> {
        located_mut!(
            self,
            total,
            spare_bytes!(Claim, visits.visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count().int()),
        )
    }
}

/// `VISITS`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Visits {
    /// `VISIT PIC XX OCCURS 0 TO 4 DEPENDING ON VISIT-COUNT`
    pub visit: Table<Text<2>, 4>,
}

/// `DRUG`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Drug {
    /// `DRUG-CODE PIC X`
    pub drug_code: Text<1>,
    /// `PRICE PIC 99`
    pub price: Zoned<2>,
}

impl Drug {
    pub fn is_free(&self) -> bool {
        self.drug_code == "F"
    }

    pub fn set_is_free(&mut self) {
        self.drug_code.set("F");
    }
}

/// `STATE-PARTS`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct StateParts {
    /// `STATE-FIRST PIC X`
    pub state_first: Text<1>,
    /// `FILLER PIC XX`
    pub filler_1: Text<2>,
}
const _: () = assert!(size_of::<StateParts>() == 3);

impl StateParts {
    /// `INITIALIZE`, which leaves FILLER alone.
    pub fn initialize(&mut self) {
        self.state_first.fill(b' ');
    }
}
