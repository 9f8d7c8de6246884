//! How a computation is to be run.

use std::sync::Arc;
use std::time::Duration;

use sigbasis_engine::Method;
use sigbasis_poly as poly;

use crate::callback::Callback;
use crate::ssg::{SsgOptions, Tracer};
use crate::{Algorithm, Error, GeneratorOrder, PhaseProgress, Progress, Reducer, Reduction, Result, TraceEvent};

/// How a computation is to be run. The default takes the fastest route, on all cores, with no time limit.
///
/// ```
/// use std::time::Duration;
/// use sigbasis::{Algorithm, Options};
///
/// let options = Options::new().algorithm(Algorithm::Ssg).threads(1).timeout(Duration::from_secs(60));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) reduction: Option<Reduction>,
    pub(crate) ssg: SsgOptions,
    pub(crate) generator_order: GeneratorOrder,
    pub(crate) threads: usize,
    pub(crate) certify: bool,
    pub(crate) probabilistic: bool,
    pub(crate) precision: Option<u32>,
    pub(crate) complex: bool,
    pub(crate) exact: bool,
    pub(crate) isolated: bool,
    pub(crate) timeout: Option<Duration>,
    pub(crate) stop_when: Option<Callback<dyn Fn() -> bool + Send + Sync>>,
    pub(crate) on_progress: Option<Callback<Listener>>,
    pub(crate) on_phase: Option<Callback<PhaseListener>>,
}

type Listener = dyn Fn(&Progress) + Send + Sync;
type PhaseListener = dyn Fn(&PhaseProgress) + Send + Sync;

impl Options {
    /// The most that [`Self::precision`] can be.
    pub const MAX_PRECISION: u32 = 1_000_000;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The algorithm. A named one runs directly, in the system's own order and field.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// How to reduce. `None`, the default, is the algorithm's fastest way.
    pub fn reduction(self, reduction: impl Into<Option<Reduction>>) -> Self {
        Self { reduction: reduction.into(), ..self }
    }

    /// The choice of reducer. Anything but `None`, the default, selects [`Algorithm::Ssg`] with [`Reduction::Term`].
    pub fn reducer(self, reducer: impl Into<Option<Reducer>>) -> Self {
        Self { ssg: SsgOptions { reducer: reducer.into(), ..self.ssg }, ..self }
    }

    /// Whether to reduce the terms after the leading one, as is the default, or to keep them, as the paper does.
    /// Anything but `None` selects [`Algorithm::Ssg`] with [`Reduction::Term`].
    pub fn tail_reduction(self, tail_reduction: impl Into<Option<bool>>) -> Self {
        Self { ssg: SsgOptions { tail_reduction: tail_reduction.into(), ..self.ssg }, ..self }
    }

