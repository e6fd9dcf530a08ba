"""Installs the build in a temporary directory and uses it from there, as a stranger would."""

import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["OMFIELD_BUILD"])
MESON = os.environ["OMFIELD_MESON"]  # the wrapper that starts Python may put another on PATH
VERSION = os.environ["OMFIELD_VERSION"]
LOCALISED = os.environ["OMFIELD_LOCALISED"] == "true"
SANITIZERS = os.environ["OMFIELD_SANITIZERS"]
SANITIZE = [] if SANITIZERS in ("", "none") else [f"-fsanitize={SANITIZERS}"]
CC = [*shlex.split(os.environ["OMFIELD_CC"]), *SANITIZE]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]

EXAMPLES = {
    "code": [
        "1",
        "x",
        "y",
        "x^2",
        "[8, 4, >= 4]",
        "1, 0, 0, 1, 0, 1, a + 1, a",
        "0, 1, 0, 1, 0, 1, a, a + 1",
        "0, 0, 1, 1, 0, 0, 1, 1",
        "0, 0, 0, 0, 1, 1, 1, 1",
    ],
    "gonality": [
        "degree 1: 0 of 24 divisors move",
        "degree 2: 0 of 300 divisors move",
        # Each of the 9 lines through each of the 24 points meets the curve in rational points only.
        "degree 3: 216 of 2600 divisors move",
    ],
    "number_field": [
        "discriminant -503, index 2",
        "2: (e = 1, f = 1) (e = 1, f = 1) (e = 1, f = 1)",
        "3: (e = 1, f = 3)",
        "503: (e = 1, f = 1) (e = 2, f = 1)",
    ],
    "values": [
        "1 over 1, from t^0 on: 1 0 0",
        "2*x*a+y+1 over x^2, from t^-2 on: 2 a 2",
    ],
}


