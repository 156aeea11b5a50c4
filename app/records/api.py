"""The endpoints that add, read, change and delete one kind of record."""

from typing import Any

from fastapi import APIRouter

from app.dependencies import SessionDep
from app.records.schemas import Values
from app.records.store import Store


def mount_endpoints(router: APIRouter, path: str, store: Store[Any, Any]) -> None:
    """Call it after the router's own routes, since an id may be any text."""

    def add(session: SessionDep, record: Any) -> Any:
        return store.present(store.add(session, record))

    def get(session: SessionDep, id: str) -> Any:
        return store.present(store.get(session, id))

    def change(session: SessionDep, id: str, changes: Values) -> Any:
        """Takes any of the fields, and leaves the others as they are."""
        return store.present(store.change(session, id, changes))

    def delete(session: SessionDep, id: str) -> None:
        store.delete(session, id)

    add.__annotations__["record"] = store.schema  # FastAPI reads and documents the body by it
    one, noun, schema = f"{path}/{{id:path}}", store.noun, store.schema
    router.post(path, name=f"add_{noun}", status_code=201, response_model=schema)(add)
    router.get(one, name=f"get_{noun}", response_model=schema)(get)
    router.patch(one, name=f"change_{noun}", response_model=schema)(change)
    router.delete(one, name=f"delete_{noun}", status_code=204)(delete)
