"""What the browser shows for each bench of a batch, packed for the trip."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pumpbench.hydraulics.arrays import Array
from pumpbench.notation.reader import Reader
from pumpbench.notation.units import Dimension


class Frames:
    """Named channels, each with a value or a run of points for every frame."""

    def __init__(self, reader: Reader, count: int = 1) -> None:
        self.reader, self.count = reader, count
        self._numbers: dict[str, NDArray[np.float32]] = {}
        self._texts: dict[str, dict[str, Any]] = {}

    def numbers(self, name: str, values: ArrayLike, dimension: Dimension) -> str:
        """Takes SI values with a column a frame, and keeps them in the reader's unit."""
        return self.plain(name, self.reader.units[dimension].from_si(np.asarray(values)))

    def plain(self, name: str, values: Array) -> str:
        shown = np.array(values, "<f4", ndmin=2)
        if shown.shape[1] > 1:
            bits = shown.view("<u4")  # since NaN differs from itself
            if bits[-1, 0] == bits[-1, -1] and (bits == bits[:, :1]).all():
                shown = shown[:, :1]
        self._numbers[name] = shown
        return name

    def texts(self, name: str, per_frame: Sequence[Hashable]) -> str:
        distinct = {text: index for index, text in enumerate(dict.fromkeys(per_frame))}
        choices = [distinct[text] for text in per_frame] if len(distinct) > 1 else None
        self._texts[name] = {"options": list(distinct), "choices": choices}
        return name

    def packed(self) -> dict[str, Any]:
        """Returns all the numbers as one block of bytes, with the texts and a table of channels.

        A channel is [offset, points, varies]. One that does not vary is sent only once.
        """
        channels, offset = {}, 0
        for name, values in self._numbers.items():
            channels[name] = [offset, len(values), values.shape[1] > 1]
            offset += values.size
        content = np.concatenate([values.T.ravel() for values in self._numbers.values()])
        content[np.isinf(content)] = np.nan
        return {
            "channels": channels,
            "numbers": content.tobytes(),
            "texts": self._texts,
        }
