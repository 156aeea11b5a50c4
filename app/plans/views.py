"""A stored plan in the shapes that the API answers with."""

from sqlalchemy.orm import Session

from app.plans import service
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.schemas import Desk, PlanDocument, PlanStatus, PlanSummary
from app.plans.totals import violations_by_rule
from app.revisions import service as revisions


def document(plan: StoredPlan, draft: Draft) -> PlanDocument:
    return PlanDocument(**dict(draft.plan), id=plan.id, revision=plan.journal.revision)


def status(session: Session, plan: StoredPlan) -> PlanStatus:
    run = service.run_on(session, plan)
    return PlanStatus(**dict(PlanSummary.of(plan)), run_id=run.id if run else None)


def desk(session: Session, plan: StoredPlan, known_problem: str | None = None) -> Desk:
    draft = service.draft_of(session, plan)
    known = known_problem == draft.problem_key
    return Desk(
        **dict(status(session, plan)),
        plan=draft.plan,
        tours=draft.tours,
        rules=violations_by_rule(draft),
        history=revisions.neighbours(session, plan.journal),
        problem_key=draft.problem_key,
        problem=None if known else draft.problem.model_dump(mode="json", exclude={"travel"}),
    )
