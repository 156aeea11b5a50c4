from fastapi import APIRouter, Response

from app.demo import service
from app.dependencies import SessionDep
from app.templating import redirect

router = APIRouter(prefix="/demo")


@router.post("/load")
def load_demo(session: SessionDep) -> Response:
    service.seed(session)
    return redirect("/")


@router.post("/remove")
def remove_demo(session: SessionDep) -> Response:
    service.remove(session)
    return redirect("/start", "The demo is removed.")
