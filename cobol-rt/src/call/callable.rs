//! Rust functions as programs that any CALL can reach.

use bytemuck::Pod;

use super::Argument;
use crate::{Result, RunUnit};

/// A function that can be called as a program. It has one of two forms:
///
/// - `fn(&mut RunUnit, &mut A, &mut B, ...) -> Result<()>`, with up to 16 records or fields. Each
///   is a copy of its argument that is copied back afterwards, and is zero bytes beyond it.
/// - `fn(&mut RunUnit, &mut [Argument]) -> Result<()>`.
///
/// `Parameters` only tells the forms apart, and is always inferred.
pub trait Callable<Parameters>: 'static {
    #[doc(hidden)]
    fn invoke(&self, unit: &mut RunUnit, arguments: &mut [Argument<'_>]) -> Result<()>;
}

#[doc(hidden)]
pub enum AnyArguments {}

impl<F> Callable<AnyArguments> for F
where
    F: Fn(&mut RunUnit, &mut [Argument<'_>]) -> Result<()> + 'static,
{
    fn invoke(&self, unit: &mut RunUnit, arguments: &mut [Argument<'_>]) -> Result<()> {
        self(unit, arguments)
    }
}

impl<F: Fn(&mut RunUnit) -> Result<()> + 'static> Callable<()> for F {
    fn invoke(&self, unit: &mut RunUnit, _: &mut [Argument<'_>]) -> Result<()> {
        self(unit)
    }
}

macro_rules! callable {
    () => {};
    ($($record:ident $copy:ident)+) => {
        impl<F, $($record: Pod),+> Callable<($($record,)+)> for F
        where
            F: Fn(&mut RunUnit, $(&mut $record),+) -> Result<()> + 'static,
        {
            fn invoke(&self, unit: &mut RunUnit, arguments: &mut [Argument<'_>]) -> Result<()> {
                $(let mut $copy: Box<$record> = bytemuck::zeroed_box();)+
                exchange(unit, arguments, &mut [$(bytemuck::bytes_of_mut(&mut *$copy)),+], Way::In);
                let outcome = self(unit, $(&mut $copy),+);
                exchange(unit, arguments, &mut [$(bytemuck::bytes_of_mut(&mut *$copy)),+], Way::Out);
                outcome
            }
        }

        callable!(@fewer $($record $copy)+);
    };
    (@fewer $first:ident $first_copy:ident $($rest:ident)*) => {
        callable!($($rest)*);
    };
}

callable!(A a B b C c D d E e G g H h I i J j K k L l M m N n O o P p Q q);

enum Way {
    In,
    Out,
}

fn exchange(
    unit: &mut RunUnit,
    arguments: &mut [Argument<'_>],
    copies: &mut [&mut [u8]],
    way: Way,
) {
    for (argument, copy) in arguments.iter_mut().zip(copies) {
        let bytes = argument.covered(&mut unit.memory, copy.len());
        let copy = &mut copy[..bytes.len()];
        match way {
            Way::In => copy.copy_from_slice(bytes),
            Way::Out => bytes.copy_from_slice(copy),
        }
    }
}
