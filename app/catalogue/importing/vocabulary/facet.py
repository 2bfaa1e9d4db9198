"""What a kind of spring tells the importer about itself, and how a row's figures are completed by that."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from app.catalogue.importing.vocabulary.fields import LARGEST_FIGURE, SMALLEST_FIGURE, Field
from app.catalogue.published import Published, impossible, is_same
from app.worksheet import Text

Doubt = tuple[str, Text]
"""A figure's stored name, and what is odd about it."""
Given = dict[str, Any]
"""A row's filled cells under their stored names, the name of its `material`, and for an export the `stored` part."""
_WORKED_OUT = Text("This figure is marked as derived, so it was worked out anew. Remove the mark to keep it.")


@dataclass(frozen=True, kw_only=True)
class Importing:
    """Patterns are written for the form that `spelling.words` gives.

    A kind reads those of `fields.COMMON` that are among its figures, and its own `fields`. A figure that neither
    declares is still read and exported under its name.
    """

    names: str
    """Finds the kind in any text."""
    codes: str = ""
    """Whole words that mean it in a cell that holds a kind, or next to a word for spring."""
    narrows: bool = False
    """Its springs also go by the name of a wider kind, and then this one is meant."""
    fields: tuple[Field, ...] = ()
    """One with the name of another kind's field or a common one adds its spellings to that."""
    reads: Mapping[str, str] = field(default_factory=dict)
    """For a field that it lacks, its own field that such a column holds."""
    required: tuple[tuple[str, ...], ...]
    """A list that describes such a spring has a column for one field of each group."""
    telling: tuple[str, ...] = ()
    """Fields whose filled cell shows that a row is of this kind."""
    complete: Callable[[Given], tuple[Published, list[Doubt]]] | None = None
    """Derives the spring and says what is unlikely about it; raises `InputError` for what is impossible."""
    evident: Callable[[Published], bool] | None = None
    """For the one kind that a list which names none may be taken for: whether these sizes rule out the others."""

    def spring(self, published: type[Published], given: Given) -> tuple[Published, list[Doubt]]:
        """Figures that an export marked as derived are worked out anew: their sizes may have been edited since."""
        marked = given["derived"] & given.keys() if "derived" in given else ()
        exported = {name: given.pop(name) for name in published.names() if name in marked} if marked else {}
        spring, doubts = self.complete(given) if self.complete else (published.completed(given), [])
        for name in spring.derived:
            if type(size := getattr(spring, name)) is float and not SMALLEST_FIGURE <= size <= LARGEST_FIGURE and size:
                raise impossible()
        for name in exported:
            if not is_same(exported[name], getattr(spring, name)):
                doubts.append((name, _WORKED_OUT))
        return spring, doubts
