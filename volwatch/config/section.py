"""The base of every table in the settings file, and the wording of its errors."""

import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    SecretStr,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, to_jsonable_python

from volwatch.config.mistyped import BARE_NUMBER
from volwatch.config.pasted import invisible_in
from volwatch.errors import InputError


class Section(BaseModel):
    """A frozen table of settings that refuses keys it does not know."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, hide_input_in_errors=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, table: Any) -> Any:
        if isinstance(table, Mapping) and cls.model_config["extra"] == "forbid":
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in table:
                if key not in known:
                    raise ValueError(unknown("key", key, known))
        return table


class OpenSection(Section):
    """A table whose other keys belong to the source, model or channel that it names."""

    model_config = ConfigDict(extra="allow")

    @property
    def options(self) -> dict[str, Any]:
        return dict(self.model_extra or {})

    @model_validator(mode="after")
    def _refuse_misspelt_keys(self) -> Self:
        """The other keys' owner knows nothing of ours, so it could not suggest them."""
        own = list(type(self).model_fields)
        for key in self.options:
            if difflib.get_close_matches(key.lower(), own, cutoff=0.75):
                raise ValueError(unknown("key", key, own))
        return self


def _from_settings_folder(path: Path, info: ValidationInfo) -> Path:
    folder = (info.context or {}).get("folder")
    return folder / path.expanduser() if folder else path.expanduser()


SettingsPath = Annotated[Path, AfterValidator(_from_settings_folder)]
"""A path that, when relative, starts at the settings file."""

S = TypeVar("S", bound=Section)


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """Say that a name is not known, and suggest the nearest one or list them all."""
    if unseen := invisible_in(str(name)):
        return f"the {what} {name!a} {unseen}"
    choices = list(known)
    nearest = difflib.get_close_matches(str(name).lower(), choices, n=1)
    if nearest:
        return f"unknown {what} '{name}'. Did you mean '{nearest[0]}'?"
    return f"unknown {what} '{name}'. Choose from: {', '.join(choices) or 'none'}."


def parse_section(
    kind: type[S], table: Mapping[str, Any], place: str = "", folder: Path | None = None
) -> S:
    """Validate a table, or raise an InputError that names each bad key under `place`."""
    try:
        return kind.model_validate(table, context={"folder": folder})
    except ValidationError as error:
        raise InputError("\n".join(_explain(fault, place) for fault in error.errors())) from None


def without_secrets(value: Any) -> Any:
    """Settings as plain data, less their secrets and the keys that an OpenSection passes on."""
    if isinstance(value, BaseModel):
        stated = value.model_fields_set & set(type(value).model_fields)
        value = {name: getattr(value, name) for name in sorted(stated)}
    if isinstance(value, Mapping):
        return {k: without_secrets(v) for k, v in value.items() if not isinstance(v, SecretStr)}
    return to_jsonable_python(value)


def _explain(fault: ErrorDetails, place: str) -> str:
    # Values are never quoted: any of them may be a secret.
    path = [place, *(str(part) for part in fault["loc"] if "[" not in str(part))]
    where = ".".join(part for part in path if part)
    if fault["type"] == "missing":
        message = "this key is required. Add it."
    elif fault["type"] in ("model_type", "dict_type"):
        message = f"should be a table, written as [{where}]"
    elif fault["type"] in ("tuple_type", "list_type"):
        message = "should be a list, written in square brackets"
    elif _is_broken_address(fault["input"]):  # the parser's own message quotes the password
        message = "is not a valid address. Percent-encode any symbols in its login."
    elif isinstance(fault["input"], str) and (unseen := invisible_in(fault["input"])):
        message = f"{_stated(fault).rstrip('.')}. It {unseen}"
    elif fault["type"] == "float_parsing":
        message = f"should be a valid number. {BARE_NUMBER}"
    else:
        message = _stated(fault)
    return f"{where}: {message}" if where else message


def _stated(fault: ErrorDetails) -> str:
    return fault["msg"].removeprefix("Value error, ").replace("Input should", "should")


def _is_broken_address(value: object) -> bool:
    try:
        urlsplit(value if isinstance(value, str) else "")
    except ValueError:
        return True
    return False
