"""Run every ``sage:`` example in the docstrings, README and manual. Not every Sage has ``sage -t``."""

import ast
import doctest
import importlib
import re
import sys
from pathlib import Path

import pytest
from sage.misc.randstate import set_random_seed
from sage.repl.preparse import preparse
from sage.repl.rich_output import get_display_manager

import sage_zpr

ROOT = Path(__file__).parent.parent
PACKAGE = Path(sage_zpr.__file__).parent
FILES = {
    str(path.relative_to(top)): path
    for top, paths in [
        (PACKAGE.parent, PACKAGE.rglob("*.py")),
        (ROOT, [ROOT / "README.rst", *ROOT.glob("doc/**/*.rst")]),
    ]
    for path in sorted(paths)
    if re.search(r"^ *sage: ", path.read_text(encoding="utf-8"), re.MULTILINE) and "_build" not in path.parts
}


def passages(path):
    """Yield (first line, text) for each passage whose examples share their variables."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".rst":
        yield 0, text
        return
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
            yield node.body[0].lineno - 1, ast.get_docstring(node, clean=False)


def as_doctest(text, path, line):
    names = dict(vars(importlib.import_module("sage.all")), __name__="__main__")
    names |= {name: getattr(sage_zpr, name) for name in sage_zpr.__all__}
    text = re.sub(r"(?m)^( *)sage: ", r"\1>>> ", re.sub(r"(?m)^( *)\.\.\.\.:", r"\1...", text))
    test = doctest.DocTestParser().get_doctest(text, names, path.name, str(path), line)
    for example in test.examples:
        example.source = preparse(example.source) + "\n"
    return test


def show_as_the_prompt_does(value):
    if type(value).__module__.startswith("sage.plot"):
        print(repr(value))  # rather than open a viewer
    else:
        get_display_manager().displayhook(value)


@pytest.mark.parametrize("name", FILES)
def test_examples(name, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "__displayhook__", show_as_the_prompt_does)
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    report = []
    for line, text in passages(FILES[name]):
        set_random_seed(0)
        runner.run(as_doctest(text, FILES[name], line), out=report.append)
    if runner.failures:
        pytest.fail("".join(report), pytrace=False)
    assert runner.tries
