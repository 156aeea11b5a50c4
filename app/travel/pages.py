from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep, VisitorDep
from app.fleet.service import whole_fleet
from app.runs import service as runs
from app.templating import render
from app.travel import choice, networks
from app.travel.schemas import TravelSettings
from solvers.roads import RoadVehicle

router = APIRouter()


@router.get("/settings/travel")
def travel_settings(request: Request, session: SessionDep, visitor: VisitorDep) -> Response:
    travel = choice.settings_for(session, visitor)
    return render(
        request,
        "travel/settings.html",
        travel=travel,
        sizes=_sizes_by_type(session, travel),
        network=networks.describe(session) if networks.find(session) else None,
        importing=next(iter(runs.active(session, networks.SUBJECT)), None),
    )


def _sizes_by_type(session: Session, travel: TravelSettings) -> dict[str, RoadVehicle]:
    """Each type of the fleet, at the size of its largest vehicle unless one is set."""
    fleet = sorted(whole_fleet(session), key=lambda vehicle: vehicle.payload_kg)
    return {v.type: travel.size_of(v.type, v.payload_kg) for v in fleet if v.type}
