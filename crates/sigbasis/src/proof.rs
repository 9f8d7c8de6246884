//! That a polynomial vanishes wherever a system does, as an identity that anyone can multiply out.

use std::io::{self, Write};

use sigbasis_formats::{self as formats, ProofFormat};

use crate::{Basis, Error, Expression, Options, Polynomial, Result, Ring, System};

/// An identity: [`Self::multiplier`] times the polynomial to [`Self::power`] is the sum of the generators times their
/// [`Self::cofactors`]. It has been multiplied out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    generators: System,
    polynomial: Polynomial,
    power: u64,
    conditions: System,
    exponents: Vec<u64>,
    cofactors: System,
    goal: Option<formats::Goal>,
}

impl Proof {
    /// Checks an identity from elsewhere. The polynomial and each condition come with their exponents.
    ///
    /// Fails with [`Error::InvalidTerm`] unless it multiplies out.
    pub fn new(
        system: &System,
        (polynomial, power): (Polynomial, u64),
        conditions: impl IntoIterator<Item = (Polynomial, u64)>,
        cofactors: &System,
    ) -> Result<Self> {
        let system = system.over_number_field()?;
        let (ring, (conditions, exponents)): (_, (Vec<_>, _)) = (system.ring(), conditions.into_iter().unzip());
        let proof = Self {
            generators: system.with(system.0.polynomials.clone()),
            polynomial: System::new(&ring, [polynomial])?.polynomial(0),
            power,
            conditions: System::new(&ring, conditions)?,
            exponents,
            cofactors: cofactors.in_ring(&ring)?,
            goal: None,
        };
        let products = proof.cofactors.polynomials().zip(system.polynomials()).map(|(c, f)| c * f);
        let difference =
            products.fold(proof.multiplier()? * proof.polynomial.pow(power), |rest, product| rest - product);
        if power > 0 && cofactors.len() == system.len() && difference.polynomial()?.is_zero() {
            return Ok(proof.of_goal(&system));
        }
        Err(Error::InvalidTerm("these cofactors do not multiply out to a power of the polynomial".into()))
    }

    /// With the goal that `system` was read from, if this proves it from its hypotheses.
    fn of_goal(mut self, system: &System) -> Self {
        let goal = system.1.as_ref().and_then(|remarks| remarks.goal.as_ref());
        let goal = goal.filter(|_| matches!(system.conclusion(), Some(Ok(f)) if f == self.polynomial));
        self.goal = goal.and_then(|goal| {
            let name = |g| goal.conditions.get(system.conditions().polynomials().position(|own| own == g)?).cloned();
            Some(formats::Goal {
                conditions: self.conditions.polynomials().map(name).collect::<Option<_>>()?,
                ..goal.clone()
            })
        });
        self
    }

    /// One for each generator, as it was given.
    pub fn cofactors(&self) -> &System {
        &self.cofactors
    }

    /// It is 1, unless the proof is of [membership in the radical](System::prove_in_radical).
    pub fn power(&self) -> u64 {
        self.power
    }

    /// What must not vanish, each with its exponent in the multiplier: those of the system's conditions that are needed,
    /// and the irreducible polynomials in the parameters that the cofactors were divided by.
    pub fn conditions(&self) -> impl ExactSizeIterator<Item = (Polynomial, u64)> {
        self.conditions.polynomials().zip(self.exponents.iter().copied())
    }

    /// The product of the [conditions](Self::conditions).
    pub fn multiplier(&self) -> Result<Polynomial> {
        product_of_powers(&self.generators.ring(), self.conditions())
    }

    /// Writes the identity for people, or for another program to check.
    ///
    /// A field that the format lacks is an error of kind [`io::ErrorKind::InvalidInput`], and nothing is written.
    pub fn write(&self, format: ProofFormat, mut out: impl Write) -> io::Result<()> {
        let identity = formats::Identity {
            generators: &self.generators.0,
            cofactors: &self.cofactors.0.polynomials,
            polynomial: (&System::of(&self.polynomial).0.polynomials, self.power),
            conditions: (&self.conditions.0.polynomials, &self.exponents),
            goal: self.goal.as_ref(),
        };
        formats::write_proof(&identity, format, &mut out)
    }
}

fn product_of_powers(ring: &Ring, factors: impl Iterator<Item = (Polynomial, u64)>) -> Result<Polynomial> {
    let one = Expression::from(ring.polynomial("1")?);
    factors.fold(one, |product, (g, exponent)| product * g.pow(exponent)).polynomial()
}

