"""The pages that add, change, retire and delete one kind of record."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep
from app.errors import ConflictError
from app.records.forms import Form, FormDep
from app.records.store import Store
from app.sheets.columns import Column
from app.templating import redirect, render
from solvers.errors import InputError

_LOCAL_PATH = re.compile(r"/\w[\w/-]*(\?[\w%&=+.-]*)?", re.ASCII)


@dataclass(frozen=True)
class Editor:
    """An id is any text, so it travels in the query. `back` is the page to return to."""

    path: str
    template: str
    store: Store[Any, Any]
    columns: Sequence[Column]
    context: Callable[[Session, Any], dict[str, Any]]
    """What the template needs besides the form. The record is None while it is new."""

    def mount(self, router: APIRouter) -> None:
        router.get(f"{self.path}/new")(self.show_new)
        router.post(f"{self.path}/new")(self.add)
        router.get(f"{self.path}/edit")(self.show)
        router.post(f"{self.path}/edit")(self.change)
        router.post(f"{self.path}/retire")(self.retire)
        router.post(f"{self.path}/delete")(self.remove)

    def show_new(self, request: Request, session: SessionDep) -> Response:
        """The query fills in fields, as in `/orders/new?date=2027-01-18`."""
        return self._page(request, session, Form.suggesting(request.query_params), None)

    def show(self, request: Request, session: SessionDep, id: str) -> Response:
        record = self.store.get(session, id)
        return self._page(
            request, session, Form.showing(self.store.values(record), self.columns), record
        )

    def add(self, request: Request, session: SessionDep, data: FormDep) -> Response:
        return self._save(request, session, Form.typed(data), None)

    def change(self, request: Request, session: SessionDep, data: FormDep, id: str) -> Response:
        form = Form.typed(data)
        form.texts["id"] = id
        return self._save(request, session, form, self.store.get(session, id))

    def retire(self, request: Request, session: SessionDep, id: str, retired: bool) -> Response:
        try:
            self.store.change(session, id, {"retired": retired})
        except InputError as error:
            return self._refused(request, session, id, error.cause)
        return self._done(request, id, "is left out of plans" if retired else "is active again")

    def remove(self, request: Request, session: SessionDep, id: str) -> Response:
        try:
            self.store.delete(session, id)
        except ConflictError as error:
            return self._refused(request, session, id, error.message)
        return self._done(request, id, "is deleted")

    def _refused(self, request: Request, session: Session, identifier: str, why: str) -> Response:
        record = self.store.get(session, identifier)
        form = Form.showing(self.store.values(record), self.columns)
        form.errors[""] = why
        return self._page(request, session, form, record)

    def _save(self, request: Request, session: Session, form: Form, record: Any) -> Response:
        values = form.read(self.store.schema, self.columns)
        try:
            if not form.errors and record:
                return self._done(
                    request, self.store.change(session, record.id, values).id, "is saved"
                )
            if not form.errors:
                added = self.store.add(session, self.store.schema.parse(values))
                return self._done(request, added.id, "is added")
        except InputError as error:
            form.mark(error)
        except ConflictError as error:
            form.errors[error.field or ""] = error.message
        return self._page(request, session, form, record)

    def _page(self, request: Request, session: Session, form: Form, record: Any) -> Response:
        return render(
            request,
            self.template,
            422 if form.errors else 200,
            form=form,
            record=record,
            path=self.path,
            noun=self.store.noun,
            named=self._named(record.id) if record else None,
            back=self._back(request),
            **self.context(session, record),
        )

    def _back(self, request: Request) -> str:
        back = request.query_params.get("back", "")
        return back if _LOCAL_PATH.fullmatch(back) else self.path

    def _named(self, identifier: str) -> str:
        """`Depot North`, but never `Depot Depot 2`."""
        noun = self.store.noun.capitalize()
        return identifier if identifier.startswith(noun) else f"{noun} {identifier}"

    def _done(self, request: Request, identifier: str, outcome: str) -> Response:
        return redirect(self._back(request), f"{self._named(identifier)} {outcome}.")