class Installed(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        temporary = tempfile.TemporaryDirectory()
        cls.addClassCleanup(temporary.cleanup)
        cls.work = Path(temporary.name)
        cls.environment = dict(os.environ)
        cls.install()

        options = json.loads((BUILD / "meson-info/intro-buildoptions.json").read_text())
        option = {entry["name"]: entry["value"] for entry in options}
        prefix = Path(f"{cls.work}/root{option['prefix']}")
        cls.bin, cls.include, cls.lib, cls.man = (
            prefix / option[name] for name in ("bindir", "includedir", "libdir", "mandir")
        )
        cls.environment["PKG_CONFIG_PATH"] = str(cls.lib / "pkgconfig")
        query = ("pkg-config", f"--define-variable=prefix={prefix}", "omfield")
        # A FLINT under another prefix is found as the build found it.
        located = [word for word in option["c_args"] if word.startswith("-I")]
        cls.cflags = [*shlex.split(cls.output(*query, "--cflags")), *located]
        cls.flint = [
            word for word in option["c_link_args"] if word.startswith(("-L", "-Wl,-rpath"))
        ]
        cls.shared = [*shlex.split(cls.output(*query, "--libs")), f"-Wl,-rpath,{cls.lib}"]
        cls.static = [
            "-l:libomfield.a" if word == "-lomfield" else word
            for word in shlex.split(cls.output(*query, "--libs", "--static"))
        ]

    @classmethod
    def install(cls):
        # `ninja uninstall` reads this log, which must go on describing the user's installation.
        log = BUILD / "meson-logs/install-log.txt"
        if log.exists():
            cls.addClassCleanup(log.write_bytes, log.read_bytes())
        cls.output(MESON, "install", "-C", BUILD, "--no-rebuild", "--destdir", cls.work / "root")

    @classmethod
    def output(cls, *command):
        # Meson points LD_LIBRARY_PATH at the build directory.
        cls.environment.pop("LD_LIBRARY_PATH", None)
        done = subprocess.run(
            command, cwd=cls.work, env=cls.environment, capture_output=True, text=True, check=False
        )
        if done.returncode != 0:
            raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
        return done.stdout

    def build_and_run(self, compiler, source, libraries):
        self.output(*compiler, *self.cflags, source, "-o", "program", *self.flint, *libraries)
        return self.output("./program").splitlines()

    def write(self, name, text):
        (self.work / name).write_text(text)
        return name

    def declared(self):
        headers = "".join(path.read_text() for path in self.include.glob("omfield/*.h"))
        return set(re.findall(r"^OMF_API [^(;]*\b(omf_\w+)\(", headers, re.MULTILINE))

    def defined(self, *arguments):
        listing = self.output("nm", "--extern-only", "--defined-only", *arguments)
        # Names with a leading underscore are the toolchain's.
        return set(re.findall(r"^\w+ \w ([^_]\S*)$", listing, re.MULTILINE))

    def test_shared_library_exports_the_public_functions_only(self):
        self.assertIn("omf_version", self.declared())
        self.assertEqual(self.defined("--dynamic", self.lib / "libomfield.so"), self.declared())

    def test_shared_library_is_versioned(self):
        major = VERSION.split(".")[0]
        self.assertEqual((self.lib / "libomfield.so").resolve().name, f"libomfield.so.{VERSION}")
        dynamic = self.output("readelf", "--dynamic", self.lib / "libomfield.so")
        self.assertRegex(dynamic, rf"SONAME.*\[libomfield\.so\.{major}\]")
        self.assertEqual(self.output("pkg-config", "--modversion", "omfield").strip(), VERSION)

    @unittest.skipUnless(LOCALISED, "this build cannot localise symbols")
    def test_static_library_leaves_other_names_to_the_user(self):
        self.assertEqual(self.defined(self.lib / "libomfield.a"), self.declared())
        own = "int field_new(void) { return 1; }\nint buffer_puts(void) { return 2; }\n"
        source = self.write("own.c", (ROOT / "docs/examples/code.c").read_text() + own)
        self.assertEqual(self.build_and_run(CC, source, self.static), EXAMPLES["code"])

    def test_examples(self):
        sources = sorted(ROOT.glob("docs/examples/*.c"))
        self.assertEqual([source.stem for source in sources], list(EXAMPLES))
        compiler = [*CC, "-std=c11", *WARNINGS]
        for source in sources:
            shutil.copy(source, self.work)
            for kind, libraries in (("shared", self.shared), ("static", self.static)):
                with self.subTest(example=source.stem, library=kind):
                    lines = self.build_and_run(compiler, source.name, libraries)
                    self.assertEqual(lines, EXAMPLES[source.stem])
                    needed = self.output("readelf", "--dynamic", "program")
                    self.assertEqual("libomfield" in needed, kind == "shared")

    def test_programs_of_release_1_0(self):
        frozen, compiler = ROOT / "tests/release-1.0", [*CC, "-std=c11", *WARNINGS]
        self.output(*compiler, *self.cflags, "-fsyntax-only", frozen / "declarations.c")
        for name in "code", "gonality", "number_field":
            lines = self.build_and_run(compiler, frozen / f"examples/{name}.c", self.shared)
            self.assertEqual(lines, EXAMPLES[name])

    def test_the_guide_shows_an_example_as_it_is(self):
        example = (ROOT / "docs/examples/code.c").read_text()
        self.assertIn(example, (ROOT / "docs/c-api.md").read_text())

    def test_each_header_stands_alone(self):
        names = sorted(path.name for path in self.include.glob("omfield/*.h"))
        self.assertEqual(names, sorted(path.name for path in ROOT.glob("include/omfield/*.h")))
        for name in names:
            source = self.write("alone.c", f"#include <omfield/{name}>\n")
            self.output(*CC, "-std=c11", *WARNINGS, *self.cflags, "-fsyntax-only", source)

    def test_cxx_links_every_function(self):
        uses = "".join(f"    keep = (void (*)())&{name};\n" for name in sorted(self.declared()))
        source = self.write(
            "every.cc",
            "#include <omfield/omfield.h>\n#include <cstdio>\nvoid (*volatile keep)();\n"
            f"int main()\n{{\n{uses}    std::puts(omf_version());\n}}\n",
        )
        # The C driver compiles C++ too, and brings the same sanitizer as the library has.
        compiler = [*CC, "-std=c++11", *WARNINGS]
        self.assertEqual(
            self.build_and_run(compiler, source, [*self.shared, "-lstdc++"]), [VERSION]
        )

    def test_command_and_its_page(self):
        genus = self.output(self.bin / "omfield", "genus", "-q", "16", "y^4 + y = x^5")
        self.assertEqual(genus, "6\n")
        self.assertRegex((self.man / "man1/omfield.1").read_text(), r"(?im)^\.TH \W?omfield")


if __name__ == "__main__":
    unittest.main()
