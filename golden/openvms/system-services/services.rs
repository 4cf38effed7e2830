// Times, timers, formatting, messages, item lists and file searches.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "SERVICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Services::procedure_division)
}

/// `PARTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Parts {
    /// `PART PIC 9(4) COMP OCCURS 7`
    pub part: Table<Comp5<4>, 7>,
}
const _: () = assert!(size_of::<Parts>() == 14);

/// `PROCESS-ITEMS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ProcessItems {
    /// `FILLER PIC 9(4) COMP`
    pub filler_1: Comp5<4>,
    /// `FILLER PIC 9(4) COMP`
    pub filler_2: Comp5<4>,
    /// `FILLER POINTER`
    pub filler_3: Pointer,
    /// `FILLER PIC S9(9) COMP`
    pub filler_4: SignedComp5<9>,
    /// `FILLER PIC 9(4) COMP`
    pub filler_5: Comp5<4>,
    /// `USER-CODE PIC 9(4) COMP`
    pub user_code: Comp5<4>,
    /// `FILLER POINTER`
    pub filler_6: Pointer,
    /// `FILLER POINTER`
    pub filler_7: Pointer,
    /// `FILLER PIC 9(4) COMP`
    pub filler_8: Comp5<4>,
    /// `FILLER PIC 9(4) COMP`
    pub filler_9: Comp5<4>,
    /// `FILLER POINTER`
    pub filler_10: Pointer,
    /// `FILLER POINTER`
    pub filler_11: Pointer,
    /// `FILLER PIC S9(9) COMP`
    pub filler_12: SignedComp5<9>,
}
const _: () = assert!(size_of::<ProcessItems>() == 60);

/// `OTHER-ITEMS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OtherItems {
    /// `OTHER-SIZE PIC 9(4) COMP`
    pub other_size: Comp5<4>,
    /// `OTHER-CODE PIC 9(4) COMP`
    pub other_code: Comp5<4>,
    /// `OTHER-BUFFER POINTER`
    pub other_buffer: Pointer,
    /// `FILLER PIC S9(9) COMP`
    pub filler_1: SignedComp5<9>,
    /// `FILLER PIC S9(9) COMP`
    pub filler_2: SignedComp5<9>,
}
const _: () = assert!(size_of::<OtherItems>() == 20);

/// `MESSAGES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Messages {
    /// `FILLER PIC 9(4) COMP`
    pub filler_1: Comp5<4>,
    /// `FILLER PIC 9(4) COMP`
    pub filler_2: Comp5<4>,
    /// `FILLER PIC S9(9) COMP`
    pub filler_3: SignedComp5<9>,
    /// `FILLER PIC S9(9) COMP`
    pub filler_4: SignedComp5<9>,
    /// `FILLER PIC S9(9) COMP`
    pub filler_5: SignedComp5<9>,
}
const _: () = assert!(size_of::<Messages>() == 16);

/// The data of program `SERVICES`.
#[derive(Default)]
pub struct Services {
    /// `OUTCOME PIC S9(9) COMP`
    pub outcome: SignedComp5<9>,
    /// `LIB-NEGTIM PIC S9(9) COMP`
    pub lib_negtim: SignedComp5<9>,
    /// `SAILING PIC S9(18) COMP`
    pub sailing: SignedComp5<18>,
    /// `PASSAGE PIC S9(18) COMP`
    pub passage: SignedComp5<18>,
    /// `ARRIVAL PIC S9(18) COMP`
    pub arrival: SignedComp5<18>,
    /// `WEEKDAY PIC S9(9) COMP`
    pub weekday: SignedComp5<9>,
    pub parts: Parts,
    /// `SHOWN PIC X(60)`
    pub shown: Text<60>,
    /// `SHOWN-LENGTH PIC 9(4) COMP`
    pub shown_length: Comp5<4>,
    /// `SHORT-TEXT PIC X(4)`
    pub short_text: Based<Text<4>>,
    /// `CRATES PIC S9(9) COMP`
    pub crates: SignedComp5<9>,
    /// `HANDLE PIC S9(9) COMP`
    pub handle: SignedComp5<9>,
    /// `USER-NAME PIC X(12)`
    pub user_name: Based<Text<12>>,
    /// `USER-LENGTH PIC 9(4) COMP`
    pub user_length: Based<Comp5<4>>,
    /// `PROCESS-ID PIC S9(9) COMP`
    pub process_id: Based<SignedComp5<9>>,
    /// `PROCESS-MODE PIC S9(9) COMP`
    pub process_mode: Based<SignedComp5<9>>,
    /// `PROCESSORS PIC S9(9) COMP`
    pub processors: Based<SignedComp5<9>>,
    /// `STATUS-BLOCK PIC S9(18) COMP`
    pub status_block: SignedComp5<18>,
    pub process_items: ProcessItems,
    pub other_items: OtherItems,
    pub messages: Messages,
}

