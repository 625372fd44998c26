"""The extras of the distribution."""

import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))[
    "project"
]


def test_only_an_extra_that_names_a_sage_installs_one():
    assert not [name for name in PROJECT["dependencies"] if "sage" in name]
    assert PROJECT["optional-dependencies"] == {
        "sage": [],
        "sagemath-standard": ["sagemath-standard"],
        "passagemath": ["passagemath-standard"],
    }
