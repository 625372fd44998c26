"""Each name that tab completion offers works, or says plainly why it does not apply."""

import inspect

import pytest
from hypothesis import given, settings
from oracle import modules
from sage.all import GF, QQ, ZZ, Permutation, SymmetricGroup, Zmod, vector
from sage.misc.sageinspect import sage_getdoc
from strategies import as_set, block_generators, generators, pairs_of_generators, words_of
from test_storage import samples

import sage_zpr as z
from sage_zpr import ZprBlockCode, ZprConvolutionalCode, zpr_codes

pytestmark = pytest.mark.filterwarnings("ignore::sage_zpr.AmbiguousInputWarning")

# Drawing is slow, and tests/test_pictures.py draws every picture. The others change Sage's own state.
LEFT_OUT = ("plot", "register_", "rename")


def objects():
    found = samples()
    for slow in ("MDS code", "lifted encoder", "multistage decoder", "code over a large ring"):
        del found[slow]
    del found["realizable functions"]  # a ring, whose names are Sage's
    return found | {
        "binary code": zpr_codes.from_octal(["7", "5"], "matlab"),
        "binary block code": ZprBlockCode([[1, 1, 0], [0, 1, 1]], GF(2)),
        "binary decoder": zpr_codes.from_octal(["7", "5"], "matlab").decoder(),
        "options": z.zpr_options,
    }


def code_of(value):
    if hasattr(value, "ambient_space"):
        return value
    for step in ("code", "p_encoder", "encoder"):
        if hasattr(value, step):
            return code_of(getattr(value, step)())
    return None


