"""One visitor's work: the instance, the solver's options and page state, with their histories.

Change it only in widget callbacks, which run before the page: the browser's copy is saved first.
"""

import secrets
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache

import streamlit as st

from fairdiv import examples
from fairdiv.formats.native.link import Work
from fairdiv.model.instance import Instance
from fairdiv.model.request import Request
from fairdiv.views.stage.picture import placed
from fairdiv.web.history import History, Moment, Timeline

DEFAULT_REQUEST = Request(time_limit=20.0)
BLANK = Instance.from_edges([], [], {"Ann": {}, "Bo": {}}, p=0)
# The topic of the instance's history. Any other topic is the first word of some keys of the view.
INSTANCE = "instance"
P_FIXED = "p-fixed"  # in the view: p equals the number of vertices, but is not to follow it
EDITED = " (edited)"  # after the title of an example

# What a new visitor sees; `fairdiv app FILE` sets it.
opening_instance: Instance | None = None


class Workspace:
    def __init__(self) -> None:
        self.token = secrets.token_hex(6)  # tells this session from those before it in the tab
        self.notice: tuple[str, str] | None = None  # text and tone, for the next run to show
        self.unprompted = False  # this run of the page is not the visitor's doing
        self.opening_step: str | None = None  # from a link, for the next player
        self.start_over()

    def start_over(self) -> None:
        """Be as for a new visitor."""
        self.instance = placed(opening_instance or editable_example(examples.DEFAULT))
        self.request = DEFAULT_REQUEST
        self.view: dict[str, str | int | bool] = {}  # saved and shared with the instance
        self.histories: dict[str, History] = defaultdict(History)
        self.set_aside: Timeline | None = None  # the visitor's own work, just replaced
        self.steps_owed: list[tuple[str, bool]] = []  # each a topic, and whether it is an undo
        self._now = Moment(secrets.token_hex(8), self.work)
        self._opening = self._now.piece

    @property
    def work(self) -> Work:
        return Work(self.instance, self.request, dict(self.view))

    @property
    def now(self) -> Moment:
        """The same object for as long as nothing changes."""
        if self._now.work != self.work:
            self._now = Moment(self._now.piece, self.work, touched=True)
        return self._now

    @property
    def timeline(self) -> Timeline:
        return Timeline(self.now, {topic: each.copy() for topic, each in self.histories.items()})

    @property
    def moments(self) -> list[Moment]:
        return self.timeline.moments + (self.set_aside.moments if self.set_aside else [])

    @property
    def is_opening(self) -> bool:
        """Whether the visitor has done nothing yet that is worth keeping."""
        now = self.now
        return now.piece == self._opening and not now.touched and len(self.moments) == 1

    def overlook_view(self) -> bool:
        """Whether a page has changed the view by itself, which is not the visitor's work."""
        before = self._now
        assert before.work
        if noted := before.work.view != self.view and before.work.instance is self.instance:
            self._now = Moment(before.piece, self.work, before.touched)
        return noted

    @contextmanager
    def whole_or_not_at_all(self) -> Iterator[None]:
        """Take back what a change has done so far, if Streamlit breaks it off."""
        histories = defaultdict(History, self.timeline.histories)
        copies = {"view": dict(self.view), "steps_owed": [*self.steps_owed], "histories": histories}
        before = vars(self) | copies
        try:
            yield
        except BaseException as interruption:
            if not isinstance(interruption, Exception):
                vars(self).update(before)
            raise

    def edit(self, instance: Instance) -> None:
        """Change the instance, in a way that can be undone."""
        instance = placed(self.with_p_following(instance))
        if instance == self.instance:
            return
        if instance.title == self.instance.title and _is_example(self.instance):
            instance = instance.replace(title=instance.title + EDITED)
        self.histories[INSTANCE].add(self.now)
        self.instance, self.set_aside = instance, None

    @property
    def hands_out_all(self) -> bool:
        """Whether p stands for "all vertices", and not for a number that happens to be theirs."""
        return self.instance.p == len(self.instance.vertices) and not self.view.get(P_FIXED)

    def with_p_following(self, instance: Instance) -> Instance:
        size = len(instance.vertices)
        resized = size != len(self.instance.vertices)
        return instance.replace(p=size) if resized and self.hands_out_all else instance

    def revise(self, topic: str, changes: Mapping[str, str | int | bool | None]) -> None:
        """Change keys of the view that begin with `topic` and a hyphen, as one step to undo.

        None removes a key.
        """
        view = {key: x for key, x in {**self.view, **changes}.items() if x is not None}
        if view != self.view:
            self.histories[topic].add(self._moment_of(topic))
            self.view = view
            self._now = Moment(self._now.piece, self.work, touched=True)

    def load(self, instance: Instance, request: Request | None = None) -> None:
        """Begin another piece of work. The view stays, and the options unless others are given."""
        view = {key: x for key, x in self.view.items() if key != P_FIXED}
        self.open(Work(instance, request or self.request, view))

    def open_example(self, name: str) -> None:
        self.load(editable_example(name), DEFAULT_REQUEST)

    def open(self, work: Work) -> None:
        """Begin another piece of work. This one stays in the recent list, and in Undo."""
        work = Work(placed(work.instance), work.request, dict(work.view))
        if work != self.work:
            history = self.histories[INSTANCE].copy()
            history.add(self.now)
            self._switch(Timeline(Moment(secrets.token_hex(8), work), {INSTANCE: history}))

    def resume(self, timeline: Timeline) -> None:
        """Go on with work that was kept. What a new session opens on is not set aside for it."""
        was_opening = self.is_opening
        self._switch(timeline)
        if was_opening:
            self.set_aside = None

    def _switch(self, timeline: Timeline) -> None:
        if is_own(self.now):
            self.set_aside = self.timeline
        if self.set_aside and self.set_aside.now.piece == timeline.now.piece:
            self.set_aside = None
        self.histories, self.steps_owed = defaultdict(History, timeline.histories), []
        self._enter(timeline.now)

    def fork(self, piece: str) -> None:
        """Give a piece a new id, since another tab has taken the old one elsewhere."""
        new = secrets.token_hex(8)
        for moment in self.moments:
            if moment.piece == piece:
                moment.piece = new

    def forget(self, piece: str | None) -> None:
        """Drop all trace of one piece, or of all."""
        if piece in (None, self.now.piece):
            self.start_over()
        if self.set_aside and self.set_aside.now.piece == piece:
            self.set_aside = None
        self.drop(lambda moment: moment.piece == piece)

    def drop(self, unwanted: Callable[[Moment], bool]) -> None:
        """Take moments out of every history."""
        aside = self.set_aside.histories.values() if self.set_aside else ()
        for history in (*self.histories.values(), *aside):
            history.drop(unwanted)

    def can_undo(self, topic: str = INSTANCE) -> bool:
        return bool(self.histories[topic].past)

    def can_redo(self, topic: str = INSTANCE) -> bool:
        return bool(self.histories[topic].future)

    def undo(self, topic: str = INSTANCE) -> None:
        self.steps_owed.append((topic, True))
        self.catch_up()

    def redo(self, topic: str = INSTANCE) -> None:
        self.steps_owed.append((topic, False))
        self.catch_up()

    def catch_up(self) -> Moment | None:
        """Take the steps owed. Returns the moment that the browser must first send, if any."""
        while self.steps_owed:
            topic, back = self.steps_owed[0]
            history = self.histories[topic]
            if side := history.side(back):
                if side[-1].work is None:
                    return side[-1]
                history.side(not back).append(self._moment_of(topic))
                self._return_to(side.pop(), topic)
            del self.steps_owed[0]
        return None

    def _moment_of(self, topic: str) -> Moment:
        if topic == INSTANCE:
            return self.now
        view = {key: x for key, x in self.view.items() if key.startswith(f"{topic}-")}
        return Moment(self.now.piece, Work(BLANK, view=view))

    def _return_to(self, moment: Moment, topic: str) -> None:
        assert moment.work
        if topic != INSTANCE:
            others = {key: x for key, x in self.view.items() if not key.startswith(f"{topic}-")}
            self.view = {**others, **moment.work.view}
        elif moment.piece == self.now.piece:
            self.instance = moment.work.instance
        else:
            self.histories = defaultdict(History, {INSTANCE: self.histories[INSTANCE]})
            self.set_aside = None
            self._enter(moment)

    def _enter(self, moment: Moment) -> None:
        assert moment.work
        self.instance, self.request = moment.work.instance, moment.work.request
        self.view, self._now = dict(moment.work.view), moment


def is_own(moment: Moment) -> bool:
    """Whether it is worth listing: an example or a blank page that nobody touched is not."""
    assert moment.work
    instance = moment.work.instance
    return moment.touched or not (instance == BLANK or _is_example(instance))


def _is_example(instance: Instance) -> bool:
    titled = (name for name in examples.NAMES if editable_example(name).title == instance.title)
    return any(instance == editable_example(name) for name in titled)


@cache
def editable_example(name: str) -> Instance:
    """A gallery example without its line on what to notice, which an edit could make false."""
    return placed(examples.example(name).replace(description=""))


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace()
    work: Workspace = st.session_state["workspace"]
    return work
