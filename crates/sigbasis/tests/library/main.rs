//! The library as its users see it.

mod arithmetic;
mod cases;
mod choice;
mod components;
mod conditions;
mod control;
mod differential;
mod fields;
mod growth;
mod operations;
mod proofs;
mod properties;
mod published;
mod questions;
mod real_solutions;
mod refusals;
mod roots;
mod routes;
mod signs;
mod systems;
mod trace;
