//! Report `DOOR-LIST`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("DOOR-LIST").line_limit(60);

/// `RD DOOR-LIST`
#[derive(Default)]
pub struct DoorList {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Banquet {
    /// `INITIATE DOOR-LIST`
    #[track_caller]
    pub fn initiate_door_list(&mut self) {
        self.door_list.writer.initiate(LAYOUT);
    }

    /// `TERMINATE DOOR-LIST`
    #[track_caller]
    pub fn terminate_door_list(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.door_list.writer.terminate("DOOR-LIST")?;
        self.door_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_door_list_breaks(&mut self) -> Result<()> {
        self.door_list.writer.generate("DOOR-LIST")?;
        Ok(())
    }

    /// `GENERATE GUESTS`
    #[track_caller]
    pub fn generate_door_list_guests(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_door_list_breaks()?;
        self.print_door_list_guests();
        self.door_list.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 GUESTS TYPE DETAIL`
    #[track_caller]
    fn print_door_list_guests(&mut self) {
        let mut line = self.door_list.writer.line(Plus(1));
        line.wrap(30, 5, 1);
        line.put(1, "EXPECTED:");
        for r_n in 1..=9 {
            line.put(
                Plus(2),
                self.guest_values.guest_table().guest_row[r_n].part(2, 10).unpadded(),
            );
        }
        self.door_list.writer.print(&mut line);

        let mut line = self.door_list.writer.line(Plus(1));
        line.put(1, "NO OTHERS");
        self.door_list.writer.print(&mut line);
    }
}
