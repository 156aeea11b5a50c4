"""Travel on real roads: an imported OpenStreetMap network, or an OSRM server."""

from solvers.roads.importer import import_network
from solvers.roads.network import Network
from solvers.roads.osrm import Osrm, OsrmError
from solvers.roads.router import Router
from solvers.roads.source import Source, Table
from solvers.roads.travel import fill_travel
from solvers.roads.vehicles import VEHICLES, RoadVehicle, Speeds

__all__ = [
    "VEHICLES",
    "Network",
    "Osrm",
    "OsrmError",
    "RoadVehicle",
    "Router",
    "Source",
    "Speeds",
    "Table",
    "fill_travel",
    "import_network",
]
