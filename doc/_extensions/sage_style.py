"""Teach Sphinx the ways of a Sage package: prompts, cached methods, and references by short names."""

import inspect

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic, Text
from sphinx.util import logging
from sphinx.util.inspect import safe_getattr
from sphinx.util.nodes import make_refnode

import sage_zpr
from sage_zpr._storage import _CLASSES


class SessionLexer(RegexLexer):
    """Lines typed at the ``sage:`` prompt, and their output."""

    name = "sage-session"
    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: ?)(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Text),
        ]
    }


def attribute(owner, name, *default):
    """Return an attribute of a class, but the plain function of a cached method."""
    value = safe_getattr(owner, name, *default)
    return value.f if type(value).__module__ == "sage.misc.cachefunc" else value


def is_ours(value):
    return str(getattr(getattr(value, "fget", value), "__module__", "")).startswith("sage_zpr")


def skip_inherited_from_sage(app, what, name, value, skip, options):
    return True if what == "class" and not is_ours(value) else None


def entries_ending_in(env, name):
    objects = env.domains["py"].objects
    return {
        full: entry
        for full, entry in objects.items()
        if f".{full}".endswith(f".{name}") and not entry.aliased
    }


def resolve_short_name(app, env, node, text):
    """Link ``MDSCode`` to ``sage_zpr.zpr_codes.MDSCode``, if no other name ends that way."""
    entries = entries_ending_in(env, node["reftarget"]) if node.get("refdomain") == "py" else {}
    if len(entries) != 1:
        return None
    [(full, entry)] = entries.items()
    return make_refnode(app.builder, node["refdoc"], entry.docname, entry.node_id, text, full)


def public_names():
    for name in sage_zpr.__all__:
        value = getattr(sage_zpr, name)
        yield from (f"{name}.{member}" for member in dir(value)) if inspect.ismodule(value) else [name]


def reaches_users(cls):
    """Tell the classes of results from those that only stand in for another."""
    return "._" not in cls.__module__


def check_reference_is_complete(app, env):
    """Warn of each exported name, and each method of a class that users meet, that has no entry."""
    names = list(public_names())
    for cls in filter(reaches_users, _CLASSES.values()):
        members = (
            name for name in dir(cls) if not name.startswith("_") and is_ours(attribute(cls, name, None))
        )
        names += [f"{cls.__name__}.{member}" for member in members]
    for name in names:
        if not entries_ending_in(env, name):
            logging.getLogger(__name__).warning("%s is public, but is not in doc/reference/", name)


def setup(app):
    app.add_lexer(SessionLexer.name, SessionLexer)
    app.setup_extension("sphinx.ext.autodoc")
    app.add_autodoc_attrgetter(type, attribute)
    app.connect("autodoc-skip-member", skip_inherited_from_sage)
    app.connect("missing-reference", resolve_short_name)
    app.connect("env-check-consistency", check_reference_is_complete)
    return {"parallel_read_safe": True}
