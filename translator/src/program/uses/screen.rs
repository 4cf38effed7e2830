//! What a DISPLAY or ACCEPT on a screen does with the program's items.

use super::{Observer, Uses, Way};
use crate::program::*;

impl<O: Observer> Uses<'_, O> {
    /// The runtime edits and shows bytes, so whatever it is given must have them.
    pub(super) fn screen_action(&mut self, action: &ScreenAction) {
        let ScreenAction { subject, attributes, results } = action;
        let is_converted =
            attributes.iter().any(|(attribute, _)| *attribute == Attribute::Conversion);
        match (subject, results) {
            (ScreenSubject::Operand(Expr::Item(target)), Some(_)) => {
                self.reference(target, Way::Bytes, true)
            }
            (ScreenSubject::Operand(value) | ScreenSubject::PlainOperand(value), _) => {
                self.expr(value, if is_converted { Way::Bytes } else { Way::Characters });
            }
            (ScreenSubject::Lines(target) | ScreenSubject::Columns(target), _) => {
                self.reference(target, Way::Value, true);
            }
            (ScreenSubject::Screen(_, _) | ScreenSubject::Key, _) => {}
        }
        for (attribute, operand) in attributes {
            let way = if attribute.takes_number() { Way::Value } else { Way::Bytes };
            operand.iter().for_each(|operand| self.expr(operand, way));
        }
        let Some(AcceptResults { statuses, cursor, control_key }) = results else { return };
        statuses.iter().for_each(|&status| self.reference(&status.into(), Way::Value, true));
        cursor.iter().for_each(|&cursor| self.reference(&cursor.into(), Way::Bytes, true));
        control_key.iter().for_each(|key| self.reference(key, Way::Value, true));
    }
}
