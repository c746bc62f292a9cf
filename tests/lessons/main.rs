//! For each lesson: the mistakes that its check must catch, and another solution to its exercise.

mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod course;
mod sampler;
mod table;

mod l01;
mod l02;
mod l03;
mod l04;
mod l05;
mod l06;
mod l07;
mod l08;
mod l09;
mod l10;
mod l11;
mod l12;
mod l13;
mod l14;
mod l15;
mod l16;
mod l17;
mod l18;
mod l19;
mod l20;
mod l21;
mod l22;
mod l23;
mod l24;
mod l25;
mod l26;
mod l27;
mod l28;
