"""The status line and the hints at mistyped names. Tests wait for output, never for a time."""

import fcntl
import os
import pty
import re
import signal
import struct
import subprocess
import termios

from program import DEPOTS, PROGRAM, ProgramTest, knapsacks

COLOUR = re.compile(r"\x1b\[[\d;]*m")
DRAWN = re.compile(r"\r([^\r\n]+)\x1b\[K")


def screen_of(output):
    """The lines that a terminal is left with."""
    return [line.split("\r")[-1].replace("\x1b[K", "") for line in output.split("\r\n")]


class TerminalTest(ProgramTest):
    def watch(self, arguments, until, columns=100, **environment):
        """All that a terminal gets from a run that is interrupted once it has shown `until`."""
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        with subprocess.Popen(
            [PROGRAM, *map(str, arguments), "--time-limit", "100"],
            stdin=subprocess.PIPE,
            stdout=theirs,
            stderr=theirs,
            env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment},
        ) as process:
            os.close(theirs)
            output, is_seen = "", False
            try:
                while chunk := os.read(ours, 4096):
                    output += chunk.decode()
                    if not is_seen and re.search(until, COLOUR.sub("", output)):
                        is_seen = True
                        process.send_signal(signal.SIGINT)
            except OSError:
                pass  # The program has closed the terminal.
        self.assertTrue(is_seen, output)
        return output

    def test_the_line_shows_the_search_and_leaves_only_the_log(self):
        whole = r"\d s  \[[#.]+\]  \d+%  best (\S+)  bound (\S+)  gap (\S+)%  ([a-z-]+)\x1b"
        output = self.watch(["solve", self.write(knapsacks()), "--threads", 1], whole)
        self.assertRegex(output, COLOUR)
        best, bound, gap, _ = re.search(whole, COLOUR.sub("", output)).groups()
        logged = [float(value) for value in re.findall(r"\d s +(\d+) +[\d.]+ +[\d.]+% ", output)]
        self.assertTrue(logged[0] <= float(best) <= logged[-1], output)
        self.assertAlmostEqual(float(gap) / (100 * (float(bound) / float(best) - 1)), 1, delta=0.01)
        screen = screen_of(output)
        self.assertFalse([line for line in screen if "best" in line or "\x1b" in line])
        self.assertRegex(screen[-2], "^feasible: objective")

    def test_no_color_is_obeyed_and_a_narrow_line_does_not_wrap(self):
        arguments = ["solve", self.write(knapsacks()), "--threads", 1]
        output = self.watch(arguments, r"gap \S+\x1b", columns=38, NO_COLOR="1")
        self.assertNotRegex(output, COLOUR)
        self.assertLess(max(map(len, DRAWN.findall(output))), 38)

    def test_the_line_runs_while_the_model_is_read(self):
        output = self.watch(["solve", "-"], r"\d+%  reading the model")
        self.assertRegex(screen_of(output)[-2], "^unknown")

    def test_a_pipe_gets_plain_lines(self):
        command = [PROGRAM, "solve", "-", "--time-limit", "100"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            first = process.stdout.readline().decode()
            rest = process.communicate(DEPOTS.read_bytes())[0].decode()
        self.assertRegex(first, r"^ +[\d.]+ s  status: \d+% of the limit, reading the model\n$")
        self.assertIn("optimal: objective 5212", rest)
        self.assertNotRegex(rest, "[\r\x1b]")

    def test_a_mistyped_name_gets_the_nearest(self):
        for arguments, name in (
            (["slove", DEPOTS], "solve"),
            (["--verison"], "--version"),
            (["solve", DEPOTS, "--time-limt", "1"], "--time-limit"),
            (["solve", "--timelimit=1", DEPOTS], "--time-limit"),
            (["solve", DEPOTS, "--time", "1"], "--time-limit"),
            (["solve", DEPOTS, "-threads", "1"], "--threads"),
            (["pivots", DEPOTS, "--repotr", "a.html"], "--report"),
            (["solve", DEPOTS, "--heuristic", "Pivot_and_Fix"], "pivot-and-fix"),
            (["solve", DEPOTS, "--set", "brgka.population=9"], "brkga"),
            (["solve", DEPOTS, "--set", "brkga.populaton=9"], "brkga.population"),
        ):
            with self.subTest(arguments):
                done = self.call(*arguments)
                self.assertEqual(done.returncode, 2)
                self.assertIn(f"did you mean '{name}'?", done.stderr)
        self.assertNotIn("did you mean", self.call("solve", DEPOTS, "--banana").stderr)
