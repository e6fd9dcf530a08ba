"""The command opens what release 1.0 wrote, and answers as it did."""

import json
import shlex
import unittest
from pathlib import Path

from support import CommandTest

HERE = Path(__file__).resolve().parent
ANSWERS = (HERE / "answers.jsonl").read_text()


def restricted(new, old):
    """The new value without the keys that the old one lacks."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: restricted(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(restricted, new, old))
    return new


class Release(CommandTest):
    maxDiff = None

    def assert_answers(self, text):
        for new, old in zip(text.splitlines(), ANSWERS.splitlines(), strict=True):
            self.assertEqual(json.dumps(restricted(json.loads(new), json.loads(old))), old)

    def test_batch(self):
        self.assertNotIn('"error"', ANSWERS)
        self.assert_answers(self.text("batch", "-f", "batch.jsonl", cwd=HERE))

    def test_a_torn_batch_is_resumed(self):
        output = self.directory() / "answers.jsonl"
        output.write_text(ANSWERS[: len(ANSWERS) * 9 // 10])
        self.text("batch", "-f", "batch.jsonl", "-o", output, "--resume", cwd=HERE)
        self.assert_answers(output.read_text())

    def test_text(self):
        for entry in ("\n" + (HERE / "printed.txt").read_text()).split("\n$ ")[1:]:
            command, *old = entry.splitlines()
            with self.subTest(command):
                new = self.text(*shlex.split(command), cwd=HERE).splitlines()
                self.assertEqual([s for s in new if s in old or not s.startswith("#")], old)


if __name__ == "__main__":
    unittest.main()
