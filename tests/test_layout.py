"""The inside of the package: its layers, the ancestry of its codes, and its types."""

import ast
import graphlib
import importlib
import re
from pathlib import Path

import pytest
from sage.all import Zmod

import sage_zpr
from sage_zpr import ZprBlockCode, ZprConvolutionalCode, zpr_codes

PACKAGE = Path(sage_zpr.__file__).parent
# The modules at the top serve all folders.
FOLDERS = "_kernel rings reading algebra systems distance plotting decoding codes constructions"
LAYERS = ["", *FOLDERS.split(), "__init__"]
CODES = [ZprConvolutionalCode, ZprBlockCode, zpr_codes.CRTCode, zpr_codes.CRTBlockCode]
KERNEL_LAYERS = ["runtime", "rings", "elimination", "trellis", "distance", "decoding", "search"]
RELEASED_PATHS = """
    errors.SearchLimitError options.zpr_options _storage.restore algebra.steps.Steps codes.trellis.Trellis
    codes.block_trellis.BlockTrellis codes.gray_image.GrayImage codes.certificate.Certificate
    decoding.error_rates.ErrorRates plotting.trellis.plot_trellis
"""


def module_name(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts)


# A compiled module is read in its stub and, where it is shipped, in its source.
SOURCES = [path for suffix in ("py", "pyi", "pyx") for path in sorted(PACKAGE.rglob(f"*.{suffix}"))]
MODULES = set(map(module_name, SOURCES))


def tree(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".pyx":
        text = "\n".join(re.findall(r"(?:from \S+ )?\bimport [\w, .]+$", text, re.MULTILINE))
    return ast.parse(text)


def imported_names(path):
    for node in ast.walk(tree(path)):  # inside functions, and under TYPE_CHECKING, too
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def imported_modules(path):
    for name in imported_names(path):
        package, _, name = name.partition(".")
        owner = name.rpartition(".")[0]
        if package == "sage_zpr":
            yield next(m for m in (name, owner, f"{owner}.__init__".lstrip(".")) if m in MODULES)


def layer(module):
    folder, dot, _ = module.partition(".")
    return LAYERS.index(folder if dot or folder == "__init__" else "")


def test_no_files_import_each_other_in_a_circle():
    imports = graphlib.TopologicalSorter()
    for path in SOURCES:
        imports.add(module_name(path), *imported_modules(path))
    order = list(imports.static_order())
    assert order.index("rings._chain_ring") < order.index("codes.p_encoder") < order.index("__init__")


def test_a_folder_imports_only_from_those_above_it():
    edges = [(module_name(path), module) for path in SOURCES for module in imported_modules(path)]
    assert len(edges) > 500
    assert [(a, b) for a, b in edges if layer(b) > layer(a)] == []


def test_the_kernel_sees_no_sage():
    names = [name for path in SOURCES if path.parent.name == "_kernel" for name in imported_names(path)]
    assert names and not [name for name in names if re.match(r"sage\.|sage_zpr\.(?!_kernel)", name)]


def test_a_folder_of_the_kernel_includes_only_from_those_before_it():
    headers = list((PACKAGE / "_kernel").rglob("*.hpp"))
    if not headers:
        pytest.skip("a wheel has no headers")
    for path in headers:
        for folder in re.findall(r'#include "(\w+)', path.read_text(encoding="utf-8")):
            assert KERNEL_LAYERS.index(folder) <= KERNEL_LAYERS.index(path.parent.name), path.name


@pytest.mark.parametrize("path", RELEASED_PATHS.split())
def test_a_released_path_still_imports(path):
    module, name = path.rsplit(".", 1)
    assert hasattr(importlib.import_module(f"sage_zpr.{module}"), name)


@pytest.mark.parametrize("cls", CODES)
def test_a_code_is_four_of_our_classes_deep(cls):
    ancestry = type(cls([[1, 2]], Zmod(4))).__mro__
    assert len([base for base in ancestry if base.__module__.startswith("sage_zpr")]) <= 4


def annotations(path):
    for node in ast.walk(tree(path)):
        for annotation in (getattr(node, "annotation", None), getattr(node, "returns", None)):
            if annotation is not None:
                yield getattr(node, "arg", None), set(re.findall(r"\w+", ast.unparse(annotation)))


def test_at_most_one_annotation_in_twenty_says_any():
    typed = [path for path in SOURCES if path.suffix != ".pyx"]
    aliases = [
        node for path in typed for node in tree(path).body if isinstance(node, ast.AnnAssign) and node.value
    ]
    vague = {"Any"} | {node.target.id for node in aliases if re.search(r"\bAny\b", ast.unparse(node.value))}
    found = [(argument, bool(words & vague)) for path in typed for argument, words in annotations(path)]
    assert 20 * sum(is_vague for _, is_vague in found) <= len(found)
    assert not {("self", True), ("cls", True)} & set(found)
