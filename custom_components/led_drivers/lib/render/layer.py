"""One light over time: its target, and the fades on the way there."""

from dataclasses import dataclass, field
from math import inf
from typing import Self

from ..base.geometry import Floats, Geometry, Rgb
from ..base.painter import Content
from ..base.records import replace
from ..base.view import View
from ..effects import EFFECTS
from .layout import Region
from .overlay import Overlay, OverlayQueue
from .ramp import Ramp, steady
from .run import Run, steered, tint_of
from .state import EFFECT_IMAGE, EFFECT_OFF, EFFECT_PAGES, LightState

# Any level above 0 is shown as the faintest light, so a fade-in starts from here.
_SPARK = 1e-4
# Voice assistants and bridges send "on" first and the brightness just after it.
_WAIT_FOR_BRIGHTNESS = 0.1
_MAX_RUNS = 4


@dataclass(frozen=True, slots=True, kw_only=True)
class Fade:
    """How a command reaches its target."""

    seconds: float
    # False when `seconds` is the device's default.
    chosen: bool = False
    names_brightness: bool = False
    names_effect: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Layer:
    """The main light or a segment. Every change returns a new layer."""

    region: Region
    geometry: Geometry
    state: LightState
    # The layer shows as `picture * level + beneath * (1 - cover)`. One ramp for
    # both brightness and on/off cannot overshoot, as a product of two would.
    level: Ramp[float]
    cover: Ramp[float]
    # The last is the target; the others are fading out.
    runs: tuple[Run, ...]
    notifications: OverlayQueue = field(default_factory=OverlayQueue)
    signals: OverlayQueue = field(default_factory=OverlayQueue)
    # The fade of the light's own colour, which a view that starts meanwhile joins.
    color: Ramp[Floats] | None = None

    @classmethod
    def resting(
        cls,
        region: Region,
        geometry: Geometry,
        state: LightState,
        now: float,
        effect_time: float = 0.0,
    ) -> Self:
        """Return a layer that already shows its state."""
        return cls(
            region=region,
            geometry=geometry,
            state=state,
            level=steady(state.level),
            cover=steady(float(state.on)),
            runs=(replace(Run.of(state, geometry, now), time=effect_time),),
        )

    def changed(self, state: LightState, now: float, fade: Fade) -> Self:
        """Head for a new state from wherever the output is now."""
        level, cover = self.level, self.cover
        shown = level.at(now)
        # A command about something else leaves a long brightness fade running.
        if state.level != level.end or fade.names_brightness or not state.on:
            level = _level_ramp(shown, state.level, now, fade)
            cover = Ramp(cover.at(now), float(state.on), level.begins, level.ends)
        wanted = Run.of(state, self.geometry, now)
        if shown == 0:
            runs: tuple[Run, ...] = (wanted,)
            color = None
        else:
            # Nothing is worth fading from while the light has barely come on.
            seconds = fade.seconds if shown > _SPARK else 0
            # A light that is off may still be fading out its effect.
            restarts = fade.names_effect and not self.state.on
            runs = self._runs_for(state, wanted, seconds, restarts=restarts)
            before = self.color or steady(tint_of(self.state, self.geometry))
            color = steered(before, tint_of(state, self.geometry), now, seconds)
        return replace(
            self, state=state, level=level, cover=cover, runs=runs, color=color
        )

    def adjusted(self, state: LightState, now: float, seconds: float) -> Self:
        """Change a control, such as speed or text, and leave the level's fade be."""
        changed = self.changed(state, now, Fade(seconds=seconds))
        return replace(changed, level=self.level, cover=self.cover)

    def opening(self, view: View, now: float) -> Self:
        """Start a view from its beginning, in the last one's place in a cross-fade."""
        state, runs = replace(self.state, view=view), [*self.runs]
        at = max((at for at, run in enumerate(runs) if run.is_view), default=-1)
        runs[at] = replace(self._view_run(state, now), share=runs[at].share)
        return replace(self, state=state, runs=tuple(runs))

    def viewing(self, view: View, now: float, seconds: float) -> Self:
        """Bring the view up to date, while its clock and its scroll go on."""
        return self.adjusted(replace(self.state, view=view), now, seconds)

    def turned_to(self, view: View, now: float, seconds: float, *, slide: bool) -> Self:
        """Go over to another view, which starts from its beginning."""
        # A cross-fade from or to another effect would be cut short by a second one.
        if any(not run.is_view and now < run.share.ends for run in self.runs):
            return self.opening(view, now)
        state = replace(self.state, view=view)
        wanted = self._view_run(state, now)
        runs = self._runs_for(state, wanted, seconds, restarts=True)
        if slide and len(runs) == 2:
            runs = tuple(replace(run, slides=True) for run in runs)
        return replace(self, state=state, runs=runs)

    def overlay(
        self,
        content: Content,
        seconds: float,
        *,
        rgb: Rgb | None = None,
        brightness: int | None = None,
    ) -> Overlay:
        """Return content to show on top, by default in this light's colour."""
        state = replace(self.state, effect=EFFECT_OFF, intensity=50)
        run = Run.of(replace(state, rgb=rgb or state.rgb), self.geometry, 0.0)
        level = (brightness or self.state.brightness) / 255
        return Overlay(replace(run, content=content), level, seconds)

    def finished(self) -> Self:
        """Return the layer as it will be when fades and overlays are over."""
        return replace(
            self,
            level=self.level.finished(),
            cover=self.cover.finished(),
            runs=(self.runs[-1].finished(),),
            notifications=OverlayQueue(),
            signals=OverlayQueue(),
            color=None,
        )

    def is_fading(self, now: float) -> bool:
        """Tell whether the output has yet to reach the target."""
        run = self.runs[-1]
        ramps = (self.level, run.share, run.color, run.palette)
        return any(now < ramp.ends for ramp in ramps)

    @property
    def view_ends(self) -> float:
        """The time by which a view that is on its way out has gone."""
        last = max((run.share.ends for run in self.runs if run.is_view), default=-inf)
        if self.runs[-1].is_view:
            last = inf
        return last if self.state.on else min(last, self.level.ends)

    def _view_run(self, state: LightState, now: float) -> Run:
        # The effect is already another one while pages fade out.
        run = Run.of(replace(state, effect=EFFECT_PAGES), self.geometry, now)
        return replace(
            run, color=steered(self.color or run.color, run.color.end, now, 0)
        )

    def _runs_for(
        self, state: LightState, wanted: Run, seconds: float, *, restarts: bool
    ) -> tuple[Run, ...]:
        *leaving, current = self.runs
        # Text and drawings change in place. Another picture plays from its start, and
        # so does an effect in another direction.
        if (
            not restarts
            and state.effect == self.state.effect
            and (state.effect != EFFECT_IMAGE or state.picture is self.state.picture)
            and (state.effect not in EFFECTS or wanted.content == current.content)
        ):
            return (*leaving, current.becoming(wanted, seconds))
        now = wanted.since
        if not seconds:
            return (wanted,)
        visible = [run for run in self.runs if run.share.at(now) > 0]
        visible.sort(key=lambda run: run.share.at(now), reverse=True)
        kept = visible[: _MAX_RUNS - 1]
        total = sum(run.share.at(now) for run in kept)
        ends = now + seconds
        return (
            *(
                replace(
                    run,
                    share=Ramp(run.share.at(now) / total, 0.0, now, ends),
                    slides=False,
                )
                for run in kept
            ),
            replace(wanted, share=Ramp(0.0, 1.0, now, ends)),
        )


def _level_ramp(shown: float, target: float, now: float, fade: Fade) -> Ramp[float]:
    if shown == target == 0:
        return steady(0.0)
    begins = now
    if shown == 0 and not (fade.chosen or fade.names_brightness):
        begins += min(_WAIT_FOR_BRIGHTNESS, fade.seconds / 3)
    return Ramp(shown or _SPARK, target, begins, now + fade.seconds)
