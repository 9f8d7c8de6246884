//! The bases of one system modulo many primes.
//!
//! For the first prime, a recording of F4 races against the usual strategies. If they win, it races again for the second,
//! against a repetition of the winners. Further primes replay the recording, if there is one, and else repeat the winners.

use std::cell::Cell;
use std::sync::Arc;

use sigbasis_arith::{Rational, Rationals, SmallPrime};
use sigbasis_f4::{Recording, f4_recorded};
use sigbasis_matrix::Division;
use sigbasis_modular::{
    Image, Images, Liftable, Primes, Rigour, Way, coefficients, image_like, is_small_fraction, modulo, residues,
    with_coefficients,
};
use sigbasis_planner::shares::{self, FirstBasisFeatures, Phase, Standing};
use sigbasis_planner::{Entry, Run, Settings, Strategy, orders, race, repeat};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomial, Polynomials};

/// A system's basis modulo one prime, and how it was found.
pub(crate) struct FirstBasis<'a> {
    system: &'a Polynomials<Rationals>,
    settings: Settings,
    pub basis: Polynomials<SmallPrime>,
    /// Only the elements that lack so many variables, from the first on, are lifted.
    pub eliminated: usize,
    winners: Vec<Strategy>,
    recorded: Option<Arc<Recorded>>,
    pub features: FirstBasisFeatures,
}

impl<'a> FirstBasis<'a> {
    pub(crate) fn new(
        system: &'a Polynomials<Rationals>,
        field: SmallPrime,
        run: &mut Run<'_>,
    ) -> Result<Self, Interrupt> {
        let (races, shares) = (run.record.winners.len(), run.record.shares.len());
        // Lifting proves nothing, unless it is to be certified, and that overrules this.
        let (given, settings) = (run.settings, Settings { probabilistic: true, ..run.settings });
        run.settings = settings;
        let found = Self::race(system, field, run);
        run.settings = given;
        let (basis, recorded) = found?;
        let winners: Vec<_> =
            run.record.winners.drain(races..).filter(|&winner| winner != Strategy::Unrecorded).collect();
        // A few coefficients of each polynomial tell.
        let mut samples = basis.list.iter().flat_map(|g| g.coefficients().iter().step_by(g.len().div_ceil(4)));
        let is_via_grevlex = winners.contains(&Strategy::ViaGrevlex);
        let features = FirstBasisFeatures {
            work: shares::work_of_winners(&run.record.shares[shares..]),
            has_small_coefficients: samples.all(|&c| is_small_fraction(field, c)),
            is_binomial: system.list.iter().all(|f| f.len() <= 2),
            favourite: match winners.last().filter(|_| !is_via_grevlex) {
                // Fractions have no kernel, and so their signatures are `ssg`'s.
                Some(Strategy::Signatures) => Some(Strategy::Ssg),
                Some(Strategy::Recording) => Some(Strategy::F4),
                Some(Strategy::Preprocessing | Strategy::Enumeration) => None,
                last => last.copied(),
            },
            is_via_grevlex,
        };
        Ok(Self { system, settings, basis, eliminated: 0, winners, recorded, features })
    }

    fn race(
        system: &Polynomials<Rationals>,
        field: SmallPrime,
        run: &mut Run<'_>,
    ) -> Result<(Polynomials<SmallPrime>, Option<Arc<Recorded>>), Interrupt> {
        let image = modulo(field, system, &mut run.observer)?;
        let unrecorded = |run: &mut Run<'_>| Ok((orders::basis(&image, run)?, None));
        if !orders::is_direct(&image) || run.settings.division == Division::ByTerms {
            return unrecorded(run);
        }
        let recording = |run: &mut Run<'_>| {
            run.record.note(Strategy::F4.name());
            let recorded = Recorded::new(system.clone(), field, &mut run.observer)?;
            Ok((recorded.basis.clone(), Some(Arc::new(recorded))))
        };
        let handicap = |strategy, standings: &[Standing]| match strategy {
            Strategy::Unrecorded => shares::of_unrecorded(&standings[1]),
            _ => 1.0,
        };
        race(&[(Strategy::Unrecorded, &unrecorded), (Strategy::Recording, &recording)], &handicap, run)
    }

    /// Polynomials that have this basis, and the system's basis modulo other primes, for images. `None` if one of those
    /// primes turns out to be unlucky.
    pub(crate) fn lift(
        &self,
        primes: &mut Primes<'_>,
        run: &mut Run<'_>,
    ) -> Result<Option<Polynomials<Rationals>>, Interrupt> {
        let (numbers, used) = sigbasis_modular::lift(self, primes, &mut run.observer)?;
        run.record.primes += used;
        run.record.note(Strategy::Lifting.name());
        Ok(numbers.map(|numbers| with_coefficients(&self.basis, Rationals, numbers)))
    }

    fn repeated(&self, field: SmallPrime, observer: &mut Observer<'_>) -> Result<Option<Image>, Interrupt> {
        let system = modulo(field, self.system, observer)?;
        Ok(image_like(&self.basis, repeat(self.settings, &self.winners, observer, |run| orders::basis(&system, run))?))
    }

    fn recorded(&self, field: SmallPrime, observer: &mut Observer<'_>) -> Result<Recorded, Interrupt> {
        let system = match self.features.is_via_grevlex {
            true => self.system.reordered_metered(Order::Grevlex, observer)?,
            false => self.system.clone(),
        };
        Recorded::new(system, field, observer)
    }

    /// The image that a basis in the order of a recording leads to.
    fn in_own_order(
        &self,
        basis: Polynomials<SmallPrime>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        let (order, phase) = (self.system.ring.monoid.order(), Cell::new(Phase::Grevlex));
        Ok(image_like(
            &self.basis,
            repeat(self.settings, &[], observer, |run| orders::change_order(basis, order, &phase, run))?,
        ))
    }
}

