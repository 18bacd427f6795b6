"""The Build page's small forms: p and the setting, names, generated graphs and random values."""

from collections.abc import Callable, Sequence

import streamlit as st

from fairdiv.model import editing
from fairdiv.model.errors import InputError
from fairdiv.model.generators import SHAPES, VALUE_KINDS, generate_graph, random_values
from fairdiv.model.instance import Instance
from fairdiv.web.widgets import following, guarded, taken
from fairdiv.web.workspace import BLANK, P_FIXED, workspace

MAX_GENERATED = 100_000
_MAX_LISTED = 2_000
_KINDS = {
    "independent": "Independent: 0 to 100",
    "correlated": "Similar: a shared 1 to 1,000, plus 0 to 100",
    "identical": "Identical for all agents",
}


def setting() -> None:
    instance = workspace().instance
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Vertices to hand out, p",
            step=1,
            width=170,
            placeholder="not set",
            **following("p", instance.p),
            on_change=_set,
            args=("p",),
        )
        st.checkbox(
            "All",
            **following("all", workspace().hands_out_all),
            on_change=_set_all,
            help="Hand out all vertices: p follows the graph as you add and delete them.",
        )
        st.toggle(
            "Everyone must get something",
            **following("mandatory", instance.mandatory),
            on_change=_set,
            args=("mandatory",),
            help="The paper's mandatory setting. In its optional one, a bundle may be empty.",
        )


def _set_all() -> None:
    work = workspace()
    if taken("all"):
        work.view.pop(P_FIXED, None)
        work.edit(work.instance.replace(p=len(work.instance.vertices)))
    else:
        work.view[P_FIXED] = True


def details() -> None:
    instance = workspace().instance
    st.text_input("Title", **following("title", instance.title), on_change=_set, args=("title",))
    shown = following("description", instance.description)
    st.text_area("Description", **shown, on_change=_set, args=("description",))


@guarded
def _set(name: str) -> None:
    work = workspace()
    work.edit(work.instance.replace(**{name: taken(name)}))


def agents() -> None:
    names = workspace().instance.agent_names
    _names("agent", names, editing.add_agent, editing.rename_agent, editing.remove_agent)


def vertices() -> None:
    names = workspace().instance.vertex_names
    _names("vertex", names, editing.add_vertex, editing.rename_vertex, editing.remove_vertex)


def _names(
    what: str,
    names: Sequence[str],
    add: Callable[[Instance, str], Instance],
    rename: Callable[[Instance, str, str], Instance],
    remove: Callable[[Instance, str], Instance],
) -> None:
    def submit(label: str, change: Callable[..., Instance], *keys: str) -> None:
        @guarded
        def apply() -> None:
            work = workspace()
            work.edit(change(work.instance, *(st.session_state[key] or "" for key in keys)))

        st.form_submit_button(f"{label} {what}", on_click=apply)

    new, renamed = f"{what}-new", f"{what}-renamed"
    # A new box for each list of names. The old one would show one name, and submit another.
    chosen = following(f"{what}-chosen", tuple(names))["key"]
    with (
        st.form(f"add-{what}", True, border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_input(f"Name of a new {what}", key=new)
        submit("Add", add, new)
    if not names:
        return
    with (
        st.form(f"change-{what}", True, border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        many = len(names) > _MAX_LISTED
        st.selectbox(what.capitalize(), names[:_MAX_LISTED], key=chosen, accept_new_options=many)
        st.text_input(f"New name of the {what}", key=renamed)
        submit("Rename", rename, chosen, renamed)
        submit("Remove", remove, chosen)


def random_fill() -> None:
    with st.form("fill", border=False):
        st.selectbox("Kind of values", VALUE_KINDS, format_func=_KINDS.__getitem__, key="fill-kind")
        st.number_input("Seed of the values", value=1, step=1, key="fill-seed")
        st.form_submit_button("Fill the table", type="primary", on_click=_fill)


@guarded
def _fill() -> None:
    work, state = workspace(), st.session_state
    instance = work.instance
    if not instance.agents:
        raise InputError("There is nobody to give values to: add an agent first.")
    values = random_values(
        instance.agents, len(instance.vertices), state["fill-kind"], state["fill-seed"]
    )
    work.edit(instance.replace(valuations=values))


def generator() -> None:
    with st.form("generate", border=False):
        st.selectbox("Shape", SHAPES, index=SHAPES.index("grid"), key="shape")
        size, seed = st.columns(2)
        size.number_input("Number of vertices", 1, MAX_GENERATED, 20, key="size")
        seed.number_input("Seed of the graph", value=1, step=1, key="graph-seed")
        st.checkbox("Give new vertices random values", True, key="fill-new")
        st.form_submit_button("Generate", type="primary", on_click=_generate)


@guarded
def _generate() -> None:
    work, state = workspace(), st.session_state
    graph = generate_graph(state["shape"], state["size"], state["graph-seed"])
    instance = editing.with_graph(work.instance, graph.vertices, graph.edges, graph.positions)
    if state["fill-new"]:
        new = [vertex for vertex in graph.vertices if vertex not in work.instance.index]
        rows = (
            random_values(instance.agents, len(new), "independent", state["graph-seed"])
            if new
            else {}
        )
        cells = {(a, v): x for a, row in rows.items() for v, x in zip(new, row, strict=True)}
        instance = editing.with_values(instance, cells)
    instance = instance.replace(title=state["shape"].capitalize(), description="")
    work.load(work.with_p_following(instance))


def clear() -> None:
    workspace().load(BLANK)
