use super::*;

fn plan_of(bytes: impl AsRef<[u8]>) -> Result<Plan> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.ms"), "x,y\n7\nx^2-y,\nx*y-1\n").unwrap();
    std::fs::write(folder.path().join("s.yaml"), bytes).unwrap();
    Plan::new(&Selection { suites: vec![folder.path().join("s.yaml")], ..Selection::default() })
}

fn systems(plan: &Plan) -> Vec<&str> {
    plan.jobs.iter().map(|job| job.input.name.as_str()).collect()
}

#[test]
fn every_built_in_suite_is_valid() {
    for name in built_in_names() {
        let plan = Plan::new(&Selection { suites: vec![name.into()], ..Selection::default() }).unwrap();
        let inputs: Vec<_> = plan.jobs.iter().map(|job| job.row(&job.entries[0], 1).input.unwrap()).collect();
        let has_both = inputs.contains(&"affine".into()) && inputs.contains(&"homogeneous".into());
        assert!(has_both || !(name == "paper" || sigbasis_formats::Family::NAMES.contains(&name)), "{name}");
    }
}

#[test]
fn families_run_by_ascending_size_and_each_system_once() {
    let plan = plan_of("systems: [cyclic-5, mine.ms, katsura-3..4h, cyclic-3..5, katsura-4h..5h]").unwrap();
    assert_eq!(
        systems(&plan),
        ["cyclic-3", "cyclic-4", "cyclic-5", "mine.ms", "katsura-3h", "katsura-4h", "katsura-5h"]
    );
    assert_eq!(
        (plan.jobs[0].input.characteristic.as_str(), plan.jobs[3].input.characteristic.as_str()),
        ("32003", "7")
    );
}

#[test]
fn a_system_has_its_own_field_order_task_and_time_limit() {
    let plan = plan_of(
        "characteristic: 101\ntimeout: 5\nsystems:
  - cyclic-3
  - {system: cyclic-3, task: roots}
  - {systems: [cyclic-3], characteristic: 18446744069414584321, order: lex, timeout: 9}
  - {system: mine.ms, eliminate: [y]}",
    );
    let describe = |job: &Job| {
        let row = job.row(&job.entries[0], 1);
        format!(
            "{} {} {} {} {}",
            job.input.system.ring().variables()[0],
            row.characteristic,
            row.order,
            row.task,
            job.entries[0].timeout
        )
    };
    assert_eq!(
        Vec::from_iter(plan.unwrap().jobs.iter().map(describe)),
        [
            "x1 101 grevlex solve 5",
            "x1 101 grevlex roots 5",
            "x1 18446744069414584321 lex solve 9",
            "y 101 elim:1 eliminate y 5"
        ]
    );
}

#[test]
fn a_variant_means_the_same_as_a_string_and_as_a_map() {
    let entry =
        |text: &str| plan_of(format!("systems: [cyclic-3]\nalgorithms:\n- {text}")).unwrap().jobs[0].entries[0].clone();
    let written = entry("ssg:term:reducer=oldest:tail-reduction=off:generator-order=auto:threads=2");
    let map =
        "{algorithm: ssg, reduction: term, reducer: oldest, tail_reduction: off, generator_order: auto, threads: 2}";
    assert_eq!([&written; 2], [&entry(map), &entry(&map.replace('_', "-"))]);
    assert_eq!(
        (written.contestant.method().as_str(), written.contestant.threads),
        ("ssg:reducer=oldest:tail-reduction=off", 2)
    );
}

