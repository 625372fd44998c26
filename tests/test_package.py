"""The shape of the package: its public names and their examples."""

import inspect
import subprocess
import sys
from pathlib import Path

import sage.all

import sage_zpr

PACKAGE = Path(sage_zpr.__file__).parent


def test_no_name_of_sage_is_hidden():
    assert not set(sage_zpr.__all__) & set(vars(sage.all))


def public_objects():
    for name in sage_zpr.__all__:
        value = getattr(sage_zpr, name)
        if inspect.ismodule(value):
            yield from (getattr(value, member) for member in dir(value))
        else:
            yield value if callable(value) else type(value)


def test_everything_public_has_an_example():
    missing = []
    for value in public_objects():
        members = inspect.getmembers(value) if inspect.isclass(value) else []
        for name, member in [(value.__name__.lstrip("_"), value), *members]:
            is_ours = str(getattr(getattr(member, "f", member), "__module__", "")).startswith("sage_zpr")
            if is_ours and not name.startswith("_") and "sage: " not in (member.__doc__ or ""):
                missing.append(f"{value.__name__}.{name}")
    assert not missing


def test_without_sage_the_import_says_how_to_install_it():
    program = "import sys; sys.modules['sage'] = None; import sage_zpr"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=PACKAGE.parent)
    assert "ImportError: sage_zpr needs SageMath" in done.stderr and "passagemath-standard" in done.stderr
