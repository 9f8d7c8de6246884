//! The numbers on which the choice of a route depends, but for those of `weights.rs`.
//!
//! A handicap says how many times less work a strategy gets than the favourite of its race. The constants were fitted
//! to recorded runs of each strategy alone, on some 250 cases from SymbolicData, the families and random systems, so as
//! to lose least against the best of them. They were then adjusted by hand on the worst cases of `benches/sweep` of the
//! `sigbasis` crate, and on the systems of `docs/performance.md`.
//!
//! Races nest, and their losses multiply. So where two strategies cannot be told apart they share the work, and in the
//! races around them the likelier strategy gets nearly all of it.

use sigbasis_poly::Evidence;

use crate::run::Share;
pub use crate::standing::{MILLISECOND, Standing};
use crate::strategy::Strategy;
use crate::weights::{self, WEIGHTS};

/// The bound on any loss. Two strategies at this handicap cost the favourite 3%.
pub(crate) const LARGEST_HANDICAP: f64 = 64.0;
/// The first strategy of a race does this much before any other starts.
const HEAD_START: u64 = 2 * MILLISECOND;
/// Up to this much work, a challenger costs next to nothing.
const SHORT_RACE: u64 = 50 * MILLISECOND;
/// A strategy that is not the favourite has its handicap doubled by so many bytes more than the favourite holds.
const MUCH_MEMORY: f64 = (32 << 20) as f64;

/// Fewer monomials than this make too few pairs to matter.
pub(crate) const MANY_MONOMIALS: usize = 32;
/// Substituting fewer definitions than this gains little, and made `ssg` five times slower on some sparse systems.
pub(crate) const MANY_DEFINITIONS: usize = 4;
/// The inverses of so many conditions cost little more than one does.
pub const FEW_CONDITIONS: usize = 4;
/// A degree past the limit need not be in the result, so the other strategies go on for so long after one has met it.
pub(crate) const AFTER_OVERFLOW: u64 = 200 * MILLISECOND;
/// With fewer solutions a parametrisation takes some milliseconds, so they are not tried for short fractions first.
pub const MANY_SOLUTIONS: usize = 64;

/// The length of a turn, for a strategy that has done this much. A change of strategy empties the caches.
pub fn turn(work: u64) -> u64 {
    (work / 16).clamp(MILLISECOND / 2, 20 * MILLISECOND)
}

/// The strategy that has the next turn, of those at the positions `running`, with the handicap of each in the race.
/// One whose handicap is infinite waits for as long as another runs.
pub fn next(running: &[usize], standings: &[Standing], handicaps: &[f64]) -> Option<usize> {
    if running.first() == Some(&0) && standings[0].work < HEAD_START {
        return Some(0);
    }
    let &favourite = running.iter().min_by(|&&a, &&b| handicaps[a].total_cmp(&handicaps[b]))?;
    running.iter().copied().filter(|&i| i == favourite || handicaps[i].is_finite()).min_by_key(|&i| {
        let for_memory = 1.0 + standings[i].memory.saturating_sub(standings[favourite].memory) as f64 / MUCH_MEMORY;
        (standings[i].work as f64 * (handicaps[i] / handicaps[favourite] * for_memory).min(LARGEST_HANDICAP)) as u64
    })
}

/// What is known of a system before the algorithms start on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SystemFeatures {
    pub is_graded: bool,
    pub variables: usize,
    pub generators: usize,
    pub has_fast_kernel: bool,
    pub is_probabilistic: bool,
    pub has_fractions: bool,
}

/// The work within which preprocessing is nearly always done, unless it blows up.
fn preprocessing_work(features: SystemFeatures) -> u64 {
    (20 + features.generators as u64) * MILLISECOND
}

