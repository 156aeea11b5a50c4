"""The part of VROOM's input that we read. The rest of it is refused by name."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError
from solvers.routing.quantities import Amount, Matrix, Window, Windows

LonLat = tuple[Annotated[float, Field(ge=-180, le=180)], Annotated[float, Field(ge=-90, le=90)]]
Index = Annotated[int, Field(ge=0, lt=2**31)]
Amounts = Annotated[tuple[Amount, ...], limits.UNITS]
Priority = Annotated[int, Field(ge=0, le=100)]


def unsupported(place: str, feature: str) -> InputError:
    return InputError(place, f"we have no equivalent of VROOM's {feature}")


class Part(Document):
    lacking: ClassVar[dict[str, str]] = {}

    @model_validator(mode="before")
    @classmethod
    def _refuse_what_we_lack(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        for key, feature in cls.lacking.items():
            if data.get(key):
                raise unsupported(key, feature)
        return {key: value for key, value in data.items() if key not in cls.lacking}


class Task(Part):
    """A job, or either end of a shipment."""

    lacking: ClassVar = {
        "setup_per_type": "setup times by vehicle type",
        "service_per_type": "service times by vehicle type",
    }

    id: int | str
    description: str | None = None
    location: LonLat | None = None
    location_index: Index | None = None
    setup: Amount = 0
    service: Amount = 0
    time_windows: Windows = ()


class Job(Task):
    amount: Amounts = Field((), description="The former name of `delivery`.")
    delivery: Amounts = ()
    pickup: Amounts = ()
    skills: frozenset[int] = frozenset()
    priority: Priority = 0


class Shipment(Part):
    pickup: Task
    delivery: Task
    amount: Amounts = ()
    skills: frozenset[int] = frozenset()
    priority: Priority = 0


class Break(Part):
    lacking: ClassVar = {"max_load": "limit on the load during a break"}

    id: int | str
    description: str | None = None
    time_windows: Windows = ()
    service: Amount = 0


class Costs(Part):
    lacking: ClassVar = {"per_task_hour": "cost per hour of tasks"}

    fixed: Amount = 0
    per_hour: Amount = 3600
    per_km: Amount = 0


class Vehicle(Part):
    lacking: ClassVar = {"steps": "steps (routes given in advance)"}

    id: int | str
    description: str | None = None
    type: str | None = None
    profile: str = "car"
    start: LonLat | None = None
    start_index: Index | None = None
    end: LonLat | None = None
    end_index: Index | None = None
    capacity: Amounts = ()
    costs: Costs = Costs()
    skills: frozenset[int] = frozenset()
    time_window: Window | None = None
    breaks: Annotated[tuple[Break, ...], limits.BREAKS] = ()
    speed_factor: float = Field(1, ge=0.01, le=5)
    max_tasks: Amount | None = None
    max_travel_time: Amount | None = None
    max_distance: Amount | None = None


class Matrices(Part):
    durations: Matrix
    distances: Matrix | None = None
    costs: Matrix | None = None

    @model_validator(mode="after")
    def _sizes_agree(self) -> Self:
        for name, table in (("distances", self.distances), ("costs", self.costs)):
            if table is not None and len(table) != len(self.durations):
                raise InputError(name, "differs in size from the durations")
        return self


class Input(Part):
    vehicles: Annotated[tuple[Vehicle, ...], limits.VEHICLES]
    jobs: Annotated[tuple[Job, ...], limits.ORDERS] = ()
    shipments: Annotated[tuple[Shipment, ...], limits.ORDERS] = ()
    matrices: Annotated[dict[str, Matrices], limits.PROFILES] = Field(default_factory=dict)
    matrix: Matrix | None = Field(None, description="The former way to give a car's durations.")
    options: dict[str, Any] = Field(default_factory=dict, description="About VROOM's output.")

    @property
    def tasks(self) -> list[Task]:
        return [*self.jobs, *(end for s in self.shipments for end in (s.pickup, s.delivery))]
