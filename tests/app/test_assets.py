import re

import pytest

from app.assets.joining import joined_script

DESK = "/static/plans/desk/main.js?joined"


@pytest.mark.parametrize("address", [DESK, "/static/plans/desk/desk.css?joined"])
def test_the_desk_needs_one_script_and_one_style_sheet(client, address):
    response = client.get(address)
    assert response.status_code == 200
    assert not re.search(r"^(@?import|export) ", response.text, re.MULTILINE)
    assert (
        client.get(address, headers={"If-None-Match": response.headers["ETag"]}).status_code == 304
    )


def test_a_module_comes_once_and_before_those_that_import_it(tmp_path):
    (tmp_path / "a.js").write_text('import "./b.js";\nimport { x as y } from "./c.js";\n')
    (tmp_path / "b.js").write_text('import { x } from "./c.js";\n')
    (tmp_path / "c.js").write_text("export const { x, z } = {};\n")
    text = joined_script(tmp_path / "a.js", tmp_path)
    assert re.findall(r"^// (.+)", text, re.MULTILINE) == ["c.js", "b.js", "a.js"]
    assert "const { x, z } = {};\nreturn { x, z };" in text
    assert "const { x: y } = await $module0;" in text


@pytest.mark.parametrize(
    "source", ['import "./a.js";', "export let x;", "export default 1;", 'f(import("./a.js"));']
)
def test_what_joining_would_change_is_not_joined(tmp_path, source):
    (tmp_path / "a.js").write_text(source)
    assert joined_script(tmp_path / "a.js", tmp_path) is None
