//! Adds fields to a translated program's records by hand, as its owner would.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::common::{cobol2rs, text};
use crate::{rustc, succeed};

struct Project {
    folder: TempDir,
    module: String,
}

impl Project {
    fn translate() -> Self {
        let fixture = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../fixtures/safety/sizes-follow-the-structs");
        let folder = TempDir::new().unwrap();
        let arguments = ["translate", "main.cob", "show-fare.cob", "-o"];
        succeed(cobol2rs(&fixture).args(arguments).arg(folder.path().join("project")));
        let module = fs::read_to_string(folder.path().join("project/src/growth.rs")).unwrap();
        Self { folder, module }
    }

    #[track_caller]
    fn insert_after(&mut self, mark: &str, addition: &str) {
        assert!(self.module.contains(mark), "{mark:?} is not in:\n{}", self.module);
        self.module = self.module.replace(mark, &format!("{mark} {addition}"));
    }

    /// Puts two characters before the struct's other fields.
    fn add_field(&mut self, name: &str) {
        self.insert_after(&format!("pub struct {name} {{"), "pub added: Text<2>,");
    }

    /// Corrects the assertion of the struct's size.
    fn allow(&mut self, name: &str, growth: usize) {
        self.insert_after(&format!("assert!(size_of::<{name}>() =="), &format!("{growth} +"));
    }

    fn compiler(&self) -> Command {
        let project = self.folder.path().join("project");
        let library = fs::read_to_string(project.join("src/lib.rs")).unwrap();
        let main = "fn main() -> std::process::ExitCode { growth::main() }\n";
        fs::write(project.join("src/lib.rs"), library + main).unwrap();
        fs::write(project.join("src/growth.rs"), &self.module).unwrap();
        let mut compiler = rustc(&project, &["indexed"]);
        compiler.arg("-o").arg(self.folder.path().join("program.exe"));
        compiler
    }

    fn read(&self, file: &str) -> String {
        text(&fs::read(self.folder.path().join(file)).unwrap())
    }
}

#[test]
fn an_added_field_reaches_the_file() {
    let mut project = Project::translate();
    for record in ["Sale", "NoteLine", "Rank", "RankedSale", "Vessel"] {
        project.add_field(record);
        project.allow(record, 2);
    }
    for group in ["Route", "Port", "PartKey", "Fares", "FareRow"] {
        project.add_field(group);
    }
    project.allow("Route", 2 + 3 * 2);
    project.allow("Part", 2);
    project.allow("Fares", 2 + 3 * 2);
    project.insert_after(r#"self.sale.sale_code.set("A1");"#, r#"self.sale.added.set("NW");"#);
    project.insert_after(r#"note_text.set("PAID");"#, r#"self.note_line.added.set("OK");"#);
    project.insert_after(
        r#"port_code.set("CAL");"#,
        r#"self.route.added.set("R:"); for port in self.route.port.iter_mut() { port.added.set("->"); }"#,
    );
    succeed(&mut project.compiler());

    let folder = project.folder.path();
    let shown = succeed(Command::new(folder.join("program.exe")).current_dir(folder));
    // The record that did not grow takes the rest of the area with it.
    assert_eq!(project.read("sales.dat"), "NWA1500ZZ10000");
    assert_eq!(project.read("ranked.dat"), "ZZ10000NWA1500");
    assert_eq!(project.read("routes.txt"), "R:2->DOV->CAL\n");
    // It has outgrown its RECORD CONTAINS.
    assert_eq!(project.read("notes.txt"), "OKPAID\n");
    let lines = [
        "AFTER 10: BMM",
        "IN ZZ: 10",
        "CREW: ADA17",
        "FARE: 42",
        "FARE: 07",
        "LENGTHS: 11 11 9000 3 2",
        "GROWN TO 11",
    ];
    assert_eq!(shown.lines().collect::<Vec<_>>(), lines);
}

#[test]
fn a_record_that_outgrows_the_area_that_it_shares_does_not_compile() {
    let mut project = Project::translate();
    project.add_field("SalesEnd");
    project.allow("SalesEnd", 2);
    let errors = text(&project.compiler().output().unwrap().stderr);
    assert!(errors.contains("longer than the one whose storage it shares"), "{errors}");
}
