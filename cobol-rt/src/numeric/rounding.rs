//! Division of integers under each `ROUNDED MODE`.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedDiv, Signed};

/// `ROUNDED MODE`: what becomes of the digits beyond an item's last place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// They are dropped, as without `ROUNDED`.
    Truncation,
    /// Plain `ROUNDED`: 2.5 gives 3 and -2.5 gives -3.
    NearestAwayFromZero,
    /// 2.5 gives 2 and 3.5 gives 4.
    NearestEven,
    /// 2.5 gives 2 and 2.51 gives 3.
    NearestTowardZero,
    /// 2.1 gives 3 and -2.1 gives -3.
    AwayFromZero,
    /// 2.1 gives 3 and -2.9 gives -2.
    TowardGreater,
    /// 2.9 gives 2 and -2.1 gives -3.
    TowardLesser,
    /// Unless they are all zero, there is a size error and nothing is stored.
    Prohibited,
}

impl Rounding {
    /// `dividend / divisor`, for a divisor above zero. `None` if rounding is prohibited and
    /// needed, or if `T` overflows on the way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn divide<T>(self, dividend: T, divisor: T) -> Option<T>
    where
        T: Integer + Signed + CheckedAdd + CheckedDiv + Clone,
    {
        match self {
            Self::Truncation => dividend.checked_div(&divisor),
            Self::NearestAwayFromZero => {
                let half = divisor.clone() / (T::one() + T::one());
                let nudge = if dividend.is_negative() { -half } else { half };
                dividend.checked_add(&nudge)?.checked_div(&divisor)
            }
            _ => self.divide_by_remainder(dividend, divisor),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn divide_by_remainder<T: Integer + Signed + Clone>(
        self,
        dividend: T,
        divisor: T,
    ) -> Option<T> {
        let (quotient, remainder) = dividend.div_rem(&divisor);
        if remainder.is_zero() {
            return Some(quotient);
        }
        let against_half = remainder.abs().cmp(&(divisor - remainder.abs()));
        let away = self.goes_away(against_half, quotient.is_odd(), remainder.is_negative())?;
        Some(if away { quotient + remainder.signum() } else { quotient })
    }

    /// Whether a truncated quotient that left a remainder moves one step away from zero.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn goes_away(
        self,
        against_half: Ordering,
        odd: bool,
        negative: bool,
    ) -> Option<bool> {
        Some(match self {
            Self::Truncation => false,
            Self::NearestAwayFromZero => against_half.is_ge(),
            Self::NearestEven if against_half == Ordering::Equal => odd,
            Self::NearestEven | Self::NearestTowardZero => against_half.is_gt(),
            Self::AwayFromZero => true,
            Self::TowardGreater => !negative,
            Self::TowardLesser => negative,
            Self::Prohibited => return None,
        })
    }
}
