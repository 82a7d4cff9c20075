"""Settings: from arguments, then `HARVESTER_*` variables, then a TOML file."""

import logging
import os
import tomllib
from pathlib import Path
from typing import Annotated, Any, Self

from platformdirs import user_config_path, user_data_path
from pydantic import Field, ValidationError, field_validator
from pydantic_settings import (
    BaseSettings,
    NoDecode,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    TomlConfigSettingsSource,
)

from harvester.errors import UsageError
from harvester.sources import Site, setting_variable

log = logging.getLogger(__name__)


def settings_file() -> Path:
    return Path(os.environ.get("HARVESTER_CONFIG") or user_config_path("harvester", False) / "harvester.toml")


def warn_of_missing_file() -> None:
    """The usual file need not exist, but one that the user has named should."""
    if os.environ.get("HARVESTER_CONFIG") and not settings_file().expanduser().exists():
        log.warning("there is no settings file at %s, which HARVESTER_CONFIG names", settings_file())


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="HARVESTER_", env_ignore_empty=True, coerce_numbers_to_str=True)

    db: str = Field(default="", repr=False)
    """The store's file or PostgreSQL URL; by default a file in the data folder."""
    data_dir: Path = Field(default_factory=lambda: user_data_path("harvester", False))
    """Holds the ROR index and the user's own tables and models."""
    user: str = ""
    """Whose name decisions bear; by default the login name."""
    ror_url: str = ""
    """Where `affiliations update` looks for the newest ROR dump, if not on Zenodo."""
    sources: dict[str, dict[str, str]] = Field(default={}, repr=False)
    tokens: Annotated[dict[str, str], NoDecode] = Field(default={}, repr=False)
    """The server's access tokens, by their holders' names; in a variable, `name:token,name:token`."""
    hosts: Annotated[list[str], NoDecode] = []
    """The names under which others reach the server; in a variable, with commas between them."""
    upload_megabytes: int = Field(default=200, gt=0)
    """The largest file that the server takes."""

    @field_validator("tokens", mode="before")
    @classmethod
    def _named_tokens(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        pairs = [entry.rpartition(":") for entry in value.split(",") if entry.strip()]
        tokens = {name.strip(): token.strip() for name, _, token in pairs}
        if "" in tokens or len(tokens) < len(pairs):
            raise ValueError("write name:token,name:token, with each name once")
        return tokens

    @field_validator("hosts", mode="before")
    @classmethod
    def _listed_hosts(cls, value: object) -> object:
        return value.replace(",", " ").split() if isinstance(value, str) else value

    @classmethod
    def load(cls, **given: Any) -> Self:
        """Arguments that are None count as not given."""
        try:
            return cls(**{name: value for name, value in given.items() if value is not None})
        except ValidationError as error:
            # The values stay out of the message, as one may be a key.
            faults = "; ".join(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
            raise UsageError(f"bad setting in {settings_file()} or the environment: {faults}") from None
        except (tomllib.TOMLDecodeError, OSError, ValueError) as error:
            raise UsageError(f"cannot read the settings in {settings_file()}: {error}") from error

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return init_settings, env_settings, _NotepadProofToml(settings_cls, settings_file())

    @property
    def store_location(self) -> str:
        return self.db or str(self.data_dir / "harvester.db")

    @property
    def models_dir(self) -> Path:
        return self.data_dir / "models"

    def site_values(self, site: type[Site]) -> dict[str, str]:
        from_file = self.sources.get(site.name, {})
        names = ["url", *(setting.name for setting in site.settings)]
        values = {name: os.environ.get(setting_variable(site, name)) or from_file.get(name, "") for name in names}
        return {name: value.strip() for name, value in values.items() if value.strip()}


class _NotepadProofToml(TomlConfigSettingsSource):
    def _read_file(self, file_path: Any) -> dict[str, Any]:
        return tomllib.loads(file_path.read_text(encoding="utf-8-sig"))
