// A sign-on form has video effects and AUTO, SECURE and REQUIRED.

pub mod sign_on_form;
pub mod welcome;

use cobol_rt::screen::Screen;
use sign_on_form::SignOnForm;
use welcome::Welcome;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SIGNON"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Signon::main_line)
}

/// `SIGN-ON`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SignOn {
    /// `CLERK PIC X(8)`
    pub clerk: Text<8>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `BRANCH PIC X(3)`
    pub branch: Text<3>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `PASS-WORD PIC X(8)`
    pub pass_word: Text<8>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `TILL PIC X(2)`
    pub till: Text<2>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
}
const _: () = assert!(size_of::<SignOn>() == 25);

/// The data of program `SIGNON`.
#[derive(Default)]
pub struct Signon {
    pub till_log: LineSequentialFile,
    /// `TILL-LINE PIC X(40)`
    pub till_line: Text<40>,
    pub sign_on: SignOn,
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub sign_on_form: SignOnForm,
    pub welcome: Welcome,
}

impl Program for Signon {
    const NAME: &str = "SIGNON";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.till_log = LineSequentialFile::new(
            "TILL-LOG",
            field_size!(Signon, till_line),
        );
        self.till_line.fill(LOW_VALUE);
        self.sign_on.filler_1.set("|");
        self.sign_on.filler_2.set("|");
        self.sign_on.filler_3.set("|");
        self.sign_on.filler_4.set("|");
    }
}

impl Signon {
    /// The TO and USING items of SIGN-ON-FORM.
    fn take_sign_on_form(&mut self) {
        self.sign_on.clerk.set(&self.sign_on_form.clerk);
        self.sign_on.branch.set(&self.sign_on_form.branch);
        self.sign_on.pass_word.set(&self.sign_on_form.pass_word);
        self.sign_on.till.set(&self.sign_on_form.till);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sign_on_form.display(unit)?;
        self.sign_on_form.accept(unit)?;
        self.take_sign_on_form();
        self.till_log.open(unit, OpenMode::Output, "till.txt")?;
        self.till_line.set(&self.sign_on);
        self.till_log.write(&self.till_line)?;
        self.till_log.close()?;
        self.welcome.clerk.set(&self.sign_on.clerk);
        self.welcome.display(unit)?;
        self.welcome.clerk.set(&self.sign_on.clerk);
        self.welcome.accept(unit)?;
        self.reply.set(&self.welcome.reply);
        stop_run()
    }
}
