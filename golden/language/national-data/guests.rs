// National items in each kind of statement.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "GUESTS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Guests::procedure_division)
}

/// `GUEST`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Guest {
    /// `INITIALS PIC NN`
    pub initials: national::Text<2>,
    /// `ROOM PIC 999`
    pub room: national::Zoned<3>,
    /// `OWED PIC S9V9 SIGN LEADING SEPARATE`
    pub owed: national::SignedZoned<2, 1, LeadingSeparate>,
}
const _: () = assert!(size_of::<Guest>() == 16);

/// `CARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Card {
    /// `KIND PIC X`
    pub kind: Text<1>,
    /// `CODE-POINT PIC NN USAGE NATIONAL`
    pub code_point: national::Text<2>,
}
const _: () = assert!(size_of::<Card>() == 5);

/// `TOWNS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Towns {
    /// `TOWN PIC N(3) OCCURS 3 ASCENDING KEY TOWN INDEXED BY AT-TOWN`
    pub town: Table<national::Text<3>, 3>,
}
const _: () = assert!(size_of::<Towns>() == 18);

/// The data of program `GUESTS`.
#[derive(Default)]
pub struct Guests {
    /// `SURNAME PIC N(8)`
    pub surname: national::Text<8>,
    /// `RIGHT-NAME PIC N(4) JUSTIFIED`
    pub right_name: national::JustifiedText<4>,
    /// `GUEST GROUP-USAGE NATIONAL`
    pub guest: Guest,
    pub card: Card,
    pub towns: Towns,
    /// `AT-TOWN`
    pub at_town: i64,
    /// `LINE-TEXT PIC N(12)`
    pub line_text: national::Text<12>,
    /// `FIRST-PART PIC N(3)`
    pub first_part: national::Text<3>,
    /// `MARK PIC N`
    pub mark: national::Text<1>,
    /// `PLAIN PIC X(9)`
    pub plain: Text<9>,
    /// `N PIC 99`
    pub n: Unsigned<2>,
    /// `M PIC 99`
    pub m: Unsigned<2>,
}

impl Program for Guests {
    const NAME: &str = "GUESTS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.surname.set("Dvořák");
        national::chars_mut(&mut self.right_name).set("é");
        self.guest.initials.fill_all(&function::national_of("ř"));
        self.guest.room.set(214);
        self.guest.owed.set(-num!(1.5));
        self.card.kind.set("K");
        self.card.code_point
            .set_national(&function::national_of_code_page(b"\x01\0\xD8\0", 1200));
        self.at_town = 1;
    }
}

