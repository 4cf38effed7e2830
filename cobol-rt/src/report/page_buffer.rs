//! `SET PAGE`, `SET LINE` and `SET COLUMN`. One that is out of range is logged and ignored.

use super::Writer;

impl Writer {
    /// `SET PAGE STATUS TO HOLD`: the page stays open to change until it ends.
    pub fn hold_page(&mut self) {
        self.holds_page = true;
    }

    /// `SET PAGE STATUS TO RELEASE`: printing goes on below the last line used.
    pub fn release_page(&mut self) {
        (self.holds_page, self.cursor.exact) = (false, None);
        self.line_counter.set(self.paper.used());
    }

    /// `SET LINE TO`: the next line of a body group goes exactly there.
    pub fn set_line(&mut self, line: i64) {
        if self.go_to_line(line) {
            self.cursor.exact = Some(line);
        }
    }

    /// `SET LINE TO FIRST DETAIL`
    pub fn set_line_to_first_detail(&mut self) {
        self.set_line(self.layout.first_detail);
    }

    /// `SET LINE DOWN BY`, or `UP BY` if `lines` is negative.
    pub fn move_line(&mut self, lines: i64) {
        let line = self.cursor.exact.unwrap_or(self.line_counter.int()).saturating_add(lines);
        if self.go_to_line(line) {
            self.cursor.exact = self.cursor.exact.map(|_| line);
        }
    }

    fn go_to_line(&mut self, line: i64) -> bool {
        let last = self.layout.last_detail_line().min(999_999_999);
        if !self.is_within("SET LINE", line, self.layout.first_detail..=last) {
            return false;
        }
        if line < self.line_counter.int() && !self.holds_page {
            self.warn(format!("SET LINE {line} is ignored: moving up needs the page on HOLD"));
            return false;
        }
        // Before the first GENERATE the headings have yet to be printed above this line.
        if self.cursor.is_in_body {
            self.line_counter.set(line);
            self.cursor.reopen();
        }
        true
    }

    /// `SET COLUMN TO`: where column 1 of each body group goes, until the page ends.
    pub fn set_column(&mut self, column: i64) {
        if self.is_within("SET COLUMN", column, 1..=self.layout.line_limit) {
            self.margin = column - 1;
        }
    }

    /// `SET COLUMN RIGHT BY`, or `LEFT BY` if `columns` is negative.
    pub fn move_column(&mut self, columns: i64) {
        self.set_column(columns.saturating_add(self.margin + 1));
    }
}
