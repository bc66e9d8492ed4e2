"""The pumps' controls."""

from collections.abc import Iterator

from pumpbench.bench.panel.controls import Control, Controls, Words
from pumpbench.bench.panel.library import keeping
from pumpbench.bench.tracks import SPEED_UNITS
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import edits
from pumpbench.scenario.catalogue import catalogue
from pumpbench.scenario.edits import MOST_PUMPS
from pumpbench.scenario.examples import FIRST_VIEW, example
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at, with_part
from pumpbench.scenario.pump import Pump

_OWN_CURVE = "this bench"


def pumps_group(controls: Controls) -> Control:
    count = len(controls.scenario.pumps)
    return controls.group(
        "pumps", Phrase("Pumps") if count > 1 else Phrase("Pump"), _items(controls, count)
    )


def _items(controls: Controls, count: int) -> Iterator[Control | None]:
    if count > 1:
        yield controls.select(
            "arrangement",
            Phrase("Connected"),
            controls.scenario.arrangement,
            {"parallel": Phrase("in parallel"), "series": Phrase("in series")},
            lambda bench, key: with_part(bench, "arrangement", key),
        )
        for index in range(count):
            path = f"pumps.{index}"
            yield controls.group(path, controls.name(path), _one_pump(controls, path))
    elif count:
        yield from _one_pump(controls, "pumps.0")
    if count:
        yield controls.select(
            "speed_unit",
            Phrase("Speed in"),
            controls.preferences.speed_unit,
            SPEED_UNITS,
            lambda _, key: setattr(controls.preferences, "speed_unit", key),
        )
    if count < MOST_PUMPS:
        yield controls.button("pumps.add", Phrase("Add a pump"), _with_another)
    yield controls.note("pumps.note", Phrase("For a curve of your own, go to the Pump page."))


def _with_another(scenario: Scenario) -> Scenario:
    return edits.with_item(scenario, "pumps", (scenario.pumps or example(FIRST_VIEW).pumps)[-1])


def _one_pump(controls: Controls, path: str) -> Iterator[Control | None]:
    yield _model_choice(controls, path)
    yield controls.number(f"{path}.trim_ratio")
    more = [
        controls.naming(f"{path}.name"),
        *(
            controls.number(f"{path}.{key}")
            for key in ("motor_efficiency_pct", "rated_speed_rpm", "rated_frequency_hz", "stages")
        ),
        keeping(controls, path),
        controls.removing(path, Phrase("Remove this pump")),
    ]
    yield controls.group(f"{path}.more", Phrase("More"), more)


def _model_choice(controls: Controls, path: str) -> Control:
    pump: Pump = part_at(controls.scenario, path)
    saved = {f"own {item.name}": item for item in controls.session.library.pumps}
    models = catalogue() | saved

    def key_of(used: Pump) -> str:
        same = (key for key, model in models.items() if _is_same_model(model, used))
        return next(same, _OWN_CURVE)

    def choose(scenario: Scenario, key: str) -> Scenario:
        used: Pump = part_at(scenario, path)
        values = used.model_dump(mode="json", exclude=edits.PUMP_SETTINGS)
        controls.earlier.leave(scenario, path, key_of(used), values)
        earlier = controls.earlier.back_at(scenario, path, key)
        if earlier and key_of(part_at(earlier, path)) == key:  # the library may have changed
            return earlier
        return edits.with_pump_model(scenario, path, models.get(key, used))

    own: dict[str, Words] = {}
    if key_of(pump) == _OWN_CURVE:
        own[_OWN_CURVE] = pump.name or Phrase("This bench's own curve")
    elif controls.earlier.has(controls.scenario, path, _OWN_CURVE):
        own[_OWN_CURVE] = Phrase("This bench's own curve")
    return controls.select(
        f"{path}.model",
        Phrase("Model"),
        key_of(pump),
        [
            ("", own),
            (Phrase("My library"), {key: model.name for key, model in saved.items()}),
            (Phrase("Catalogue"), {name: name for name in catalogue()}),
        ],
        choose,
    )


def _is_same_model(first: Pump, second: Pump) -> bool:
    return first.name == second.name and first.head_fit == second.head_fit
