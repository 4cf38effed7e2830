//! `DUPLICATED`: several copies of a report, of which `REPORT-NUMBER` chooses one.

use std::any::Any;
use std::collections::BTreeMap;

use super::Writer;
use crate::{Fault, Result};

/// The copies that are not in use, which the one in use looks after.
#[derive(Default)]
pub(super) struct Copies {
    /// That of the copy in use. It is 0 until one is chosen.
    number: i64,
    others: BTreeMap<i64, Box<dyn Any>>,
}

impl Writer {
    /// Puts `report` aside, and gives it the counters and totals of copy `number` of `count`.
    #[track_caller]
    pub fn choose_copy<R: Default + 'static>(
        report: &mut R,
        writer: fn(&mut R) -> &mut Writer,
        number: i64,
        count: i64,
    ) -> Result<()> {
        if !(1..=count).contains(&number) {
            let message = format!("REPORT-NUMBER is {number}, but must be from 1 to {count}");
            return Err(Fault::new(message).into());
        }
        if writer(report).copies.number != number {
            let Copies { number: left, mut others } = std::mem::take(&mut writer(report).copies);
            let chosen = others.remove(&number).and_then(|copy| copy.downcast().ok());
            others.insert(
                left,
                Box::new(std::mem::replace::<R>(report, *chosen.unwrap_or_default())),
            );
            writer(report).copies = Copies { number, others };
        }
        Ok(())
    }

    /// Has the next flush keep its lines, for a second file.
    pub fn keep_lines(&mut self) {
        self.paper.keeps_lines = true;
    }
}
