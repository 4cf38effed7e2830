//! What a screen needs to know of an item's PICTURE.

use bytemuck::{Pod, pod_read_unaligned};

use crate::numeric::Usage;
use crate::{
    Alphanumeric, Chars, Edited, EditedText, JustifiedText, Numeric, Picture, Storage, Text,
    TextBuf, Wide,
};

/// An item that can be typed into. For a group, use its `text_mut()`.
pub trait Field: Storage {
    #[doc(hidden)]
    fn category(&self) -> Category;
}

type Transform = fn(&[u8]) -> Vec<u8>;

/// It cannot be named outside the crate, which seals [`Field`].
#[derive(Clone, Copy, Default)]
pub enum Category {
    #[default]
    Text,
    Justified,
    /// With the MOVE that edits.
    EditedText(Transform),
    Number(NumberPicture),
}

#[derive(Clone, Copy)]
pub struct NumberPicture {
    /// How many digits stand before the point, and how many after it.
    pub(super) integer: usize,
    pub(super) fraction: usize,
    pub(super) is_signed: bool,
    pub(super) read: fn(&[u8]) -> Wide,
    pub(super) write: fn(Wide) -> Vec<u8>,
    /// What DISPLAY prints, if the item is not edited.
    pub(super) display: Option<Transform>,
}

impl<const N: usize> Field for Text<N> {
    fn category(&self) -> Category {
        Category::Text
    }
}

impl Field for Chars {
    fn category(&self) -> Category {
        Category::Text
    }
}

impl<const N: usize> Field for JustifiedText<N> {
    fn category(&self) -> Category {
        Category::Justified
    }
}

impl<P: Picture> Field for EditedText<P> {
    fn category(&self) -> Category {
        Category::EditedText(|text| bytes(Self::new(text)))
    }
}

impl<P: Picture> Field for Edited<P> {
    fn category(&self) -> Category {
        let read = |bytes: &[u8]| pod_read_unaligned::<Self>(bytes).wide();
        Category::Number(NumberPicture::new(None, read, |value| bytes(Self::new(value))))
    }
}

impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> Field for Numeric<U, DIGITS, SCALE>
where
    Self: Pod,
{
    fn category(&self) -> Category {
        let read = |bytes: &[u8]| pod_read_unaligned::<Self>(bytes).wide();
        Category::Number(NumberPicture {
            display: Some(|bytes| pod_read_unaligned::<Self>(bytes).shown().as_bytes().to_vec()),
            ..NumberPicture::new(Some(DIGITS), read, |value| bytes(Self::new(value)))
        })
    }
}

fn bytes(item: impl Pod) -> Vec<u8> {
    item.as_bytes().to_vec()
}

impl NumberPicture {
    /// Learns the picture from what it keeps of a value.
    fn new(digits: Option<usize>, read: fn(&[u8]) -> Wide, write: fn(Wide) -> Vec<u8>) -> Self {
        let scale = read(&write(Wide::new(0, 0))).scale;
        let kept = |units| read(&write(Wide::new(units, scale))).units;
        let digits = digits.unwrap_or_else(|| kept(10i128.pow(38) - 1).to_string().len());
        let (integer, fraction) = ((digits as i32 - scale).max(0) as usize, scale.max(0) as usize);
        Self { integer, fraction, is_signed: kept(-1) < 0, read, write, display: None }
    }

    /// The digits of the value in `bytes`, with a point if it has a fraction, and its sign.
    pub(super) fn spell(self, bytes: &[u8], point: char) -> (String, bool) {
        let value = (self.read)(bytes);
        let digits = Wide::new(value.units.abs(), value.scale).to_string();
        let digits = if self.integer == 0 { digits.trim_start_matches('0') } else { &digits };
        (digits.replace('.', point.encode_utf8(&mut [0; 4])), value.units < 0)
    }

    /// The width under HP's CONVERSION.
    pub(super) fn width(self) -> usize {
        self.integer + self.fraction + usize::from(self.is_signed) + usize::from(self.fraction > 0)
    }

    /// The item that holds `text`, if that is a number with no more digits than fit.
    pub(super) fn parse(self, text: &[u8], point: char) -> Option<Vec<u8>> {
        let (sign, text) = match text.trim_ascii() {
            [b'-', rest @ ..] | [rest @ .., b'-'] => (-1, rest),
            [b'+', rest @ ..] | [rest @ .., b'+'] | rest => (1, rest),
        };
        let text = str::from_utf8(text).ok()?;
        let (integer, fraction) = text.split_once(point).unwrap_or((text, ""));
        let (integer, fraction) = (integer.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let units = integer.chars().chain(fraction.chars()).try_fold(0i128, |high, digit| {
            high.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let fits = integer.len() <= self.integer && fraction.len() <= self.fraction;
        (fits && (self.is_signed || sign * units >= 0))
            .then(|| (self.write)(Wide::new(sign * units, fraction.len() as i32)))
    }
}

impl Category {
    /// An item of `size` bytes that holds `text`. `None` if it is no number that fits.
    pub(super) fn store(self, text: &[u8], size: usize, point: char) -> Option<Vec<u8>> {
        let mut bytes = vec![b' '; size];
        match self {
            Self::Text => crate::text::move_left(&mut bytes, text),
            Self::Justified => {
                let text = text.unpadded();
                let kept = text.len().min(size);
                bytes[size - kept..].copy_from_slice(&text[text.len() - kept..]);
            }
            Self::EditedText(edit) => bytes = edit(text),
            Self::Number(picture) => bytes = picture.parse(text, point)?,
        }
        Some(bytes)
    }

    /// The characters of a text item that are data, rather than inserted by its picture.
    pub(super) fn data(self, bytes: &[u8]) -> Vec<u8> {
        match self {
            Self::EditedText(edit) => {
                let places = edit(&vec![b'X'; bytes.len()]);
                let data = bytes.iter().zip(places).filter(|(_, place)| *place == b'X');
                data.map(|(byte, _)| *byte).collect()
            }
            _ => bytes.to_vec(),
        }
    }
}

/// An operand of HP's `DISPLAY ... WITH CONVERSION`: a number is set to the right, with its sign
/// and its point, and without leading zeros.
pub fn converted(item: &(impl Field + ?Sized)) -> TextBuf {
    match item.category() {
        Category::Number(picture @ NumberPicture { display: Some(_), .. }) => {
            let (digits, is_negative) = picture.spell(item.as_bytes(), '.');
            let text = if is_negative { format!("-{digits}") } else { digits };
            format!("{text:>0$}", picture.width()).into()
        }
        _ => TextBuf::new(item.as_bytes()),
    }
}
