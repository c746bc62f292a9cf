//! The project's own rules: what is promised to users, and which module may use which.

#[path = "../common/mod.rs"]
mod common;
mod imports;
mod interface;
mod library;
mod listing;
mod manual;
