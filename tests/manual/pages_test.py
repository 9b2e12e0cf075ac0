"""The code on the manual's task pages works. The pages' own assertions state the answers."""

import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RUNNERS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-B", "-c"]}


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


def task_pages():
    """Those before the reference, but for the tutorial, which tests/tools/report runs."""
    contents = (ROOT / ".mkdocs.yml").read_text().split("\nnav:\n")[1]
    tasks, _ = contents.split("- Reference:")
    return [page for page in re.findall(r"[\w-]+\.md", tasks) if page != "tutorial.md"]


@pytest.mark.parametrize("page", task_pages())
def test_the_code_of_a_page_works(page, tmp_path):
    assert any(blocks(page, language) for language in [*RUNNERS, "cpp"])
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    # A page's commands come first, since they may write the files that its Python reads.
    for language, runner in RUNNERS.items():
        if code := "".join(blocks(page, language)):
            subprocess.run([*runner, code], cwd=tmp_path, check=True)
    # C++ is quoted from the examples, which the step install compiles and runs.
    examples = [path.read_text() for path in (ROOT / "tools" / "examples").glob("*.cpp")]
    for code in blocks(page, "cpp"):
        assert any(textwrap.indent(code, "  ") in example for example in examples)
