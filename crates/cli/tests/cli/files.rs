//! Where results go, and that nothing is lost on the way.

use crate::sandbox::{Finished, Sandbox};
use crate::solve::{BASIS, SYSTEM};

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM), ("bad.ms", "x +"), ("out", "old")]);
    sandbox.run("solve bad.ms --output out").assert_failed(2, "expected");
    sandbox.run("solve a.ms --output out --stats ./out").assert_failed(2, "two results");
    assert_eq!([sandbox.read("out"), sandbox.read("a.ms")], ["old", SYSTEM]);
    // These would never finish if the computation came first.
    sandbox.run("solve cyclic-14 --output missing/out").assert_failed(2, "missing/out");
    sandbox.run("solve cyclic-14 --stats .").assert_failed(2, "directory");

    std::fs::hard_link(sandbox.path("out"), sandbox.path("twin")).unwrap();
    assert_eq!(sandbox.run("solve a.ms --output out").printed(), "");
    assert_eq!([sandbox.read("out"), sandbox.read("twin")], [BASIS, "old"]);
    assert_eq!(sandbox.names(), ["a.ms", "bad.ms", "out", "twin"]);
}

#[cfg(target_os = "linux")]
#[test]
fn links_permissions_and_devices_are_respected() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::with(&[("a.ms", SYSTEM), ("out", "old")]);
    std::fs::set_permissions(sandbox.path("out"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("out", sandbox.path("link")).unwrap();
    sandbox.run("solve a.ms --output link").printed();
    assert!(sandbox.read("out") == BASIS && sandbox.path("link").is_symlink());
    assert_eq!(sandbox.path("out").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(sandbox.run("solve a.ms --output /dev/stdout").printed(), BASIS);
    sandbox.run("solve a.ms --output /dev/full").assert_failed(2, "No space");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with(&[]);
    for arguments in ["solve katsura-8", "generate random-8-d5", "info katsura-8", "completions bash", "man"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Finished::of(sandbox.command(arguments).stdout(writer), "");
        assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""), "{arguments}");
    }
}

/// Runs a line of `sh`, in which `sigbasis` is the binary.
#[cfg(unix)]
fn shell(sandbox: &Sandbox, line: &str) -> Finished {
    let mut shell = sandbox.other_command("sh", "-c");
    Finished::of(shell.arg(line.replace("sigbasis", "exec \"$0\"")).arg(env!("CARGO_BIN_EXE_sigbasis")), "")
}

#[cfg(unix)]
#[test]
fn no_result_goes_to_the_input_by_any_of_its_names() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM), ("basis.ms", BASIS)]);
    shell(&sandbox, "ln a.ms hard; ln -s a.ms soft; ln -s . here").printed();
    let names = sandbox.names();
    let refused = |line: String| {
        shell(&sandbox, &format!("sigbasis {line}")).assert_failed(2, "is the input");
        assert_eq!([sandbox.read("a.ms"), sandbox.read("basis.ms")], [SYSTEM, BASIS], "{line}");
    };
    for (command, options) in [
        ("solve SYSTEM", &["-o", "--stats", "--cofactors"][..]),
        ("roots SYSTEM", &["-o", "--stats"]),
        ("eliminate SYSTEM x", &["-o", "--stats"]),
        ("saturate SYSTEM x", &["-o", "--stats"]),
        ("factor SYSTEM", &["-o"]),
        ("reduce SYSTEM x", &[]),
        ("info SYSTEM", &[]),
        ("verify SYSTEM basis.ms", &[]),
    ] {
        for source in ["a.ms", "soft", "hard", "- <a.ms", "/dev/stdin <soft"] {
            let command = command.replace("SYSTEM", source);
            refused(format!("{command} >>a.ms"));
            for target in ["a.ms", "hard", "soft", "here/a.ms", "/dev/fd/3 3>>a.ms"] {
                options.iter().for_each(|option| refused(format!("{command} {option} {target}")));
            }
        }
    }
    refused("verify a.ms basis.ms >>basis.ms".into());
    assert_eq!(sandbox.names(), names);
    shell(&sandbox, "sigbasis solve - --variables x,y -o /dev/null </dev/null").assert_failed(2, "standard input");
}

#[cfg(target_os = "linux")]
#[test]
fn no_result_takes_the_place_of_another() {
    let sandbox = Sandbox::with(&[("a.ms", SYSTEM)]);
    for options in ["--stats out >out", "--cofactors out --stats /dev/fd/3 3>out", "--stats new --cofactors ./new"] {
        shell(&sandbox, &format!("sigbasis solve a.ms {options}")).assert_failed(2, "two results");
    }
    shell(&sandbox, "sigbasis solve a.ms --cofactors /dev/stdout >out").printed();
    assert!(sandbox.read("out").starts_with('{') && sandbox.read("out").ends_with(&format!("}}\n{BASIS}")));
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_leaves_the_old_file_and_no_draft() {
    use std::os::unix::process::ExitStatusExt;

    let sandbox = Sandbox::with(&[("out", "old")]);
    let is_writing = || {
        let drafts = sandbox.names().into_iter().filter(|name| name != "out");
        drafts.filter_map(|name| sandbox.path(&name).metadata().ok()).any(|draft| draft.len() > 0)
    };
    let signal = |name: &str, id: u32| shell(&sandbox, &format!("kill -{name} {id}")).printed();
    for (name, number, disposition) in
        [("INT", 2, "default"), ("TERM", 15, "default"), ("HUP", 1, "default"), ("HUP", 0, "ignore")]
    {
        // A run that is over before it is caught in the act is tried again.
        let status = std::iter::repeat_with(|| {
            std::fs::write(sandbox.path("out"), "old").unwrap();
            let mut command = sandbox.other_command("env", &format!("--{disposition}-signal={name}"));
            let mut child = command
                .args([env!("CARGO_BIN_EXE_sigbasis"), "generate", "random-12-d6", "-o", "out"])
                .spawn()
                .unwrap();
            while !is_writing() && sandbox.path("out").metadata().unwrap().len() == 3 {}
            signal("STOP", child.id());
            let is_caught = is_writing();
            signal(name, child.id());
            signal("CONT", child.id());
            Some(child.wait().unwrap()).filter(|status| is_caught && status.success() == (number == 0))
        });
        let status = status.take(20).flatten().next().expect("it was never caught writing");
        assert_eq!((status.signal().unwrap_or(0), sandbox.names()), (number, vec!["out".to_owned()]));
        assert_eq!(sandbox.read("out") == "old", number != 0);
    }
    shell(&sandbox, "ulimit -c 0; ulimit -f 1; sigbasis generate random-8 -o new");
    assert_eq!(sandbox.names(), ["out"]);
}
