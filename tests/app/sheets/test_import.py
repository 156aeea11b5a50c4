import pytest

from app.customers.service import customers
from app.fleet.service import depots
from app.sheets.service import RefusedSheetError
from tests.fixtures.sheets import NAMES, Sheets, clean

ORDER = "id,customer,date,{}\nA1,0101,2027-01-18,{}\n"


def test_one_bad_row_in_ten_is_named_and_nothing_is_stored(sheets):
    rows = [f"T{n},{'heavy' if n == 7 else 9000},Mill" for n in range(1, 11)]
    with pytest.raises(
        RefusedSheetError, match='row 9, column payload_kg: "heavy" is not a number'
    ):
        sheets.load("fleet", "\n".join(["id,payload_kg,depot", "", *rows]))
    assert not sheets.stored("fleet")
    assert not depots.ids(sheets.session)


def test_every_problem_is_listed(sheets):
    content = "id,lat,lon,hours\nA,north,6,8-\n,46,6,\nB,46,,\nC,,,\nC,46,6,\nD,46,6,8-9,10-11\n"
    places = [finding.place for finding in sheets.preview("customers", content).errors]
    assert places == [
        *("row 2, column lat", "row 2, column hours", "row 3, column id"),
        *("row 4, column lon", "row 6, column id", "row 7"),
    ]


def test_a_missing_column_stays_and_an_empty_cell_clears(sheets):
    sheets.load_clean("customers")
    (tally,) = sheets.load("customers", "id,hours,lat,lon\n0101,,,\n0103,,,\n").tallies
    assert (tally.added, tally.changed, tally.unchanged) == (0, 1, 1)
    assert tally.changes[0].before == {"hours": "08:00-11:30, 13:30-16:00"}
    stored = sheets.stored("customers")["0101"]
    assert (stored["name"], stored["hours"], stored["lat"]) == ("Ferme du Crêt", None, 46.6413)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Weight (t)", "1.260"),
        ("Tonnes", "1.26"),
        ("Tonnage", "1.26"),
        ("PoidsEnTonnes", "1.26"),
        ("kg", "1.26 t"),
    ],
)
def test_tonnes(sheets, header, cell):
    sheets.load_clean("customers")
    sheets.load("orders", ORDER.format(header, cell))
    assert sheets.stored("orders")["A1"]["kg"] == 1260


def test_units_and_groups_in_a_second_header_row(sheets):
    sheets.load_clean("customers")
    sheets.load("orders", "id,customer,date,weight\n,,,[t]\nA1,0101,2027-01-18,2\n")
    sheets.load("orders", ",,,Pickup,Delivery\nid,customer,date,kg,kg\nA2,0101,2027-01-18,1,3\n")
    loads = [(order["kg"], order["pickup_kg"]) for order in sheets.stored("orders").values()]
    assert loads == [(2000, 0), (3, 1)]


def test_an_ambiguous_number_is_settled_by_its_neighbours_or_by_the_user(sheets):
    sheets.load_clean("customers")
    alone = ORDER.format("kg", "1.260")
    assert "could be 1.26 or 1260" in sheets.findings("orders", alone, "error")[0]
    for content, options, kg in [
        (alone, {"decimal": ","}, 1260),
        (alone + "A2,0101,2027-01-18,840", {}, 1260),
        (alone + "A2,0101,2027-01-18,0.75", {}, 1.26),
    ]:
        sheets.load("orders", content, **options)
        assert sheets.stored("orders")["A1"]["kg"] == kg


def test_one_date_settles_the_order_of_all(sheets):
    sheets.load_clean("customers")
    report = sheets.load("orders", "id,customer,date\nA,0101,01/02/2027\nB,0101,01/20/2027\n")
    assert list(map(str, report.dates)) == ["2027-01-02", "2027-01-20"]


def test_an_ignored_column_is_reported_and_a_chosen_one_remembered(sheets):
    sheets.load_clean("customers")
    content = ORDER.format("Quantity (pallets)", "3")
    assert 'the column "Quantity (pallets)" is ignored' in sheets.findings(
        "orders", content, "warning"
    )
    sheets.load("orders", content, columns={"Quantity (pallets)": "kg:t"})
    sheets.load("orders", ORDER.format("QUANTITY (pallets)", "4"))
    assert sheets.stored("orders")["A1"]["kg"] == 4000


def test_columns_that_cannot_be_told_apart(sheets):
    sheets.load_clean("customers")
    errors = sheets.findings("orders", ORDER.format("kg,kg", "1,2"), "error")
    assert errors == ['two columns are headed "kg"; say which is which']


def test_the_wrong_sheet(sheets):
    errors = sheets.findings("customers", clean("orders"), "error")
    assert errors == ["these columns are those of orders, not of customers"]


def test_swapped_coordinates_get_a_warning_and_an_offer(sheets):
    content = clean("customers") + "0106,Lausanne,,,6.63,46.52,,,,,\n"
    (warning,) = sheets.findings("customers", content, "warning")
    assert warning.startswith("row 7, column lat: latitude and longitude look swapped")
    assert sheets.load("customers", content, swap=True).looks_swapped == 1
    assert [c["lat"] for c in sheets.stored("customers").values()][-2:] == [46.6083, 46.52]


