const MODULE: &str = r#"    const PARAGRAPHS: &str = paragraphs!();
}

impl Rating {
    /// Looks up the "rate".
    /// `100-RATE THRU 190-EXIT`
    fn rate(&mut self) {
        display!(unit, "é[}\"", b'{', self.rates.band[self.at[1]].text().part(1, 2));
        if self.flags.is_late(3) {
            // `150-LATE`
            unit.memory[self.r#box]
                .halves_mut()[2] = 1;
        }
        self.name.view::<Text<3>>().rest(2);
    }

    fn added_by_hand(&self) {
        self.rates.band[9];
    }
}
}
/// `OF-ANOTHER-MODULE`
"#;

#[test]
fn paragraphs_and_items_are_listed() {
    let expected = [
        "8 0 100-RATE",
        "8 54 BAND",
        "8 62 AT",
        "8 74 BAND",
        "9 23 LATE",
        "11 0 150-LATE",
        "11 24 BOX",
        "12 30 HALVES",
        "14 0 100-RATE",
        "14 37 NAME",
        "16 0 ",
    ];
    assert_eq!(super::table(MODULE, 1).lines().collect::<Vec<_>>(), expected);
}
