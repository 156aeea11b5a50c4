"""`tournee import` and `tournee export`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli.data import DataDir, open_session
from app.errors import AppError
from solvers import limits
from solvers.errors import InputError
from solvers.texts import read_bytes

if TYPE_CHECKING:
    from app.sheets.schemas import Report


def import_sheet(
    sheet: Literal["customers", "fleet", "orders", "drivers", "depots", "localities"],
    file: Annotated[Path, typer.Argument(help="CSV, XLSX, XLS or ODS.")],
    data_dir: DataDir = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Report, and store nothing.")] = False,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADER=COLUMN", help="As in Poids=kg:t, or Zone= to ignore one."),
    ] = None,
    worksheet: Annotated[str | None, typer.Option(help="Of a workbook with several.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1250.")] = None,
    decimal: Annotated[Literal[".", ","] | None, typer.Option(help="The decimal mark.")] = None,
    date_order: Literal["day-first", "month-first"] | None = None,
    date: Annotated[str | None, typer.Option(help="For orders that have none.")] = None,
    swap: Annotated[bool, typer.Option("--swap", help="Turn round swapped lat and lon.")] = False,
    replace_demo: Annotated[bool, typer.Option("--replace-demo", help="Remove the demo.")] = False,
) -> None:
    """Import a sheet, all of it or nothing, or load a locality list."""
    from app.sheets.schemas import ImportOptions

    content = read_bytes(file, limits.UPLOAD)
    options = ImportOptions.parse(
        {
            "columns": dict(map(_assignment, column or [])),
            "worksheet": worksheet,
            "encoding": encoding,
            "decimal": decimal,
            "date_order": date_order,
            "date": date,
            "swap": swap,
            "replace_demo": replace_demo,
        }
    )
    with open_session(data_dir) as session:
        from app.sheets import service

        try:
            if sheet == "localities":
                from app.places.service import load_localities

                lines = [str(load_localities(session, content))]
            else:
                action = service.preview if dry_run else service.import_sheet
                lines = _outcome(action(session, sheet, content, options))
        except service.RefusedSheetError as refusal:
            lines = _outcome(refusal.report)
        except InputError as error:
            raise error.inside(str(file)) from None
        except AppError as error:
            flag = " (--replace-demo)" if error.field == "replace_demo" else ""
            raise InputError(str(file), error.message + flag) from None
        if dry_run:
            session.rollback()
            lines.append("This was a dry run: nothing is stored.")
    typer.echo("\n".join(lines))


def export_sheet(
    sheet: Literal["customers", "fleet", "orders", "drivers", "depots"],
    data_dir: DataDir = None,
    out: Annotated[
        Path | None, typer.Option(help="A .csv or .xlsx file, in place of stdout.")
    ] = None,
) -> None:
    """Export a sheet, as UTF-8 CSV unless --out ends in .xlsx."""
    from app.sheets import export
    from app.sheets.columns import SHEETS

    suffix = out.suffix.lower() if out else ""
    if suffix in (".xls", ".ods"):
        raise InputError("--out", "must end in .csv or .xlsx")
    with open_session(data_dir) as session:
        content = export.export_sheet(
            session, SHEETS[sheet], "xlsx" if suffix == ".xlsx" else "csv"
        )
    if out is None:
        typer.echo(content, nl=False)
        return
    try:
        out.write_bytes(content)
    except OSError as error:
        raise InputError(str(out), f"cannot be written ({error.strerror})") from None


def _assignment(text: str) -> tuple[str, str]:
    header, equals, target = text.rpartition("=")
    if not equals:
        raise InputError("--column", f'"{text}" must be HEADER=COLUMN')
    return header.strip(), target.strip()


def _outcome(report: "Report") -> list[str]:
    """Prints the findings, and gives the lines to print once the import is stored."""
    from app.display import counted

    for finding in report.findings:
        typer.echo(f"{finding.level.capitalize()}: {finding}", err=True)
    if report.errors:
        raise InputError("", f"{counted(len(report.errors), 'error')}; nothing was imported")
    plans = [f"Plan {plan} holds routes of the sheet" for plan in report.plan_ids]
    return [*map(str, report.tallies), *plans]
