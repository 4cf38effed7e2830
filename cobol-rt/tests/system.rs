//! The library routines. The statuses of the `CBL_` and `C$` ones are those of GnuCOBOL 3.1.2.

use cobol_rt::prelude::*;

fn unit() -> RunUnit {
    RunUnit::new()
        .with_captured_output()
        .with_variable("COB_CURRENT_DATE", "2024/02/09 15:04:05.678+01:00")
}

#[test]
fn a_byte_stream_is_written_and_read_at_offsets() {
    let (unit, folder) = (&mut unit(), tempfile::tempdir().unwrap());
    let name = &*format!("\"{}/a b\"  ", folder.path().display());
    let (mut handle, mut buffer) = (Text::<4>::default(), Text::<6>::new("......"));
    assert_eq!(system::open_file(unit, name, 3, &mut handle), 35);
    assert_eq!(system::open_file(unit, name, 7, &mut handle), -1);
    assert_eq!(system::create_file(unit, name, 2, &mut handle), 0);
    assert_eq!(system::write_file(unit, &handle, 2, 5, "HELLO!"), 0);
    assert_eq!(system::read_file(unit, &handle, &mut 0, 5, 0, &mut buffer), -1);
    assert_eq!(system::flush_file(unit, &handle), 0);
    assert_eq!([0, -1], [(); 2].map(|()| system::close_file(unit, &handle)));
    assert_eq!(std::fs::read(folder.path().join("a b")).unwrap(), b"\0\0HELLO");

    assert_eq!(system::open_file(unit, name, system::binary(b"\x01"), &mut handle), 0);
    let mut offset = 4;
    assert_eq!(system::read_file(unit, &handle, &mut offset, 5, 128, &mut buffer), 0);
    assert_eq!((buffer.as_bytes(), offset), (&b"LLO..."[..], 7));
    assert_eq!(system::read_file(unit, &handle, &mut offset, 5, 0, &mut buffer), 10);
    assert_eq!(system::write_file(unit, &handle, 0, 1, "x"), 30);
    let fault = unit.run(|unit| {
        system::read_file(unit, &handle, &mut 0, 7, 0, &mut buffer);
        Ok(())
    });
    assert!(fault.unwrap_err().to_string().starts_with("CBL_READ_FILE needs 7 bytes"));
}

#[test]
fn files_and_folders_come_and_go() {
    let folder = tempfile::tempdir().unwrap();
    let [inner, a, b, c] = ["d", "d/a", "d/b", "d/c"].map(|name| folder.path().join(name));
    let [inner, a, b, c] = [&inner, &a, &b, &c].map(|path| path.to_str().unwrap());
    let (unit, b) = (&unit().with_variable("DD_BACKUP", b), "BACKUP");
    assert_eq!([0, 128], [(); 2].map(|()| system::create_dir(inner)));
    assert_eq!((system::copy_file(unit, a, b), system::copy(unit, a, b)), (-1, 128));
    std::fs::write(a, "seven b").unwrap();
    assert_eq!((system::copy_file(unit, a, a), system::copy_file(unit, a, b)), (-1, 0));
    assert_eq!([0, 128], [(); 2].map(|()| system::rename_file(unit, b, c)));
    assert_eq!(std::fs::read(c).unwrap(), b"seven b");
    #[cfg(feature = "clock")]
    {
        let (mut details, mut info) = ([0u8; 16], [0u8; 16]);
        assert_eq!(system::check_file_exist(unit, b, &mut details), 35);
        assert_eq!(system::check_file_exist(unit, c, &mut details), 0);
        assert_eq!(system::file_info(c, &mut info), 0);
        assert_eq!((system::binary(&details[..8]), system::binary(&info[..8])), (7, 7));
        let [day, month, year] = [8..9, 9..10, 10..12].map(|part| system::binary(&details[part]));
        assert_eq!(system::binary(&info[8..12]), year * 10_000 + month * 100 + day);
    }
    assert_eq!(system::delete_dir(inner), 128);
    assert_eq!([a, b, c].map(|name| system::delete_file(unit, name)), [0, 128, 0]);
    assert_eq!(system::delete_dir(inner), 0);
    let mut result = 0;
    assert_eq!((system::change_dir(inner, Some(&mut result)), result), (128, 128));

    let mut name = Text::<4096>::default();
    assert_eq!(system::get_current_dir(1, 4096, &mut name), 129);
    assert_eq!(system::get_current_dir(0, 1, &mut name), 128);
    assert_eq!(system::get_current_dir(0, 4096, &mut name), 0);
    assert_eq!(system::change_dir(&name, None), 0);
}

