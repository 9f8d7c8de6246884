//! Tests of the binary.

mod components;
mod factor;
mod files;
mod input;
mod instruction_sets;
mod interface;
mod limits;
mod manual;
mod operations;
mod output;
mod prove;
mod questions;
mod roots;
mod sandbox;
mod solve;
mod syzygies;
mod workbench;
