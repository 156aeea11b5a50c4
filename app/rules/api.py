from fastapi import APIRouter

from app.dependencies import SessionDep
from app.rules import service
from app.rules.schemas import Rules

router = APIRouter(tags=["rules"])


@router.get("/settings/rules")
def get_rules(session: SessionDep) -> Rules:
    return service.load_rules(session)


@router.put("/settings/rules")
def set_rules(session: SessionDep, rules: Rules) -> Rules:
    """Replaces them all: one that is left out is off."""
    service.save_rules(session, rules)
    return rules
