// The items after a table of variable length move with it.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PACK-CLAIM"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(PackClaim::procedure_division)
}

/// `CLAIM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Claim {
    /// `VISIT-COUNT PIC 9`
    pub visit_count: Zoned<1>,
    /// `DRUG-COUNT PIC 9`
    pub drug_count: Zoned<1>,
    /// `VISIT PIC X(3) OCCURS 0 TO 5 DEPENDING ON VISIT-COUNT`
    pub visit: Table<Text<3>, 5>,
    /// `DRUG PIC X(2) OCCURS 0 TO 4 DEPENDING ON DRUG-COUNT`
    /// It is here only when the tables before it are full: use `drug()`.
    pub drug: Table<Text<2>, 4>,
    /// `END-MARK PIC X(3)`
    /// It is here only when the tables before it are full: use `end_mark()`.
    pub end_mark: Text<3>,
}
const _: () = assert!(size_of::<Claim>() == 28);

impl Claim {
    /// The length that these counts give it.
    #[track_caller]
    pub fn length_with(visit_count: i64, drug_count: i64) -> i64 {
        length_of!(Claim) - spare_bytes!(Claim, visit, visit_count)
            - spare_bytes!(Claim, drug, drug_count)
    }

    /// `DRUG`, where the counts now put it.
    #[track_caller]
    pub fn drug(&self) -> &Table<Text<2>, 4> {
        located!(self, drug, spare_bytes!(Claim, visit, self.visit_count.int()))
    }

    #[track_caller]
    pub fn drug_mut(&mut self) -> &mut Table<Text<2>, 4> {
        located_mut!(self, drug, spare_bytes!(Claim, visit, self.visit_count.int()))
    }

    /// `END-MARK`, where the counts now put it.
    #[track_caller]
    pub fn end_mark(&self) -> &Text<3> {
        located!(
            self,
            end_mark,
            spare_bytes!(Claim, visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count.int()),
        )
    }

    #[track_caller]
    pub fn end_mark_mut(&mut self) -> &mut Text<3> {
        located_mut!(
            self,
            end_mark,
            spare_bytes!(Claim, visit, self.visit_count.int())
                + spare_bytes!(Claim, drug, self.drug_count.int()),
        )
    }
}

/// The data of program `PACK-CLAIM`.
#[derive(Default)]
pub struct PackClaim {
    pub claim: Claim,
    /// `WIDTH PIC 99`
    pub width: Unsigned<2>,
}

impl Program for PackClaim {
    const NAME: &str = "PACK-CLAIM";
    const PARAGRAPHS: &str = paragraphs!();
}

impl PackClaim {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.claim.visit_count.set(2);
        self.claim.drug_count.set(3);
        self.claim.visit[1].set("MON");
        self.claim.visit[2].set("THU");
        self.claim.drug_mut()[1].set("d1");
        self.claim.drug_mut()[2].set("d2");
        self.claim.drug_mut()[3].set("d3");
        self.claim.end_mark_mut().set("END");
        let width = Claim::length_with(
            self.claim.visit_count.int(),
            self.claim.drug_count.int(),
        );
        self.width.set(width);
        display!(
            unit,
            self.width,
            " [",
            self.claim
                .part(
                    1,
                    Claim::length_with(
                        self.claim.visit_count.int(),
                        self.claim.drug_count.int(),
                    ),
                ),
            "]",
        )?;
        self.claim.visit_count.set(1);
        let width = Claim::length_with(
            self.claim.visit_count.int(),
            self.claim.drug_count.int(),
        );
        self.width.set(width);
        display!(
            unit,
            self.width,
            " [",
            self.claim.drug()[1],
            "] [",
            *self.claim.end_mark(),
            "]",
        )?;
        stop_run()
    }
}
