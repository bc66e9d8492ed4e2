"""Batches of benches, held as trees of dataclasses whose leaves are arrays."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Tree = TypeVar("Tree")

# Branches of np.where are all evaluated, so those not taken may divide by zero. Use this only
# as a decorator: it then keeps its state by call, so that threads can share it.
quietly = np.errstate(divide="ignore", invalid="ignore", over="ignore")


def one(value: float) -> Array:
    """Wraps a number that every bench of a batch shares in an array of one entry."""
    return np.array([value], dtype=np.float64)


def spread(values: NDArray[Any], count: int) -> NDArray[Any]:
    """A writable copy with an entry for each bench."""
    return np.full(count, values)


def take(tree: Tree, index: NDArray[np.intp]) -> Tree:
    """The same tree for only some of its benches."""
    node: Any = tree
    if isinstance(node, np.ndarray):
        node = node if node.size == 1 else node[index]
    elif isinstance(node, tuple):
        node = tuple(take(item, index) for item in node)
    elif is_dataclass(node) and not isinstance(node, type):
        node = type(node)(*(take(getattr(node, field.name), index) for field in fields(node)))
    return node


def join(trees: Sequence[Tree]) -> Tree:
    """One batch from single benches of the same shape."""
    node: Any = trees[0]
    if isinstance(node, np.ndarray):
        node = np.concatenate(list[Any](trees))
    elif isinstance(node, tuple):
        node = tuple(join(items) for items in zip(*list[Any](trees), strict=True))
    elif is_dataclass(node) and not isinstance(node, type):
        columns = ([getattr(tree, field.name) for tree in trees] for field in fields(node))
        node = type(node)(*(join(column) for column in columns))
    return node


def rows(terms: Sequence[NDArray[Any]]) -> NDArray[Any]:
    """Stacks the terms in an array with a row for each term and a column for each bench."""
    return np.vstack(np.broadcast_arrays(*terms))


def total(terms: Sequence[Array]) -> Array:
    return sum(terms[1:], terms[0]) if terms else one(0)


def lowest(terms: Sequence[Array]) -> Array:
    """The least of several arrays, bench by bench, passing over what is unknown."""
    result = terms[0]
    for term in terms[1:]:
        result = np.fmin(result, term)
    return result


def highest(terms: Sequence[Array]) -> Array:
    return -lowest([-term for term in terms])


def either(masks: Sequence[Mask]) -> Mask:
    result = np.array([False])
    for mask in masks:
        result = result | mask
    return result
