//! A stores desk, in the form of a translated program with screens. Start it on a terminal with
//! `cargo run -p cobol-rt --features screen --example stores`.

mod stores;

fn main() -> std::process::ExitCode {
    stores::main()
}