def arguments(value, name, path):
    """Return fitting values for the arguments of ``value.name`` that have no default."""
    code = code_of(value)
    space = value.input_space() if hasattr(value, "input_space") else code and code.ambient_space()
    word = [0] * value.length() if hasattr(value, "length") else space and space.zero()
    ring, k = code and code.coefficient_ring(), code and code.encoder().generator_matrix().nrows()
    if hasattr(value, "message_space"):
        k = value.message_space().degree()
    frame = [0] * 4 * len(word or [0] if word is None else list(word) or [0])
    of_sage = {
        "Hom": (value,),
        "CartesianProduct": lambda: ((value,), value.category().CartesianProducts()),
        "add_decoder": ("Other", z.ViterbiDecoder),
        "add_encoder": ("Other", z.RingEncoder),
        "algebra": (QQ,),
        "base_extend": lambda: (value.base_ring(),),
        "change_ring": (ring,),
        "coerce": lambda: (value.zero(),),
        "coerce_map_from": (space,),
        "convert_map_from": (space,),
        "dump": (path,),
        "encode": lambda: ([0] * k,),
        "get_action": (ZZ,),
        "has_coerce_map_from": (space,),
        "hom": (lambda v: v, space),
        "is_parent_of": (word,),
        "linear_combination": lambda: ([(value.zero(), 2)],),
        "save": (path,),
        "sum": lambda: ([value.zero()],),
        "summation": lambda: (value.zero(), value.zero()),
        "summation_from_element_class_add": lambda: (value.zero(), value.zero()),
    }
    if name in of_sage:
        return of_sage[name]() if callable(of_sage[name]) else of_sage[name]
    by_name = dict.fromkeys(["word", "v", "c", "codeword", "message"], word)
    by_name |= dict.fromkeys(["i", "j", "number", "position"], 0) | dict.fromkeys(
        ["blocks", "terms", "bits"], 2
    )
    by_name |= dict.fromkeys(["symbols", "values"], frame) | dict.fromkeys(
        ["samples", "llrs"], [1.0] * len(frame)
    )
    by_name |= dict.fromkeys(["rows", "generators"], ["1"]) | dict.fromkeys("ABCEGH", [[ring and ring(1)]])
    by_name |= {
        "other": value,
        "ebn0": 3,
        "ring": ring,
        "convention": "lsb",
        "digits": [0] * (k or 0),
        "matrices": [by_name["G"]],
        "pattern": [1] * len(frame),
        "positions": [0],
        "permutation": range(1, len(frame) // 4 + 1),
        "costs": [[0] * (ring.order() if ring else 0)] * len(frame),
    }
    method = getattr(value, name)
    try:
        parameters = inspect.signature(getattr(method, "f", method)).parameters.values()
    except (TypeError, ValueError):
        return ()
    needed = [x.name for x in parameters if x.default is x.empty and x.kind is x.POSITIONAL_OR_KEYWORD]
    return [by_name[parameter] for parameter in needed if parameter != "self"]


PLAIN = ("must", "does not apply", "have no names", "too many words", "no canonical coercion", "needs")


@pytest.mark.parametrize("kind", objects())
def test_every_name_works_or_says_why_not(kind, tmp_path):
    value, faults = objects()[kind], []
    for name in dir(value):
        if name.startswith(("_", *LEFT_OUT)):
            continue
        member = getattr(value, name)
        if not callable(member):
            continue
        given = arguments(value, name, str(tmp_path / "saved"))
        options = {"function": abs, "codomain": value} if name == "module_morphism" else {}
        try:
            member(*given, **options)
        except (TypeError, ValueError, z.SearchLimitError) as error:
            if not any(words in str(error) for words in PLAIN):
                faults.append(f"{name}: {error!r}")
    assert not faults


@settings(max_examples=30)
@given(pairs_of_generators(rings=[(2, 1), (2, 2), (3, 1)], degree=0))
def test_codes_compare_as_sets(pair):
    A, B = (drawn.block_code() for drawn in pair)
    a, b = (set(modules.span(drawn.constants, drawn.q, drawn.n)) for drawn in pair)
    assert (A <= B, A < B, A >= B, A > B) == (a <= b, a < b, a >= b, a > b)


@settings(max_examples=30)
@given(block_generators())
def test_dimension_generators_and_reduction_of_a_block_code(drawn):
    code, words = drawn.block_code(), set(modules.span(drawn.constants, drawn.q, drawn.n))
    assert set(modules.span([list(map(int, v)) for v in code.gens()], drawn.q, drawn.n)) == words
    assert as_set(code.change_ring(GF(drawn.p))) == {tuple(x % drawn.p for x in word) for word in words}
    if len(words) == drawn.q ** code.ngens():
        assert code.dimension() == code.ngens()
    else:
        with pytest.raises(ValueError, match="free.*p_dimension"):
            code.dimension()


@settings(max_examples=20)
@given(generators(rings=[(2, 3)]))
def test_the_reduction_of_a_convolutional_code(drawn):
    reduced = drawn.code().change_ring(Zmod(4))
    oracle = modules.Module([[[c % 4 for c in x] for x in word] for word in drawn.words], 2, 2, drawn.n, 6)
    assert all(word in oracle for word in words_of(reduced.p_basis()))
    assert all([[c % 4 for c in x] for x in word] in reduced for word in drawn.words)
    with pytest.raises(ValueError, match="LiftedCode"):
        reduced.change_ring(Zmod(8))


def test_only_codewords_are_converted_into_a_code():
    for code in (ZprBlockCode([[1, 2]], Zmod(4)), zpr_codes.CRTCode([[1, 2]], Zmod(6))):
        for space in (code.ambient_space(), ZZ**2):
            assert code.convert_map_from(space)(space([1, 2])) == code.gen()
            with pytest.raises(ValueError, match="must be in the code"):
                code.convert_map_from(space)(space([1, 1]))
        assert not code.is_parent_of(code.ambient_space()([1, 1]))


def test_a_permutation_in_every_form():
    code = ZprBlockCode([[1, 2, 3, 0]], Zmod(4))
    for sigma in (
        [2, 3, 1, 4],
        Permutation([2, 3, 1, 4]),
        *(SymmetricGroup(n)("(1,2,3)") for n in (3, 4, 5)),
    ):
        assert code.permuted_code(sigma).gen() == vector(Zmod(4), [2, 3, 1, 0])
    with pytest.raises(ValueError, match="only the points 1 to 4"):
        code.permuted_code(SymmetricGroup(5)("(1,5)"))


def test_the_help_of_a_code_speaks_of_this_package():
    code = ZprConvolutionalCode([["1 + D", 1]], Zmod(4))
    for method in (code.encode, code.unencode):
        assert "Zpr" in sage_getdoc(method) and "GF(2)" not in sage_getdoc(method)
