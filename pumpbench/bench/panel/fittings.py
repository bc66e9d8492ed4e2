"""The controls of a pipe's fittings."""

from collections.abc import Iterator
from functools import partial
from typing import cast

from pumpbench.bench.panel.controls import Control, Controls
from pumpbench.bench.panel.library import keeping
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import edits
from pumpbench.scenario.edits import LossBasis
from pumpbench.scenario.fittings import FITTING_TYPES, Kind
from pumpbench.scenario.model import Scenario
from pumpbench.scenario.paths import part_at
from pumpbench.scenario.pipe import Fitting

_BASES = {
    "tabled_k": Phrase("K from the table"),
    "tabled_length": Phrase("Length from the PVC table"),
    "own_k": Phrase("My own K"),
    "own_length": Phrase("My own length"),
}


def fittings_group(controls: Controls, pipe_path: str) -> Control:
    fittings = part_at(controls.scenario, pipe_path).fittings
    items = []
    for index, fitting in enumerate(fittings):
        path = f"{pipe_path}.fittings.{index}"
        name = controls.name(path)
        label = name if fitting.count == 1 else f"{name} × {fitting.count}"
        items.append(controls.group(path, label, _items(controls, path, fitting)))
    label = controls.words(Phrase("Fittings ({count})", count=len(fittings)))
    return controls.group(f"{pipe_path}.fittings", label, [*items, _adding(controls, pipe_path)])


def _items(controls: Controls, path: str, fitting: Fitting) -> Iterator[Control | None]:
    basis, kind = edits.loss_basis(fitting), fitting.kind
    if fitting.is_valve:
        yield controls.number(f"{path}.opening_pct")
    if kind == "filter":
        yield controls.number(f"{path}.clogged_pct")
    if fitting.from_diameter_mm is not None:
        yield controls.number(f"{path}.from_diameter_mm")
    yield controls.number(f"{path}.count")
    offered = {
        "tabled_k": kind is not None,
        "tabled_length": kind is not None and FITTING_TYPES[kind].length_column is not None,
    }
    yield controls.select(
        f"{path}.basis",
        Phrase("Loss by"),
        basis,
        {key: words for key, words in _BASES.items() if offered.get(key, True) or key == basis},
        partial(_change_basis, controls, path),
    )
    if basis == "tabled_length":
        words = Phrase("The table has PVC from 20 to 110 mm. Other bores use the table's K.")
        yield controls.note(f"{path}.note", words)
    if fitting.has_own_figure:
        yield controls.number(f"{path}.k" if basis == "own_k" else f"{path}.equivalent_length_m")
        yield controls.naming(f"{path}.name")
        yield keeping(controls, path)
    yield controls.removing(path, Phrase("Remove this fitting"))


def _change_basis(controls: Controls, path: str, scenario: Scenario, basis: LossBasis) -> Scenario:
    fitting = part_at(scenario, path)
    values = fitting.model_dump(include={"by", "k", "equivalent_length_m", "from_diameter_mm"})
    controls.earlier.leave(scenario, path, edits.loss_basis(fitting), values)
    earlier = controls.earlier.back_at(scenario, path, basis)
    return earlier or edits.with_loss_basis(scenario, path, basis)


def _adding(controls: Controls, pipe_path: str) -> Control:
    saved = {f"own {item.name}": item for item in controls.session.library.fittings}

    def add(scenario: Scenario, key: str) -> Scenario:
        if key in saved:
            return edits.with_item(scenario, f"{pipe_path}.fittings", saved[key])
        kind = None if key == "other" else cast(Kind, key)
        return edits.with_new_fitting(scenario, pipe_path, kind)

    named: dict[str, Phrase] = {kind: item.label for kind, item in FITTING_TYPES.items()}
    return controls.select(
        f"{pipe_path}.fittings.add",
        Phrase("Add"),
        None,
        [
            ("", named | {"other": Phrase("One of my own")}),
            (Phrase("My library"), {key: item.name for key, item in saved.items()}),
        ],
        add,
        Phrase("Choose a fitting…"),
    )
