"""The same problems, saved in the ways that people and their programs save them."""
import math
import re
import subprocess

import pytest

from conftest import HEADER, PLAIN_ROW, PLAIN_TIME, rows

CLEAN = f"{HEADER}\nCafé,{PLAIN_ROW}\nb,1234.5,-0.125,1,-5.25,8,3,0,-2.5,21,60\n"


def each_line(change, text=CLEAN):
    return "".join(change(number, line) + "\n" for number, line in enumerate(text.splitlines()))


def each_cell(change, delimiter=","):
    return each_line(lambda _, line: delimiter.join(map(change, line.split(","))))


def decimal_comma(cell):
    return cell.replace(".", ",")


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.replace("-", "–").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "Ctrl-Z": CLEAN + "\x1a",
    "semicolons": each_cell(str, ";"),
    "decimal commas": each_cell(decimal_comma, ";"),
    "grouped decimal commas": each_cell(decimal_comma, ";").replace("1234,5", "1.234,5"),
    "quoted decimal commas": each_cell(lambda cell: f'"{decimal_comma(cell)}"'),
    "tabs": each_cell(str, "\t"),
    "only spaces": each_cell(str, "  "),
    "only spaces, quoted": each_cell(lambda cell: f'"{cell}"', " "),
    "quoted": each_cell(lambda cell: f'"{cell}"'),
    "spaces": each_cell(lambda cell: f"  {cell} "),
    "spaces round quotes": each_cell(lambda cell: f' "{cell}" '),
    "upper case": CLEAN.replace(HEADER, HEADER.upper()),
    "spaced names": CLEAN.replace("wind_x", "Wind X").replace("airspeed", "AirSpeed"),
    "reordered": each_line(lambda _, line: ",".join(reversed(line.split(",")))),
    "index column": each_line(lambda n, line: f"{n or ''},{line}"),
    "index column named #": each_line(lambda n, line: f"{n or '#'},{line}"),
    "extra columns": each_line(lambda n, line: line + (',"a\nb, c",7' if n else ",note,x0_old")),
    "trailing delimiters": each_line(lambda _, line: line + ",,"),
    "blank lines": each_line(lambda _, line: f"\n  \n,,,\n{line}"),
    "comments": each_line(lambda _, line: f'# it\'s 5", or, "so\n% too\n{line}'),
    "row commented out": CLEAN + f"# c,{PLAIN_ROW}\n",
    "header as a comment": "# " + CLEAN,
    "title": "Flight 7; radius, airspeed\nSaved 2024-01-02,17\n\n" + CLEAN,
    "sep line": "sep=;\n" + each_cell(decimal_comma, ";"),
    "joined files": CLEAN.replace("\nb,", f"\n\ufeff{HEADER}\nb,"),
    "plus": CLEAN.replace(",400,", ",+400,"),
    "typographic minus": CLEAN.replace("-", "−"),
    "exponents": CLEAN.replace(",400,", ",4e2,").replace(",50\n", ",5.0E+01\n"),
    "SI units": CLEAN.replace("x0", "x0 (m)").replace("psi0", "psi0 [rad]").replace(
        "airspeed", "airspeed_m_s"),
}


