//! Whole runs with each set of instructions that the processor has.

use serde_json::Value;
use sigbasis_arith::InstructionSet;

use crate::sandbox::{Finished, Sandbox};

const VARIABLE: &str = "SIGBASIS_INSTRUCTION_SET";

#[test]
fn every_instruction_set_gives_the_same_bases_and_counters() {
    let (sandbox, sets) = (Sandbox::with(&[]), InstructionSet::available());
    let solve = |arguments: &str, forced: Option<&str>| {
        let mut command = sandbox.command(&format!("solve {arguments} --stats stats.json"));
        command.env_remove(VARIABLE).envs(forced.map(|name| (VARIABLE, name)));
        let basis = Finished::of(&mut command, "").printed();
        let mut statistics: serde_json::Map<String, Value> = serde_json::from_str(&sandbox.read("stats.json")).unwrap();
        assert_eq!(statistics.remove("instruction_set").unwrap(), forced.unwrap_or(sets[0].name()));
        assert_eq!(statistics["reduction"], "matrix", "{arguments}");
        statistics.retain(|key, _| !key.ends_with("_seconds") && key != "peak_memory_bytes");
        (basis, statistics)
    };

    let mut cases = vec!["katsura-7 --characteristic 0".to_owned(), "eco-7 --characteristic 0 --order lex".to_owned()];
    cases.extend(["mq-17", "mq-14-m9 --order lex", "cyclic-7 --characteristic 2"].map(str::to_owned));
    for p in [3, 32003, 65537, 2147483647] {
        let runs = [
            "katsura-9 --algorithm ssg",
            "katsura-9 --algorithm f4",
            "cyclic-6h --algorithm ssg",
            "cyclic-6h --algorithm f4",
            "cyclic-5 --algorithm f4 --order lex",
            // FGLM, with the basis in shape position and not.
            "katsura-8 --order lex",
            "cyclic-6 --order lex",
        ];
        cases.extend(runs.map(|run| format!("{run} --characteristic {p}")));
    }
    for arguments in cases {
        let best = solve(&arguments, None);
        for set in &sets[1..] {
            let other = solve(&arguments, Some(set.name()));
            assert!(other.0 == best.0, "the bases differ with {}: {arguments}", set.name());
            assert_eq!(other.1, best.1, "{arguments}");
        }
    }
}
