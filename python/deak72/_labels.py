"""pandas' labels decide the order. They are known by their attributes, so pandas is not needed."""
import dataclasses
from typing import Any

import numpy as np

Labels = list[Any] | None
Places = list[int] | slice
AS_GIVEN = slice(None)


def labels_of(given: Any, attribute: str) -> Labels:
    """A list's `index` is a method, and no labels."""
    labels = getattr(given, attribute, None)
    return None if labels is None or callable(labels) else list(labels)


def _only_count(labels: Labels) -> bool:
    """pandas' 0, 1, 2 where nobody gave names."""
    return labels is not None and labels == list(range(len(labels)))


@dataclasses.dataclass
class Stack:
    """A list of Series, as the DataFrame that has them for rows."""
    rows: list[Any]
    index: Labels
    columns: Labels

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        return np.asarray(self.rows, dtype)


def _entry_labels(given: Any) -> Labels:
    """Those of the last axis."""
    return labels_of(given, "columns" if hasattr(given, "columns") else "index")


def _leaves(given: Any) -> list[Any]:
    """What nested lists hold, but for their lists of plain numbers."""
    if not isinstance(given, (list, tuple)):
        return [given]
    if not given or np.isscalar(given[0]):
        return []
    return [leaf for part in given for leaf in _leaves(part)]


@dataclasses.dataclass
class Order:
    """The order of one set of things. The first argument that labels them fixes it."""
    labels: Labels = None
    source: str = ""

    def names(self, labels: Labels) -> bool:
        """Whether these labels name the things, and are no bare count."""
        return not _only_count(labels) and set(labels or [None]) == set(self.labels or [])

    def places(self, labels: Labels, name: str) -> Places:
        """Where each thing is among an argument's labels."""
        if labels is None or labels == self.labels:
            return AS_GIVEN
        place_of = {label: place for place, label in enumerate(labels)}
        if self.labels is not None and len(labels) == len(self.labels) == len(place_of) \
                and place_of.keys() == set(self.labels):
            return [place_of[label] for label in self.labels]
        if self.labels is None or _only_count(self.labels):
            self.labels, self.source = labels, name
        elif not _only_count(labels):
            raise ValueError(f"the labels of {name}, {labels!r:.200}, must be those of "
                             f"{self.source}, {self.labels!r:.200}, once each. To pair them by "
                             "position, pass plain arrays")
        return AS_GIVEN

    def stacked(self, given: Any, name: str) -> Any:
        """A list that holds Series or DataFrames, with their entries all in one order. That is the
        first one's, but beside a plain row it is this order."""
        if not isinstance(given, (list, tuple)):
            return given
        labels = [_entry_labels(leaf) for leaf in _leaves(given)]
        if not any(labels):
            return given
        is_mixed = not all(map(_entry_labels, given))
        shared = dataclasses.replace(self) if is_mixed else Order()

        def aligned(part: Any) -> Any:
            if isinstance(part, (list, tuple)):
                return [aligned(inner) for inner in part]
            places = shared.places(_entry_labels(part), name)
            return np.asarray(part) if places is AS_GIVEN else np.asarray(part)[..., places]

        rows = aligned(given)
        names = [getattr(row, "name", None) for row in given]
        is_named = None not in names and len(set(names)) == len(names)
        return Stack(rows, names if is_named else list(range(len(rows))), shared.labels)

    def along(self, given: Any, name: str, attribute: str) -> Any:
        """With the entries of its "index" or its "columns" in this order."""
        places = self.places(labels_of(given, attribute), name)
        if places is AS_GIVEN:
            return given
        return np.asarray(given)[places] if attribute == "index" else np.asarray(given)[:, places]

    def vector(self, given: Any, name: str) -> Any:
        """A Series, or a DataFrame of one row or one column."""
        given = self.stacked(given, name)
        is_row = hasattr(given, "columns") and len(given.index) == 1
        return self.along(given, name, "columns" if is_row else "index")

    def table(self, given: Any, name: str, columns: "Order") -> Any:
        """With its rows in this order, and its columns in another."""
        given = columns.stacked(given, name)
        across = columns.places(labels_of(given, "columns"), f"{name}'s columns")
        index = labels_of(given, "index")
        # A square matrix that was read without its row labels has its rows as its columns.
        follows = columns is self and _only_count(index) and hasattr(given, "columns") \
            and set(given.columns) != set(given.index)
        down = across if follows else self.places(index, name)
        if down is AS_GIVEN and across is AS_GIVEN:
            return given
        return np.asarray(given)[down][..., across]
