"""The types that design models are made of, and the wording of their errors."""

import reprlib
from difflib import get_close_matches
from typing import Annotated, Any, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
)

from gearcad.inputs.units import ANGLE, LENGTH, PLAIN, PORTION, SPEED

MOST_LENGTH = 100_000
# Marks text that is the user's own, and is not respelled.
VERBATIM = object()


def short_form(value: Any) -> str:
    """Tells a table from the single value that may stand for it."""
    return "<table>" if isinstance(value, dict | BaseModel) else "<short>"


Number = Annotated[float, BeforeValidator(PLAIN.read)]
Portion = Annotated[float, BeforeValidator(PORTION.read)]
Name = Annotated[str, VERBATIM]
NamePair = Annotated[list[Name], Field(min_length=2, max_length=2)]
Count = Annotated[int, BeforeValidator(PLAIN.read)]
Degrees = Annotated[float, BeforeValidator(ANGLE.read)]
Distance = Annotated[float, BeforeValidator(LENGTH.read), LENGTH]
Length = Annotated[Distance, Field(ge=0.01, le=MOST_LENGTH)]
Speed = Annotated[float, BeforeValidator(SPEED.read), Field(ge=-1e6, le=1e6)]


def or_auto(allowed: str) -> WrapValidator:
    """Words the error of a field that takes a number or "auto"."""

    def explain(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        try:
            return validate(value)
        except ValidationError:
            raise ValueError(f'should be "auto" or {allowed}') from None

    return WrapValidator(explain)


class Model(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        defer_build=True,
    )


def table_type(annotation: Any) -> type[Model] | None:
    """The model that a field holds, alone, optionally or in a list."""
    for candidate in (annotation, *get_args(annotation)):
        if isinstance(candidate, type) and issubclass(candidate, Model):
            return candidate
    return next(filter(None, map(table_type, get_args(annotation))), None)


def is_named(model: type[Model], key: str) -> bool:
    """Whether the key holds a table whose own keys are names that the user chose."""
    field = model.model_fields.get(key)
    return field is not None and "dict[str" in str(field.annotation)


def has_short_form(model: type[Model], key: str) -> bool:
    return "<short>" in str(model.model_fields[key].rebuild_annotation())


def describe(error: ValidationError, model: type[Model]) -> str:
    """One sentence that names the key at fault and what it allows."""
    # A misspelt key also makes the right one missing; the misspelling is the cause.
    problem = min(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
    path = [name for name in problem["loc"] if name not in ("<short>", "<table>")]
    key = ".".join(map(str, path))
    if problem["type"] == "extra_forbidden":
        names = (name for name in path[:-1] if isinstance(name, str))
        for name in names:
            if is_named(model, name):
                next(names, None)
            model = table_type(model.model_fields[name].annotation) or model
        nearest = get_close_matches(str(path[-1]), model.model_fields, n=1)
        hint = f"did you mean {nearest[0]}? " if nearest else ""
        return f"{key} is not a known key; {hint}Allowed: {', '.join(model.model_fields)}"
    if problem["type"] == "missing":
        return f"{key} is required"
    if problem["type"] == "model_type":
        return f"{key} should be a table of keys, not {problem['input']!r}"
    reason = problem["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if isinstance(problem["input"], dict):
        return f"{key}: {reason}" if key else reason
    return f"{key} = {reprlib.repr(problem['input'])}: {reason}"
