//! Fits the weights of `src/weights.rs`: `cargo bench --bench fit -- SYSTEM… --held-out SYSTEM…`, with files or names such as `eco-10`.
//!
//! Each strategy runs alone on each system, in grevlex and modulo a prime, and its standing is kept at each turn. Races are
//! then played back from those. The systems that are held out only judge the result.

use std::error::Error;
use std::path::Path;
use std::sync::Mutex;

use sigbasis_arith::SmallPrime;
use sigbasis_f4::HandOver;
use sigbasis_formats::{ReadOptions, load};
use sigbasis_planner::shares::{self, MILLISECOND, Standing};
use sigbasis_planner::weights::{self, WEIGHTS, Weights};
use sigbasis_planner::{Outcome, Run, Settings, Strategy, algorithms};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials, Scheduler, Turn};

/// No run gets more work than this, nor more than so many times what another has needed.
const LIMIT: u64 = 4000 * MILLISECOND;
const LIMIT_OVER_BEST: u64 = 6;
/// Added to the work on both sides of a loss. A system that needs less is left out.
const SLACK: u64 = 5 * MILLISECOND;
const STRATEGIES: [Strategy; 3] = [Strategy::Signatures, Strategy::F4, Strategy::Buchberger];

/// A strategy's standing after each turn, and its work if it finished.
#[derive(Clone, Default)]
struct Course {
    turns: Vec<Standing>,
    work: Option<u64>,
}

struct Case {
    name: String,
    is_probabilistic: bool,
    courses: [Course; 3],
}

/// Ends turns as a race would, and keeps the standings.
struct Recorder<'a> {
    strategy: Strategy,
    limit: u64,
    turns: Mutex<Vec<Standing>>,
    on_turn: &'a (dyn Fn(&Observer<'_>) + Sync),
}

impl Scheduler for Recorder<'_> {
    fn pause(&self, observer: &Observer<'_>) -> Result<u64, Interrupt> {
        self.turns.lock().expect("nothing panics").push(Standing::of(self.strategy, observer));
        (self.on_turn)(observer);
        if observer.work > self.limit {
            Err(Interrupt::Abandoned)
        } else {
            Ok(observer.work + shares::turn(observer.work))
        }
    }
}