impl Guests {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.moves(unit)?;
        self.comparisons(unit)?;
        self.strings(unit)?;
        self.functions(unit)
    }

    /// `MOVES`
    fn moves(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            "[",
            function::display_of(&self.surname),
            "] [",
            function::display_of(&self.right_name),
            "] ",
            function::display_of(&self.guest),
        )?;
        self.n.set(3);
        self.right_name.set_national(self.surname.part(2 * self.n.int() - 1, 4));
        self.plain.set(&function::display_of(self.surname.part(2 * self.n.int() - 1, 4)));
        national::chars_mut(self.surname.rest_mut(2 * (self.n.int() + 4) - 1))
            .set(&self.n.digits());
        display!(
            unit,
            "[",
            function::display_of(&self.right_name),
            "] [",
            self.plain,
            "] ",
            function::display_of(&self.surname),
        )?;
        self.guest.initials.fill_all(&function::national_of("0"));
        self.guest.room += 800;
        self.guest.owed.set(self.guest.owed.get() + 4);
        self.m.set_from_text(&function::display_of(self.guest.part(7, 4)));
        display!(
            unit,
            function::display_of(&self.guest),
            " ",
            self.m,
            " ",
            "8",
            " ",
            TextBuf::of_integer(length_of!(Guest)),
            " ",
            "1",
        )?;
        self.mark.fill(HIGH_VALUE);
        if self.card.text() == b"K\x01\0\xD8\0"
            && national::compare(&self.mark, &function::national_of("\u{ffff}")).is_eq()
            && self.mark.compare_all(b"\xFF").is_eq() && self.guest.room.is_numeric()
            && function::display_of(&self.guest.initials).is_numeric()
            && self.guest.initials.compare_all(&function::national_of("0")).is_eq()
        {
            display!(unit, "BYTES AS EXPECTED")?;
        }
        self.guest = Guest::default();
        self.card.code_point.set("ü");
        display!(
            unit,
            "[",
            function::display_of(&self.guest),
            "] ",
            self.card.kind,
            "[",
            function::display_of(&self.card.code_point),
            "]",
        )?;
        self.line_text.set(&unit.accept()?);
        display!(unit, "[", function::display_of(&self.line_text), "]")
    }

    /// `COMPARISONS`
    fn comparisons(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.set_is_czech();
        if self.is_czech() && !self.is_unknown()
            && national::compare(&self.surname, &function::national_of("Dvořák")).is_eq()
            && national::compare(&self.surname, &function::national_of("Dvoz")).is_gt()
            && !function::display_of(&self.surname).is_alphabetic()
        {
            display!(unit, "COMPARED")?;
        }
        self.towns.town[1].set("Řeč");
        self.towns.town[2].set("Aš");
        self.towns.town[3].set("Ys");
        let keys = [SortKey::text(0, field_size!(Towns, town[1]))];
        sort_table(self.towns.town.first_mut(3), &keys);
        let order = |town: &national::Text<3>| national::compare(
            town,
            &function::national_of("Ys"),
        );
        if self.towns.town.search_all(&mut self.at_town, 3, order) {
            self.n.set(self.at_town);
        }
        if national::compare(&self.towns.town[1], &function::national_of("Ys")).is_eq() {
            display!(unit, "WRONG")?;
        } else if national::compare(&self.towns.town[1], &function::national_of("Aš")).is_eq()
        {
            display!(
                unit,
                self.n,
                " ",
                function::display_of(
                    function::national_max(
                        &[
                            self.towns.town[1].text(),
                            self.towns.town[2].text(),
                            self.towns.town[3].text(),
                        ],
                    ),
                ),
            )?;
        }
        Ok(())
    }

    /// `STRINGS`
    fn strings(&mut self, unit: &mut RunUnit) -> Result<()> {
        // Between Ā and Ⰰ lie the bytes of a comma.
        self.line_text.set("");
        self.n.set(2);
        let strung = string_at!(
            self.line_text,
            national::position(&mut self.n),
            national::before(&function::national_of("ĀⰀ,x"), &function::national_of(",")),
            function::national_of(",,12;"),
            national::before(&self.surname, &function::national_of(" ")),
        );
        if strung.overflowed() {
            display!(unit, "[", function::display_of(&self.line_text), "] ", self.n)?;
        }
        self.n.set(2);
        let value = function::national_of(",");
        let value_value = function::national_of(";");
        let mut fields = national::unstring(
                &self.line_text,
                [Delimiter::all(&value), Delimiter::one(&value_value)],
            )
            .starting_at(self.n.int());
        if let Some(field) = fields.next_field() {
            self.first_part.set_national(field.text());
            self.mark.set_national(field.delimiter());
            self.m.set(field.count());
        }
        if let Some(field) = fields.next_field() {
            self.guest.room.set_from_text(&function::display_of(field.text()));
        }
        if let Some(field) = fields.next_field() {
            self.plain.set(&function::display_of(field.text()));
        }
        self.n.set(fields.pointer());
        display!(
            unit,
            "[",
            function::display_of(&self.first_part),
            "] ",
            function::display_of(&self.mark),
            " ",
            self.m,
            " ",
            self.guest.room,
            " [",
            self.plain,
            "] ",
            self.n,
        )?;
        self.n.set(0);
        self.m.set(0);
        let counts = national::tally(
            &self.line_text,
            [
                Phrase::all(&function::national_of(",")),
                Phrase::leading(&function::national_of(" ")),
                Phrase::characters().after(&function::national_of(";")),
            ],
        );
        self.n += counts[0];
        self.n += counts[1];
        self.m += counts[2];
        national::replace(
            &mut self.line_text,
            [
                Phrase::first(&function::national_of(",")).by(&self.mark),
                Phrase::all(&function::national_of("12")).by(&function::national_of("0")),
                Phrase::characters()
                    .before(&function::national_of(","))
                    .by(&function::national_of("·")),
            ],
        );
        national::convert(
            &mut self.line_text,
            &function::national_of("řv"),
            &function::national_of("rw"),
            Bounds::new().after(&function::national_of(";")),
        );
        display!(unit, self.n, " ", self.m, " ", function::display_of(&self.line_text))
    }

    /// `FUNCTIONS`
    fn functions(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(
            unit,
            function::display_of(function::national_upper_case(&self.surname).part(5, 8)),
            function::display_of(
                &function::national_lower_case(&function::national_of("Ř")),
            ),
            function::display_of(
                &function::national_reverse(
                    function::national_trim(&function::national_of(" a😀b ")),
                ),
            ),
        )?;
        let n = function::national_length(function::national_trim(&self.surname))
            + function::numval(" 10");
        self.n.set(n);
        let plain = &function::display_of_code_page(&function::national_of("A€ř"), 1140);
        self.plain.set(plain);
        if self.plain == b"\xC1\x9F?" {
            display!(
                unit,
                self.n,
                " ",
                function::display_of(
                    &function::national_of_code_page(self.plain.part(1, 2), 1140),
                ),
                function::display_of(&function::national_of(b"\xE9")),
            )?;
        }
        let upper_case = function::national_upper_case(&self.surname);
        self.first_part.set_national(&upper_case);
        self.plain.set(&function::display_of(&upper_case));
        let national_of = function::national_of(self.plain.rest(3));
        self.plain.set(&function::display_of(&national_of));
        self.right_name.set_national(&national_of);
        self.mark.set("é");
        self.guest.initials.set("é");
        display!(
            unit,
            function::display_of(&self.first_part),
            "|",
            self.plain,
            "|",
            function::display_of(&self.right_name),
            "|",
            function::display_of(&self.mark),
            function::display_of(&self.guest.initials),
        )?;
        goback()
    }

    pub fn is_czech(&self) -> bool {
        national::compare(&self.surname, &function::national_of("Dvořák")).is_eq()
            || national::compare(&self.surname, &function::national_of("Janáček")).is_eq()
    }

    pub fn set_is_czech(&mut self) {
        self.surname.set("Dvořák");
    }

    pub fn is_unknown(&self) -> bool {
        self.surname.compare_all(&function::national_of(" ")).is_eq()
    }
}