impl System {
    /// What is to be proved, if this system was read from a goal of Lean, for [`crate::Operation::Prove`]. `False` is 1.
    ///
    /// ```
    /// use sigbasis::{Operation, Options, ProofFormat, ReadOptions, System};
    ///
    /// let goal = "a b : ℚ\nh : a = 2 * b\n⊢ a / 2 = b";
    /// let system = System::parse_with(goal, &ReadOptions::new().operation(Operation::Prove))?;
    /// let (proof, mut tactics) = (system.prove(&system.conclusion().unwrap()?, &Options::new())?, Vec::new());
    /// proof.write(ProofFormat::Lean, &mut tactics).expect("memory can be written to");
    /// assert_eq!(tactics, b"linear_combination (1/2) * h\n");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn conclusion(&self) -> Option<Result<Polynomial>> {
        let goal = self.1.as_ref()?.goal.as_ref()?;
        Some(self.ring().polynomial(goal.conclusion.as_deref().unwrap_or("1")))
    }

    /// A proof that `f` is in the ideal. With [conditions](Self::conditions) or parameters, it has the multiplier that is needed.
    ///
    /// Fails with [`Error::NotInIdeal`] if there is none.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let system = System::parse("x*y = x, x != 0")?;
    /// let proof = system.prove(&system.ring().polynomial("y^2 - 1")?, &Options::new())?;
    /// assert_eq!(proof.multiplier()?.to_string(), "x");
    /// assert_eq!(*proof.cofactors(), system.ring().system(["y + 1"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn prove(&self, f: &Polynomial, options: &Options) -> Result<Proof> {
        self.proof(f, false, options)
    }

    /// [`Self::prove`] for the least power of `f` that has a proof. There is one if `f` vanishes at every solution over the
    /// algebraic closure.
    pub fn prove_in_radical(&self, f: &Polynomial, options: &Options) -> Result<Proof> {
        self.proof(f, true, options)
    }

    fn proof(&self, f: &Polynomial, takes_power: bool, options: &Options) -> Result<Proof> {
        let system = self.over_number_field()?;
        crate::signs::refuse(&system.0)?;
        let (ring, generators) = (system.ring(), system.with(system.0.polynomials.clone()));
        let polynomial = System::of(f).in_ring(&ring)?.polynomial(0);
        let mut factors = Vec::from_iter(system.conditions().polynomials().map(|g| (g, 0)));
        factors.push((polynomial.clone(), 1));
        // Exact arithmetic with parameters takes far longer to find that there is no proof than a basis does.
        if takes_power || factors.len() > 1 || !ring.parameters().is_empty() {
            let holds = match takes_power {
                true => system.saturate(&polynomial, options)?.is_unit_ideal(),
                false => system.basis_with(options)?.contains(&polynomial)?,
            };
            if !holds {
                return Err(Error::NotInIdeal(0));
            } else if takes_power || factors.len() > 1 {
                generators.basis_with(options)?.find_exponents(&mut factors, takes_power)?;
            }
        }
        let member = product_of_powers(&ring, factors.iter().cloned())?;
        let (mut cofactors, denominator) = generators.identities(&System::of(&member), options)?.remove(0);
        let power = factors.pop().map_or(1, |(_, power)| power);
        factors.retain(|&(_, exponent)| exponent > 0);
        if !ring.parameters().is_empty() {
            let names = Ring::new(ring.parameters(), ring.characteristic(), crate::Order::Grevlex)?;
            let product = System::new(&names, [denominator])?.polynomial(0).factor_with(options)?;
            factors.extend(product.factors().iter().cloned());
            let unit =
                crate::Coefficient::fraction(product.unit().denominator().clone(), product.unit().numerator().clone())?;
            let scaled =
                cofactors.polynomials().map(|c| (c * unit.clone()).polynomial()).collect::<Result<Vec<_>>>()?;
            cofactors = System::new(&ring, scaled)?;
        }
        let (conditions, exponents): (Vec<_>, _) = factors.into_iter().unzip();
        let conditions = System::new(&ring, conditions)?;
        Ok(Proof { generators, polynomial, power, conditions, exponents, cofactors, goal: None }.of_goal(&system))
    }
}

impl Basis {
    /// Raises the exponents of `factors` until their product is in the ideal, which it will be, and then lowers each as far
    /// as it can go. The last is 1 or more, and stays 1 unless it `takes_power`.
    fn find_exponents(&self, factors: &mut [(Polynomial, u64)], takes_power: bool) -> Result<()> {
        let remainder =
            |f: Expression| Ok::<_, Error>(self.normal_fractions(&System::of(&f.polynomial()?))?.0.polynomial(0));
        let is_member = |factors: &[(Polynomial, u64)]| {
            let mut product = self.ring().polynomial("1")?;
            for (g, exponent) in factors {
                let (mut square, mut rest) = (remainder(g.clone().into())?, *exponent);
                while rest > 0 {
                    product = if rest % 2 == 1 { remainder(product * &square)? } else { product };
                    rest /= 2;
                    square = if rest > 0 { remainder(square.pow(2))? } else { square };
                }
            }
            Ok::<_, Error>(product.is_zero())
        };
        let (last, free) = (factors.len() - 1, factors.len() - usize::from(!takes_power));
        while !is_member(factors)? {
            for (_, exponent) in &mut factors[..free] {
                *exponent = exponent.checked_mul(2).ok_or(Error::DegreeTooLarge)?.max(1);
            }
        }
        for i in (0..free).rev() {
            let (mut least, mut enough) = (u64::from(i == last), factors[i].1);
            while least < enough {
                factors[i].1 = least.midpoint(enough);
                (least, enough) = if is_member(factors)? { (least, factors[i].1) } else { (factors[i].1 + 1, enough) };
            }
            factors[i].1 = enough;
        }
        Ok(())
    }
}
