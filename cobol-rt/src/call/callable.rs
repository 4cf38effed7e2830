//! Rust functions as programs that any CALL can reach.

use bytemuck::Pod;

use super::{Argument, Memory};
use crate::{Result, RunUnit};

/// A function that can be called as a program. It has one of two forms:
///
/// - `fn(&mut RunUnit, &mut A, &mut B, ...) -> Result<()>`, with up to 16 records or fields. Each
///   is its argument, and is zero bytes beyond it.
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
    ($($record:ident $loan:ident)+) => {
        impl<F, $($record: Pod),+> Callable<($($record,)+)> for F
        where
            F: Fn(&mut RunUnit, $(&mut $record),+) -> Result<()> + 'static,
        {
            fn invoke(&self, unit: &mut RunUnit, arguments: &mut [Argument<'_>]) -> Result<()> {
                let mut arguments = arguments.iter_mut();
                $(let mut $loan = Loan::<$record>::new(arguments.next(), &mut unit.memory);)+
                let outcome = self(unit, $($loan.record()),+);
                $($loan.give_back(&mut unit.memory);)+
                outcome
            }
        }

        callable!(@fewer $($record $loan)+);
    };
    (@fewer $first:ident $first_loan:ident $($rest:ident)*) => {
        callable!($($rest)*);
    };
}

callable!(A a B b C c D d E e G g H h I i J j K k L l M m N n O o P p Q q);

/// An argument as the record that a program takes.
enum Loan<'a, 'b, T> {
    InPlace(&'a mut T),
    /// The argument is too short or missing, or lies in the memory that the program may also use.
    Copied(Box<T>, Option<&'a mut Argument<'b>>),
}

impl<'a, 'b, T: Pod> Loan<'a, 'b, T> {
    #[inline]
    fn new(argument: Option<&'a mut Argument<'b>>, memory: &mut Memory) -> Self {
        let Some(argument) = argument else { return Self::Copied(bytemuck::zeroed_box(), None) };
        if align_of::<T>() == 1 && argument.own_bytes().len() >= size_of::<T>() {
            return Self::InPlace(bytemuck::from_bytes_mut(
                &mut argument.own_bytes()[..size_of::<T>()],
            ));
        }
        let mut copy: Box<T> = bytemuck::zeroed_box();
        let bytes = argument.covered(memory, size_of::<T>());
        bytemuck::bytes_of_mut(&mut *copy)[..bytes.len()].copy_from_slice(bytes);
        Self::Copied(copy, Some(argument))
    }

    #[inline]
    fn record(&mut self) -> &mut T {
        match self {
            Self::InPlace(record) => record,
            Self::Copied(copy, _) => copy,
        }
    }

    #[inline]
    fn give_back(self, memory: &mut Memory) {
        if let Self::Copied(copy, Some(argument)) = self {
            let bytes = argument.covered(memory, size_of::<T>());
            bytes.copy_from_slice(&bytemuck::bytes_of(&*copy)[..bytes.len()]);
        }
    }
}
