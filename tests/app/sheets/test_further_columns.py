"""The sheets of drivers and depots, and the columns of the further rules."""

import pytest
from sqlalchemy import delete

from app.sheets.analysis import recognise
from app.sheets.columns import SHEETS
from solvers import limits
from tests.fixtures.sheets import NAMES, clean

DEPOTS = 'id,lat,lon,passing_point\n"Scale: A; ""B""",46.6,6.6,yes\nNorth,46.7,6.6,\n'
ROWS = {
    "fleet": 'T01,yes,2,20,north,OTR 1,"""scale: a; """"b"""""": 10 6h-18h; North",0,90,2.5,40',
    "customers": "0101,0,60",
    "orders": "A2,10h30,dernier,a1,500,0.8,0,,15,30\nA3,,,,,,,x,,",
}
HEADERS = {
    "fleet": (
        "id,hired,max_trips,reload_min,reload_depot,rest_rules,via,overtime_min,overtime_price,"
        "overload_percent,overload_price",
        "Camion,Loué,Tournées max,Rechargement (min),Dépôt de rechargement,Règles de repos,"
        "Points de passage,Temps supplémentaire (min),Prix de l'heure supplémentaire,"
        "Surcharge max (%),Prix de la surcharge",
        "Fahrzeug,Gemietet,Touren pro Tag,Nachladezeit,Nachladedepot,Ruhezeiten,Zwischenhalte,"
        "Überzeit (min),Preis Überzeit,Überladung in %,Preis Überladung",
    ),
    "customers": (
        "id,lateness_min,lateness_price",
        "No client,Retard toléré (min),Prix du retard",
        "Kundennummer,Erlaubte Verspätung,Verspätungskosten",
    ),
    "orders": (
        "id,ready_at,first_or_last,after,carried_kg,carried_m3,carrier_price,no_carrier,"
        "lateness_min,lateness_price",
        "Commande,Prêt à,Premier ou dernier,Après la commande,Poids transféré,Volume transféré,"
        "Prix transporteur (CHF),Sans transporteur,Retard max,Coût du retard",
        "Auftrag,Bereit ab,Zuerst/zuletzt,Nach Auftrag,Transfergewicht,Transfervolumen,"
        "Speditionspreis,Ohne Spedition,Max. Verspätung,Preis Verspätung",
    ),
}
VIA = '"Scale: A; ""B""": 10 min 06:00-18:00; North'
STORED = {
    "fleet": ("T01", True, 2, 20, "North", "swiss", VIA, 0, 90, 2.5, 40),
    "customers": ("0101", 0, 60),
    "orders": ("A2", "10:30", "last", ["A1"], 500, 0.8, 0, False, 15, 30),
}
IN_ORDER = ("depots", "fleet", "drivers", "customers", "orders")


def load_all(sheets, language=0):
    sheets.load_clean(*NAMES, "drivers")
    sheets.load("depots", DEPOTS)
    for name, rows in ROWS.items():
        report = sheets.load(name, f"{HEADERS[name][language]}\n{rows}\n")
        assert [f for f in report.findings if f.level == "warning"] == []


@pytest.mark.parametrize("language", range(3), ids=["en", "fr", "de"])
def test_the_further_columns_are_read(sheets, language):
    load_all(sheets, language)
    for name, values in STORED.items():
        record = sheets.stored(name)[values[0]]
        assert tuple(record[column] for column in HEADERS[name][0].split(",")) == values


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_exports_fill_an_empty_database_with_the_same(sheets, session, file_format):
    load_all(sheets)
    before = {name: sheets.stored(name) for name in IN_ORDER}
    files = {name: sheets.export(name, file_format) for name in IN_ORDER}
    for name in reversed(IN_ORDER):
        session.execute(delete(SHEETS[name].store.model))
    for name, content in files.items():
        assert recognise(content) == name
        sheets.load(name, content)
    assert {name: sheets.stored(name) for name in IN_ORDER} == before


def test_old_columns_come_first_and_an_old_sheet_erases_nothing(sheets):
    sheets.load_clean()
    old = {name: sheets.export(name).decode() for name in NAMES}
    load_all(sheets)
    for name in NAMES:
        header = old[name].splitlines()[0]
        further = HEADERS[name][0].removeprefix("id")
        assert sheets.export(name).decode().splitlines()[0] == header + further
        assert not sheets.load(name, old[name]).changes_records


@pytest.mark.parametrize(
    "sheet",
    [
        "Matricule;Chauffeur;Types;Début;Fin;Jours de travail;Congés\n"
        "7;Driver 7;2-axle;6h;15h;lundi à vendredi;02/03/2027 au 13/03/2027\n",
        "Personalnummer;Fahrer;Fahrzeugtypen;Schicht;Arbeitstage;Ferien\n"
        "7;Driver 7;2-axle;6-15 Uhr;Mo-Fr;2.3.2027 bis 13.3.2027\n",
    ],
)
def test_drivers_in_french_and_german(sheets, sheet):
    assert recognise(sheet.encode()) == "drivers"
    sheets.load("drivers", sheet)
    assert sheets.export("drivers").decode().splitlines()[1:] == [
        "7,Driver 7,2-axle,06:00-15:00,Mon Tue Wed Thu Fri,2027-03-02 to 2027-03-13,,"
    ]


@pytest.mark.parametrize(
    ("name", "sheet", "level", "finding"),
    [
        ("fleet", "id,via\nT01,Scale\n", "error", 'column via: there is no passing point "Scale"'),
        ("fleet", "id,reload_depot\nT01,South\n", "error", 'there is no depot "South"'),
        ("fleet", "id,rest_rules\nT01,own\n", "error", "not set yet"),
        ("fleet", "id,rest_rules\nT01,strict\n", "error", "is none of none, swiss, eu"),
        ("fleet", "id,reload_min\nT01,20\n", "warning", "only if max_trips is 2 or more"),
        ("fleet", "id,overload_percent\nT01,0.05\n", "warning", "is under 1%"),
        ("fleet", "id,max_trips\nT01,1.5\n", "error", "should be a whole number, not 1.5"),
        ("drivers", "id,types\nD1,bus\n", "warning", 'no vehicle is of the type "bus"'),
        ("drivers", "id,absences\nD1,01/02/2027\n", "error", "the day or the month first"),
    ],
)
def test_what_cannot_hold_is_named(sheets, name, sheet, level, finding):
    sheets.load_clean("fleet")
    (found,) = sheets.findings(name, sheet, level)
    assert finding in found


def test_stored_and_new_rows_count_towards_a_limit(sheets):
    sheets.load("drivers", clean("drivers"))
    rows = "\n".join(f"X{n}" for n in range(limits.DRIVERS.most - 2))
    (error,) = sheets.findings("drivers", f"id\n{rows}\n", "error")
    assert error == "4,001 is over the limit of 4,000 drivers"


def test_a_note_on_a_unit_names_the_files_own_header(sheets):
    (note,) = sheets.findings("fleet", "id,Nutzlast (t)\nT1,13\n", "note")
    assert note == "column Nutzlast (t): converted from t, as its header says"
