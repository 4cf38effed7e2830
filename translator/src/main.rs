//! The `cobol2rs` command.

fn main() -> std::process::ExitCode {
    cobol2rs::cli::main()
}
