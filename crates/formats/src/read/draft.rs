//! What the reader of each format hands over, and how it becomes a system.

use sigbasis_poly::{System, over_any_field};

use crate::error::{ReadErrorKind::*, Result, shortened};
use crate::expression::{Names, Parser, PolynomialId, estimate, evaluate, natural_order};
use crate::ring::{Declared, ReadOptions};
use crate::{ReadWarning, Reading, Remarks};

/// A text that has been parsed, but not yet multiplied out.
pub(super) struct Draft {
    pub(super) declared: Declared,
    pub(super) parser: Parser,
    pub(super) generators: Vec<PolynomialId>,
    pub(super) warnings: Vec<ReadWarning>,
    /// Whether neither the text nor the caller names the variables.
    pub(super) is_inferred: bool,
}

impl Draft {
    pub(super) fn new(declared: Declared, parser: Parser, generators: Vec<PolynomialId>) -> Self {
        Self { declared, is_inferred: parser.names.is_open, parser, generators, warnings: Vec::new() }
    }

    pub(super) fn of_all(declared: Declared, parser: Parser) -> Self {
        let generators = parser.program.all();
        Self::new(declared, parser, generators)
    }

    pub(super) fn build(mut self, text_length: usize, options: &ReadOptions) -> Result<Reading> {
        self.parser.check_numbers()?;
        let variables = self.settle_variables(options)?;
        let (program, generators) = (&self.parser.program, &self.generators);
        let characteristic_bits = self.declared.characteristic(options).0.bits();
        let degree = estimate(program, generators, variables.len(), characteristic_bits, text_length)?;
        let mut polynomials = self.declared.empty(options, variables.len(), degree)?;
        over_any_field!(&mut polynomials, |p| p.list = evaluate(program, generators, &p.ring)?);
        let conditions = (!self.parser.conditions.is_empty()).then(|| {
            let mut is_condition = generators.iter().map(|id| self.parser.conditions.binary_search(id).is_ok());
            over_any_field!(&mut polynomials, |all| {
                let list = all.list.extract_if(.., |_| is_condition.next() == Some(true)).collect();
                all.with(list).into()
            })
        });
        let system = self.declared.completed(options, System { variables, polynomials, conditions })?;
        Ok(Reading { system, remarks: Remarks { warnings: self.warnings, has_inferred_variables: self.is_inferred } })
    }

    /// The variables of the ring. The program is renumbered to match them.
    fn settle_variables(&mut self, options: &ReadOptions) -> Result<Vec<String>> {
        let read = &self.parser.names;
        let mut variables = options.variables.clone().unwrap_or_else(|| read.variables.clone());
        if read.is_open {
            variables.sort_by(|a, b| natural_order(a, b));
        }
        if variables.is_empty() {
            return Err(Invalid.because("the system has no variables: name them with --variables"));
        }
        if variables != read.variables {
            let wanted = Names::from_list(&variables)?;
            let new_index = read.variables.iter().zip(&read.places).map(|(name, &at)| {
                let missing = || Invalid.at(at, format!("`{}` is not among the variables asked for", shortened(name)));
                wanted.variable(name).ok_or_else(missing)
            });
            self.parser.program.renumber(&new_index.collect::<Result<Vec<_>>>()?);
        }
        Ok(variables)
    }
}