#[test]
fn mistakes_are_refused_with_the_way_out() {
    for (line, advice) in [
        ("repeat: 3", "line 2: unknown key `repeat`: did you mean `repeats`"),
        ("algorithms: [buchburger]", "line 2: unknown algorithm `buchburger`: did you mean `buchberger`"),
        ("algorithms: [sgg:term]", "did you mean `ssg`"),
        ("algorithms: [ssg:trem]", "did you mean `term`"),
        ("algorithms: [singular:sab]", "did you mean `singular:sba`"),
        ("algorithms: [ssg:reducer=odlest]", "did you mean `oldest`"),
        ("algorithms: [{name: a, comand: [b]}]", "did you mean `command`"),
        ("algorithms: [{name: a, command: [b, '{inptu}']}]", "did you mean `{input}`"),
        ("algorithms: [{name: a, command: [b, {input}]}]", "with the quotes"),
        ("algorithms: [{command: [b]}]", "needs a `name`"),
        ("algorithms: [f5, {name: f5, algorithm: ssg}]", "both named `f5`"),
        ("algorithms: [mgb:reducer=oldest]", "no option reducer"),
        ("order: grevelx", "did you mean `grevlex`"),
        ("characteristic: 32004", "32004"),
        ("repeats: 0", "repeats must be"),
        ("repeats: 2.5", "at line 2"),
        ("timeout: -1", "timeout must be"),
        ("max_memory: lots", "not a size"),
        ("version: 3\nnovelty: 1", "version 3"),
        ("task: root", "did you mean `roots`"),
        ("task: eliminate", "name the variables"),
        ("repeat_within: 0.5", "a factor above 1"),
        ("time_slice: 0.001", "time_slice must be at least 0.01"),
        ("stop_beyond: .nan", "line 2"),
        ("max-memory: 1G", "did you mean `max_memory`"),
        ("algorithms: [auto:probabilistic=yes]", "The choices are on, off"),
    ] {
        let message = plan_of(format!("systems: [cyclic-3]\n{line}")).err().expect(line).to_string();
        assert!(message.contains(advice), "{message}");
    }
    for (system, advice) in [
        ("cylic-4..6", "`cyclic-4..6`"),
        ("Katsura5", "`katsura-5`"),
        ("mien.ms", "`mine.ms`"),
        ("cyclic-6..4", "ascending"),
        ("cyclic-1..99999", "more than"),
        ("{order: lex}", "needs `system`"),
        ("{system: mine.ms, ordre: lex}", "did you mean `order`"),
        ("{system: mine.ms, timeout: 0}", "timeout must be"),
        ("{system: mine.ms, eliminate: []}", "name the variables"),
        ("{system: mine.ms, eliminate: [z]}", "unknown variable `z`"),
        ("{system: mine.ms, eliminate: [x, x]}", "each variable once"),
        ("{system: mine.ms, eliminate: [x, y]}", "leave one"),
        ("{system: mine.ms, eliminate: [x], order: lex}", "takes no order"),
    ] {
        let message = plan_of(format!("systems: [{system}]")).err().expect(system).to_string();
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_suite_reads_the_same_however_it_was_saved() {
    let text = "version: 1\nsystems: [cyclic-3, mine.ms]\nalgorithms:\n  - {name: Gröbner, algorithm: ssg}\n";
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    let pasted = text.replace(": 1", ": '1'").replace(' ', "\u{a0}").into_bytes();
    for saved in [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), pasted] {
        assert_eq!(plan_of(saved).unwrap().digest(), plan_of(text).unwrap().digest());
    }
    assert_ne!(plan_of(text.replace("ssg", "f5")).unwrap().digest(), plan_of(text).unwrap().digest());
}

#[test]
fn bytes_that_are_not_utf_8_are_warned_of_unless_they_are_only_in_comments() {
    let suite = |name: &[u8]| {
        [b"version: 1 # \xc3\xf0\xb8\nsystems: [cyclic-3]\nalgorithms: [{algorithm: ssg, name: ", name, b"}]\n"]
            .concat()
    };
    assert!(plan_of(suite(b"ours")).unwrap().warnings.is_empty());
    let warnings = plan_of(suite(b"\xe1\xe0\xe7\xe8\xf1")).unwrap().warnings;
    assert!(matches!(&warnings[..], [only] if only.contains("line 3") && only.contains("UTF-8")), "{warnings:?}");
    let error = plan_of(b"version: 1\nsystems: [\xe1\xe0\xe7.ms]\n").err().unwrap().to_string();
    assert!(error.contains("line 2") && error.contains("UTF-8"), "{error}");
}

#[test]
fn every_algorithm_is_in_the_gate() {
    let gate = Path::new(env!("CARGO_MANIFEST_DIR")).join(env!("SUITES")).join("gate.yaml");
    let plan = Plan::new(&Selection { suites: vec![gate], ..Selection::default() }).unwrap();
    for algorithm in sigbasis::Algorithm::ALL {
        assert!(plan.suites[0].algorithms.iter().any(|name| name == algorithm.name()), "{algorithm}");
    }
}
