//! Moves and comparisons take another route for each range of lengths. All must agree.

use cobol_rt::prelude::*;
use fastrand::Rng;

fn random(rng: &mut Rng) -> Vec<u8> {
    let (length, spaces) = (rng.usize(..20), rng.usize(..3) * rng.usize(..40));
    let text = (0..length).map(|_| b"aaaaaaaaaa \0\xFF"[rng.usize(..13)]);
    text.chain(std::iter::repeat_n(b' ', spaces)).collect()
}

fn padded(text: &[u8], length: usize) -> Vec<u8> {
    text.iter().copied().chain(std::iter::repeat(b' ')).take(length).collect()
}

#[test]
fn texts_of_any_lengths_compare_and_move_as_if_padded() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let (left, right) = (random(&mut rng), random(&mut rng));
        let expected = padded(&left, 100).cmp(&padded(&right, 100));
        assert_eq!(left[..].text().compare(&right[..]), expected, "{left:?} {right:?}");
        assert_eq!(left[..].text() == right[..].text(), expected.is_eq());
        assert_eq!(left[..].unpadded(), left.trim_ascii_end());

        let mut target = left[..].to_buf();
        target.set(&right[..]);
        assert_eq!(target.as_bytes(), padded(&right, left.len()));
        target.fill_all(&right[..]);
        assert!(
            target.as_bytes().iter().zip(right.iter().cycle()).all(|(got, wanted)| got == wanted)
        );
    }
}

#[test]
fn a_pattern_is_found_anywhere_in_a_long_item() {
    for pattern in [" & ", "ab", "  ", "  a"] {
        for at in 0..=300 - pattern.len() as i64 {
            let mut item = Text::<300>::default();
            item.fill_all("a& -");
            item.part_mut(at + 1, pattern.len() as i64).set(pattern);
            let expected =
                item.as_bytes().windows(pattern.len()).position(|it| it == pattern.as_bytes());
            assert_eq!(Some(item.before(pattern).as_bytes().len()), expected);
        }
    }
}
