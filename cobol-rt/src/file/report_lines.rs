//! The writes that a report makes.

use super::{FileResult, FileStatus, LineSequentialFile};

impl LineSequentialFile {
    /// Writes each line, after a form feed if it asks for one, until a write fails.
    #[inline]
    pub(crate) fn write_report_lines<'a>(
        &mut self,
        mut lines: impl Iterator<Item = (bool, &'a [u8])>,
        feeds_first: bool,
    ) -> FileResult {
        lines.try_fold(FileStatus::SUCCESS, |_, (feeds, text)| {
            let skips_feed = !feeds_first && self.take_start();
            if feeds && !skips_feed {
                self.write_before_page("")?;
            }
            self.write(text)
        })
    }
}