impl Program for Services {
    const NAME: &str = "SERVICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.lib_negtim.set(1_410_028);
        unit.memory.attach(&mut self.short_text, "SHORT-TEXT OF SERVICES");
        unit.memory[self.short_text].fill(b' ');
        self.crates.set(3);
        unit.memory.attach(&mut self.user_name, "USER-NAME OF SERVICES");
        unit.memory[self.user_name].fill(b' ');
        unit.memory.attach(&mut self.user_length, "USER-LENGTH OF SERVICES");
        unit.memory[self.user_length].set(0);
        unit.memory.attach(&mut self.process_id, "PROCESS-ID OF SERVICES");
        unit.memory[self.process_id].set(0);
        unit.memory.attach(&mut self.process_mode, "PROCESS-MODE OF SERVICES");
        unit.memory[self.process_mode].set(0);
        unit.memory.attach(&mut self.processors, "PROCESSORS OF SERVICES");
        unit.memory[self.processors].set(0);
        self.process_items.filler_1.set(4);
        self.process_items.filler_2.set(793);
        self.process_items.filler_5.set(12);
        self.process_items.user_code.set(514);
        self.process_items.filler_8.set(4);
        self.process_items.filler_9.set(802);
        self.other_items.other_size.set(4);
        self.other_items.other_code.set(4382);
        self.messages.filler_1.set(3);
        self.messages.filler_3.set(98962);
        self.messages.filler_5.set(2320);
        self.process_items.filler_3 = self.process_id.address();
        self.process_items.filler_6 = self.user_name.address();
        self.process_items.filler_7 = self.user_length.address();
        self.process_items.filler_10 = self.process_mode.address();
        self.other_items.other_buffer = self.processors.address();
    }
}

