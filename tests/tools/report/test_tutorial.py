"""Runs the commands of docs/tutorial.md, and compares what they print with what it shows."""

import os
import re
import subprocess

from program import PROGRAM, ROOT, ProgramTest


def without_times(text):
    return re.sub(r" *\d+\.\d{3} s\b", " TIME", re.sub(r"work \d+", "work", text))


class TutorialTest(ProgramTest):
    def test_every_command_prints_what_is_shown(self):
        (self.folder / "tools").symlink_to(ROOT / "tools")
        blocks = re.findall(
            "```console\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(), re.DOTALL
        )
        steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks), re.MULTILINE)
        self.assertGreater(len(steps), 5)
        for command, shown in steps:
            with self.subTest(command):
                done = subprocess.run(
                    ["bash", "-c", command],
                    cwd=self.folder,
                    env={**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"},
                    capture_output=True,
                    text=True,
                    check=False,
                )
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                # "..." stands for any text.
                pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", without_times(shown))))
                self.assertRegex(without_times(done.stdout), rf"(?s)\A{pattern}\Z")
                for page in re.findall(r"--report (\S+)", command):
                    self.assertIn("showReport", (self.folder / page).read_text())
