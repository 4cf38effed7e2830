//! Screens: on buffers, without a terminal, and on a pseudo-terminal.

mod editing;
mod lines;
mod stores;
#[cfg(unix)]
mod terminal;
mod widgets;

use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// A screen whose items a closure describes.
struct Described<F>(F);

impl<F: FnMut(&mut Layout)> Screen for Described<F> {
    fn lay_out(&mut self, layout: &mut Layout) {
        self.0(layout);
    }
}

fn described(items: impl FnMut(&mut Layout)) -> impl Screen {
    Described(items)
}

fn lines(buffer: &Buffer) -> Vec<String> {
    let rows = buffer.content.chunks(buffer.area.width.into());
    rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().into())
        .collect()
}

fn rendered(widget: impl Widget) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 80, 24));
    widget.render(buffer.area, &mut buffer);
    buffer
}
