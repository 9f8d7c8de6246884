//! A running Singular that is asked for one basis after another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use sigbasis::{Options, Order, Ring, System};

use super::cases::Case;

pub(super) struct Singular {
    child: Child,
    lines: Receiver<String>,
}

pub(super) struct Answer {
    pub(super) basis: System,
    /// Singular has it only over its own fields: the rationals, and primes below 2^31.
    pub(super) dimension: Option<i64>,
}

/// The statement that declares `ring`, and asks for reduced bases in it.
pub(super) fn declaration(name: &str, ring: &Ring) -> String {
    let (p, variables) = (ring.characteristic(), ring.variables());
    let coefficients = if p.bits() <= 31 { p.to_string() } else { format!("(integer,{p})") };
    let listed = |numbers: &[u32], between| numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(between);
    let order = match ring.order() {
        Order::Grevlex => "dp".into(),
        Order::Grlex => "Dp".into(),
        Order::Lex => "lp".into(),
        Order::Elimination(count) => format!("dp({count}),dp({})", variables.len() - count),
        Order::Weights(weights) => format!("wp({})", listed(weights, ",")),
        Order::Blocks(sizes) => format!("dp({})", listed(sizes, "),dp(")),
        order => panic!("no case has the order {order}"),
    };
    let variables = variables.join(",");
    format!("ring {name} = {coefficients},({variables}),({order},L(2147483647)); option(redSB); option(redTail);")
}

impl Singular {
    pub(super) fn start() -> Self {
        let mut command = Command::new("Singular");
        command.args(["-q", "-t", "--no-rc", "--no-warn"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().expect("Singular should be on the PATH");
        let (output, (sender, lines)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        // Its start does not count against the first system's time.
        child.stdin.as_mut().unwrap().write_all(b"\"ready\";\n").unwrap();
        assert_eq!(lines.recv_timeout(Duration::from_secs(300)).as_deref(), Ok("ready"));
        Self { child, lines }
    }

    pub(super) fn solve(&mut self, case: &Case, limit: Duration) -> Option<Answer> {
        self.basis_after("", &format!("ideal({})", case.generators.join(",")), &case.ring, limit)
    }

    /// What a script prints. `None` if Singular takes too long or reports an error. It is then started again.
    pub(super) fn lines(&mut self, script: &str, limit: Duration) -> Option<Vec<String>> {
        let mut ask = || {
            writeln!(self.child.stdin.as_mut()?, "{script} \"end\";").ok()?;
            let next = || self.lines.recv_timeout(limit).ok().filter(|line| !line.contains('?'));
            std::iter::repeat_with(next).take_while(|line| line.as_deref() != Some("end")).collect()
        };
        let lines: Option<_> = ask();
        if lines.is_none() {
            *self = Self::start();
        }
        lines
    }

    /// The basis of `ideal` in `ring`, which is declared after `statements`.
    pub(super) fn basis_after(
        &mut self,
        statements: &str,
        ideal: &str,
        ring: &Ring,
        limit: Duration,
    ) -> Option<Answer> {
        let script = format!(
            "{statements}
             {} short = 0; ideal g = std({ideal}); {}; string(g);
             kill r; if (defined(source)) {{ kill source; }}",
            declaration("r", ring),
            if ring.characteristic().bits() <= 31 { "dim(g)" } else { "\"unknown\"" },
        );
        let [dimension, basis] = &self.lines(&script, limit)?[..] else { return None };
        // Singular's basis is not monic, and over the ring of integers modulo a prime it is not always reduced.
        let basis = ring
            .system(basis.split(','))
            .unwrap()
            .interreduced(&Options::new().reduction(sigbasis::Reduction::Term))
            .unwrap();
        Some(Answer { basis, dimension: dimension.parse().ok() })
    }
}

impl Drop for Singular {
    fn drop(&mut self) {
        // It may have ended by itself.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
