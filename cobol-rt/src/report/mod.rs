//! Report Writer: page fitting and the lines that generated report groups fill.
//!
//! A report group asks its [`Writer`] for a [`Line`], places its fields, and hands the line back.
//! The writer counts lines and pages, and keeps what was printed until [`Writer::flush`].
//!
//! ```
//! use cobol_rt::prelude::*;
//! use cobol_rt::report::*;
//!
//! picture!(Price, "$$9.99");
//!
//! fn print_item(writer: &mut Writer) {
//!     if !writer.fits(Plus(1), Limit::LastDetail) {
//!         writer.turn_page();
//!         writer.start_body();
//!     }
//!     let mut line = writer.line(Plus(1));
//!     line.put(1, "TROWEL");
//!     line.field::<Edited<Price>>(Right(20)).set(num!(7.5));
//!     writer.print(&mut line);
//! }
//!
//! let mut writer = Writer::default();
//! writer.initiate(Layout::new("PRICES").page_limit(60).first_detail(3));
//! writer.start_body();
//! print_item(&mut writer);
//! assert_eq!(writer.line_counter, 3);
//! ```

pub mod builtin;
mod copies;
mod held;
mod layout;
mod line;
mod page_buffer;
mod paper;
mod position;
mod shape;
mod states;
mod total;
mod writer;

pub use builtin::Date;
#[cfg(feature = "clock")]
pub use builtin::Moment;
pub use layout::Layout;
pub use line::{Figure, Line};
pub use position::{Center, Column, Extent, Limit, NextPage, Plus, Right, Spacing, repetitions};
pub use total::{Total, Totals};
pub use writer::Writer;
