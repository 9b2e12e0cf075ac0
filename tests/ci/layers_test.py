"""The check of includes, on small trees of sources."""

import contextlib
import io
import tempfile
import unittest
from pathlib import Path

import layers


def check(sources):
    """The exit code and the report for {path: [included name, ...]}."""
    with tempfile.TemporaryDirectory() as root, contextlib.chdir(root):
        for name, includes in sources.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text("".join(f'#include "{header}"\n' for header in includes))
        with contextlib.redirect_stdout(io.StringIO()) as report:
            code = layers.main(sorted({Path(name).parts[0] for name in sources}))
    return code, report.getvalue().splitlines()


class LayersTest(unittest.TestCase):
    def test_a_diamond_passes(self):
        sources = {
            "m/top/t.cpp": ["left/l.hpp", "right/r.hpp", "vector"],
            "m/left/l.hpp": ["base/b.hpp"],
            "m/right/r.hpp": ["base/b.hpp"],
            "m/base/b.hpp": [],
            "m/base/b.cpp": ["base/b.hpp"],
        }
        self.assertEqual(check(sources), (0, ["cycles of folders: 0"]))

    def test_three_folders_make_a_cycle_where_no_files_do(self):
        code, report = check(
            {
                "m/a/a.cpp": ["b/b.hpp"],
                "m/b/b.cpp": ["c/c.hpp"],
                "m/c/c.cpp": ["a/a.hpp"],
                **{f"m/{name}/{name}.hpp": [] for name in "abc"},
            }
        )
        self.assertEqual(code, 1)
        self.assertCountEqual(
            report[1:],
            [
                "  m/a/a.cpp includes b/b.hpp",
                "  m/b/b.cpp includes c/c.hpp",
                "  m/c/c.cpp includes a/a.hpp",
                "cycles of folders: 1",
            ],
        )

    def test_subfolders_and_public_headers_are_folders_of_their_own(self):
        code, report = check(
            {
                "m/a/a.hpp": ["sub/s.hpp", "foothold/m/public.hpp"],
                "m/a/sub/s.hpp": ["../a.hpp"],
                "m/include/foothold/m/public.hpp": ["a/a.hpp"],
            }
        )
        self.assertEqual((code, report[-1]), (1, "cycles of folders: 2"))

    def test_a_cycle_may_cross_modules(self):
        code, report = check({"lp/a/a.hpp": ["b/b.hpp"], "mip/b/b.hpp": ["a/a.hpp"]})
        self.assertEqual((code, report[-1]), (1, "cycles of folders: 1"))

    def test_a_name_means_the_header_of_the_same_module(self):
        sources = {
            "io/model/m.hpp": ["tree/t.hpp"],
            "mip/model/m.hpp": [],
            "mip/tree/t.hpp": ["model/m.hpp"],
        }
        self.assertEqual(check(sources), (0, ["cycles of folders: 0"]))

    def test_no_module_is_an_error(self):
        self.assertEqual(check({})[0], 2)
