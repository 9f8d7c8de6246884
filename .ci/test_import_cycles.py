#!/usr/bin/env python3
"""Shows that the check for circles fires, and on what it does not."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import import_cycles

LIB = "mod a; mod b; pub use a::A; pub use b::*;"
A = "use crate::b::B; pub struct A(B);"


class ImportCyclesTest(unittest.TestCase):
    def expect(self, status, text, files):
        with tempfile.TemporaryDirectory() as crate:
            for name, source in {"lib": LIB, "a": A, **files}.items():
                path = Path(crate, "src", f"{name}.rs")
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(source)
            run = subprocess.run([sys.executable, import_cycles.__file__, crate], text=True, stdout=subprocess.PIPE)
        self.assertEqual(run.returncode, status, run.stdout)
        self.assertIn(text, run.stdout)

    def test_every_way_to_name_an_item_closes_a_circle(self):
        for source in [
            "use crate::a::A;",
            "use crate::A as Other;",
            "pub(crate) use super::A;",
            "use crate::{a::{self as other}}; fn f(_: other::A) {}",
            "use super::*; fn f(_: A) {}",
            "fn f() { crate::A::new::<u8>(); }",
            "fn f() { let _ = ('\"', 0..crate::A::LAST, '\"'); }",
            "mod inner { use super::super::A; }",
            "use crate::a::MadeByMacro;",
            "#[cfg(test)] mod tests; #[cfg(test)] fn f() {} use crate::A;",
        ]:
            with self.subTest(source):
                self.expect(1, "from src/a.rs", {"b": f"pub struct B; {source}"})

    def test_a_glob_and_an_exported_macro_lead_to_the_defining_file(self):
        files = {"a": "use crate::B; #[macro_export] macro_rules! m { () => {} }", "b": "struct B(crate::m!());"}
        self.expect(1, "src/a.rs takes crate::B from src/b.rs", files)

    def test_a_longer_circle_is_found(self):
        files = {"lib": LIB + "mod c;", "b": "pub struct B(crate::c::C);", "c": "pub struct C(crate::A);"}
        self.expect(1, "src/c.rs takes crate::A from src/a.rs", files)

    def test_a_folder_counts_as_one(self):
        files = {"b/mod": "mod c; mod d; pub use c::B;", "b/c": "pub struct B;", "b/d": "struct D(crate::A);"}
        self.expect(1, "src/b/d.rs takes crate::A from src/a.rs", files)
        self.expect(0, "0 circles", {**files, "b/d": "struct D(super::B);"})

    def test_a_parent_may_reexport_a_child_that_needs_it_but_not_use_it(self):
        files = {"b/mod": "mod c; pub use c::C; pub struct B;", "b/c": "pub struct C(super::B);"}
        self.expect(0, "0 circles", files)
        self.expect(1, "src/b/mod.rs takes C from src/b/c.rs", {**files, "b/mod": files["b/mod"] + "fn f(_: C) {}"})

    def test_comments_literals_tests_and_other_crates_do_not_count(self):
        for source in [
            "/// [`crate::A`]\n/* crate::A */",
            'const S: [&str; 2] = ["\\" crate::A", r#"" crate::A "#];',
            "#[cfg(test)] mod tests { use crate::A; }",
            "use other::a::A; fn f(_: A) {}",
        ]:
            with self.subTest(source):
                self.expect(0, "0 circles", {"b": f"pub struct B; {source}"})


if __name__ == "__main__":
    unittest.main()
