from fastapi import APIRouter, Request, Response, UploadFile

from app.dependencies import SessionDep, SettingsDep
from app.places import service
from app.templating import redirect, render
from solvers.errors import InputError

router = APIRouter(prefix="/settings/places")


@router.get("")
def show_places(request: Request, session: SessionDep, settings: SettingsDep) -> Response:
    status = service.status(session, settings.nominatim_url)
    return render(request, "places/settings.html", status=status, error=None)


@router.post("")
def load_list(
    request: Request, session: SessionDep, settings: SettingsDep, file: UploadFile
) -> Response:
    try:
        loaded = service.load_localities(session, file.file.read())
    except InputError as error:
        status = service.status(session, settings.nominatim_url)
        message = error.inside(file.filename or "The file")
        return render(request, "places/settings.html", 422, status=status, error=message)
    return redirect("/settings/places", str(loaded))
