"""The clean sheets as people save them give the same records."""

import csv
import datetime as dt
import io
import re
import unicodedata
import zipfile
from xml.sax.saxutils import escape

import pytest
import xlsxwriter

from solvers.errors import InputError
from tests.fixtures.sheets import FOLDER, NAMES, cells_of, clean

HEADERS = {
    "French": {
        "customers": "N° client;Nom;NPA;Localité;Latitude;Longitude;Horaires;Mercredi;"
        "Véhicules autorisés;Accès suppl. (min);Minutes supplémentaires par tonne",
        "fleet": "Véhicule;Type;Charge utile (kg);Volume (m³);Dépôt;Latitude du dépôt;"
        "Longitude du dépôt;Horaire;Travail max.;Pauses;Coût fixe (CHF);Coût par km",
        "orders": "N° de commande;Client;Date de livraison;Poids (kg);Volume;Reprise kg;Priorité",
    },
    "German": {
        "customers": "Kunden-Nr.;Name;PLZ;Ort;Breitengrad;Laengengrad;Öffnungszeiten;"
        "Öffnungszeiten Mi;Erlaubte Fahrzeuge;Zusätzliche Zufahrt;Zusatzminuten pro Tonne",
        "fleet": "Fahrzeug;Typ;Nutzlast;Volumen m3;Depot;Depot Breite;Depot Länge;Schicht;"
        "Max. Arbeitszeit;Pausen;Fixkosten;Kosten pro km",
        "orders": "Auftragsnummer;Kundennummer;Lieferdatum;Gewicht in kg;Volumen;Abholung;Prio",
    },
}


def as_csv(rows, separator=",", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **dialect).writerows(rows)
    return text.getvalue()


def swiss(rows):
    """Semicolons, decimal commas, apostrophes and dotted dates."""

    def respell(cell):
        cell = re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell)
        cell = re.sub(r"^(1\d)(\d00)$", r"\1'\2", cell)
        return re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", cell)

    return as_csv([[respell(cell) for cell in row] for row in rows], ";")