/// In the race of the algorithms. Only the ratios of handicaps count, so F4's is 1.
pub(crate) fn in_own_order(
    strategy: Strategy,
    standings: &[Standing],
    features: SystemFeatures,
    favourite: Option<Strategy>,
) -> f64 {
    let find = |wanted| standings.iter().find(|standing| standing.strategy == wanted);
    let rivals = find(Strategy::Buchberger).zip(find(Strategy::F4));
    let [signatures, f4, buchberger] = match (find(Strategy::Signatures), rivals) {
        (Some(own), Some((buchberger, f4))) => {
            weights::handicaps(&WEIGHTS, [own, f4, buchberger], features.is_probabilistic)
        }
        _ => {
            let buchberger = rivals.map_or(1.0, |(own, f4)| of_buchberger(own, f4, features));
            [of_ssg(features) * buchberger.min(1.0), 1.0, buchberger]
        }
    };
    // In fractions only `ssg` has much to add to lifting: where matrices suit a system, they are far faster modulo primes.
    let is_lifting_better = |algorithm| {
        features.has_fractions
            && features.generators <= features.variables
            && find(algorithm).is_some_and(|own| own.work > SHORT_RACE / 2)
    };
    let of_algorithm = |algorithm| match algorithm {
        Strategy::F4 if is_lifting_better(algorithm) => 8.0,
        _ if favourite == Some(algorithm) => 1.0,
        Strategy::Ssg if favourite.is_some() => of_ssg(features),
        _ if favourite.is_some() => 8.0,
        Strategy::Buchberger if buchberger > 1.0 && is_lifting_better(algorithm) => buchberger * buchberger.min(4.0),
        Strategy::Ssg | Strategy::Signatures => signatures,
        Strategy::Buchberger => buchberger,
        _ => f4,
    };
    if strategy != Strategy::Preprocessing {
        return of_algorithm(strategy);
    }
    let best = standings[1..].iter().map(|standing| of_algorithm(standing.strategy)).fold(f64::MAX, f64::min);
    if standings[0].work < preprocessing_work(features) { best / 16.0 } else { best }
}

/// A matrix pays once reducers have more than four terms or so, and Buchberger's algorithm gains at most 6 times where
/// they have fewer. Both take much the same pairs, so their pace can be compared.
fn of_buchberger(own: &Standing, f4: &Standing, features: SystemFeatures) -> f64 {
    let (length, lag) = (own.length_of_reducers(), own.lag_behind(f4));
    let most = match (features.has_fast_kernel, features.is_graded) {
        (true, true) => f64::MAX,
        // A matrix keeps every reducer that it might need, and here their degrees can be far above the pair's.
        // That costs most where they are long.
        (true, false) if length > 64.0 && own.work < SHORT_RACE / 2 => 1.0,
        (true, false) => 5.0 * lag.max(0.1) + 1.0,
        // With no kernel, a matrix only saves on looking up monomials.
        (false, _) => 2.0 * lag.max(1.0),
    };
    (squared(length / 4.0) * lag).clamp(1.0 / 6.0, most)
}

/// Unlike `powi` and `powf`, a product is rounded in the same way on every machine.
fn squared(x: f64) -> f64 {
    x * x
}

/// Against the better of the other two. With no more generators than variables, `ssg` has won by a factor of three in
/// spite of the worst signs.
fn of_ssg(features: SystemFeatures) -> f64 {
    if features.generators > features.variables { 8.0 } else { 1.2 }
}

/// The handicap of a search for the points, which is `expected` to end at some work, against the algorithms. It ends when
/// they have had about half of that. The standings are in this sequence.
pub(crate) fn of_enumeration(standings: &[Standing], expected: u64) -> f64 {
    let rest = expected.saturating_sub(standings[0].work) as f64;
    if expected == u64::MAX {
        f64::INFINITY
    } else {
        (rest / (3 * standings[1].work + SHORT_RACE) as f64).clamp(1.0 / 8.0, 32.0)
    }
}

/// With parameters or algebraic numbers. Where images lose, the answer is short, and the others need little.
pub fn beyond_prime_fields(strategy: Strategy) -> f64 {
    if strategy == Strategy::Images { 1.0 } else { 12.0 }
}

/// How far the way through grevlex has come.
#[derive(Clone, Copy, Debug)]
pub enum Phase {
    /// At the grevlex basis.
    Grevlex,
    /// With the work at which it is expected to end.
    Fglm(u64),
    /// At the homogenised basis in the other order.
    Homogenised,
}

/// The handicap of the direct way against that through grevlex. The standings are in the opposite sequence.
pub(crate) fn of_direct_way(
    standings: &[Standing],
    features: SystemFeatures,
    has_preprocessing: bool,
    phase: Phase,
) -> f64 {
    let (via_grevlex, directly) = (&standings[0], &standings[1]);
    match phase {
        _ if has_preprocessing && directly.work < preprocessing_work(features) => 1.0 / 4.0,
        // The nearer the end, the less there is to gain.
        Phase::Fglm(end) => 16.0 * (via_grevlex.work as f64 / end.max(1) as f64).sqrt().min(1.0),
        // Finitely many solutions are likely, and then a direct run soon gets stuck on a few pairs.
        Phase::Grevlex if features.generators >= features.variables => {
            let lag = directly.lag_behind(via_grevlex);
            // Its first pairs are cheap and prove nothing, so a short way through grevlex hardly waits for it.
            (lag * squared(lag) / 7.0).max(if via_grevlex.work < SHORT_RACE / 4 { 4.0 } else { 0.25 })
        }
        // In positive dimension, the direct way wins more often than not.
        Phase::Grevlex | Phase::Homogenised => 1.0 / 6.0,
    }
}

