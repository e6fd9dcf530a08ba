"""The help, its examples and the man page."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import OMFIELD, PATIENCE, ROOT, CommandTest


class Help(CommandTest):
    def section(self, title, *args):
        return re.search(rf"^{title}:\n(.*?)(\n\n|\Z)", self.text(*args), re.MULTILINE | re.DOTALL)[
            1
        ]

    def terms(self, title, *args):
        return re.findall(r"^  (\S+)", self.section(title, *args), re.MULTILINE)

    def options(self, command):
        usage = self.section("Options", command, "--help")
        return re.findall(r"^  (?:-\w, )?(-[-\w]+)", usage, re.MULTILINE)

    def test_every_example_runs(self):
        commands = self.terms("Commands", "--help")
        self.assertGreaterEqual(len(commands), 16)
        path = f"{Path(OMFIELD).parent}:{os.environ['PATH']}"
        for command in commands:
            with self.subTest(command):
                example = self.section("Example", command, "--help")
                self.assertIn(f"omfield {command}", example)
                output = subprocess.check_output(
                    example, shell=True, env={**os.environ, "PATH": path}, timeout=PATIENCE
                )
                self.assertTrue(output)
                self.assertNotIn(b'"error"', output)

    def test_spellings(self):
        self.assertEqual(self.text("help", "rr"), self.text("rr", "-h"))
        self.assertEqual(self.text("help"), self.text("--help"))
        self.assertRegex(self.text("--version"), r"^omfield \d+\.\d+\.\d+\n$")

    def test_man_page_and_docs_name_everything(self):
        page = Path(os.environ.get("OMFIELD_MAN_PAGE", OMFIELD + ".1")).read_text()
        docs = "".join((ROOT / "docs" / name).read_text() for name in ("command.md", "batch.md"))
        commands = self.terms("Commands", "--help")
        words = {*commands, *(option for name in commands for option in self.options(name))}
        self.assertIn("--divisor", words)
        for word in words:
            with self.subTest(word):
                self.assertTrue(word.replace("-", r"\-") in page)
                self.assertTrue(word in docs)

    def test_limits_are_listed(self):
        self.assertLessEqual({"degree", "nesting", "output"}, {*self.terms("Limits", "--help")})


if __name__ == "__main__":
    unittest.main()
