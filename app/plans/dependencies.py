from typing import Annotated

from fastapi import Depends

from app.dependencies import RowId, SessionDep
from app.plans import service
from app.plans.models import StoredPlan


def _plan(session: SessionDep, plan_id: RowId) -> StoredPlan:
    return service.get(session, plan_id)


PlanDep = Annotated[StoredPlan, Depends(_plan)]