@pytest.fixture
def solve(trochoid, tmp_path):
    def run(content, *flags, **options):
        (tmp_path / "in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return trochoid("solve", "--input", "in.csv", *flags, **options)
    return run


@pytest.mark.parametrize("form", FORMS)
def test_gives_the_result_of_the_clean_file(solve, form):
    expected = solve(CLEAN).stdout
    assert float(rows(expected)[0]["time"]) == PLAIN_TIME
    assert solve(FORMS[form]).stdout == expected


def test_a_guessed_code_page_gets_a_warning(solve):
    assert "read as Windows-1252" in solve(CLEAN.replace("Café", "Тест").encode("cp1251")).stderr
    assert solve(CLEAN).stderr == ""


def test_the_locale_changes_nothing(solve, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"],
                   check=True)
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    assert solve(CLEAN, env=german).stdout == solve(CLEAN).stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_quoted_line_ends_survive_the_cuts_between_chunks(solve, encoding):
    ids = [f'{i} "𝄞"\r\n#{"x" * (i % 97)}' for i in range(15000)]
    body = "".join('"{}",{}\r\n'.format(name.replace('"', '""'), PLAIN_ROW) for name in ids)
    result = solve(f"{HEADER}\r\n{body}last,\r\n".encode(encoding), status=1)
    assert [row["id"] for row in rows(result.stdout)][:-1] == [i.replace("\r", "") for i in ids]
    assert "line 30002:" in result.stderr


def changed(**columns):
    """The plain problem with some columns replaced by others."""
    cells = dict(zip(HEADER.split(",")[1:], PLAIN_ROW.split(",")))
    for old, new in columns.items():
        cells.pop(old, None)
        cells.update(new)
    return ",".join(cells) + "\n" + ",".join(map(str, cells.values())) + "\n"


@pytest.mark.parametrize("content", [
    changed(radius={"turn_rate": 0.4}),
    changed(radius={"Turn rate (deg/s)": math.degrees(0.4)}),
    changed(radius={"curvature [1/km]": 20}),
    changed(radius={"bank_angle_deg": math.degrees(math.atan(8 / 9.80665))}),
    changed(radius={"radius (ft)": 50 / 0.3048, "curvature": 0.02}),
    changed(psi0={"psi0 (°)": math.degrees(0.5)}, psi1={"psi1..deg.": math.degrees(2.5)}),
    changed(x1={"x1_km": 0.4}, airspeed={"airspeed (km/h)": 72}),
    changed(wind_x={"wind_speed [kt]": 5 * 3600 / 1852}, wind_y={"wind_to": math.atan2(4, 3)}),
    changed(wind_x={"wind_speed": 5}, wind_y={"wind_from": math.atan2(-4, -3)}),
    changed(psi0={"course0": math.atan2(20 * math.sin(0.5) + 4, 20 * math.cos(0.5) + 3)}),
    changed(x1={"x1": 0.4}).replace("\n", "\nm,m,rad,m,rad,m/s,m/s,m/s,m,[km]\n", 1),
])
def test_other_terms_and_units(solve, content):
    assert float(rows(solve(content).stdout)[0]["time"]) == PLAIN_TIME


def test_degrees_and_course_by_flag(solve):
    content = f"{HEADER}\na,0,0,90,0,1600,90,12,0,20,50\n"
    assert float(rows(solve(content, "--degrees", "--course").stdout)[0]["time"]) == (
        pytest.approx(100))


@pytest.mark.parametrize("content, message", [
    ("", "in.csv is empty"),
    (changed(radius={"q": 50}), r"line 1: missing radius .*found columns 'x0', .*'q'"),
    (PLAIN_ROW + "\n", r"missing x0.*found columns '0'"),
    (changed(wind_x={"wind_speed": 5}, wind_y={"wind_direction": 1}), "wind_to or wind_from"),
    (changed(x0={"x0 (furlong)": 0}), r"column 'x0 \(furlong\)': the unit 'furlong'"),
    (changed(psi0={"psi0 (m)": 0}), "not one of rad, deg"),
    (changed(z0={"z0_fathoms": 0}), "the unit 'fathoms'"),
    (changed(more={"X0": 1}), "repeats column 1"),
    (f'{HEADER}\na,{PLAIN_ROW}\n"b,{PLAIN_ROW}\n', "line 3: a quote opens here"),
    (f"{HEADER}\na,{PLAIN_ROW}\0\n", "line 2: a zero byte"),
    (b"PK\3\4 workbook", "save it as CSV"),
    (CLEAN.encode("utf-16")[:-1], "not valid UTF-16LE"),
    pytest.param(f"{HEADER}\n{'9' * 2**21}\n", "line 2: .* limit of 1 MiB", id="long row"),
    pytest.param("9" * 2**22, "line 1: .* limit of 1 MiB", id="long header"),
])
def test_a_file_that_cannot_be_read_is_refused(solve, content, message):
    assert re.search(message, solve(content, status=2).stderr)


def test_radians_in_the_header_contradict_degrees(solve):
    result = solve(changed(psi0={"psi0 (rad)": 1}), "--degrees", status=2)
    assert "contradicts --degrees" in result.stderr


@pytest.mark.parametrize("radius, status, message", [
    ("", "missing_value", ", column 'radius', value '': a number is missing"),
    ("NaN", "not_finite", ", column 'radius', value 'NaN'"),
    ("1e999", "not_finite", ", column 'radius', value '1e999'"),
    ("fifty", "malformed_number", ", column 'radius', value 'fifty'"),
    ("-5", "radius_not_positive", ", column 'radius', value '-5'"),
    ("1e16", "out_of_range", ", column 'radius', value '1e16'"),
    ('"1,000"', "ambiguous_number", ", column 'radius', value '1,000': ambiguous"),
    ("50,5", "malformed_row", ": the row has 12 cells and the header 11"),
])
def test_a_bad_row_fails_alone(solve, radius, status, message):
    content = f"{HEADER}\na,{PLAIN_ROW}\n\nb,{PLAIN_ROW[:-2]}{radius}\nc,{PLAIN_ROW}"
    result = solve(content, status=1)
    assert [(row["id"], row["status"]) for row in rows(result.stdout)] == [
        ("a", "ok"), ("b", status), ("c", "ok")]
    assert f"in.csv, line 4{message}" in result.stderr
    assert "nan" not in result.stdout


@pytest.mark.parametrize("content, status", [
    (changed(more={"turn_rate": 0.3}), "contradictory_terms"),
    (changed(more={"course0": 0.5}), "contradictory_terms"),
    (each_cell(decimal_comma, ";").replace(";400;", ";1.400;"), "ambiguous_number"),
    (changed().replace("\n0,", "\n#N/A,"), "missing_value"),
    (changed(more={"note": "x"}).replace("\n0,", "\n"), "malformed_row"),
])
def test_what_could_be_misread_is_not_solved(solve, content, status):
    assert rows(solve(content, status=1).stdout)[0]["status"] == status


def test_ids_come_back_as_typed_and_never_as_formulas(solve):
    ids = ["007", "1e5", "滑走路 9", "مدرج", "🛩", " a ", 'say "x"', "a,b;c", "#7", "-5", "", "'tis"]
    formulas = ["=1+1", "+cmd|x", "-a", "@SUM(A1)"]
    body = "".join('"{}",{}\n'.format(i.replace('"', '""'), PLAIN_ROW) for i in ids + formulas)
    output = solve(f"{HEADER}\n{body}").stdout
    assert [row["id"] for row in rows(output)] == ids + ["'" + text for text in formulas]
    assert solve(output).stdout == output
    assert rows(solve(f"{HEADER}\n#7,{PLAIN_ROW}\n").stdout)[0]["id"] == "#7"


def test_every_command_shares_the_reader(trochoid, tmp_path):
    def as_excel(text):
        return ("sep=;\r\n" + text.replace(",", ";").replace(".", ",")).encode("utf-16")

    table = trochoid("table", "show", "shkel").stdout
    (tmp_path / "t.csv").write_bytes(as_excel(table.upper()))
    assert trochoid("table", "show", "t.csv").stdout == table
    solutions = trochoid("solve", "--input", "-", stdin=CLEAN).stdout
    (tmp_path / "s.csv").write_bytes(as_excel(solutions))
    assert "2 of 2 rows passed" in trochoid("verify", "s.csv").stderr
    reports = rows(trochoid("compare", "--input", "s.csv", "--format", "csv").stdout)
    assert reports[0]["solved"] == "2"
