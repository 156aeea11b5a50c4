"""The robot's move list as a file."""

from app.downloads import XLSX
from app.labs.schemas import ExportFormat
from app.spreadsheets import Table, csv_file, xlsx_file
from solvers.lab import Lab, Schedule
from solvers.lab.evaluate import with_sources

MEDIA_TYPES: dict[ExportFormat, str] = {"csv": "text/csv", "xlsx": XLSX, "json": "application/json"}
COLUMNS = ("move", "sample", "step", "from", "to", "pick_s", "drop_s", "begin_s", "end_s")


def move_list(lab: Lab, schedule: Schedule, file_format: ExportFormat) -> bytes:
    if file_format == "json":
        return schedule.model_dump_json().encode()
    rows: Table = [
        (number, m.sample, m.step, source, m.station, m.pick, m.drop, m.begin, m.end)
        for number, (source, m) in enumerate(with_sources(lab, schedule.moves), 1)
    ]
    table = [COLUMNS, *rows]
    return csv_file(table) if file_format == "csv" else xlsx_file({"Moves": table})
