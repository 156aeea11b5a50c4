from fastapi import APIRouter

from app.demo import service
from app.dependencies import SessionDep

router = APIRouter(prefix="/demo", tags=["demo"])


@router.post("", status_code=204)
def load_demo(session: SessionDep) -> None:
    """Refused if there is real data."""
    service.seed(session)


@router.delete("", status_code=204)
def remove_demo(session: SessionDep) -> None:
    """Real data is never touched."""
    service.remove(session)
