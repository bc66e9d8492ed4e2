import json

import pytest

import pumpbench
from pumpbench import InputError
from pumpbench.scenario.file import read_scenario, write_scenario
from tests.hydraulics.bench_builders import PUMP, bench, content, liquid, outlet, pipe

TEXT = json.dumps(content(name="Reservatório"), indent=2, ensure_ascii=False)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_opens_in_every_usual_encoding(encoding, tmp_path):
    path = tmp_path / "bench.json"
    path.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert pumpbench.load(path) == bench(name="Reservatório")


def test_a_stray_byte_spoils_no_other_accent():
    file = TEXT.replace("Reservatório", "Elevação ?").encode().replace(b"?", b"\xe9")
    assert read_scenario(file).name == "Elevação \ufffd"


def test_a_file_is_written_as_it_was_read_with_whole_counts():
    original = content(outlets=[outlet(15, pipe(fittings=[{"k": 1, "count": 3}]))])
    text = write_scenario(pumpbench.load(original))
    assert json.loads(text) == original
    assert '"count": 3\n' in text


def with_pipe(**changes):
    return {"outlets": [outlet(15, pipe(**changes))]}


def with_points(*pairs):
    return {"pumps": [{"points": [{"flow_m3_h": q, "head_m": h} for q, h in pairs]}]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            with_pipe(lenght_m=3),
            r"outlets.0.pipes.0.lenght_m: unknown key. Did you mean length_m\?",
        ),
        ({"zzz": 1}, "zzz: unknown key. The keys allowed here are version"),
        (
            with_pipe(diameter_mm=-1),
            "diameter_mm: it must be a number from 0.1 to 20000 mm, not -1",
        ),
        (with_pipe(diameter_mm="2,5"), "diameter_mm: .* not the text “2,5”"),
        (with_pipe(diameter_mm=True), "diameter_mm: .* not true"),
        (with_pipe(diameter_mm=float("nan")), "diameter_mm: .* undefined"),
        (with_pipe(diameter_mm=10**400), "diameter_mm: .* infinite"),
        (with_pipe(roughness_mm=30), "would fill a bore"),
        (with_pipe(roughness_mm=None), "give roughness_mm or friction_factor"),
        (with_pipe(roughness_mm=1, friction_factor=0.02), "not both"),
        (with_pipe(fittings=[{"k": 1, "count": 1.5}]), "count: it must be a whole number"),
        (with_pipe(fittings=[{"k": 1, "opening_pct": 50}]), "opening_pct needs a fitting of kind"),
        ({"model": {"friction": "moody"}}, "model.friction: it must be one of colebrook, haaland"),
        ({"model": {"friction": "hazen_williams"}}, "give hazen_williams_c"),
        ({"fluid": liquid(1000, 1) | {"water_temperature_c": 20}}, "fluid: .* not both"),
        ({"source": {}}, "source.level_m: this key is missing"),
        ({"source": {"level_m": 0, "pressure_kpa": -150}}, "perfect vacuum"),
        ({"outlets": []}, "outlets: the list needs at least one"),
        ({"outlets": [{"level_m": 3}]}, "outlets.0.pipes needs at least one pipe"),
        ({"pumps": [PUMP] * 9}, "pumps: the list can have at most 8"),
        ({"suction": [pipe()] * 50, "discharge": [pipe()] * 50}, "at most 100 pipes"),
        ({"pumps": [{"head_coefficients": [30, 0]}]}, "three numbers"),
        ({"pumps": [{"head_coefficients": [30, 0, -0.1]}]}, "only rises"),
        ({"pumps": [PUMP | {"efficiency_coefficients": [-0.007, 0.14, 0]}]}, "not as a fraction"),
        (with_points((0, 30), (5, 20), (5, 21)), "three or more different flows"),
        ({"version": 2}, "newer pumpbench"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_value_is_named_with_what_is_allowed(changes, message):
    with pytest.raises(InputError, match=message):
        read_scenario(json.dumps(content(**changes)).encode())


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (b"", "empty"),
        (b"flow;head\n1;2", "not a scenario file"),
        (b"PK\x03\x04\x14\x00\x00\x00\x08\x00\xff\xfe", "not a scenario file"),
        (b"[]", "must be a JSON object"),
        (TEXT.encode()[:200], "cut off"),
        (TEXT.encode("utf-16")[:401], "cut off"),
        (TEXT.replace("0.046", "0,046").encode(), "line .* write decimals with a point"),
        (b'{"version": 1, "version": 1}', "version is given twice"),
        (b"[" * 200_000, "nested too deeply"),
        (b" " * 5_000_001, "larger than 5 MB"),
        (b"[" + b"0," * 200_000 + b"0]", "more than 150000 values"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_gets_a_message_that_names_the_cause(file, message):
    with pytest.raises(InputError, match=message):
        read_scenario(file)


def test_a_missing_file_or_a_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        pumpbench.load(tmp_path / "absent.json")
    with pytest.raises(InputError, match="cannot be read"):
        pumpbench.load(tmp_path)


@pytest.mark.parametrize(("flow", "bore"), [(0.5, 8), (50_000, 2500)])
def test_a_bench_pump_and_a_water_main_both_solve(flow, bore):
    points = with_points((0, 40), (flow, 30), (1.5 * flow, 17.5))
    k = 10 * 2 * 9.80665 / (flow / 3600 / (3.14159265 / 4 * (bore / 1000) ** 2)) ** 2
    line = pipe(k * bore / 1000 / 0.02, bore, friction_factor=0.02)
    results = pumpbench.solve(bench(**points, outlets=[outlet(20, line, exit_k=0)])).to_dict()
    assert results["flow_m3_h"] == pytest.approx(flow)