/// The handicap of the whole basis against a short cut to the elimination ideal. Interpolation gains nothing from
/// sparsity, and the algorithms gain much.
pub fn of_whole_basis(terms: usize, generators: usize) -> f64 {
    (terms as f64 / generators as f64 - 2.0).clamp(1.0, 8.0)
}

/// The handicap of saturating by a few conditions at a time against taking them all at once. With an inverse for each,
/// a basis has a pair for each two of them. But an ideal on the way can be far harder than the last.
pub fn of_few_at_a_time(conditions: usize) -> f64 {
    squared(16.0 / conditions as f64).max(1.0 / 3.0)
}

/// What the basis modulo a first prime has shown.
#[derive(Clone, Copy, Debug)]
pub struct FirstBasisFeatures {
    /// That of its winners alone.
    pub work: u64,
    /// Its coefficients look like short fractions.
    pub has_small_coefficients: bool,
    /// No generator has over two terms, and so no element has.
    pub is_binomial: bool,
    /// The algorithm that found it, if that ran in the system's own order.
    pub favourite: Option<Strategy>,
    /// It was found from the grevlex basis.
    pub is_via_grevlex: bool,
}

/// The handicap of exact arithmetic against lifting. The standings are in the opposite sequence.
pub fn of_exact_arithmetic(
    standings: &[Standing],
    first: Option<FirstBasisFeatures>,
    has_preprocessing: bool,
    certify: bool,
) -> f64 {
    let (lifting, exact) = (&standings[0], &standings[1]);
    // How many times dearer its steps are than they would be modulo a prime. Lifting takes four primes at least.
    let cost = (exact.work + 1) as f64 / (exact.work.saturating_sub(exact.arithmetic) + 1) as f64;
    // A prime also has the kernel, and the way through grevlex. Pairs say nothing of the pace of preprocessing.
    let is_outrun = (!has_preprocessing && exact.lag_behind(lifting) > 5.0)
        || first.is_some_and(|first| first.is_via_grevlex || exact.work > 5 * first.work);
    match first {
        // The checks of a proof are in fractions too.
        Some(_) if certify => (cost / 4.0).min(2.0),
        // Binomials are only multiplied, and few steps meet a long number. Lifting repeats all steps for each prime.
        Some(first) if first.is_binomial && lifting.work > 16 * first.work => 0.25,
        // The primes are cheap, and so if lifting goes on, the numbers are very long and the steps few.
        Some(first) if first.work < MILLISECOND / 4 => 0.5,
        _ if is_outrun => (squared(cost) / 2.0).max(16.0),
        _ if cost > 3.2 => squared(cost) / 2.0,
        _ => 1.0 / 8.0,
    }
}

/// The handicap of the usual strategies against a recording, for the first prime. They win only where F4 is far from the
/// best, and there nearly all its rows reduce to zero.
pub fn of_unrecorded(recording: &Standing) -> f64 {
    let Evidence { work, useful_work, .. } = recording.evidence;
    (64.0 * (useful_work + MILLISECOND) as f64 / (work + MILLISECOND) as f64).clamp(2.0, 16.0)
}

/// The handicap of a repetition against a recording. A replay costs a quarter of a run of F4 or less, so a recording is
/// worth several whole runs, unless few primes will be needed.
pub fn of_repetition(recording: &Standing, first: FirstBasisFeatures) -> f64 {
    let runs = if first.has_small_coefficients { 2 } else { 8 };
    if recording.work < HEAD_START + runs * first.work { LARGEST_HANDICAP } else { 1.0 / LARGEST_HANDICAP }
}

/// The work that a repetition of some races' winners takes: all of it, less the losers'.
pub fn work_of_winners(shares: &[Share]) -> u64 {
    let (mut work, mut lost_at) = (0, usize::MAX);
    for Share { path, work: own, is_finished } in shares {
        if path.len() > lost_at {
            continue;
        }
        lost_at = if *is_finished { usize::MAX } else { path.len() };
        match (path.len(), is_finished) {
            (1, true) => work += own,
            (2.., false) => work -= own,
            _ => {}
        }
    }
    work
}
