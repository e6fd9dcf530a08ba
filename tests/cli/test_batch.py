"""batch: order, isolation of lines, streaming, resuming and memory."""

import json
import os
import re
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from support import (
    ELLIPTIC,
    ENDLESS,
    HERMITIAN,
    OMFIELD,
    PATIENCE,
    ROOT,
    SANITIZED,
    CommandTest,
)

needs_proc = unittest.skipUnless(
    os.path.exists(f"/proc/self/task/{os.getpid()}/children"), "needs Linux's /proc"
)


def line(identifier, *args, **keys):
    return json.dumps({"id": identifier, "args": args, **keys}) + "\n"


def genus_lines(count):
    """Line i asks for a curve of genus i % 20."""
    return [line(i, "genus", "-q", "101", f"y^2 = x^{i % 20 * 2 + 1} + 1") for i in range(count)]


def children(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def peak_kilobytes(pid):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1])


class BatchTest(CommandTest):
    def answers(self, lines, *options):
        return [*map(json.loads, self.text("batch", *options, stdin="".join(lines)).splitlines())]

    def conversation(self, *options):
        return self.start("batch", *options, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def say(self, process, text):
        process.stdin.write(text if isinstance(text, bytes) else text.encode())
        process.stdin.flush()

    def ask(self, process, text):
        self.say(process, text)
        return json.loads(process.stdout.readline().decode())


class Answers(BatchTest):
    def test_in_order(self):
        for jobs in ("1", "3"):
            answers = self.answers(genus_lines(200), "--jobs", jobs)
            found = [(answer["id"], answer["genus"]) for answer in answers]
            self.assertEqual(found, [(i, i % 20) for i in range(200)])

    def test_same_keys_as_the_command(self):
        args = ("code", *HERMITIAN, "-G", "20*inf")
        self.assertEqual(self.answers([line("c", *args)]), [{"id": "c", **self.json(*args)}])

    def test_equation_in_the_line(self):
        lines = [line(1, "genus", "-q", "16", stdin="y^4 + y = x^5"), line(2, "genus", "-q", "16")]
        first, second = self.answers(lines)
        self.assertEqual((first["genus"], second["status"]), (6, 2))

    def test_ids_come_back_as_they_are(self):
        ids = [None, -1.5e-7, 10**40, 'q"\\\n\0é𝔽', [1, {"a": []}], True]
        answers = self.answers(line(i, "basis", "x") for i in ids)
        self.assertEqual([answer["id"] for answer in answers], ids)

    def test_line_ends(self):
        first, second = genus_lines(2)
        lines = ["\ufeff", first.replace("\n", "\r\n"), "\n  \r\n", second.strip()]
        self.assertEqual([answer["genus"] for answer in self.answers(lines)], [0, 1])
        self.assertEqual(self.answers([]), [])

    def test_one_equation_over_several_fields(self):
        fields = [("-q", "7"), ("-q", "3"), ("-q", "7", "--limit", "degree=2"), ("-q", "7")]
        answers = self.answers(line(0, "genus", *field, "y^2 = x^3 + 1") for field in fields)
        self.assertEqual([answer.get("genus") for answer in answers], [1, 0, None, 1])

    def test_limits_of_the_batch_hold_unless_a_line_sets_its_own(self):
        lines = [line(0, "genus", *HERMITIAN), line(1, "genus", *HERMITIAN, "--limit=degree=999")]
        first, second = self.answers(lines, "--limit", "degree=4")
        self.assertEqual((first["status"], second["genus"]), (3, 6))


class BadLines(BatchTest):
    def test_malformed(self):
        process = self.conversation()
        for text, pattern in (
            (b"genus", "expected an object"),
            (b'{"args": [1]}', "expected a string"),
            (b'{"args": ["genus",]}', "expected a string"),
            (b'{"args": ["gen', "control character"),
            (b'{"args": ["\xff"]}', "UTF-8"),
            (b'{"args": ["\\ud800"]}', "surrogate"),
            (b'{"args": ["a\\u0000"]}', "zero byte"),
            (b'{"id": 01}', "comma"),
            (b'{"id": ' + b"[" * 100000, "too deeply"),
            (b'{"args": ["genus"], "args": ["zeta"]}', "given twice"),
            (b"{} {}", "after the object"),
            (b"\0", "expected an object"),
            (b"{}", "args"),
            (b'{"args": ["\\"\\\\\\u0001\\ud835\\udd3d"]}', "'\"\\\\\x01𝔽'"),
            (('{"args": ["a' + "é" * 30 + '"]}').encode(), "é\ufffd'"),
        ):
            with self.subTest(text[:40]):
                answer = self.ask(process, text + b"\n")
                self.assertEqual(answer["status"], 2)
                self.assertRegex(answer["error"], pattern)
        self.assertEqual(self.ask(process, line(1, "genus", *HERMITIAN))["genus"], 6)

    def test_a_failure_leaves_no_keys_behind(self):
        (answer,) = self.answers([line(7, "decompose", "x^2+1", "--at=5", "--precision=999999999")])
        self.assertEqual((sorted(answer), answer["status"]), (["error", "id", "status"], 3))

    def test_lines_cannot_write_files(self):
        directory = self.directory()
        path = str(directory / "file")
        answers = self.answers(
            [
                line(1, "genus", *ELLIPTIC, "-o", path),
                line(2, "decompose", "x^2 + 1", "--at", "2", f"--svg={path}"),
                line(3, "basis", "x^2 + 1", "--format", "gp"),
                line(4, "batch"),
                line(5, "--help"),
            ]
        )
        self.assertEqual([answer["status"] for answer in answers], [2] * 5)
        self.assertEqual([*directory.iterdir()], [])

    def test_timeout(self):
        slow, quick = self.answers([line(0, *ENDLESS), line(1, "basis", "x")], "--timeout", "1.5")
        self.assertEqual((slow["id"], slow["status"], quick["basis"]), (0, 3, ["1"]))
        self.assertIn("--timeout", slow["error"])

    @needs_proc
    def test_crash(self):
        process = self.conversation()
        self.say(process, line("doomed", *ENDLESS))
        self.wait_until(lambda: children(process))
        os.kill(int(children(process)[0]), signal.SIGKILL)
        answer = self.ask(process, line("next", "genus", *HERMITIAN))
        self.assertEqual((answer["id"], answer["status"]), ("doomed", 1))
        self.assertEqual(self.ask(process, "")["genus"], 6)


class Resume(BatchTest):
    def setUp(self):
        self.path = self.directory() / "answers"
        self.lines = genus_lines(12)
        self.lines[4] = "not JSON\n"
        self.input = "".join(self.lines)
        self.whole = self.text("batch", stdin=self.input)

    def resume(self):
        self.text("batch", "-o", self.path, "--resume", stdin=self.input)
        self.assertEqual(self.path.read_text(), self.whole)

    def test_from_any_point(self):
        self.resume()
        first = self.whole.index("\n")
        for cut in (0, 3, first, first + 1, first + 20, len(self.whole) - 1, len(self.whole)):
            with self.subTest(cut):
                self.path.write_text(self.whole[:cut])
                self.resume()

    def test_after_a_kill(self):
        process = self.conversation("-o", self.path, "--jobs", "2")
        self.say(process, "".join(self.lines[:7]))
        self.wait_until(lambda: self.path.exists() and self.path.read_text().count("\n") == 7)
        self.assert_refused("another batch", "batch", "-o", self.path, "--resume")
        process.kill()
        process.wait()
        self.resume()

    def test_other_files_are_left_whole(self):
        for content in ("precious", '{"id": 1, "genus": 1}\n', self.whole + self.whole):
            self.path.write_text(content)
            self.assert_refused("--resume", "batch", "-o", self.path, stdin=self.input)
            self.assert_refused("resume", "batch", "-o", self.path, "--resume", stdin=self.input)
            self.assertEqual(self.path.read_text(), content)


class LargeSearches(BatchTest):
    @needs_proc
    @unittest.skipIf(SANITIZED, "the sanitizers hold on to freed memory")
    def test_memory_is_flat_over_100000_new_places(self):
        process, peaks = self.conversation(), []
        for start in range(0, 100000, 200):
            lines = (
                line(i, "divisor", "-q", "1000003", "y = x^2", "-D", f"({i},{i * i})")
                for i in range(start, start + 200)
            )
            self.say(process, "".join(lines))
            self.assertTrue(all(b'"support"' in process.stdout.readline() for _ in range(200)))
            peaks.append(sum(map(peak_kilobytes, [process.pid, *children(process)])))
        self.assertLess(peaks[-1] - peaks[len(peaks) // 10], 2000)

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_the_recipe_for_gnu_parallel(self):
        manual = (ROOT / "docs/batch.md").read_text()
        recipe = re.search(r"## GNU parallel.*?```sh\n(.*?)```", manual, re.DOTALL)[1]
        directory, lines = self.directory(), "".join(genus_lines(2500))
        (directory / "search.jsonl").write_text(lines)
        path = f"{Path(OMFIELD).parent}:{os.environ['PATH']}"
        environment = {**os.environ, "PATH": path, "HOME": str(directory)}
        expected = self.text("batch", stdin=lines)
        for _ in ("first run", "resumed run"):
            subprocess.run(
                ["sh", "-ec", recipe], cwd=directory, env=environment, check=True, timeout=PATIENCE
            )
            self.assertTrue((directory / "answers.jsonl").read_text() == expected)
            os.truncate(min(directory.glob("parts/*.out")), 1000)


if __name__ == "__main__":
    unittest.main()
