"""What every part of a scenario has in common."""

from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    Strict,
    ValidationInfo,
    field_validator,
)

from pumpbench.notation.errors import InputError, excerpt
from pumpbench.notation.phrases import PagePhrase, Phrase
from pumpbench.scenario.quantities import QUANTITIES, key_of

MAX_NAME_LENGTH = 200


class FieldError(InputError):
    """A fault at one path. `plain` words it for a page, with no path and in the reader's units."""

    def __init__(self, phrase: Phrase, path: str, plain: Phrase) -> None:
        super().__init__(phrase)
        self.path, self.plain = path, plain


def _whole(count: float, info: ValidationInfo) -> int:
    if not count.is_integer():
        problem = must_be(Phrase("a whole number"), count)
        if (quantity := QUANTITIES.get(info.field_name or "")) is None:
            raise InputError(problem)
        plain = Phrase("{label} must be a whole number, not {found}.")
        raise FieldError(problem, "", plain.given(label=quantity.label, found=count))
    return int(count)


Number = Annotated[float, Strict()]
Count = Annotated[Number, AfterValidator(_whole), PlainSerializer(int)]
Flag = Annotated[bool, Strict()]
Name = Annotated[str, Strict(), Field(max_length=MAX_NAME_LENGTH)]


class Part(BaseModel):
    """A part of a scenario. It is immutable, with no unknown keys and every number in range."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @field_validator("*")
    @classmethod
    def _check_range(cls, value: Any, info: ValidationInfo) -> Any:
        quantity = QUANTITIES.get(info.field_name or "")
        if quantity is not None and value is not None:
            for number in value if isinstance(value, tuple) else (value,):
                if not quantity.allows(number):
                    raise FieldError(must_be(quantity.allowed, number), "", quantity.rule)
        return value

    def to_dict(self) -> dict[str, Any]:
        """The part as a file holds it, without the keys that have their default."""
        return self.model_dump(mode="json", exclude_defaults=True)

    def _needs_one_of(self, first: str, second: str) -> None:
        if getattr(self, first) is None and getattr(self, second) is None:
            raise InputError(Phrase("give {first} or {second}.", first=first, second=second))
        self._excludes(first, second)

    def _excludes(self, first: str, second: str) -> None:
        if getattr(self, first) is not None and getattr(self, second) is not None:
            raise InputError(
                Phrase("give {first} or {second}, not both.", first=first, second=second)
            )


def fault_at(path: str, problem: Phrase, plain: Phrase | None = None) -> FieldError:
    """The error for a problem with one key. A page names a bench's number by its label."""
    words = Phrase("{path}: {problem}", path=excerpt(path, 200), problem=problem.in_file)
    quantity = QUANTITIES.get(key_of(path))
    if quantity is None or quantity.role == "data":
        return FieldError(words, path, plain or problem)
    plain = plain or Phrase("{path}: {problem}", path=quantity.label, problem=problem)
    return FieldError(PagePhrase(plain, words), path, plain)


def must_be(allowed: Phrase, found: object) -> Phrase:
    """The complaint about a value that is not what its key allows."""
    shown: object
    match found:
        case None:
            shown = "null"
        case bool():
            shown = str(found).lower()
        case str():
            shown = Phrase("the text “{text}”", text=excerpt(found))
        case dict():
            shown = "{…}"
        case list() | tuple():
            shown = "[…]"
        case int() | float() if abs(found) < 1e300:
            shown = float(found)
        case int() | float():
            shown = Phrase("an infinite or undefined value")
        case _:
            shown = excerpt(found)
    return Phrase("it must be {allowed}, not {found}.", allowed=allowed, found=shown)