fn record(
    (strategy, limit, probabilistic): (Strategy, u64, bool),
    on_turn: &(dyn Fn(&Observer<'_>) + Sync),
    work: &dyn Fn(&mut Run<'_>) -> Outcome<SmallPrime>,
) -> Course {
    let scheduler = &Recorder { strategy, limit, turns: Mutex::default(), on_turn };
    let observer = Observer { turn: Some(Turn { scheduler, until: shares::turn(0) }), ..Observer::default() };
    let run = &mut Run::new(Settings { probabilistic, ..Settings::default() }, observer);
    let work = work(run).ok().map(|_| run.observer.work);
    Course { turns: std::mem::take(&mut scheduler.turns.lock().expect("nothing panics")), work }
}

/// The system with exact linear algebra, and with probabilistic.
fn cases(name: &str, system: &Polynomials<SmallPrime>) -> [Case; 2] {
    let system = algorithms::in_sequence(system, &Run::new(Settings::default(), Observer::default()));
    let limit = |other: &Course| other.work.map_or(LIMIT, |work| LIMIT.min(LIMIT_OVER_BEST * (work + SLACK)));
    let from_scratch = record((Strategy::F4, LIMIT, false), &|_| {}, &|run| algorithms::f4(&system, 0, run));
    let shared = send_wrapper::SendWrapper::new((HandOver::default(), std::cell::OnceCell::new()));
    let on_turn = |observer: &Observer<'_>| {
        if weights::is_doubtful(&Standing::of(Strategy::Signatures, observer)) {
            shared.1.get_or_init(|| shared.0.clone());
        }
    };
    let signatures = record((Strategy::Signatures, limit(&from_scratch), false), &on_turn, &|run| {
        algorithms::signatures(&system, &shared.0, run)
    });
    let most = limit(&signatures).min(limit(&from_scratch));
    let buchberger =
        record((Strategy::Buchberger, most, false), &|_| {}, &|run| algorithms::buchberger(&system, 0, run));
    [false, true].map(|is_probabilistic| {
        let hand_over = shared.1.get().cloned().unwrap_or_default();
        let f4 = record((Strategy::F4, most, is_probabilistic), &|_| {}, &|run| {
            algorithms::f4_after(&system, &hand_over, run)
        });
        Case { name: name.to_owned(), is_probabilistic, courses: [signatures.clone(), f4, buchberger.clone()] }
    })
}

impl Case {
    fn best(&self) -> Option<u64> {
        // F4 starts from what the signatures have done by then.
        let [signatures, f4, buchberger] = &self.courses;
        let before = signatures.turns.iter().find(|&standing| weights::is_doubtful(standing)).map_or(0, |it| it.work);
        [signatures.work, f4.work.map(|work| before + work), buchberger.work].into_iter().flatten().min()
    }

    /// The work of the race over that of the best strategy. A strategy that was cut short goes on as it last stood.
    fn loss(&self, weights: &Weights) -> f64 {
        let (mut standings, mut turns) = (STRATEGIES.map(|own| Standing::of(own, &Observer::default())), [0; 3]);
        let best = self.best().expect("some strategy has finished");
        loop {
            let handicaps = weights::handicaps(weights, standings.each_ref(), self.is_probabilistic);
            let i = shares::next(&[0, 1, 2], &standings, &handicaps).expect("all are running");
            match (self.courses[i].turns.get(turns[i]), self.courses[i].work) {
                (Some(later), _) => standings[i].update(later.clone()),
                (None, None) if standings[i].work < 64 * best => {
                    standings[i].work += standings[i].work / 16 + MILLISECOND
                }
                (None, end) => {
                    standings[i].work = end.unwrap_or(standings[i].work);
                    return (standings.iter().map(|own| own.work).sum::<u64>() + SLACK) as f64 / (best + SLACK) as f64;
                }
            }
            turns[i] += 1;
        }
    }
}

/// What is minimised. The square makes one cliff worse than several small losses, and small weights are preferred.
fn cost(cases: &[&Case], weights: &Weights) -> f64 {
    let losses = cases.iter().map(|case| case.loss(weights).ln()).map(|loss| loss + loss * loss);
    losses.sum::<f64>() / cases.len() as f64 + weights.iter().map(|w| w * w).sum::<f64>() / 5000.0
}

/// A random search, with steps that shrink. A long step may also make things a little worse.
fn fit(cases: &[&Case]) -> Weights {
    let (rng, mut best) = (&mut fastrand::Rng::with_seed(1), (cost(cases, &WEIGHTS), WEIGHTS));
    for step in [2.0, 1.0, 0.5, 0.25].repeat(3).into_iter().flat_map(|step| [step; 1500]) {
        let mut weights = best.1;
        for _ in 0..rng.usize(1..4) {
            let weight = &mut weights[rng.usize(..WEIGHTS.len())];
            *weight = (20.0 * (*weight + step * (2.0 * rng.f64() - 1.0))).round() / 20.0;
        }
        let own = cost(cases, &weights);
        best = if own < best.0 + step * step / 2000.0 * rng.f64() { (own, weights) } else { best };
    }
    best.1
}

fn report(title: &str, cases: &[&Case], weights: &Weights) {
    let mut losses: Vec<_> = cases.iter().map(|case| (case.loss(weights), case)).collect();
    losses.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mean = (losses.iter().map(|(loss, _)| loss.ln()).sum::<f64>() / losses.len() as f64).exp();
    println!("{title}: {} cases take {mean:.3} times the work of the best strategy. The worst:", losses.len());
    for (loss, Case { name, is_probabilistic, courses }) in losses.iter().take(8) {
        let works = courses.each_ref().map(|course| course.work.map(|work| work / MILLISECOND));
        println!("  {loss:5.2} {name}{}, ms {works:?}", if *is_probabilistic { ", probabilistic" } else { "" });
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut all, mut options, mut fitted) = (Vec::new(), ReadOptions::default(), usize::MAX);
    options.order = Some(Order::Grevlex);
    for source in std::env::args().skip(1).filter(|argument| argument != "--bench") {
        if source == "--held-out" {
            fitted = all.len();
            continue;
        }
        let mut system = load(Path::new(&source), &options)?;
        // GF(2) has matrices of its own, and no such race.
        if !(3u32.into()..(1u32 << 31).into()).contains(&system.polynomials.characteristic()) {
            let mut modular = options.clone();
            modular.characteristic = Some(2_147_483_647u32.into());
            system = load(Path::new(&source), &modular)?;
        }
        let name = Path::new(&source).file_name().unwrap_or_default().to_string_lossy();
        all.extend(cases(&name, system.polynomials.over()).into_iter().filter(|case| case.best() > Some(SLACK)));
    }
    let all: Vec<_> = all.iter().collect();
    let (fitted, held_out) = all.split_at(fitted.min(all.len()));
    for (title, weights) in [("Present weights", WEIGHTS), ("New weights", fit(fitted))] {
        println!("{title}: {weights:?}");
        report("Fitted", fitted, &weights);
        report("Held out", held_out, &weights);
    }
    Ok(())
}