#[test]
fn bits_and_characters() {
    type Routine = fn(&[u8; 2], &mut [u8; 2], i64) -> i64;
    let routines: [(Routine, u8); 7] = [
        (system::bit_and, 1),
        (system::bit_or, 7),
        (system::bit_xor, 6),
        (system::bit_nor, 0xF8),
        (system::bit_eq, 0xF9),
        (system::bit_imp, 0xFD),
        (system::bit_nimp, 2),
    ];
    for (routine, expected) in routines {
        let mut target = [5, 5];
        routine(&[3, 3], &mut target, 1);
        assert_eq!(target, [expected, 5]);
    }
    let mut text = Text::<9>::new(" ab c");
    system::justify(&mut text, None);
    assert_eq!(text, "     ab c");
    system::justify(&mut text, Some("C".text()));
    system::to_upper(&mut text, 4);
    assert_eq!(text, "  AB c");
    system::justify(&mut text, Some("L".text()));
    system::to_lower(&mut text, 9);
    system::bit_not(&mut text, 1);
    system::printable(&mut text, None);
    assert_eq!(text, ".b c");
}

#[cfg(unix)]
#[test]
fn a_command_shares_the_console_and_the_variables() {
    let mut unit = unit().with_variable("GREETING", "hello");
    display!(unit, "first").unwrap();
    assert_eq!(system::shell(&unit, "echo $GREETING; echo no >&2; exit 3  ").unwrap(), 768);
    assert_eq!(system::shell(&unit, "  ").unwrap(), 1);
    assert_eq!((unit.output(), unit.error_output()), (b"first\nhello\n".into(), b"no\n".into()));
    assert_eq!(
        (system::sleep(&unit, num!(0.001)).unwrap(), system::sleep(&unit, -1).unwrap()),
        (0, -1)
    );
    let fault = unit.run(|_| system::abend(Some(999)).map(drop)).unwrap_err();
    assert!(fault.to_string().ends_with("abend U0999"));
}

#[test]
fn a_program_learns_of_its_arguments() {
    #[derive(Default)]
    struct Callee;
    impl Program for Callee {
        const NAME: &str = "CALLEE";
    }
    let mut arguments = [Argument::content("abc"), Argument::omitted()];
    let mut seen = [0; 5];
    let called = unit().enter_with::<Callee>(&mut arguments, |_, unit| {
        seen = [0, 0, 1, 2, 3].map(|number| system::argument_size(unit, number));
        system::argument_count(unit, &mut seen[0]);
        Ok(())
    });
    assert_eq!((called.is_ok(), seen), (true, [2, 0, 3, 0, 0]));

    #[derive(Default)]
    struct Main;
    impl Program for Main {
        const NAME: &str = "MAIN";
    }
    let mut name = Text::<6>::new("?");
    let called = unit().enter::<Main>(|_, unit| {
        assert_eq!((system::called_by(unit, &mut name), name.is_spaces()), (0, true));
        unit.enter::<Callee>(|_, unit| {
            assert_eq!(system::called_by(unit, &mut name), 1);
            Ok(())
        })
    });
    assert!(called.is_ok() && name == "MAIN");
}

#[cfg(feature = "clock")]
fn varying(text: &str) -> Vec<u8> {
    [&[0, text.len() as u8], text.as_bytes(), b"??"].concat()
}

#[cfg(feature = "clock")]
#[test]
fn dates_become_lilian_days() {
    for (date, picture, expected, message) in [
        ("1582-10-15", "YYYY-MM-DD", 1, 0),
        ("6/2/88", "MM/DD/YY", 148_155, 0),
        ("  16 May 1988", "DD Mmm YYYY", 148_138, 0),
        ("1988137", "YYYYDDD", 148_138, 0),
        ("99991231", "YYYYMMDD", 3_074_324, 0),
        ("1582-10-14", "YYYY-MM-DD", 0, 2513),
        ("2023-02-29", "YYYY-MM-DD", 0, 2508),
        ("2023-13-01", "YYYY-MM-DD", 0, 2517),
        ("2023-1x-01", "YYYY-MM-DD", 0, 2520),
        ("2023-01", "YYYY-MM-DD", 0, 2507),
        ("2023", "????", 0, 2518),
    ] {
        let (mut lilian, mut feedback) = (-1, Text::<12>::default());
        let (text, picture) = (varying(date), varying(picture));
        system::lilian_of_date(
            &unit(),
            &text[..],
            &picture[..],
            &mut lilian,
            Some(feedback.text_mut()),
        )
        .unwrap();
        assert_eq!((lilian, system::binary(feedback.part(3, 2))), (expected, message), "{date}");
    }
    assert!(system::weekday_of_lilian(0, &mut 0, None).is_err());
}