/// One prime's run of F4, in grevlex if the first basis went that way.
struct Recorded {
    system: Polynomials<Rationals>,
    recording: Recording,
    basis: Polynomials<SmallPrime>,
    /// Whether most of the elements that it found are superseded.
    is_roundabout: bool,
}

impl Recorded {
    fn new(system: Polynomials<Rationals>, field: SmallPrime, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (basis, recording) = modulo(field, &system, observer)?.compute(observer, |image, observer| {
            let (basis, recording) = f4_recorded(image, observer)?;
            Ok((image.with(basis), recording))
        })?;
        Ok(Self {
            system,
            recording,
            basis,
            is_roundabout: 2 * observer.evidence.redundant > observer.evidence.elements,
        })
    }
}

/// What the second prime has given.
enum Second {
    Recorded(Box<Recorded>),
    Repeated(Option<Image>),
}

pub(crate) struct FurtherImages<'a> {
    first: &'a FirstBasis<'a>,
    recorded: Option<Arc<Recorded>>,
}

impl Liftable for FirstBasis<'_> {
    type Images<'a>
        = FurtherImages<'a>
    where
        Self: 'a;

    fn control(&self) -> (SmallPrime, Image) {
        let mut image = coefficients(&self.basis);
        image.truncate(self.basis.count_free_of(self.eliminated));
        (self.basis.ring.field, image)
    }

    fn agreeing_primes(&self) -> usize {
        sigbasis_modular::enough_to_agree(self.system)
    }

    fn images(
        &self,
        primes: &mut Primes<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Way<FurtherImages<'_>>>, Interrupt> {
        if self.recorded.is_some() {
            return Ok(Some(Way {
                images: FurtherImages { first: self, recorded: self.recorded.clone() },
                second: None,
            }));
        }
        let field = primes.next(observer)?;
        let record = |run: &mut Run<'_>| Ok(Second::Recorded(Box::new(self.recorded(field, &mut run.observer)?)));
        let repetition = |run: &mut Run<'_>| Ok(Second::Repeated(self.repeated(field, &mut run.observer)?));
        let entries: [Entry<'_, _>; 2] = [(Strategy::Recording, &record), (Strategy::Repetition, &repetition)];
        let entries = &entries[usize::from(self.settings.division == Division::ByTerms)..];
        let handicap = |strategy, standings: &[Standing]| match strategy {
            Strategy::Repetition => shares::of_repetition(&standings[0], self.features),
            _ => 1.0,
        };
        let (image, recorded) = match repeat(self.settings, &[], observer, |run| race(entries, &handicap, run))? {
            Second::Recorded(recorded) => {
                (self.in_own_order(recorded.basis.clone(), observer)?, Some(Arc::from(recorded)))
            }
            Second::Repeated(image) => (image, None),
        };
        Ok(image.map(|image| Way { images: FurtherImages { first: self, recorded }, second: Some((field, image)) }))
    }
}

impl Images for FurtherImages<'_> {
    fn modulo(
        &self,
        field: SmallPrime,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        let Some(begun) = self.begin(&[field], rigour, observer)?.pop().flatten() else { return Ok(None) };
        self.finish(field, begun, rigour, observer)
    }

    fn lanes(&self) -> usize {
        self.recorded.as_ref().map_or(1, |recorded| recorded.recording.lanes())
    }

    fn begin(
        &self,
        fields: &[SmallPrime],
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Image>>, Interrupt> {
        let Some(Recorded { system, recording, .. }) = self.recorded.as_deref() else {
            return fields.iter().map(|&field| self.first.repeated(field, observer)).collect();
        };
        // The primes suit the system, but not always the elements that have been added to it.
        let added = system.list[self.first.system.list.len()..].iter().flat_map(Polynomial::coefficients);
        if fields.iter().any(|field| added.clone().any(|c| c.residues(field)[1] == 0)) {
            return Ok(vec![None; fields.len()]);
        }
        let mut systems = Vec::new();
        for &field in fields {
            systems.push((
                field,
                system.list.iter().map(|f| residues(field, f.coefficients(), observer)).collect::<Result<_, _>>()?,
            ));
        }
        recording.replay(&systems, rigour == Rigour::Independent, observer)
    }

    fn finish(
        &self,
        field: SmallPrime,
        image: Image,
        _: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        match self.recorded.as_ref().filter(|_| self.first.features.is_via_grevlex) {
            None => Ok(Some(image)),
            Some(_) if image.iter().flatten().any(|&c| c == 0) => Ok(None),
            Some(recorded) => self.first.in_own_order(with_coefficients(&recorded.basis, field, image), observer),
        }
    }

    /// Elements of the basis that F4 finds only at the end of a long way can make it short, as further generators.
    fn shorter_way(
        &self,
        known: &[Vec<Rational>],
        allowance: u64,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Box<dyn Images + '_>>, Interrupt> {
        let first @ FirstBasis { system, basis, features, .. } = self.first;
        if features.is_via_grevlex || !self.recorded.as_ref().is_some_and(|recorded| recorded.is_roundabout) {
            return Ok(None);
        }
        let system = system.joined(&with_coefficients(basis, Rationals, known.to_vec()))?;
        let recorded = observer.within(allowance, |observer| Recorded::new(system, basis.ring.field, observer))?;
        let recorded =
            recorded.filter(|recorded| image_like(basis, recorded.basis.clone()) == Some(coefficients(basis)));
        Ok(recorded.map(|recorded| Box::new(FurtherImages { first, recorded: Some(Arc::new(recorded)) }) as _))
    }
}