def typed(cell):
    """What a spreadsheet makes of a text."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return dt.date.fromisoformat(cell)
    if re.fullmatch(r"\d\d:\d\d", cell):
        return dt.time.fromisoformat(cell)
    return float(cell) if re.fullmatch(r"(0|[1-9]\d*)(\.\d+)?", cell) else cell


def as_xlsx(**worksheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        styles = {dt.date: "dd.mm.yyyy", dt.time: "hh:mm"}
        for name, rows in worksheets.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for place, value in enumerate(map(typed, row)):
                    style = book.add_format({"num_format": styles.get(type(value), "General")})
                    if value == "#N/A":
                        page.write_formula(number, place, "=NA()", None, value)
                    else:
                        page.write(number, place, value, style)
    return content.getvalue()


def as_ods(rows):
    def cell(text):
        kind = {
            float: f'"float" office:value="{text}"',
            dt.date: f'"date" office:date-value="{text}"',
            dt.time: f'"time" office:time-value="PT{text.replace(":", "H")}M00S"',
        }.get(type(typed(text)), '"string"')
        if text == "#N/A":
            kind += ' office:string-value="" calcext:value-type="error"'
        shown = f"<text:p>{escape(text)}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{shown}</table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="Sheet1">{body}</table:table>'
        archive.writestr(
            "content.xml", f"<office:document-content>{table}</office:document-content>"
        )
    return content.getvalue()


FORMS = {
    "swiss, UTF-8 with a mark": lambda rows: swiss(rows).encode("utf-8-sig"),
    "swiss, Windows-1252": lambda rows: swiss(rows).encode("cp1252"),
    "Mac": lambda rows: as_csv(rows, lineterminator="\r").encode("mac_roman"),
    "DOS": lambda rows: as_csv(rows).encode("cp850"),
    "Unicode text": lambda rows: as_csv(rows, "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda rows: as_csv(rows).encode("utf-16-le"),
    "decomposed accents": lambda rows: unicodedata.normalize("NFD", as_csv(rows)),
    "declared separator": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "titles, gaps and a total": lambda rows: as_csv(
        [["Export, week 3"], [], *rows[:2], [""] * 3, rows[0], *rows[2:], ["Total", "", "17750"]]
    ),
    "capitals, reversed": lambda rows: as_csv(
        [row[::-1] for row in ([header.upper() for header in rows[0]], *rows[1:])]
    ),
    "saved from one column": lambda rows: as_csv(
        [[line] for line in as_csv(rows).splitlines()], ";"
    ),
    "xlsx": lambda rows: as_xlsx(Notes=[["Read me"]], Data=[["Title"], [], *rows]),
    "xlsx in one column": lambda rows: as_xlsx(Data=[[line] for line in as_csv(rows).splitlines()]),
    "ods": as_ods,
}


def assert_same_as_clean(sheets, files):
    for name in NAMES:
        sheets.load(name, files[name])
    assert [len(sheets.stored(name)) for name in NAMES] == [3, 5, 6]
    for name in NAMES:
        assert not sheets.preview(name, clean(name)).changes_records


@pytest.mark.parametrize("form", FORMS)
def test_saved_forms(sheets, form):
    assert_same_as_clean(sheets, {name: FORMS[form](cells_of(name)) for name in NAMES})


@pytest.mark.parametrize("language", HEADERS)
def test_headers_in_other_languages(sheets, language):
    rows = {name: [HEADERS[language][name].split(";"), *cells_of(name)[1:]] for name in NAMES}
    assert_same_as_clean(sheets, {name: swiss(rows[name]).encode("cp1252") for name in NAMES})


def test_one_workbook_with_all_three(sheets):
    book = as_xlsx(
        Clients=cells_of("customers"), Camions=cells_of("fleet"), Lundi=cells_of("orders")
    )
    assert_same_as_clean(sheets, dict.fromkeys(NAMES, book))


def test_the_old_binary_format(sheets):
    sheets.load_clean()
    report = sheets.preview("orders", (FOLDER / "orders.xls").read_bytes())
    assert report.tallies[0].unchanged == 6
    assert str(report.findings[0]) == "cells that show an error are read as empty: H3"


@pytest.mark.parametrize("save", [as_csv, as_ods, lambda rows: as_xlsx(Data=rows)])
def test_a_spreadsheet_error_is_not_an_empty_cell(sheets, save):
    errors = sheets.findings("customers", save([["id", "hours"], ["A", "#N/A"]]), "error")
    assert errors == ["row 2, column hours: holds a spreadsheet's error, not a value"]


def test_time_cells_make_a_window_in_pairs_but_not_alone(sheets):
    sheets.load("customers", as_xlsx(Data=[["id", "von", "bis"], ["A", "08:00", "11:30"]]))
    assert sheets.stored("customers")["A"]["hours"] == "08:00-11:30"
    (error,) = sheets.findings(
        "customers", as_xlsx(Data=[["id", "hours"], ["A", "08:00"]]), "error"
    )
    assert error.startswith('row 2, column hours: "08:00" needs a start and an end')


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "is a PDF document"),
        (b"<html><table>", "is a web page"),
        (as_xlsx(Data=[["id"]])[:600], "is damaged"),
        (b'id,name\nA,"Farm\nB,Mill\n', "row 2: has a quote"),
        ("id,name\nA,Мельница\n".encode("cp1251"), "its encoding cannot be told"),
    ],
    ids=range(6),
)
def test_unreadable_files_say_why(sheets, content, cause):
    with pytest.raises(InputError, match=cause):
        sheets.preview("customers", content)


def test_the_encoding_can_be_set(sheets):
    sheets.load("customers", "id,name\nA,Мельница\n".encode("cp1251"), encoding="cp1251")
    assert sheets.stored("customers")["A"]["name"] == "Мельница"
