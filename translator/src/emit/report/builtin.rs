//! Calls of the FUNCTION clause's built-in routines.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::code::{ident, size};
use crate::emit::coder::Coder;
use crate::program::*;

impl Coder<'_> {
    /// The call, for an unedited field of `length`.
    pub(super) fn builtin(
        &mut self,
        report: ReportId,
        call: &BuiltinCall,
        length: usize,
    ) -> TokenStream {
        let is_number = matches!(call.argument, BuiltinArgument::Number(_));
        let (name, takes_length) = match call.builtin {
            Builtin::Date(DateOrder::DayMonthYear, _) => ("date", true),
            Builtin::Date(DateOrder::MonthDayYear, _) => ("mdate", true),
            Builtin::Date(DateOrder::YearMonthDay, _) => ("ydate", true),
            Builtin::Day => (if is_number { "day_name" } else { "day" }, false),
            Builtin::Month => (if is_number { "month_name" } else { "month" }, false),
            Builtin::Time(_) => ("time", false),
            Builtin::TwelveHourTime => ("ctime", true),
            Builtin::State { has_territories: false } => ("state", true),
            Builtin::State { has_territories: true } => ("statef", true),
            Builtin::Zip => ("zip", false),
            Builtin::Move => unreachable!("analysis makes FUNCTION MOVE a MOVE"),
        };
        let argument = match &call.argument {
            BuiltinArgument::Clock(clock) => {
                let moment = self.moment(report, *clock);
                let is_time = matches!(call.builtin, Builtin::Time(_) | Builtin::TwelveHourTime);
                if is_time { moment } else { quote!(#moment.date()) }
            }
            BuiltinArgument::Ccyyddd(date) => {
                let date = self.integer(date);
                quote!(Date::from_ccyyddd(#date))
            }
            BuiltinArgument::Yyddd(date) => {
                let (moment, date) = (self.moment(report, Clock::Started), self.integer(date));
                let today = self.bind("today", quote!(#moment.date()));
                quote!(Date::from_yyddd(#date, #today))
            }
            BuiltinArgument::Days(days) => {
                let days = self.integer(days);
                quote!(Date::from_days(#days))
            }
            BuiltinArgument::Number(number) => self.integer(number).tokens,
            BuiltinArgument::Text(text) => self.text(text).place.borrowed(),
        };
        let (name, length) = (ident(name), takes_length.then(|| size(length)).into_iter());
        quote!(builtin::#name(#argument #(, #length)*))
    }

    pub(super) fn moment(&mut self, report: ReportId, clock: Clock) -> TokenStream {
        self.cx.features.borrow_mut().insert("clock");
        let (writer, unit) = (self.writer(report), self.unit());
        match clock {
            Clock::Started => quote!(#writer.started(#unit)),
            Clock::Now => quote!(Moment::now(#unit)),
        }
    }
}
