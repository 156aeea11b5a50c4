from typing import Annotated

from fastapi import Depends, Request

from app.accounts.sign_ins import Door
from app.dependencies import SettingsDep


async def _door(request: Request, settings: SettingsDep) -> Door:
    address = request.client.host if request.client else ""
    return Door(request.app.state.database, address, settings.session_length)


DoorDep = Annotated[Door, Depends(_door)]
