"""What the operator sets, by flag or by `TOURNEE_*` variable."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from solvers.documents import describe_fault
from solvers.errors import InputError


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TOURNEE_", frozen=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("tournee", appauthor=False))
    database_url: str = Field("", repr=False)  # It may hold a password.
    cluster: str = ""
    host: str = "127.0.0.1"
    port: int = Field(8000, ge=0, le=65535)
    demo: bool = False
    tile_url: str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    tile_credit: str = "© OpenStreetMap contributors"
    tile_credit_url: str = "https://www.openstreetmap.org/copyright"
    nominatim_url: str = ""
    leaflet_cdn: str = "https://unpkg.com/leaflet@1.9.4/dist"

    @field_validator("database_url")
    @classmethod
    def _sqlite_unless_given(cls, url: str, info: ValidationInfo) -> str:
        return url or f"sqlite:///{info.data.get('data_dir', Path()) / 'tournee.sqlite'}"


def load_settings(**flags: object) -> Settings:
    """The settings from the environment, overridden by each flag that is not None."""
    given = {name: value for name, value in flags.items() if value is not None}
    try:
        return Settings(**given)  # type: ignore[arg-type]
    except ValidationError as error:
        fault = describe_fault(error.errors()[0])
        raise InputError(f"TOURNEE_{fault.place.upper()}", fault.cause) from None
