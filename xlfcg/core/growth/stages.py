"""The stages of a life, and the rules that hand a crack on from one stage to the next."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .. import limits
from ..errors import RangeError
from ..geometries import Body, Flaw
from ..geometries.body import DEPTH
from ..geometries.several_flaws import corner_of, equal_area
from ..types import Array
from .continuing import Flaws, Leader
from .ending import FAILURES, End
from .job import Job
from .paths.path import Path, require_few
from .stops import Starts, end_of_the_run


class Damage(NamedTuple):
    """What one stage of continuing damage hands to the next."""

    flaws: Flaws
    leader: Leader


class Departure(NamedTuple):
    """Cracks that are about to be followed through a stage."""

    job: Job
    starts: Starts
    cracks: Array  # their positions among the life's cracks
    event: str = ""  # that begins the stage, such as "through the wall"
    damage: "Damage | None" = None


class Stage(NamedTuple):
    """Some of a life's cracks, followed in one geometry."""

    path: Path
    cracks: Array
    event: str
    damage: Damage | None

    @property
    def job(self) -> Job:
        return self.path.job

    @property
    def elapsed(self) -> Array:
        """The cycles of each crack's earlier stages."""
        before = self.path.starts.elapsed
        return np.zeros(self.cracks.size) if before is None else before

    def departure(self, job: Job, some: Array, a: Array, a_f: Array, event: str) -> Departure:
        """Return the start of a next stage for some of its cracks, which keep their overloads."""
        path = self.path
        starts = Starts(
            path.starts.cases[some],
            a,
            a_f[self.cracks[some]],
            (self.elapsed + path.duration)[some],
            None if path.ahead is None else path.ahead[some],
        )
        return Departure(job, starts, self.cracks[some], event)


def at_the_wall(body: Body, end: Array, crack: Array) -> Array:
    return (end == End.BOUNDARY) & (crack >= body.wall * (1 - 1e-9))


def _breaks_through(stage: Stage) -> tuple[Array, Array]:
    """Return which part-through cracks go on as through cracks, and the length c with which each does.

    One does at the far wall; where only the metal under it yields; and where it fractures in a sheet so
    thin that a through crack is tougher. It then runs to the wall in its own shape. On the diagram, a
    crack does so in either case.
    """
    path, job, body = stage.path, stage.job, stage.job.geometry
    is_through = at_the_wall(body, path.end, path.a)
    length = path.a / body.aspect if path.c is None else path.c
    if np.count_nonzero(yields := path.end == End.YIELD):
        is_through |= yields & body.yields_locally(path.a, path.c)
    on_the_diagram = path.end == End.DIAGRAM
    runs = on_the_diagram | (path.end == End.FRACTURE)
    if np.count_nonzero(runs):
        if job.through.material.toughness <= job.material.toughness:
            has_yielded = path.peak >= body.yield_stress(job.material.sigma_o, path.a, path.c)
            runs = on_the_diagram & has_yielded & body.yields_locally(path.a, path.c)
        is_through, length = is_through | runs, np.where(runs, length * body.wall / path.a, length)
    return is_through, length


def _through_the_wall(stage: Stage, a_f: Array) -> Iterator[Departure]:
    """Yield the next stage of cracks that break through."""
    body = stage.job.geometry
    if stage.damage or body.following is None:
        return
    some, length = _breaks_through(stage)
    some &= length < body.following.depths[1]
    if body.sizes_are == DEPTH:  # and a crack that is through is past any final depth
        some &= a_f[stage.cracks] == np.inf
    if some.any():
        yield stage.departure(stage.job.through, some, length[some], a_f, "through the wall")


def _breaks_out(stage: Stage, a_f: Array) -> Iterator[Departure]:
    """Yield the next stage of each buried flaw whose ligament fails. It is then past any final size."""
    path, body = stage.path, stage.job.geometry
    if not body.front or body.front.on_the_surface:
        return
    has_failed = np.isin(path.end, FAILURES) | at_the_wall(body, path.end, path.a)
    for i in np.flatnonzero(has_failed & (a_f[stage.cracks] == np.inf)):
        c = path.a[i] / body.aspect if path.c is None else path.c[i]
        if found := body.broken_out(Flaw(path.a[i], c)):
            job, one = stage.job.altered(found[0]), np.arange(path.a.size) == i
            departure = stage.departure(job, one, np.array([found[1]]), a_f, "breaks out")
            yield departure._replace(starts=departure.starts._replace(ahead=None))


def _arrested(stage: Stage, a_f: Array) -> Iterator[Departure]:
    """Yield the next stage of cracks that run and are stopped. One that runs to a_f has ended."""
    job, path = stage.job, stage.path
    if not job.geometry.can_arrest:
        return
    runs = np.isin(path.end, (End.FRACTURE, End.DIAGRAM))
    if not runs.any():
        return
    stopped = np.full(runs.size, np.inf)
    stopped[runs] = end_of_the_run(job, path.starts.cases[runs], path.a[runs])
    if (some := stopped < a_f[stage.cracks]).any():
        departure = stage.departure(job, some, stopped[some], a_f, "runs, and is arrested")
        yield departure._replace(starts=departure.starts._replace(ahead=None))


