//! Names that differ in COBOL, and that are long or likely to clash in Rust.

use std::cell::RefCell;

use super::dice::Dice;

/// Words of Rust, of the runtime and of generated code, which COBOL does not reserve.
const TAKEN_IN_RUST: &str = "FN LET MUT IMPL TRAIT STRUCT ENUM MATCH LOOP WHILE PUB CRATE ASYNC \
    AWAIT DYN REF CONST UNSAFE WHERE YIELD TRY GEN MACRO ABSTRACT PRIV VIRTUAL BECOME DO BREAK \
    UNION TYPEOF RESULT OPTION SOME OK ERR VEC NUM WIDE BIG ZONED PACKED EDITED FAULT RUN-UNIT \
    EXIT-CODE MAIN CLONE VIEW PART LEN BYTES OUTCOME SIZE-ERROR STOP-RUN SET-INITIAL-STATE \
    PROCEDURE-DIVISION COPYBOOKS STD CORE COBOL-RT LIB U8 I64 USIZE BOOL STR LARGE SHOWN FILL DROP \
    ARGUMENT ORDERING RECORD-KEY OPEN-MODE FROM-BYTES AS-BYTES INT EQ CMP IS-NUMERIC IS-SPACES \
    COMPARE SET-VALUES TEXT-MUT REST SORT-KEY SORT-TABLE SELF-1 QUOTIENT FRACTION CHARS FIELDS \
    INTO-ITER TO-OWNED UNPADDED SIZE-OF MATCHES LAYOUT MEMORY-1 BORROW CHECKED-SET SET-ROUNDED";

const PLAIN: &str = "ACCOUNT AMOUNT BALANCE BRANCH CUSTOMER DUE GROSS HOURS INVOICE LEDGER \
    METER NET OUTSTANDING PREVIOUS-QUARTER RATE REGION SHIFT TARIFF TOTAL WS A B X 1 2 10";

/// What generated code adds to a name, at `$`.
const AFFIXED: [&str; 14] = [
    "IS-$",
    "SET-$",
    "UNSET-$",
    "BY-$",
    "TO-$",
    "100-$",
    "2-$",
    "$-MUT",
    "$-PICTURE",
    "$-PARTS",
    "$-2",
    "$2",
    "$-ITEM",
    "$-RESULT",
];

#[derive(Default)]
pub struct Names(RefCell<Vec<String>>);

impl Names {
    pub fn fresh(&self, dice: &Dice) -> String {
        self.within(dice, 63)
    }

    pub fn within(&self, dice: &Dice, longest: usize) -> String {
        let mut used = self.0.borrow_mut();
        let word = |words: &'static str| dice.among(words.split(' ')).unwrap_or_default();
        let words = |count| (0..count).map(|_| word(PLAIN)).collect::<Vec<_>>().join("-");
        loop {
            let earlier = dice.among(used.iter()).map_or("A-B", String::as_str);
            let name = match dice.roll(0..=11) {
                0 | 1 => word(TAKEN_IN_RUST).to_owned(),
                2 if earlier.contains('-') => earlier.replacen('-', dice.pick(&["_", "--"]), 1),
                3 | 4 => dice.pick(&AFFIXED).replace('$', earlier),
                5 => words(dice.roll(5..=9)),
                _ => words(dice.roll(2..=3)),
            };
            if name.len() <= longest && name.contains(char::is_alphabetic) && !used.contains(&name)
            {
                used.push(name.clone());
                return name;
            }
        }
    }
}
