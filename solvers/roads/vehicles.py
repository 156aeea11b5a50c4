"""What decides which roads a vehicle may take, and how fast it goes on them."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from solvers.documents import Document

Kind = Literal["car", "van", "truck"]
KINDS: tuple[Kind, ...] = get_args(Kind)

HEAVIEST_VAN = 3.5

Speed = Annotated[float, Field(ge=1, le=200)]


class RoadVehicle(Document):
    """A vehicle as road signs see it. The defaults are a car's."""

    weight: float = Field(2.0, gt=0, le=200, description="Tonnes, fully laden.")
    height: float = Field(1.6, gt=0, le=10, description="Metres.")
    width: float = Field(1.8, gt=0, le=10, description="Metres.")
    length: float = Field(4.5, gt=0, le=60, description="Metres.")
    speed_factor: float = Field(1.0, ge=0.1, le=3, description="Multiplies each class's speed.")
    carries_goods: bool = Field(False, description="Tells a van from a car.")

    @property
    def kind(self) -> Kind:
        if self.weight > HEAVIEST_VAN:
            return "truck"
        return "van" if self.carries_goods else "car"


VEHICLES = {
    "car": RoadVehicle(),
    "van": RoadVehicle(weight=3.5, height=2.6, width=2.0, length=6, carries_goods=True),
    "truck": RoadVehicle(weight=18, height=3.6, width=2.5, length=10, carries_goods=True),
    "trailer": RoadVehicle(weight=40, height=4, width=2.55, length=18.75, carries_goods=True),
}


class Speeds(Document):
    """Average km/h by road class. The defaults are table 4-1 of the thesis."""

    motorway: Speed = 70
    plain_1: Speed = 55
    plain_2: Speed = 50
    plain_3: Speed = 30
    town_1: Speed = 40
    town_2: Speed = 25
    town_3: Speed = 10
    mountain_1: Speed = 40
    mountain_2: Speed = 30
    mountain_3: Speed = 10


ROAD_CLASSES = tuple(Speeds.model_fields)
