//! The bases of one system modulo many primes.
//!
//! The first prime's basis comes from a race. For the second, a recording of F4 races against a repetition of that
//! race's winners. Further primes replay the recording, if there is one, and else repeat the winners too.

use std::cell::Cell;

use sigbasis_arith::{Rationals, SmallPrime};
use sigbasis_f4::{Recording, f4_recorded};
use sigbasis_matrix::Division;
use sigbasis_modular::{
    Image, Images, Liftable, Primes, Rigour, coefficients, image_like, is_small_fraction, modulo, residues,
    with_coefficients,
};
use sigbasis_planner::shares::{self, FirstBasisFeatures, Phase, Standing};
use sigbasis_planner::{Entry, Run, Settings, Strategy, orders, race, repeat};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials};

/// A system's basis modulo one prime, and how it was found.
pub(crate) struct FirstBasis<'a> {
    system: &'a Polynomials<Rationals>,
    settings: Settings,
    pub basis: Polynomials<SmallPrime>,
    /// Only the elements that lack so many variables, from the first on, are lifted.
    pub eliminated: usize,
    pub winners: Vec<Strategy>,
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
        let basis = modulo(field, system, &mut run.observer).and_then(|image| orders::basis(&image, run));
        run.settings = given;
        let basis = basis?;
        let winners = run.record.winners.split_off(races);
        // A few coefficients of each polynomial tell.
        let mut samples = basis.list.iter().flat_map(|g| g.coefficients().iter().step_by(g.len().div_ceil(4)));
        let is_via_grevlex = winners.first() == Some(&Strategy::ViaGrevlex);
        let features = FirstBasisFeatures {
            work: shares::work_of_winners(&run.record.shares[shares..]),
            has_small_coefficients: samples.all(|&c| is_small_fraction(field, c)),
            is_binomial: system.list.iter().all(|f| f.len() <= 2),
            favourite: winners.last().copied().filter(|&last| !is_via_grevlex && last != Strategy::Preprocessing),
            is_via_grevlex,
        };
        Ok(Self { system, settings, basis, eliminated: 0, winners, features })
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
        let (basis, recording) = modulo(field, &system, observer)?.compute(observer, |image, observer| {
            let recording = f4_recorded(image, observer)?;
            Ok((image.with(recording.basis()), recording))
        })?;
        Ok(Recorded { system, recording, basis })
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
}

/// What the second prime has given.
enum Second {
    Recorded(Box<Recorded>),
    Repeated(Option<Image>),
}

pub(crate) struct FurtherImages<'a> {
    first: &'a FirstBasis<'a>,
    recorded: Option<Recorded>,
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

    fn second_image(
        &self,
        field: SmallPrime,
        observer: &mut Observer<'_>,
    ) -> Result<Option<(Image, FurtherImages<'_>)>, Interrupt> {
        let record = |run: &mut Run<'_>| Ok(Second::Recorded(Box::new(self.recorded(field, &mut run.observer)?)));
        let repetition = |run: &mut Run<'_>| Ok(Second::Repeated(self.repeated(field, &mut run.observer)?));
        let entries: [Entry<'_, _>; 2] = [(Strategy::Recording, &record), (Strategy::Repetition, &repetition)];
        let entries = &entries[usize::from(self.settings.division == Division::ByTerms)..];
        let handicap = |strategy, standings: &[Standing]| match strategy {
            Strategy::Repetition => shares::of_repetition(&standings[0], self.features),
            _ => 1.0,
        };
        let (image, recorded) = match repeat(self.settings, &[], observer, |run| race(entries, &handicap, run))? {
            Second::Recorded(recorded) => (self.in_own_order(recorded.basis.clone(), observer)?, Some(*recorded)),
            Second::Repeated(image) => (image, None),
        };
        Ok(image.map(|image| (image, FurtherImages { first: self, recorded })))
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
        let Some(Recorded { system, recording, .. }) = &self.recorded else {
            return fields.iter().map(|&field| self.first.repeated(field, observer)).collect();
        };
        let mut systems = Vec::new();
        for &field in fields {
            systems.push((field, system.list.iter().map(|f| residues(field, f, observer)).collect::<Result<_, _>>()?));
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
}
