//! `ANY NUMERIC`: the callee works on a wide copy of its argument, whatever the PICTURE of that.

use bytemuck::{Pod, Zeroable};

use super::Argument;
use crate::numeric::Usage;
use crate::{Alphanumeric, Big, Number, Numeric, RunUnit, TextBuf};

/// How to read, write and show an argument of one PICTURE.
pub struct Description {
    pub(crate) read: fn(&[u8]) -> Big,
    stored: fn(Big) -> TextBuf,
    pub(crate) show: fn(Big) -> TextBuf,
}

/// It cannot be named outside the crate.
pub trait Described {
    const DESCRIPTION: &Description;
}

impl<U: Usage<D>, const D: usize, const S: i32> Described for Numeric<U, D, S>
where
    Self: Pod,
{
    const DESCRIPTION: &Description = &Description {
        read: |bytes| {
            let mut item = Self::zeroed();
            crate::text::move_left(bytemuck::bytes_of_mut(&mut item), bytes);
            item.big()
        },
        stored: |value| TextBuf::new(Self::new(value).as_bytes()),
        show: |value| TextBuf::new(Self::new(value).shown().as_bytes()),
    };
}

impl Argument<'_> {
    /// Tells a parameter of `ANY NUMERIC` the type of its argument.
    #[must_use]
    pub fn described_as<T: Described>(self) -> Self {
        Self { description: Some(T::DESCRIPTION), ..self }
    }
}

impl RunUnit {
    /// Gives the value of the `ANY NUMERIC` parameter at `place` back to its argument.
    pub fn set_parameter(&mut self, place: usize, value: impl Number) {
        let Some(parameter) = self.parameters().get(place) else { return };
        let Some(description) = parameter.description else { return };
        let (address, length) = (parameter.address, parameter.length);
        let argument = self.memory.bytes_mut(address, length);
        let value = value.big();
        // An argument that was only read keeps its bytes, odd sign and all.
        if (description.read)(argument) != value {
            crate::text::move_left(argument, (description.stored)(value).as_bytes());
        }
    }
}
