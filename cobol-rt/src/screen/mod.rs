//! The SCREEN SECTION, and DISPLAY and ACCEPT at a position.
//!
//! A screen is a struct with a field for each item that has a PICTURE. The program moves data in
//! before a statement and out after it, and [`Screen::lay_out`] says where everything goes.
//!
//! ```
//! use cobol_rt::prelude::*;
//! use cobol_rt::screen::{Buffer, Layout, Rect, Screen};
//!
//! struct Greeting {
//!     name: Text<5>,
//! }
//!
//! impl Screen for Greeting {
//!     fn lay_out(&mut self, layout: &mut Layout) {
//!         layout.value("Hello").at(2, 1);
//!         layout.using(&mut self.name).column_plus(2);
//!     }
//! }
//!
//! let mut buffer = Buffer::empty(Rect::new(0, 0, 11, 2));
//! Greeting { name: Text::new("Ada") }.draw(buffer.area, &mut buffer);
//! assert_eq!(buffer, Buffer::with_lines(["           ", "Hello Ada  "]));
//! ```
//!
//! Statements write on a `Canvas` that the run unit keeps, and the terminal is sent what changed.
//! Editing knows nothing of the terminal: a [`Form`] takes keys and draws on any buffer.

mod canvas;
mod curses;
mod entry;
mod field;
mod form;
mod item;
mod key;
#[cfg(unix)]
mod keyboard;
mod layout;
mod routines;
mod session;
pub(crate) mod signals;
mod single;
mod statement;
mod terminal;
mod typed;

pub use crossterm::event::KeyEvent;
pub use ratatui_core::buffer::Buffer;
pub use ratatui_core::layout::Rect;
pub use ratatui_core::widgets::Widget;

pub use curses::*;
pub use field::{Field, converted};
pub use form::Form;
pub use item::{Item, at, at_cursor, position};
pub use key::{Accepted, Key};
pub use layout::{Dialect, Group, Layout, Screen};
pub use routines::*;
pub(crate) use session::Session;
pub use statement::Statement;