def test_a_whole_swapped_column_shows_against_the_depot(sheets):
    sheets.load_clean("fleet")
    assert (
        sheets.preview("customers", clean("customers").replace("lat,lon", "lon,lat")).looks_swapped
        == 5
    )
    far = sheets.findings("customers", "id,lat,lon\nParis,48.86,2.35\n", "warning")
    assert far == ["row 2, column lat: lies 405 km from the rest"]


def test_an_id_that_lost_its_zero(sheets):
    sheets.load_clean("customers")
    content = clean("orders").replace(",0101,", ",101,")
    assert sheets.findings("orders", content, "note") == [
        'row 2, column customer: "101" is taken as the customer "0101"'
    ]
    sheets.load("orders", content)
    assert sheets.stored("orders")["A1"]["customer"] == "0101"
    sheets.load("customers", "id,name\n0101,Farm\n00101,Another\n")
    assert sheets.findings("orders", content, "error") == [
        'row 2, column customer: "101" could be any of 00101, 0101; write it in full'
    ]


def test_orders_bring_their_own_customers(sheets):
    content = (
        "Order;Customer;Street;Lat;Lon;Weight\n"
        "1;Co-op;Rue Haute 1;46,52;6,63;100\n"
        "2;Co-op;Rue Haute 1;46,52;6,63;200\n"
        "3;Co-op;Grand-Rue 9;46,72;6,53;300\n"
        "4;;;46,6;6,6;400\n"
    )
    sheets.load("orders", content, date="2027-01-18")
    recipients = [order["customer"] for order in sheets.stored("orders").values()]
    assert recipients == ["Co-op", "Co-op", "Co-op / Grand-Rue 9", "46.60000, 6.60000"]
    assert [sheets.stored("customers")[key]["lat"] for key in recipients] == [
        46.52,
        46.52,
        46.72,
        46.6,
    ]
    assert not sheets.preview("orders", content).changes_records


def test_an_unknown_customer_without_an_address(sheets):
    (error,) = sheets.findings("orders", ORDER.format("kg", "1"), "error")
    assert (
        error == 'row 2, column customer: there is no customer "0101"; import the customers first'
    )


def test_depots_come_with_the_fleet(sheets):
    header = "id,payload_kg,depot,depot_lat,depot_lon\n"
    sheets.load(
        "fleet", header + "A,900,Mill,46.6,6.5\nB,900,MILL,,\nC,900,,46.7,6.6\nD,900,,46.7,6.6"
    )
    assert [v["depot"] for v in sheets.stored("fleet").values()] == [
        "Mill",
        "Mill",
        "Depot",
        "Depot",
    ]
    (error,) = sheets.findings(
        "fleet", header + "A,900,Mill,46.6,6.5\nB,900,Mill,46.9,6.5", "error"
    )
    assert error.startswith("row 3, column depot_lat: differs from an earlier row")


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_exports_import_again_unchanged(sheets, database, file_format):
    sheets.load_clean()
    awkward = {
        "name": '=HYPERLINK("x"), Ω',
        "address": "'-",
        "locality": "NULL",
        "notes": "#N/A\nsecond line",
        "allowed_vehicles": [],
        "extra_min_per_tonne": 1.125,
        "seasons": "1 Jun to 30 Sep, Mon: 6-12, 14-15; 25 Dec: closed",
        "closed_dates": "2027-01-02",
        "approximate": True,
        "retired": True,
    }
    customers.change(sheets.session, "0101", awkward)
    sheets.load("orders", ORDER.format("kg", "1.125"), decimal=".")
    before = [sheets.stored(name) for name in NAMES]
    files = {name: sheets.export(name, file_format) for name in NAMES}
    assert b"\n0101,\"'=HYPERLINK" in sheets.export("customers")
    sheets.session.rollback()
    with database.transaction() as empty:
        fresh = Sheets(empty)
        assert not fresh.stored("customers")
        for name in NAMES:
            fresh.load(name, files[name])
            assert not fresh.preview(name, files[name]).changes_records
        assert [fresh.stored(name) for name in NAMES] == before


def test_a_customer_sheet_may_have_columns_that_orders_have(sheets):
    sheets.load("customers", "id,name,date,priority,volume\nA,Farm,2020-01-01,1,5\n")
    assert list(sheets.stored("customers")) == ["A"]


def test_names_on_an_accessibility_list_are_checked_against_the_fleet(sheets):
    sheets.load_clean("fleet")
    content = "id,lat,lon,allowed_vehicles\nA,46.6,6.6,t01/T03; 4 Axle\nB,46.6,6.6,van\nC,,,-\n"
    error, warning = sheets.preview("customers", content).findings
    assert (error.rows, warning.rows) == ([4], [3])
    assert "all or none" in error.message
    assert '"van" is no vehicle' in warning.message


def test_a_header_with_two_meanings_is_pointed_out(sheets):
    def warnings(days):
        return sheets.findings("customers", f"id,lat,lon,{days}\nA,46,6,8-9,8-9\n", "warning")

    assert warnings("Sa,Di") == ['"Di" is read as hours_tue, but could be hours_sun']
    assert warnings("Ma,Di") == warnings("Di,So") == []
