// Neither file is open at first, so each write fails with status 4

pub mod daily;
pub mod weekly;
pub mod yearly;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TALLIES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tallies::main)
}

/// The data of program `TALLIES`.
#[derive(Default)]
pub struct Tallies {
    pub daily_file: LineSequentialFile,
    pub weekly_file: LineSequentialFile,
    pub yearly_file: LineSequentialFile,
    /// `DAILY-STATUS PIC XX`
    pub daily_status: Text<2>,
    /// `VISITORS PIC 9`
    pub visitors: Unsigned<1>,
    pub daily: daily::Daily,
    pub weekly: weekly::Weekly,
    pub yearly: yearly::Yearly,
}

impl Program for Tallies {
    const NAME: &str = "TALLIES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.daily_file = LineSequentialFile::new("DAILY-FILE", 256);
        self.weekly_file = LineSequentialFile::new("WEEKLY-FILE", 256);
        self.yearly_file = LineSequentialFile::new("YEARLY-FILE", 256);
        self.visitors.set(1);
    }
}

impl Tallies {
    /// `WEEKLY-FAILED SECTION`
    fn weekly_failed(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "THE WEEKLY REPORT FAILED")
    }

    /// `MAIN SECTION`
    fn main(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.initiate_daily();
        self.initiate_weekly();
        self.initiate_yearly();
        self.generate_day_line(unit)?;
        display!(unit, self.daily_status)?;
        let status = self.daily_file.open(unit, OpenMode::Output, "daily.txt").status();
        self.daily_status.set(&status);
        self.visitors.set(2);
        self.daily_status.fill(b' ');
        self.generate_day_line(unit)?;
        display!(unit, self.daily_status)?;
        self.terminate_daily(unit)?;
        let status = self.daily_file.close().status();
        self.daily_status.set(&status);
        self.generate_week_line(unit)?;
        self.generate_year_line(unit)?;
        display!(unit, "NOT REACHED")?;
        stop_run()
    }
}