#[cfg(feature = "clock")]
#[test]
fn lilian_times_become_text() {
    let (unit, mut text) = (&unit(), Text::<80>::default());
    let picture = varying("Wwwwwwwwwz, ZD Mmmmmmmmmz YYYY (DDD)");
    system::date_of_lilian(1, &picture[..], &mut text, None).unwrap();
    assert_eq!(text, "Friday, 15 October 1582 (288)");

    let (mut lilian, mut seconds, mut again) = (0, Double::default(), Double::default());
    system::local_time(unit, &mut lilian, &mut seconds, &mut text, None).unwrap();
    assert_eq!(text, "20240209150405678");
    let picture = varying("WWW YY-MM-DD ZH:MI:SS.999 AP");
    system::timestamp_of_seconds(seconds.big(), &picture[..], &mut text, None).unwrap();
    assert_eq!(text, "FRI 24-02-09 3:04:05.678 PM");
    let stamp = varying("FRI 24-02-09 3:04:05.678 PM");
    system::seconds_of_timestamp(unit, &stamp[..], &picture[..], &mut again, None).unwrap();
    assert_eq!(again.as_bytes(), seconds.as_bytes());
    system::universal_time(unit, &mut lilian, &mut again, None).unwrap();
    assert_eq!(seconds.int() - again.int(), 3600);
    system::cobol_day_of_date(unit, &stamp[..], &picture[..], &mut lilian, None).unwrap();
    assert_eq!(lilian, function::integer_of_date(20_240_209));

    let mut time = Text::<8>::default();
    system::sys_gettim(unit, &mut time);
    system::sys_asctim(unit, None, &mut text, Some(time.text()), None);
    assert_eq!(text, " 9-FEB-2024 15:04:05.67");
    system::sys_asctim(unit, None, &mut text, Some(1i64.to_le_bytes().text()), None);
    assert_eq!(text, "17-NOV-1858 00:00:00.00");
}

#[test]
fn openvms_routines_give_condition_values() {
    let mut unit = unit().with_input(&b"typed\n"[..]).with_arguments([""; 0]);
    let (mut text, mut length) = (Text::<40>::default(), 0);
    assert_eq!(system::sys_getmsg(98962, Some(&mut length), &mut text, Some(15)), 1);
    assert_eq!(text.part(1, length), "%RMS-E-FNF, file not found");
    assert_eq!(system::lib_get_symbol(&unit, "depot_x", &mut text, None) & 1, 0);
    system::lib_set_symbol(&mut unit, "depot_x ", "Leeds\t ");
    assert_eq!(system::lib_get_symbol(&unit, "DEPOT_X", &mut text, None), 1);
    system::str_trim(&mut Text::<9>::default(), &text, Some(&mut length));
    assert_eq!(length, 5);
    system::lib_get_foreign(&mut unit, &mut text, Some("? ".text()), None).unwrap();
    assert_eq!(text, "typed");
    assert_eq!(system::lib_get_input(&mut unit, &mut text, None, None).unwrap(), 98938);
    system::lib_getjpi(&unit, 793, Some(&mut length), None, None);
    assert_eq!(length, system::process_id());
    system::lib_put_output(&unit, "out").unwrap();
    system::lib_signal(&unit, 98994).unwrap();
    assert_eq!(unit.output(), b"? out\n");
    assert_eq!(unit.error_output(), b"%RMS-E-RNF, record not found\n");
    assert!(system::lib_signal(&unit, 44).is_err());
    assert_eq!(
        [1, 44]
            .map(|status| unit.run(|unit| system::sys_exit(unit, Some(status)).map(drop)).unwrap()),
        [0, 1]
    );
}
