//! INSPECT and the class tests.

use std::cmp::Ordering;

use cobol_rt::prelude::*;

#[test]
fn phrases_compete_from_the_left() {
    let counts = |item: &str| {
        item.tally([
            Phrase::all("AB"),
            Phrase::all("BC"),
            Phrase::leading("EF"),
            Phrase::leading("B"),
            Phrase::characters(),
        ])
    };
    assert_eq!(counts("EFABDBCGABEFGG"), [2, 1, 1, 0, 6]);
    assert_eq!(counts("BABABC"), [2, 0, 0, 1, 1]);
    assert_eq!(counts("BBBC"), [0, 1, 0, 2, 0]);
}

#[test]
fn nothing_is_replaced_twice() {
    let mut item = "ABBA".to_buf();
    item.replacing([Phrase::all("A").by("B"), Phrase::all("B").by("A")]);
    assert_eq!(item, "BAAB");
    item.replacing([Phrase::all("A").by("X"), Phrase::all("B").after("A").by("Y")]);
    assert_eq!(item, "BXXY");
}

#[test]
fn short_forms() {
    let mut item = "00A-B--C00".to_buf();
    assert_eq!(
        (item.count_leading("0"), item.count_all("-"), item.count_trailing("00")),
        (2, 3, 1)
    );
    item.replace_leading("00", "*");
    item.replace_trailing("0", "#");
    item.replace_first("-", "+");
    item.replace_all("--", "<>");
    item.replace_all("<>", "too long");
    assert_eq!(item, "**A+B<>C##");
}

#[test]
fn the_second_bound_is_found_in_what_the_first_leaves() {
    let item = "a,bcd,e";
    assert_eq!(item.tally([Phrase::characters().after(",").before(",")]), [3]);
    assert_eq!(item.tally([Phrase::characters().before(",").after(",")]), [0]);
    assert_eq!(item.tally([Phrase::characters().after("?")]), [0]);
    assert_eq!(item.tally([Phrase::characters().before("?")]), [7]);
}

#[test]
fn converting() {
    let mut item = "abc-xyz-abc `{ and a tail of some length".to_buf();
    item.within(Bounds::new().after("-").before("-")).convert("xzx", "123");
    item.convert_with(&const { Conversion::new(b"abc", b"ABC") });
    assert_eq!(item, "ABC-1y2-ABC `{ And A tAil of some length");
    item.convert_with(&const { Conversion::new(b"AC", b"*") });
    item.make_uppercase();
    assert_eq!(item, "*B*-1Y2-*B* `{ *ND * T*IL OF SOME LENGTH");
    item.make_lowercase();
    assert_eq!(item.part(1, 14), "*b*-1y2-*b* `{");
}

#[test]
fn classes() {
    assert!("01234567890123456789".is_numeric() && !"0123456789012345678 ".is_numeric());
    assert!("Az aZ".is_alphabetic() && !"A[".is_alphabetic() && !"@".is_alphabetic());
    assert!("A Z".is_alphabetic_upper() && !"Az".is_alphabetic_upper());
    assert!("a z".is_alphabetic_lower() && !"Az".is_alphabetic_lower());
    assert_eq!("ABABA".compare_all("AB"), Ordering::Equal);
    assert_eq!("ABAC".compare_all("AB"), Ordering::Greater);
    assert_eq!("AB ".compare_all("AB"), Ordering::Less);
}

#[test]
fn alphabets() {
    const OWN: Alphabet = Alphabet::new(&[b"Z", b"ab", b" "]);
    assert_eq!([OWN.ord("Z"), OWN.ord("b"), OWN.ord(" "), OWN.ord("\0")], [1, 2, 3, 4]);
    assert_eq!(OWN.char(2), "a");
    assert_eq!(OWN.compare("ab ", "ba"), Ordering::Equal);
    assert_eq!(OWN.compare("aZ", "a"), Ordering::Less);
    assert_eq!(OWN.compare_all("abb", "a"), Ordering::Equal);
    assert_eq!(Alphabet::EBCDIC.compare("1", "A"), Ordering::Greater);
    assert_eq!(Alphabet::EBCDIC.char(0xC2), "A");
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Characters,
    All,
    Leading,
    Trailing,
    First,
}

