//! Terms to text, quickly: a basis may have millions of terms, or coefficients of thousands of digits.

use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use sigbasis_arith::PrimeField;
use sigbasis_poly::{AnyPolynomials, Monomial, Polynomial, Ring, over_any_field};
use smallvec::SmallVec;

/// About how much text one thread makes at a go.
const PIECE_BYTES: usize = 1 << 17;
/// Pieces for each thread between two writes.
const PIECES_A_ROUND: usize = 4;
/// Powers below this are spelt once for each variable, and then copied.
const LOW_EXPONENTS: usize = 32;
/// That is done for up to so many variables, and for powers of up to so many bytes.
const FEW_VARIABLES: usize = 32;
const SHORT: usize = 16;
/// Terms that a line of LaTeX holds.
const LATEX_LINE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// `-3/2*x^2*y`
    Plain,
    /// `-3x2y`
    Short,
    /// `- \frac{3}{2} x^{2} y`
    Latex,
}

impl Notation {
    fn times(self) -> &'static str {
        match self {
            Self::Plain => "*",
            Self::Short => "",
            Self::Latex => " ",
        }
    }

    fn around_exponent(self) -> (&'static str, &'static str) {
        match self {
            Self::Plain => ("^", ""),
            Self::Short => ("", ""),
            Self::Latex => ("^{", "}"),
        }
    }
}

pub(crate) struct Printer<'a, F: PrimeField> {
    ring: &'a Ring<F>,
    variables: &'a [String],
    /// So many of the last belong to the coefficients, and are written first.
    adjoined: usize,
    notation: Notation,
    /// For each variable and each low exponent, what [`Self::append_factor`] writes, if it is short. It may be empty.
    factors: Vec<[Option<ShortText>; LOW_EXPONENTS]>,
}

/// Bytes, and how many of them count.
type ShortText = ([u8; SHORT], u8);

/// A place in a list: the index of a polynomial, and of a term in it.
type Position = (usize, usize);

impl<'a, F: PrimeField> Printer<'a, F> {
    pub(crate) fn new(ring: &'a Ring<F>, variables: &'a [String], adjoined: usize, notation: Notation) -> Self {
        Self { ring, variables, adjoined, notation, factors: Vec::new() }
    }

    /// The same printer, prepared for many terms.
    pub(crate) fn prepared(self) -> Self {
        let mut text = Vec::new();
        let mut spelt = |variable, exponent| {
            text.clear();
            self.append_factor(variable, exponent as u64, &mut text);
            let mut bytes = [0; _];
            bytes.get_mut(..text.len())?.copy_from_slice(&text);
            Some((bytes, text.len() as u8))
        };
        let variables = if self.variables.len() <= FEW_VARIABLES { self.variables.len() } else { 0 };
        let factors = (0..variables).map(|v| std::array::from_fn(|exponent| spelt(v, exponent))).collect();
        Self { factors, ..self }
    }

    pub(crate) fn text(&self, polynomial: &Polynomial<F>) -> String {
        let mut text = Vec::new();
        self.append_terms(polynomial, 0..polynomial.len(), &mut text);
        String::from_utf8(text).expect("only whole strings are appended")
    }

    /// Writes the list in rounds. The text of each round tells how many terms make a piece in the next.
    pub(crate) fn write_list(&self, list: &[Polynomial<F>], separator: &str, out: &mut dyn Write) -> io::Result<()> {
        let (mut position, mut piece_terms) = ((0, 0), 64);
        let mut texts = vec![Vec::new()];
        while position.0 < list.len() {
            let mut next_piece = || {
                let start = position;
                position = advanced(list, start, piece_terms);
                start..position
            };
            let pieces: Vec<_> = texts.iter().map(|_| next_piece()).collect();
            // The buffer moves to the thread's stack: the lengths in `texts` share cache lines.
            let fill =
                |(text, piece): (&mut Vec<u8>, _)| *text = self.refill(std::mem::take(text), list, piece, separator);
            if texts.len() == 1 {
                texts.iter_mut().zip(&pieces).for_each(fill);
            } else {
                texts.par_iter_mut().zip(&pieces).for_each(fill);
            }
            texts.iter().try_for_each(|text| out.write_all(text))?;
            let longest = texts.iter().map(Vec::len).max().unwrap_or(0);
            piece_terms = (piece_terms * PIECE_BYTES / longest.max(1)).clamp(1, 8 * piece_terms);
            // A small system is done before a piece is ever full, and so never starts a pool of threads.
            if longest > PIECE_BYTES / 2 && rayon::current_num_threads() > 1 {
                texts.resize(PIECES_A_ROUND * rayon::current_num_threads(), Vec::new());
            }
        }
        Ok(())
    }

    fn refill(&self, mut text: Vec<u8>, list: &[Polynomial<F>], piece: &Range<Position>, separator: &str) -> Vec<u8> {
        text.clear();
        let (mut index, mut first) = piece.start;
        while (index, first) < piece.end {
            if index > 0 && first == 0 {
                append(&mut text, [separator]);
            }
            let end = if index == piece.end.0 { piece.end.1 } else { list[index].len() };
            self.append_terms(&list[index], first..end, &mut text);
            (index, first) = (index + 1, 0);
        }
        text
    }