    /// Tells `listener` of every step of the run, in the paper's notation. It selects [`Algorithm::Ssg`] with
    /// [`Reduction::Term`], and changes neither the basis nor the counters.
    ///
    /// ```
    /// use std::sync::mpsc::channel;
    /// use sigbasis::{Options, Order, Ring, System};
    ///
    /// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
    /// let system = System::from_terms(&ring, [[(1, [2, 0]), (1, [0, 1])], [(1, [1, 1]), (-1, [0, 0])]])?;
    /// let (sender, events) = channel();
    /// system.basis_with(&Options::new().on_trace(move |event| sender.send(event.clone()).unwrap()))?;
    ///
    /// let taken = events.try_iter().find(|event| event.step() == "4(e)").unwrap();
    /// assert_eq!(taken.to_string(), "  4(e)    take x·r1, of signature x");
    /// assert_eq!(taken.get("lead"), Some("x^2*y"));
    /// assert!(taken.to_json().starts_with(r#"{"event":"take","step":"4(e)","element":"r1""#));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn on_trace(self, listener: impl Fn(&TraceEvent) + Send + Sync + 'static) -> Self {
        let tracer = Some(Tracer { listener: Callback(Arc::new(listener)), variables: Vec::new() });
        Self { ssg: SsgOptions { tracer, ..self.ssg }, ..self }
    }

    /// The sequence in which to take the generators.
    pub fn generator_order(self, generator_order: GeneratorOrder) -> Self {
        Self { generator_order, ..self }
    }

    /// Runs in a pool of this many threads, or of 256 if that is fewer. With 0, the default, it runs in the caller's
    /// rayon pool: the global one, which has all cores, unless the caller has installed another.
    ///
    /// Neither the result nor the counters depend on this.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.min(256), ..self }
    }

    /// Whether to prove a basis or solutions that are lifted to the rationals. It overrides [`Self::probabilistic`]. All
    /// other results are exact anyway.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let system = System::parse("x^2 - y/3, x*y - 1")?;
    /// assert!(!system.basis()?.statistics().certified);
    /// assert!(system.basis_with(&Options::new().certify(true))?.statistics().certified);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// Whether F4 may reduce random combinations of its rows over a prime field, on its own or within
    /// [`Algorithm::Auto`]. That is up to three times as fast where most rows of dense matrices reduce to zero, and
    /// the chance of a wrong basis is below 2^-64. The basis then does not count as certified.
    ///
    /// ```
    /// use sigbasis::{Options, ReadOptions, System};
    ///
    /// let system = System::family("cyclic-6", &ReadOptions::new())?;
    /// let basis = system.basis_with(&Options::new().probabilistic(true))?;
    /// assert!(basis == system.basis()? && !basis.statistics().certified);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn probabilistic(self, probabilistic: bool) -> Self {
        Self { probabilistic, ..self }
    }

    /// Makes each interval of [`System::roots_with`](crate::System::roots_with) no wider than `2^-bits` times the larger
    /// of 1 and its size. The default is 64.
    pub fn precision(self, bits: u32) -> Self {
        Self { precision: Some(bits), ..self }
    }

    /// Whether [`System::roots_with`](crate::System::roots_with) gives the complex solutions too. The characteristic
    /// has to be 0.
    pub fn complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }

    /// Whether only the isolated solutions are wanted: those that lie on no curve of solutions in the algebraic closure.
    /// Infinitely many others are then no error.
    pub fn isolated(self, isolated: bool) -> Self {
        Self { isolated, ..self }
    }

    /// Whether [`System::roots_with`](crate::System::roots_with) finds the
    /// [minimal polynomial](crate::Coordinate::minimal_polynomial) of each coordinate.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Ends each computation that takes longer than this with [`Error::TimedOut`].
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { timeout: timeout.into(), ..self }
    }

    /// Ends the computation with [`Error::Cancelled`] once `test` is true. It is asked very
    /// often and from any thread, so it should be as cheap as loading an atomic flag.
    ///
    /// ```
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    /// use sigbasis::{Error, Options, ReadOptions, System};
    ///
    /// let stop = Arc::new(AtomicBool::new(false));
    /// let (setter, getter) = (Arc::clone(&stop), Arc::clone(&stop));
    /// let options = Options::new()
    ///     .on_progress(move |round| _ = setter.fetch_or(round.degree >= 5, Relaxed))
    ///     .stop_when(move || getter.load(Relaxed));
    /// assert_eq!(System::family("cyclic-10", &ReadOptions::new())?.basis_with(&options), Err(Error::Cancelled));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn stop_when(self, test: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { stop_when: Some(Callback(Arc::new(test))), ..self }
    }

    /// Tells `listener` of each finished round, usually a degree, from any thread.
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Callback(Arc::new(listener))), ..self }
    }

    /// Tells `listener` when a phase starts that is not made of rounds, and often as it goes on, from any thread.
    ///
    /// ```
    /// use std::sync::mpsc::channel;
    /// use sigbasis::{Options, Phase, System};
    ///
    /// let (sender, phases) = channel();
    /// let options = Options::new().on_phase(move |progress| _ = sender.send(progress.phase));
    /// System::parse("x^2 = 2")?.roots_with(&options)?;
    /// assert!(phases.try_iter().any(|phase| phase == Phase::Isolation));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn on_phase(self, listener: impl Fn(&PhaseProgress) + Send + Sync + 'static) -> Self {
        Self { on_phase: Some(Callback(Arc::new(listener))), ..self }
    }

    /// These options, with the algorithm and the reduction that a reducer, a choice of tail reduction or a trace implies.
    pub(crate) fn implied(&self, variables: &[String]) -> Result<Self> {
        let SsgOptions { reducer, tail_reduction, tracer } = &self.ssg;
        // Each with whether the matrix reduction does just that anyway.
        let asked = [
            reducer.map(|reducer| ("the choice of reducer", reducer == Reducer::HMaximal)),
            tail_reduction.map(|tail| ("the choice of tail reduction", tail)),
            tracer.as_ref().map(|_| ("a trace", false)),
        ];
        let mut implied = self.clone();
        if let Some(tracer) = &mut implied.ssg.tracer {
            tracer.variables = variables.to_vec();
        }
        for (what, suits_matrix) in asked.into_iter().flatten() {
            if !matches!(self.algorithm, Algorithm::Auto | Algorithm::Ssg) {
                return Err(Error::Unsupported(format!("{what} is for ssg only, not for {}", self.algorithm)));
            }
            if self.reduction == Some(Reduction::Matrix) && !suits_matrix {
                return Err(Error::Unsupported(format!("{what} needs term reduction, not matrix reduction")));
            }
            implied.algorithm = Algorithm::Ssg;
            implied.reduction.get_or_insert(Reduction::Term);
        }
        Ok(implied)
    }

    /// The options for a computation on `system` that takes new variables, or loses some.
    pub(crate) fn for_elimination(&self, system: &poly::System) -> Result<Self> {
        if self.ssg.tracer.is_some() {
            return Err(Error::Unsupported("a trace cannot follow an elimination, or a `!=` condition".into()));
        }
        self.for_system(system)
    }

    /// The options for the basis of `system`.
    pub(crate) fn for_basis(&self, system: &poly::System) -> Result<Self> {
        if system.conditions.is_some() { self.for_elimination(system) } else { self.for_system(system) }
    }

    /// The options for the solutions of `system`, which alone honour inequalities and radicals.
    pub(crate) fn for_roots(&self, system: &poly::System) -> Result<Self> {
        if system.adjoined.names() > 0 {
            return Err(Error::Unsupported(
                "with parameters or algebraic numbers the solutions are no numbers: ask for formulas".into(),
            ));
        }
        let empty = |list: &poly::AnyPolynomials| poly::over_any_field!(list, |list| list.with(Vec::new()).into());
        let like = poly::System::new(system.variables.clone(), empty(&system.polynomials));
        let conditions = system.conditions.as_ref().or(system.positive.as_ref()).map(empty);
        if system.has_signs() { self.for_basis(&poly::System { conditions, ..like }) } else { self.for_basis(system) }
    }

    fn for_system(&self, system: &poly::System) -> Result<Self> {
        crate::signs::refuse(system)?;
        crate::adjoined::refuse(system)?;
        let options = self.implied(&system.variables)?;
        options.algorithm.check(options.reduction, &system.polynomials)?;
        Ok(options)
    }

    /// `work` with the method that these options ask for.
    pub(crate) fn with_method<T>(&self, work: impl FnOnce(Method<'_>) -> T) -> T {
        match self.algorithm {
            Algorithm::Auto => work(Method::Auto),
            algorithm => work(Method::Named(&|system, run| algorithm.basis(system, &self.ssg, run))),
        }
    }
}