#[derive(Debug)]
struct Rule {
    kind: Kind,
    pattern: Vec<u8>,
    after: Option<Vec<u8>>,
    before: Option<Vec<u8>>,
    by: u8,
}

impl Rule {
    fn random(random: &mut fastrand::Rng) -> Self {
        let kinds =
            [Kind::Characters, Kind::All, Kind::All, Kind::Leading, Kind::Trailing, Kind::First];
        let kind = random.choice(kinds).unwrap();
        let longest = if kind == Kind::Characters || random.bool() { 1 } else { 3 };
        let mut bound = || (random.u8(..4) == 0).then(|| letters(random, 1, 2));
        let (after, before) = (bound(), bound());
        Self {
            kind,
            after,
            before,
            pattern: letters(random, 1, longest),
            by: random.u8(b'A'..b'F'),
        }
    }

    fn phrase(&self) -> Phrase<'_> {
        let pattern = &self.pattern[..];
        let phrase = match self.kind {
            Kind::Characters => Phrase::characters(),
            Kind::All => Phrase::all(pattern),
            Kind::Leading => Phrase::leading(pattern),
            Kind::Trailing => Phrase::trailing(pattern),
            Kind::First => Phrase::first(pattern),
        };
        let phrase = self.after.as_deref().map_or(phrase, |after| phrase.after(after));
        self.before.as_deref().map_or(phrase, |before| phrase.before(before))
    }

    /// The part of `item` from `at` on that this rule may see.
    fn sees<'a>(&self, item: &'a [u8], at: usize) -> Option<&'a [u8]> {
        let find =
            |from: usize, what: &[u8]| (from..item.len()).find(|&at| item[at..].starts_with(what));
        let start =
            self.after.as_ref().map_or(Some(0), |after| Some(find(0, after)? + after.len()))?;
        let end = self.before.as_ref().and_then(|before| find(start, before)).unwrap_or(item.len());
        (start..end).contains(&at).then(|| &item[at..end])
    }
}

fn letters(random: &mut fastrand::Rng, shortest: usize, longest: usize) -> Vec<u8> {
    (0..random.usize(shortest..=longest)).map(|_| random.choice(*b"AAABBC").unwrap()).collect()
}

/// The standard's comparison cycles, one position at a time.
fn model(item: &[u8], rules: &[Rule]) -> (Vec<i64>, Vec<u8>) {
    let (mut counts, mut is_out) = (vec![0; rules.len()], vec![false; rules.len()]);
    let mut replaced = item.to_vec();
    let mut at = 0;
    while at < item.len() {
        let mut taken = None;
        for (index, rule) in rules.iter().enumerate() {
            let Some(seen) = rule.sees(item, at) else { continue };
            let matches = match rule.kind {
                Kind::Characters => true,
                Kind::Trailing => seen.chunks(rule.pattern.len()).all(|each| each == rule.pattern),
                _ => seen.starts_with(&rule.pattern),
            };
            let wins = matches && taken.is_none() && !is_out[index];
            is_out[index] |= rule.kind == if wins { Kind::First } else { Kind::Leading };
            if wins {
                counts[index] += 1;
                replaced[at..at + rule.pattern.len()].fill(rule.by);
                taken = Some(rule.pattern.len());
            }
        }
        at += taken.unwrap_or(1);
    }
    (counts, replaced)
}

fn agrees_with_the_model<const N: usize>() {
    let mut random = fastrand::Rng::with_seed(N as u64);
    for round in 0..5000 {
        let item = letters(&mut random, 0, if round % 50 == 0 { 400 } else { 24 });
        let rules: [Rule; N] = std::array::from_fn(|_| Rule::random(&mut random));
        let counts = item[..].tally(rules.each_ref().map(Rule::phrase));
        let mut replaced = item[..].to_buf();
        replaced.replacing(rules.each_ref().map(|rule| rule.phrase().by(&rule.by)));
        let actual = (counts.to_vec(), replaced.as_bytes().to_vec());
        assert_eq!(actual, model(&item, &rules), "{} {rules:?}", item.escape_ascii());
    }
}

#[test]
fn the_quick_paths_agree_with_the_cycles() {
    agrees_with_the_model::<1>();
    agrees_with_the_model::<2>();
    agrees_with_the_model::<4>();
}
