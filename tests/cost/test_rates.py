import re

import pytest

from loadpath.base.errors import InputError
from loadpath.cost.rates import Tariff, rates_in_force
from tests.small import ROOT

HEADER = "kind,name,rate,unit,machine,source\n"
CLEAN = HEADER + "material,S355,1.75,EUR/kg,,Väinö\nbuy,motor,1500,EUR/piece,lift,\n"
NORDIC = CLEAN.replace(",", ";").replace("1.75", "1,75")


@pytest.fixture
def read(tmp_path):
    def read(content, project=None):
        path = tmp_path / "mine.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return rates_in_force(project, path)

    return read


def price(rates, kind, name, machine="lift"):
    tariff = Tariff(rates, machine)
    row = tariff.find(kind, name)
    return row and tariff.price(row)


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        NORDIC,
        NORDIC.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
        NORDIC.replace("1500", "1.500,00 €").replace("EUR", "€").encode("cp1252"),
        "sep=;\nOur rates\n\n" + NORDIC.replace("1500", "1\xa0500") + ";;;\n# the end\n",
        CLEAN.replace("1.75", '"1,75" ').replace("\n", "\r"),
        CLEAN.upper().replace("VÄINÖ", "Väinö"),
        CLEAN.replace(",", " , "),
    ],
)
def test_files_read_the_same_however_they_were_saved(read, content):
    rates = read(content)
    assert (price(rates, "material", "S355"), price(rates, "buy", "motor")) == (1.75, 1500)
    assert rates.rows[-2].source == "Väinö"


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("metal,S355,2,EUR/kg", "unknown kind 'metal'"),
        ("operation,weld,2,min/m", "unknown operation 'weld'"),
        ("operation,welding,2,min/kg", "EUR/m or min/m"),
        ("hourly,weld,70,EUR/h", "nearest is 'welding'"),
        ("material,S355,2,min/kg", "write EUR/kg"),
        ("material,S355,2,5,EUR/kg", "quotes round a decimal comma"),
        ("material,S355,,EUR/kg", "missing"),
        ("material,,2,EUR/kg", "needs a name"),
        *((f"material,S355,{bad},EUR/kg", "not a number") for bad in ("-1", "nan", "1e999", "$2")),
        ('buy,motor,"1,500",EUR/piece', "two things"),
        ("buy,motor,5,USD/piece", "the estimate is in EUR"),
        ("currency,USD,,", "USD/EUR"),
        ("fixed,design,2,EUR,,a,b", "more cells"),
        ('fixed,design,2,EUR,,"open\nfixed,paint,1,EUR', "quote is not closed"),
        ("fixed,FIRST,2,EUR", "line 2 already"),
    ],
)
def test_a_bad_row_is_named_by_file_line_and_cause(read, row, says):
    with pytest.raises(InputError, match=rf"mine\.csv, line 4: .*{says}"):
        read(f"{HEADER}fixed,first,1,EUR\n\n{row}\n")


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("", "needs a header"),
        (CLEAN.replace("machine", "machines"), "'machine'"),
        (b"PK\x03\x04\x00\x81 a workbook", "not a text file"),
        (CLEAN * 20_000, "1 MB"),
    ],
    ids=["empty", "column", "binary", "huge"],
)
def test_a_file_that_is_no_rates_file_is_refused(read, content, says):
    with pytest.raises(InputError, match=says):
        read(content)


def test_files_are_laid_over_each_other_row_by_row(read, tmp_path):
    (tmp_path / "rates.csv").write_text(HEADER + "material,S355,2,EUR/kg\nbuy,hub,9,EUR\n")
    rates = read(CLEAN, project=tmp_path)
    assert [price(rates, "material", name) for name in ("S355", "S235")] == [1.75, 2.5]
    assert price(rates, "buy", "hub") == 9
    assert price(rates, "buy", "motor", machine="trailer") is None


def test_the_narrowest_name_wins_and_then_the_machines_own_row(read):
    rows = "buy,m*,4,EUR,lift\nbuy,motor ?,1,EUR\nbuy,m*,2,EUR\nbuy,*,3,EUR\n"
    rates = read(HEADER + rows)
    assert [price(rates, "buy", name) for name in ("Motor_1", "mast", "hub")] == [1, 4, 3]
    assert price(rates, "buy", "mast", machine="trailer") == 2


def test_another_currency_converts_the_rows_in_euros(read):
    rates = read(HEADER + "currency,sek,10,SEK/EUR\nmaterial,S355,19,SEK/kg\n")
    assert [price(rates, "material", name) for name in ("S355", "S235")] == [19, 25]
    assert price(rates, "operation", "welding") == pytest.approx(200)  # 20 min at 600 SEK/h


def test_printed_rates_read_back_and_hold_no_formula(read):
    printed = read(CLEAN + "fixed,=1+1,1.125,EUR,,@home\n").as_csv()
    assert "fixed,'=1+1,1.125,EUR,,'@home\n" in printed
    assert read(printed).as_csv() == printed


def test_every_shipped_rate_has_a_source_and_the_manuals_file_reads(read):
    assert all(row.source for row in rates_in_force().rows if row.value)
    page = (ROOT / "docs" / "cost.md").read_text("utf-8")
    rates = read(re.search(r"```csv\n(.*?)```", page, re.S)[1])
    assert price(rates, "fixed", "design", machine="trailer") == 2400
