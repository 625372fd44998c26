"""What Sage's ``?`` shows of the arguments is what Python takes."""

import inspect
import pickle

import pytest
from sage.all import Zmod
from sage.misc import sageinspect

import sage_zpr
from sage_zpr import ZprConvolutionalCode, _storage, p_generator_sequence, zpr_channels, zpr_codes


def exported(module=sage_zpr):
    for name in module.__all__:
        value = getattr(module, name)
        yield from exported(value) if inspect.ismodule(value) else [value]


def public_callables():
    classes = set(_storage._CLASSES.values())
    classes |= {value for value in exported() if inspect.isclass(value)}
    yield from (value for value in exported() if inspect.isroutine(value))
    yield from (cls for cls in classes if inspect.isfunction(cls.__init__))
    for cls in (*classes, type(sage_zpr.zpr_options)):
        for name in dir(cls):
            member = getattr(cls, name) if not name.startswith("_") or name == "__init__" else None
            module = str(getattr(getattr(member, "f", member), "__module__", ""))
            if callable(member) and module.startswith("sage_zpr"):
                yield member


def pythons(value):
    """Return Python's own account of the arguments, without ``self`` and the annotations."""
    value = getattr(value, "f", getattr(value, "__func__", value))  # a cached method, or a bound one
    parameters = inspect.signature(value).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"]))


def test_every_public_function_class_and_method():
    values = list(public_callables())
    assert len(values) > 200
    assert [(v, sageinspect.sage_getdef(v)) for v in values] == [(v, pythons(v)) for v in values]


def test_keyword_only_arguments_are_shown_and_stay_so():
    assert sageinspect.sage_getdef(p_generator_sequence) == "(G, ring=None, *, zero_rows=True)"
    assert "seed=0, tries=30000, progress=None" in sageinspect.sage_getdef(zpr_codes.MDSCode)
    with pytest.raises(TypeError, match="positional arguments"):
        p_generator_sequence([[1]], Zmod(4), False)


def test_an_instance_shows_and_takes_its_own_call():
    code = ZprConvolutionalCode([["1 + D", 1]], Zmod(4))
    channel, word = zpr_channels.SymmetricChannel(code, 0), code.p_basis()[0]
    assert sageinspect.sage_getdef(channel) == pythons(channel) == "(message, blocks=None)"
    assert channel(word) == type(channel).__call__(channel, word) == word
    assert sageinspect.sage_getdef(code.dual_code) == "()"
    for value in (code.decoder(), code.trellis(), sage_zpr.NoSuchCodeError("none")):
        assert not callable(value) and not hasattr(value, "__call__")  # noqa: B004


def test_source_and_pickles_lead_to_the_function_itself():
    for function in (value for value in exported() if inspect.isroutine(value)):
        assert pickle.loads(pickle.dumps(function)) is function
    assert sageinspect.sage_getfile(zpr_codes.MDSCode).endswith("mds_codes.py")
    assert sageinspect.sage_getsource(zpr_codes.MDSCode).startswith("def MDSCode(")
