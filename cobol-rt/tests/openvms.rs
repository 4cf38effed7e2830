//! The routines of OpenVMS, where a fixture's fixed output cannot hold them.
#![cfg(feature = "clock")]

use cobol_rt::prelude::*;
use cobol_rt::system::{self, Passed};

const NORMAL: i64 = 1;

#[test]
fn a_timer_shows_all_its_statistics_or_one() {
    let mut unit = RunUnit::new().with_captured_output();
    assert_eq!(system::lib_init_timer(&mut unit, None), NORMAL);
    assert_eq!(system::lib_show_timer(&unit, None, None).unwrap(), NORMAL);
    assert_eq!(system::lib_show_timer(&unit, None, Some(5)).unwrap(), NORMAL);
    let output = String::from_utf8(unit.output()).unwrap();
    let labels: Vec<&str> = output.split_whitespace().filter(|word| word.ends_with(':')).collect();
    assert_eq!(labels, ["ELAPSED:", "CPU:", "BUFIO:", "DIRIO:", "FAULTS:", "FAULTS:"]);
}

#[test]
fn a_search_of_all_processes_finds_this_one_and_ends() {
    const NO_MORE_PROCESSES: i64 = 2472;
    let mut unit = RunUnit::new();
    let mut context = Text::<4>::new(b"\xFF\xFF\xFF\xFF");
    let mut next =
        || system::sys_getjpiw(&mut unit, Some(context.text_mut()), None, b"\0\0\0\0", None);
    assert_eq!([next(), next()], [NORMAL, NO_MORE_PROCESSES]);
}

#[test]
fn the_node_is_named_in_capitals_without_its_domain() {
    const NODE_NAME: i64 = 4313;
    let unit = RunUnit::new().with_variable("HOSTNAME", "wharf.example");
    let mut name = Text::<8>::default();
    assert_eq!(system::lib_getsyi(&unit, NODE_NAME, None, Some(name.text_mut()), None), NORMAL);
    assert_eq!(name, "WHARF");
}

#[test]
fn any_control_string_or_time_gives_a_condition_value() {
    const PARTS: &str = "!|!|!|#|(|)|<|>|*|-|+|%|@|A|S|D|T|U|X|O|Z|L|Q|B|C|F|9|70000|é| |:|.|JAN";
    let parts: Vec<&str> = PARTS.split('|').collect();
    let mut random = fastrand::Rng::with_seed(1858);
    let unit = RunUnit::new();
    let item = Text::<3>::new("abc");
    let parameters = [
        Passed::Value(7),
        Passed::Item(item.text()),
        Passed::Value(-1),
        Passed::Value(i64::MIN),
        Passed::Value(i64::MAX),
    ];
    let mut buffer = Text::<20>::default();
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..10)).map(|_| parts[random.usize(..parts.len())]).collect();
        let given = &parameters[random.usize(..parameters.len())..];
        let formatted = system::sys_fao(&unit, text.as_str(), None, &mut buffer, given);
        assert!([NORMAL, 20, 1537].contains(&formatted), "{text}");
        assert!(
            [NORMAL, 388].contains(&system::sys_bintim(&unit, text.as_str(), &mut buffer)),
            "{text}"
        );
    }
    for time in [i64::MIN, i64::MAX] {
        assert_eq!(
            system::sys_fao(&unit, "!%T", None, &mut buffer, &[Passed::Value(time)]),
            NORMAL
        );
    }
}
