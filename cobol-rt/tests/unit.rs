//! The run unit: its console, its environment and how it ends.

use cobol_rt::prelude::*;

fn unit() -> RunUnit {
    RunUnit::new().with_captured_output()
}

#[test]
fn display_writes_to_either_stream() {
    let mut unit = unit().with_arguments(["way"]);
    let item = Text::<3>::new("A");
    let status = unit.run(|unit| {
        display_no_advancing!(unit, item, item.part(1, 1))?;
        display!(unit, "|", function::reverse(&item))?;
        display_error_no_advancing!(unit, "no ")?;
        display_error!(unit, unit.command_line())?;
        unit.return_code.set_count(12);
        stop_run()
    });
    assert_eq!(status.unwrap(), 12);
    assert_eq!(unit.output(), b"A  A|  A\n");
    assert_eq!(unit.error_output(), b"no way\n");
}

#[test]
fn accept_reads_lines() {
    let mut unit = unit().with_input(&b"one\n\nlast"[..]);
    for line in ["one", "", "last", " ", " "] {
        assert_eq!(unit.accept().unwrap().as_bytes(), line.as_bytes());
    }
}

#[test]
fn a_raised_fault_is_one_line_and_status_1() {
    let mut unit = unit();
    let status = unit.main(|unit| display!(unit, "ABC".part(3, 2)));
    assert_eq!(status, std::process::ExitCode::FAILURE);
    let message = "error: reference modification (3:2) lies outside an item of 3 characters; \
        `--bounds record` would let it reach the rest of its record\n";
    assert_eq!(unit.error_output(), message.as_bytes());
}

#[test]
#[should_panic = "not a fault"]
fn other_panics_pass_on() {
    _ = unit().run(|_| panic!("not a fault"));
}

#[test]
fn arguments() {
    let mut unit = unit().with_arguments(["one", "t wo"]);
    assert_eq!(unit.command_line(), "one t wo");
    assert_eq!(unit.argument_count(), 2);
    unit.set_argument_number(2);
    unit.set_argument_number(3);
    assert_eq!(unit.next_argument().unwrap(), "t wo");
    assert!(unit.next_argument().is_none());
    unit.set_command_line("other");
    assert_eq!(unit.command_line(), "other");
}

#[test]
fn variables_belong_to_their_unit() {
    let mut first = unit();
    first.set_environment_name("COBOL_RT_TEST  ");
    assert!(first.environment_value().is_none());
    first.set_environment_value(" set  ");
    assert_eq!(first.environment("COBOL_RT_TEST ").unwrap().as_bytes(), b" set");
    assert!(unit().environment("COBOL_RT_TEST").is_none());
}

#[test]
fn switches() {
    let mut unit = unit()
        .with_variable("COB_SWITCH_1", "on")
        .with_variable("COB_SWITCH_2", "OFF")
        .with_variable("COB_SWITCH_36", "1")
        .with_variable("COB_SET_DEBUG", "Y");
    assert!(unit.switch(1) && !unit.switch(2) && unit.switch(36) && unit.is_debugging());
    unit.set_switch(1, false);
    assert!(!unit.switch(1) && unit.switch(36) && !unit.switch(200));
}

#[cfg(feature = "clock")]
#[test]
fn the_clock_can_be_set() {
    let at = |setting: &str| unit().with_variable("COB_CURRENT_DATE", setting);
    let unit = at("2020/03/04 05:06:07.123456-0530");
    assert_eq!(function::current_date(&unit), "2020030405060712-0530");
    assert_eq!([unit.date(), unit.date_yyyymmdd()], ["200304", "20200304"]);
    assert_eq!([unit.day(), unit.day_yyyyddd()], ["20064", "2020064"]);
    assert_eq!([unit.day_of_week(), unit.time()], ["3", "05060712"]);
    assert_eq!(function::seconds_past_midnight(&unit), 18_367);
    assert_eq!(function::formatted_current_date(&unit, "YYYYDDDThhmmssZ"), "2020064T103607Z");
    assert_eq!([70, 71].map(|yy| function::year_to_yyyy(&unit, yy)), [2070, 1971]);
    assert_eq!(at("2020030405060789").time(), "05060789");
    assert_eq!(at("20/02/31").date_yyyymmdd(), "20200302");
}

#[test]
fn a_call_by_name_changes_as_much_of_each_argument_as_there_is() {
    fn mark(_: &mut RunUnit, a: &mut Text<3>, b: &mut Text<3>, c: &mut Text<3>) -> Result<()> {
        assert!(*a == "lon" && *b == "s\0\0" && c.is_all(0));
        [a, b, c].into_iter().for_each(|item| item.set("XYZ"));
        Ok(())
    }
    let mut unit = RunUnit::new();
    unit.register("MARK", mark);
    let (mut long, mut short) = (Text::<4>::new("long"), Text::<1>::new("s"));
    unit.call("mark  ", &mut [Argument::reference(&mut long), Argument::reference(&mut short)])
        .unwrap();
    assert!(long == "XYZg" && short == "X");
}

#[test]
fn recursion_that_fills_the_heap_is_a_fault() {
    #[derive(Default)]
    struct Hoarder(#[expect(dead_code)] Large<Text<{ 100 << 20 }>>);

    impl Program for Hoarder {
        const NAME: &str = "HOARDER";
        const KIND: ProgramKind = ProgramKind::Recursive;
    }

    fn call(unit: &mut RunUnit, depth: &mut u32) -> Result<()> {
        *depth += 1;
        unit.enter(|_: &mut Hoarder, unit| call(unit, depth))
    }

    let mut depth = 0;
    let fault = RunUnit::new().run(|unit| call(unit, &mut depth)).unwrap_err();
    assert!(fault.to_string().starts_with("the call of HOARDER is nested too deeply"));
    assert_eq!(depth, 12);
}
