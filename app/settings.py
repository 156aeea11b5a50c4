"""What the operator sets, by flag or by `TOURNEE_*` variable."""

import datetime as dt
from ipaddress import ip_network
from pathlib import Path
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.access.addresses import Origin, is_loopback, origin_of
from solvers.documents import describe_fault
from solvers.errors import InputError


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TOURNEE_", frozen=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("tournee", appauthor=False))
    database_url: str = Field("", repr=False)  # It may hold a password.
    cluster: str = ""
    host: str = "127.0.0.1"
    port: int = Field(8000, ge=0, le=65535)
    public_url: str = ""
    trusted_proxies: str = "127.0.0.1,::1"
    session_hours: float = Field(12, gt=0, le=24 * 366)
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

    @field_validator("public_url")
    @classmethod
    def _roots_of_sites(cls, urls: str) -> str:
        for url in _listed(urls):
            if not origin_of(url) or urlsplit(url).path.strip("/"):
                raise ValueError(f'"{url}" must be like https://tournee.example.com, with no path')
        return urls

    @field_validator("trusted_proxies")
    @classmethod
    def _networks(cls, networks: str) -> str:
        return ",".join(str(ip_network(network, strict=False)) for network in _listed(networks))

    @property
    def public_origins(self) -> list[Origin]:
        return [origin for url in _listed(self.public_url) if (origin := origin_of(url))]

    @property
    def is_private(self) -> bool:
        """Whether the server is meant for this machine alone, and so may do without accounts."""
        return is_loopback(self.host) and not self.public_origins

    @property
    def session_length(self) -> dt.timedelta:
        return dt.timedelta(hours=self.session_hours)


def load_settings(**flags: object) -> Settings:
    """The settings from the environment, overridden by each flag that is not None."""
    given = {name: value for name, value in flags.items() if value is not None}
    try:
        return Settings(**given)  # type: ignore[arg-type]
    except ValidationError as error:
        fault = describe_fault(error.errors()[0])
        raise InputError(f"TOURNEE_{fault.place.upper()}", fault.cause) from None


def _listed(text: str) -> list[str]:
    return text.replace(",", " ").split()
