//! What a DISPLAY or ACCEPT on a screen does with the program's items.

use super::uses::{Use, Uses, Way};
use crate::program::*;

impl<F: FnMut(Use)> Uses<'_, F> {
    /// The runtime edits and shows bytes, so whatever it is given must have them.
    pub(super) fn screen_action(&mut self, action: &ScreenAction) {
        let is_converted = action.attributes.iter().any(|it| it.0 == Attribute::Conversion);
        match (&action.subject, &action.results) {
            (ScreenSubject::Operand(Expr::Item(target)), Some(_)) => {
                self.reference(target, Way::Bytes, true)
            }
            (ScreenSubject::Operand(value) | ScreenSubject::PlainOperand(value), _) => {
                self.expr(value, if is_converted { Way::Bytes } else { Way::Characters });
            }
            (ScreenSubject::Lines(target) | ScreenSubject::Columns(target), _) => {
                self.reference(target, Way::Value, true);
            }
            (ScreenSubject::Screen(..) | ScreenSubject::Key, _) => {}
        }
        for (attribute, operand) in &action.attributes {
            let way = if attribute.takes_number() { Way::Value } else { Way::Bytes };
            operand.iter().for_each(|operand| self.expr(operand, way));
        }
        let Some(results) = &action.results else { return };
        results
            .statuses
            .iter()
            .for_each(|&status| self.reference(&status.into(), Way::Value, true));
        results.cursor.iter().for_each(|&cursor| self.reference(&cursor.into(), Way::Bytes, true));
        results.control_key.iter().for_each(|key| self.reference(key, Way::Value, true));
    }
}
