import pytest

import loadpath as lp
from loadpath.model.parameter_file import read_parameters


class Cart(lp.Parameters):
    payload: float = lp.number(1, "kg", 1, 60_000, "")
    bed_length: float = lp.number(1, "mm", 1, 5000, "")
    steel: str = lp.choice("S235", ("S235", "Väinö 355"), "")
    gaps: tuple[float, ...] = lp.numbers((1, 1), "mm", 0, 90, "")


WANTED = {"payload": 12_000, "bed_length": 3500, "steel": "Väinö 355", "gaps": (5, 20)}
TOML = 'payload = 12_000\nbed_length = "3,5 m"  # ±5\nsteel = "Väinö 355"\ngaps = [5, "2 cm"]\n'
JSON = '{"Payload": "12 t", "bed-length": 3500, "steel": "VÄINÖ 355", "gaps": [5, 20]}'
CSV = 'payload,12000\nbed_length,3.5 m\nsteel,Väinö 355\ngaps,"5, 20"\n'
NORDIC = 'Payload;12\xa0000\nBed length;3,5 m\nSteel;Väinö 355\nGaps;"5,0; 20"\n'
UNITS = """Parameter,Value,Unit,Notes
payload,12,t,"Wet, as felled"
bed_length,3500,,
steel,Väinö 355,-,
gaps,0.5 2,cm,
"""


@pytest.fixture
def read(tmp_path):
    def read(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_parameters(tmp_path / name, Cart)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("name", "text"), [("a.toml", TOML), ("a.JSON", JSON), ("a.csv", CSV)])
def test_every_format_reads_the_same_in_every_encoding(read, name, text, encoding):
    assert read(name, text.replace("\n", "\r\n"), encoding) == WANTED


def test_a_row_in_another_encoding_does_not_garble_the_others(tmp_path):
    (tmp_path / "a.csv").write_bytes(CSV.encode() + "# ±5 €".encode("cp1252"))
    assert read_parameters(tmp_path / "a.csv", Cart) == WANTED


@pytest.mark.parametrize(
    "text",
    [
        NORDIC,
        UNITS,
        NORDIC.replace(";", "\t", 3).replace("Gaps;", "Gaps\t"),
        "sep=;\nOur cart;;\nDrawn by;AK\n;;\nNAME;VALUE\n" + NORDIC + ";;\n# the end\n",
        "Our cart\n\n" + CSV.replace("\n", ",,\r"),
        "".join(f",{line}\n" for line in CSV.splitlines()),
        "Remarks;Unit;Value;Name\nWet;t;12;payload\n;;3500;bed length\n"
        ";;Väinö 355;steel\n;;5 20;gaps",
        CSV + "PAYLOAD,12 t\n",
    ],
)
def test_a_table_reads_the_same_however_it_is_laid_out(read, text):
    assert read("a.csv", text) == WANTED


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ('payload,"12,000"', "line 1: payload: '12,000' is ambiguous"),
        ("bed_length;3,5\npayload;12,000", "line 2: payload: '12,000' is ambiguous"),
        ("payload;12.000", "'12.000' is ambiguous; write 12000 or 12.0000"),
        ("bed_length\t3,5\npayload\t12.000 kg", "ambiguous"),
        ("payload\t12.000", "ambiguous"),
        ("payload,12,000", "more cells than columns"),
        ("name,value,unit\npayload,12,000", "line 2: more cells"),
        ("name,value,note\nbed_length,3,5 m", "line 2: more cells"),
        ("name,unit,value,note\npayload,kg,12,000", "line 2: more cells"),
        ("name,unit,value\npayload,kg,12,000", "line 2: more cells"),
        ("value,name\n12,000,payload", "line 2: more cells"),
        ("payload;12;t", "more cells"),
        ("name;value;unit\npayload;12;000", "cannot take the unit '000'"),
        ("name,value,unit\npayload,12 t,kg", "cannot take the unit"),
        ("name,value,einheit\npayload,12,t", "name the column 'einheit' 'unit' or 'note'"),
        ("payload = 12 t\nsteel,S235", "line 1: .* has no value"),
        ("paylod 12\nsteel,S235", "line 1: .* has no value"),
        ("paylod,12\nname,value\nsteel,S235", "line 1: unknown parameter 'paylod'"),
        ("steel,S235\npayload,", "line 2: 'payload' has no value"),
        ("payload,1\nPayload,2", "line 2: payload is given twice"),
        ('steel,"S235\npayload,2', "quote is not closed"),
        ("payload,1e9", "outside 1 to 60000 kg"),
        ("Our cart\n", "sets none"),
        ("", "sets none"),
        ("PK\x03\x04\0\0 a workbook", "not a text file"),
    ],
)
def test_a_table_that_could_be_misread_is_refused_at_its_line(read, text, says):
    with pytest.raises(lp.InputError, match=rf"a\.csv.*{says}"):
        read("a.csv", text)


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [
        ("a.toml", "payload = 12,000", "not valid TOML: .*line 1"),
        ("a.toml", 'payload = "12,000"', "ambiguous"),
        ("a.toml", "payload = true", "not a finite number"),
        ("a.toml", "[cart]\npayload = 1", "top level"),
        ("a.json", '{"payload": 12,000}', "not valid JSON: .*line 1"),
        ("a.json", '{"payload": 1, "payload": 2}', "given twice"),
        ("a.json", '{"payload": NaN}', "not a finite number"),
        ("a.json", "", "sets none"),
        ("a.json", "[1]", "one object"),
        ("a.xlsx", "", "must end in"),
        pytest.param("a.json", "[" * 100_000, "not valid JSON", id="deep"),
        pytest.param("a.toml", "#" * 1_000_001, "limit of 1 MB", id="huge"),
    ],
)
def test_other_files_that_cannot_be_used_are_named(read, name, text, says):
    with pytest.raises(lp.InputError, match=f"{name}.*{says}"):
        read(name, text)