impl Services {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.times_and_timers(unit)?;
        self.texts(unit)?;
        self.item_lists(unit)?;
        self.searches(unit)
    }

    /// `TIMES-AND-TIMERS`
    fn times_and_timers(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::sys_bintim(
            unit,
            "28-feb-2024 22:30:00.5",
            &mut self.sailing,
        );
        unit.return_code.set(return_code);
        let return_code = system::sys_bintim(unit, "1 02:00", &mut self.passage);
        unit.return_code.set(return_code);
        let return_code = system::lib_add_times(
            &self.sailing,
            &self.passage,
            &mut self.arrival,
        );
        unit.return_code.set(return_code);
        let return_code = system::sys_asctim(
            unit,
            None,
            &mut self.shown,
            Some(self.arrival.text()),
            Some(0),
        );
        unit.return_code.set(return_code);
        display!(unit, self.shown)?;
        let return_code = system::lib_sub_times(
            &self.arrival,
            &self.sailing,
            &mut self.passage,
        );
        unit.return_code.set(return_code);
        let return_code = system::sys_asctim(
            unit,
            None,
            &mut self.shown,
            Some(self.passage.text()),
            None,
        );
        unit.return_code.set(return_code);
        display!(unit, self.shown)?;
        let return_code = system::lib_sub_times(
            &self.sailing,
            &self.arrival,
            &mut self.passage,
        );
        self.outcome.set(return_code);
        if self.outcome == self.lib_negtim {
            display!(unit, "negative")?;
        }
        let return_code = system::sys_bintim(unit, "30-FEB-2024", &mut self.passage);
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let return_code = system::lib_day_of_week(
            unit,
            Some(self.arrival.text()),
            &mut self.weekday,
        );
        unit.return_code.set(return_code);
        let return_code = system::lib_day(
            unit,
            &mut self.outcome,
            Some(self.arrival.text()),
            None,
        );
        unit.return_code.set(return_code);
        let return_code = system::sys_numtim(
            unit,
            &mut self.parts,
            Some(self.arrival.text()),
        );
        unit.return_code.set(return_code);
        let return_code = system::sys_fao(
            unit,
            "!UL !UL !UW!2(3UW)",
            Some(&mut self.shown_length),
            &mut self.shown,
            &[
                system::Passed::Value(self.weekday.int()),
                system::Passed::Value(self.outcome.int()),
                system::Passed::Value(self.parts.part[1].int()),
                system::Passed::Value(self.parts.part[2].int()),
                system::Passed::Value(self.parts.part[7].int()),
            ],
        );
        unit.return_code.set(return_code);
        display!(unit, self.shown.part(1, self.shown_length.int()))?;
        let return_code = system::lib_init_timer(unit, Some(&mut self.handle));
        unit.return_code.set(return_code);
        let return_code = system::lib_stat_timer(
            unit,
            1,
            &mut self.passage,
            Some(self.handle.int()),
        );
        unit.return_code.set(return_code);
        if self.passage < 0 {
            display!(unit, "time has passed")?;
        }
        let return_code = system::lib_free_timer(unit, &mut self.handle);
        unit.return_code.set(return_code);
        let return_code = system::lib_show_timer(unit, Some(self.handle.int()), None)?;
        self.outcome.set(return_code);
        self.show_outcome(unit)
    }

    /// `TEXTS`
    fn texts(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::sys_fao(
            unit,
            "!6AS|!UL crate!%S|!XW|!4ZB|!2SL|!8<!AD!3*-!>|!11%D!!",
            Some(&mut self.shown_length),
            &mut self.shown,
            &[
                system::Passed::Item("Dock".text()),
                system::Passed::Value(self.crates.int()),
                system::Passed::Value(255),
                system::Passed::Value(263),
                system::Passed::Value(-100),
                system::Passed::Value(2),
                system::Passed::Item("abc".text()),
                system::Passed::Item(self.sailing.text()),
            ],
        );
        unit.return_code.set(return_code);
        display!(unit, self.shown.part(1, self.shown_length.int()))?;
        let mut short_text = unit.memory[self.short_text].to_buf();
        let return_code = system::sys_fao(
            unit,
            "!AS",
            None,
            &mut short_text,
            &[system::Passed::Item("harbour".text())],
        );
        unit.memory[self.short_text].set(&short_text);
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let mut short_text = unit.memory[self.short_text].to_buf();
        let return_code = system::sys_fao(unit, "!UL", None, &mut short_text, &[]);
        unit.memory[self.short_text].set(&short_text);
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let mut short_text = unit.memory[self.short_text].to_buf();
        let return_code = system::lib_scopy_dxdx("quayside", &mut short_text);
        unit.memory[self.short_text].set(&short_text);
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let mut short_text = unit.memory[self.short_text].to_buf();
        let return_code = system::lib_movc3(2, "aw", &mut short_text);
        unit.memory[self.short_text].set(&short_text);
        unit.return_code.set(return_code);
        let short_text = unit.memory[self.short_text];
        let return_code = system::lib_movc5(4, &short_text, ".", 6, &mut self.shown);
        unit.return_code.set(return_code);
        display!(unit, self.shown.part(1, 6))?;
        let return_code = system::sys_putmsg(unit, &self.messages, Some("FERRY".text()))?;
        unit.return_code.set(return_code);
        Ok(())
    }

    /// `ITEM-LISTS`
    fn item_lists(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::lib_set_symbol(unit, "USER", "purser");
        unit.return_code.set(return_code);
        let return_code = system::sys_getjpiw(
            unit,
            None,
            None,
            &self.process_items,
            Some(self.status_block.text_mut()),
        );
        unit.return_code.set(return_code);
        if unit.memory[self.process_id] > 0 && self.status_block == 1 {
            display_no_advancing!(unit, unit.memory[self.user_name])?;
            display_no_advancing!(unit, screen::converted(&unit.memory[self.user_length]))?;
            display!(unit, screen::converted(&unit.memory[self.process_mode]))?;
        }
        self.process_items.user_code.set(9999);
        let return_code = system::sys_getjpiw(unit, None, None, &self.process_items, None);
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let return_code = system::sys_getsyiw(unit, None, None, &self.other_items, None);
        unit.return_code.set(return_code);
        if unit.memory[self.processors] > 0 {
            display!(unit, "it has a processor")?;
        }
        self.other_items.other_code.set(2);
        self.other_items.other_buffer = self.short_text.address();
        let return_code = system::sys_trnlnm(unit, "USER", Some(self.other_items.text()));
        unit.return_code.set(return_code);
        display!(unit, unit.memory[self.short_text])
    }

    /// `SEARCHES`
    fn searches(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.outcome.set(1);
        while function::modulo(self.outcome.int(), 2) != 0 {
            let return_code = system::lib_find_file(
                unit,
                "[]TRIP%*;*",
                &mut self.shown,
                &mut self.handle,
                Some(".DAT".text()),
                None,
            );
            self.outcome.set(return_code);
            if function::modulo(self.outcome.int(), 2) == 1 {
                display!(unit, self.shown)?;
            }
        }
        self.show_outcome(unit)?;
        let return_code = system::lib_find_file_end(unit, &mut self.handle);
        unit.return_code.set(return_code);
        let return_code = system::lib_find_file(
            unit,
            "*.LIS",
            &mut self.shown,
            &mut self.handle,
            None,
            None,
        );
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        let return_code = system::lib_find_file(
            unit,
            "[.OLD]*.*",
            &mut self.shown,
            &mut self.handle,
            None,
            None,
        );
        self.outcome.set(return_code);
        self.show_outcome(unit)?;
        stop_run()
    }

    /// `SHOW-OUTCOME`
    fn show_outcome(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::sys_getmsg(
            self.outcome.int(),
            Some(&mut self.shown_length),
            &mut self.shown,
            Some(2),
        );
        unit.return_code.set(return_code);
        display!(unit, self.shown)
    }
}
