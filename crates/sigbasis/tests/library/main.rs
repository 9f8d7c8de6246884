//! The library as its users see it.

mod arithmetic;
mod choice;
mod conditions;
mod control;
mod differential;
mod operations;
mod properties;
mod published;
mod questions;
mod refusals;
mod routes;
mod systems;
mod trace;
