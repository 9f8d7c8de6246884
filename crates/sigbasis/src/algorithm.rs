//! The list of algorithms.

use sigbasis_engine::{Outcome, Run, algorithms};
use sigbasis_poly::AnyPolynomials;

use crate::names::named_enum;
use crate::ssg::SsgOptions;
use crate::{Error, Reduction, Result};

/// Declares [`Algorithm`]. An entry has the kinds of reduction, and the engine's function from generators to the basis.
macro_rules! algorithms {
    (|$options:ident| $($(#[$doc:meta])* $variant:ident = $name:literal { $($reduction:ident)|+ => $function:expr })+) => {
        named_enum! {
            /// A way to compute a basis. All of them give the same reduced basis.
            ///
            /// ```
            /// use sigbasis::Algorithm;
            ///
            /// assert_eq!("ssg".parse(), Ok(Algorithm::Ssg));
            /// assert!(Algorithm::ALL.iter().any(|algorithm| algorithm.name() == "buchberger"));
            /// ```
            #[derive(Default)]
            Algorithm, "algorithm" {
                /// The fastest route: it races several algorithms, may change the order, and may lift from primes.
                #[default]
                Auto = "auto",
                $($(#[$doc])* $variant = $name,)+
            }
        }

        impl Algorithm {
            /// Whether the algorithm can reduce in this way, over prime fields at least.
            pub fn supports(self, reduction: Reduction) -> bool {
                match self {
                    Self::Auto => true,
                    $(Self::$variant => matches!(reduction, $(Reduction::$reduction)|+),)+
                }
            }

            /// The reduced basis.
            pub(crate) fn basis(self, system: &AnyPolynomials, $options: &SsgOptions, run: &mut Run<'_>) -> Outcome {
                match self {
                    Self::Auto => algorithms::auto(system, run),
                    $(Self::$variant => ($function)(system, run),)+
                }
            }
        }
    };
}

algorithms! { |options|
    /// Galkin's SimpleSignatureGroebner.
    Ssg = "ssg" { Term | Matrix => |system, run| options.basis(system, run) }
    /// Faugère's F5. It homogenises input that is not homogeneous.
    F5 = "f5" { Term => algorithms::f5 }
    /// Buchberger's algorithm, with Gebauer and Möller's criteria and sugar.
    Buchberger = "buchberger" { Term => algorithms::buchberger }
    /// Faugère's F4, on Buchberger's pairs.
    F4 = "f4" { Matrix => algorithms::f4 }
    /// Eder and Perry's F5C: F5, with the basis reduced between steps.
    F5c = "f5c" { Term => algorithms::f5c }
    /// Gao, Guan and Volny's G2V.
    G2v = "g2v" { Term => algorithms::g2v }
    /// Arri and Perry's algorithm.
    ArriPerry = "arri-perry" { Term => algorithms::arri_perry }
    /// Huang's TRB-MJ, in the incremental order.
    TrbMj = "trb-mj" { Term => algorithms::trb_mj }
    /// Roune and Stillman's SB, in the Schreyer order.
    Sb = "sb" { Term => algorithms::sb }
}

impl Algorithm {
    /// Refuses a reduction that the algorithm would have to ignore.
    pub(crate) fn check(self, reduction: Option<Reduction>, system: &AnyPolynomials) -> Result<()> {
        match reduction {
            Some(reduction) if !self.supports(reduction) => {
                Err(Error::Unsupported(format!("{self} has no {reduction} reduction")))
            }
            Some(Reduction::Matrix) if self == Self::Ssg && !algorithms::has_fast_kernel(system) => {
                Err(Error::Unsupported(format!("{self} has matrix reduction only over prime fields")))
            }
            _ => Ok(()),
        }
    }
}