def first_departures(
    job: Job, cases: Array, a_i: Array, a_f: Array, c_i: Array | None, is_rough: bool
) -> Iterator[Departure]:
    """Yield the first stage: one for all the cracks, or one each where they differ in their body."""
    body, every = job.geometry, np.arange(a_i.size)
    is_alike = not (job.cases_differ or body.has_a_held_ligament) and body.flaws is None
    if body.held_length is not None:
        c_i = np.full(a_i.size, body.held_length) if c_i is None else c_i
        is_alike &= body.grows_freely
    if is_alike:
        shared = job if body.held_length is None else job.altered(job.given_geometry.of_any_shape)
        yield Departure(shared, Starts(cases, a_i, a_f, c=c_i), every)
        return
    if body.flaws is not None:
        require_few(Starts(cases, a_i, a_f), "geometry: continuing damage")
        _require_a_bearable_job(len(body.flaws.tips.ligaments), a_i.size)
    for crack in every:
        own = job.of_case(cases[crack])
        if c_i is not None or body.has_a_held_ligament:
            c = 0.0 if c_i is None else c_i[crack]
            own = own.altered(own.given_geometry.at_depth(a_i[crack], c))
        start = Starts(own.cases(1), a_i[[crack]], a_f[[crack]])
        if body.flaws is None:
            yield Departure(own, start, every[[crack]])
        else:
            flaws = Flaws(own, is_rough)
            yield _led_by_one(flaws, flaws.at_the_start(a_i[crack]), start, every[[crack]], "")


def _require_a_bearable_job(flaws: int, cases: int) -> None:
    if cases * flaws**3 > limits.FLAW_WORK:
        most = int((limits.FLAW_WORK / cases) ** (1 / 3))
        raise RangeError(
            f"geometry: the part has {flaws} flaws, but {cases:,} of its lives in one call may have {most}. "
            "Leave out the holes that are furthest from the crack, or use hole-row."
        )


def _led_by_one(flaws: Flaws, now: Array, starts: Starts, crack: Array, event: str) -> Departure:
    """Return the start of a stage of continuing damage. `starts` gives a_f, and the past."""
    leader = flaws.leader(now)
    if leader.body.front:
        a, c = corner_of(now[None], flaws.t)
        starts = starts._replace(a=a, c=c if leader.body.grows_freely else None)
    else:
        starts = starts._replace(a=now[[leader.ligament]])
    return Departure(flaws.job.altered(leader.body), starts, crack, event, Damage(flaws, leader))


def _to_the_other_flaws(stage: Stage, a_f: Array) -> Iterator[Departure]:
    """Yield the next stage after the leading flaw fractures, breaks through or loses the lead."""
    if not stage.damage:
        return
    path, end, body, (flaws, leader) = (
        stage.path,
        stage.path.end[0],
        stage.job.geometry,
        stage.damage,
    )
    breaks_through, length = (x[0] for x in _breaks_through(stage)) if body.front else (False, 0.0)
    if not (breaks_through or end in (End.FRACTURE, End.DIAGRAM, End.BOUNDARY)):
        return
    if body.front:
        a, c = path.a[0], path.a[0] / body.aspect if path.c is None else path.c[0]
        before = leader.route(equal_area(a, c, flaws.t))
        before[-1] = a / c
    else:
        before = leader.route(path.a[0])
    now = flaws.with_ends_cut(
        np.array([length, *before[1:-1], np.nan]) if breaks_through else before
    )
    if end in (End.FRACTURE, End.DIAGRAM) and not breaks_through:
        now[leader.ligament] = np.inf
    if now[0] == np.inf:
        now[-1] = np.nan
    broken, now = np.isinf(now).sum(), flaws.linked_up(now)
    if np.isinf(now[:-1]).all():
        return
    if np.isinf(now).sum() > broken == np.isinf(before).sum():
        event = "link-up"
    elif broken > np.isinf(before).sum():
        event = "ligament broken"
    else:
        event = "through the wall" if before[-1] > 0 and np.isnan(now[-1]) else "another tip leads"
    starts = stage.departure(flaws.job, np.ones(1, bool), path.a, a_f, event).starts
    if not (breaks_through and now[0] < np.inf):
        starts = starts._replace(ahead=None)  # an overload's zone belongs to the tip that made it
    yield _led_by_one(flaws, now, starts, stage.cracks, event)


# Each rule takes a finished stage and the final sizes of all the cracks, and gives the next stages.
HAND_OVERS: tuple[Callable[[Stage, Array], Iterator[Departure]], ...] = (
    _through_the_wall,
    _to_the_other_flaws,
    _breaks_out,
    _arrested,
)