    fn append_terms(&self, polynomial: &Polynomial<F>, range: Range<usize>, text: &mut Vec<u8>) {
        if polynomial.is_zero() {
            text.push(b'0');
        }
        let mut number = String::new();
        for index in range {
            number.clear();
            self.ring.field.write(&polynomial.coefficients()[index], &mut number);
            let magnitude = number.strip_prefix('-').unwrap_or(&number);
            self.append_sign(magnitude.len() < number.len(), index, text);
            let monomial = &polynomial.monomials()[index];
            let has_number = magnitude != "1" || monomial == self.ring.monoid.one();
            match (self.notation == Notation::Latex).then(|| magnitude.split_once('/')).flatten() {
                Some((numerator, denominator)) => append(text, [r"\frac{", numerator, "}{", denominator, "}"]),
                None if has_number => append(text, [magnitude]),
                None => {}
            }
            let start = text.len();
            self.append_factors(monomial, text);
            if !has_number {
                text.drain(start..start + self.notation.times().len());
            }
        }
    }

    fn append_sign(&self, is_negative: bool, index: usize, text: &mut Vec<u8>) {
        let sign = if is_negative { b'-' } else { b'+' };
        if self.notation == Notation::Latex && index > 0 {
            append(text, [if index.is_multiple_of(LATEX_LINE) { " \\\\\n  & \\quad {}" } else { " " }]);
            text.extend([sign, b' ']);
        } else if is_negative || index > 0 {
            text.push(sign);
        }
    }

    /// Appends each power of a variable, after a sign of multiplication.
    fn append_factors(&self, monomial: &Monomial, text: &mut Vec<u8>) {
        let first = self.variables.len() - self.adjoined;
        // Among many variables, few occur.
        if self.variables.len() > FEW_VARIABLES {
            let mut powers: SmallVec<[_; 16]> = self.ring.monoid.powers(monomial).collect();
            powers.sort_unstable_by_key(|&(variable, _)| (variable < first, variable));
            return powers.into_iter().for_each(|(variable, exponent)| self.append_factor(variable, exponent, text));
        }
        if self.adjoined > 0 {
            for x in (first..self.variables.len()).chain(0..first) {
                let exponent = self.ring.monoid.exponent(monomial, x);
                match self.factors.get(x).and_then(|powers| powers.get(exponent.min(LOW_EXPONENTS as u64) as usize)) {
                    _ if exponent == 0 => {}
                    Some(Some((bytes, length))) => text.extend_from_slice(&bytes[..usize::from(*length)]),
                    _ => self.append_factor(x, exponent, text),
                }
            }
            return;
        }
        if !self.factors.is_empty() {
            // Copying a fixed size needs no call, and no branch on whether the exponent is 0.
            let (start, mut length) = (text.len(), 0);
            text.resize(start + SHORT * self.factors.len(), 0);
            let (spare, mut factors) = (&mut text[start..], self.factors.iter());
            let is_whole = self.ring.monoid.exponents(monomial).fold(true, |is_whole, exponent| {
                let Some(powers) = factors.next() else { return false };
                let Some(&Some((bytes, own))) = powers.get(exponent.min(LOW_EXPONENTS as u64) as usize) else {
                    return false;
                };
                spare[length..][..SHORT].copy_from_slice(&bytes);
                length += usize::from(own);
                is_whole
            });
            if is_whole {
                return text.truncate(start + length);
            }
            text.truncate(start);
        }
        self.ring
            .monoid
            .exponents(monomial)
            .enumerate()
            .for_each(|(x, exponent)| self.append_factor(x, exponent, text));
    }

    fn append_factor(&self, variable: usize, exponent: u64, text: &mut Vec<u8>) {
        if exponent > 0 {
            append(text, [self.notation.times(), &self.variables[variable]]);
        }
        if exponent > 1 {
            let (before, after) = self.notation.around_exponent();
            append(text, [before, itoa::Buffer::new().format(exponent), after]);
        }
    }
}

/// Each polynomial in the plain notation. So many of the last variables are `adjoined`.
pub(crate) fn texts_of(polynomials: &AnyPolynomials, variables: &[String], adjoined: usize) -> Vec<String> {
    over_any_field!(polynomials, |p| {
        let printer = Printer::new(&p.ring, variables, adjoined, Notation::Plain);
        p.list.iter().map(|polynomial| printer.text(polynomial)).collect()
    })
}

#[inline]
fn append<const N: usize>(text: &mut Vec<u8>, parts: [&str; N]) {
    parts.iter().for_each(|part| text.extend_from_slice(part.as_bytes()));
}

/// The position `terms` further on, or the end. The zero polynomial counts as a term.
fn advanced<F: PrimeField>(list: &[Polynomial<F>], (mut index, first): Position, terms: usize) -> Position {
    let mut ahead = first + terms;
    while let Some(polynomial) = list.get(index) {
        let Some(beyond) = ahead.checked_sub(polynomial.len().max(1)) else { return (index, ahead) };
        (index, ahead) = (index + 1, beyond);
    }
    (index, 0)
}
