"""The examples, and benches that reach every feature and state that they leave out."""

import random

import pumpbench
from pumpbench.notation.reader import Reader
from pumpbench.scenario.examples import EXAMPLES, example
from pumpbench.scenario.fittings import FITTING_TYPES
from pumpbench.solution.working import work_out
from pumpbench.solution.writing.html import answer_html, blocks_html
from tests.hydraulics.bench_builders import DOUBTFUL, doubtful
from tests.solution.calculator import Printed

PUMP = example("rooftop").to_dict()["pumps"][0]
LATE_DATA = example("course-lift").to_dict()["pumps"][0]
HUMPED = {"head_coefficients": [-0.08, 1.0, 30.0]}
OIL = {"density_kg_m3": 880, "kinematic_viscosity_cst": 60, "vapor_pressure_kpa": 0.1}


def pipe(length=40, bore=27.8, *fittings, **more):
    wall = {} if "friction_factor" in more else {"roughness_mm": 0.046}
    return {"length_m": length, "diameter_mm": bore, "fittings": list(fittings), **wall, **more}


def tank(level, *pipes, **more):
    return {"level_m": level, "pipes": list(pipes or [pipe()]), **more}


def bench(**changes):
    plain = {
        "version": 1,
        "fluid": {"water_temperature_c": 20},
        "source": {"level_m": -2},
        "suction": [pipe(5, 35.2, {"kind": "foot_valve"})],
        "pumps": [PUMP],
        "outlets": [tank(10)],
    }
    return pumpbench.load(plain | changes)


def valve(kind, opening, **more):
    return {"kind": kind, "opening_pct": opening, **more}


def thick(centistokes):
    return OIL | {"kinematic_viscosity_cst": centistokes}


_FITTED = pipe(
    40,
    27.8,
    valve("gate_valve", 60),
    valve("gate_valve", 50, by="length"),
    valve("globe_valve", 20),
    valve("angle_valve", 90, k=3),
    {"kind": "filter", "clogged_pct": 70},
    {"kind": "filter", "clogged_pct": 30, "equivalent_length_m": 2},
    {"kind": "filter", "by": "length"},
    {"kind": "reducer", "from_diameter_mm": 44},
    {"kind": "reducer", "from_diameter_mm": 20},
    {"kind": "elbow_90", "by": "length", "count": 4},
    {"kind": "exit"},
)
_TANKS = [tank(6), tank(19, pipe(60, 21.6)), tank(22, check_valve=True)]
_CORRECTED = {"viscosity_correction": True}
_VISCOUS = bench(fluid=OIL, model=_CORRECTED)

BENCHES = {key: example(key) for key in EXAMPLES} | {
    "slowed-and-trimmed": bench(pumps=[PUMP | {"speed_ratio": 1.1, "trim_ratio": 0.85}]),
    "trimmed": bench(pumps=[PUMP | {"trim_ratio": 0.9}]),
    "four-in-series": bench(
        pumps=[PUMP, LATE_DATA, PUMP | {"speed_ratio": 0.9}, PUMP],
        arrangement="series",
        outlets=[tank(60)],
    ),
    "four-in-parallel": bench(
        pumps=[PUMP, PUMP | {"speed_ratio": 0.95}, PUMP, PUMP | {"speed_ratio": 0.6}],
        outlets=[tank(8, pipe(30, 52.5))],
    ),
    "viscous": bench(fluid=OIL, model=_CORRECTED, pumps=[PUMP | {"speed_ratio": 1.1, "stages": 2}]),
    "viscous-pair": bench(fluid=OIL, model=_CORRECTED, pumps=[PUMP, PUMP | {"trim_ratio": 0.99}]),
    "too-viscous": bench(fluid=thick(1500), model=_CORRECTED),
    "viscous-no-best-point": bench(fluid=OIL, model=_CORRECTED, pumps=[HUMPED]),
    "fittings": bench(model={"loss_multiplier": 1.3}, outlets=[tank(4, _FITTED)]),
    "three-tanks": bench(discharge=[pipe(10, 35.2)], outlets=_TANKS),
    "tanks-draining": bench(pumps=[PUMP | {"speed_ratio": 0.4}], outlets=_TANKS),
    "pressurised": bench(
        source={"level_m": -2, "pressure_kpa": -20}, outlets=[tank(3, pressure_kpa=60)]
    ),
    "aged": bench(outlets=[tank(10, pipe(age_years=20))]),
    "hazen-williams": bench(
        model={"friction": "hazen_williams", "loss_multiplier": 1.1},
        suction=[],
        outlets=[tank(10, pipe(80, 52.5, {"equivalent_length_m": 6}, hazen_williams_c=120))],
    ),
    "transitional": bench(fluid=thick(10)),
    "laminar": bench(fluid=thick(200)),
    "downhill": bench(outlets=[tank(-40, pipe(20, 35.2))]),
    "throttled": bench(outlets=[tank(10, pipe(40, 27.8, valve("globe_valve", 3)))]),
    "shut": bench(outlets=[tank(10, pipe(40, 27.8, valve("gate_valve", 0)))]),
    "shut-suction": bench(suction=[pipe(5, 35.2, valve("gate_valve", 0))]),
    "hump-too-low": bench(pumps=[HUMPED], outlets=[tank(30.5, pipe(35, 52.5))]),
    "too-high-for-late-data": bench(pumps=[LATE_DATA], outlets=[tank(50)]),
    "turns-up": bench(pumps=[{"head_coefficients": [0.5, -4, 28]}], outlets=[tank(5)]),
    "unsteady": bench(
        pumps=[HUMPED, {"head_coefficients": [-0.05, 0, 40]}],
        suction=[],
        outlets=[tank(26.5, pipe(60, 52.5))],
    ),
    "guess-misses-hump": bench(
        pumps=[{"head_coefficients": [-0.00002, 0.016, 30]}],
        suction=[],
        outlets=[tank(30.08, pipe(1000, 400, roughness_mm=0.0015))],
    ),
    "oscillating": bench(
        fluid=thick(8), suction=[], outlets=[tank(10, pipe(20, 27.8, roughness_mm=13))]
    ),
    "no-pump": bench(pumps=[]),
    "no-pump-three-tanks": bench(pumps=[], outlets=_TANKS),
    "no-pump-shut": bench(pumps=[], suction=[pipe(5, 35.2, valve("gate_valve", 0))]),
    "slowed-past-npshr-data": doubtful("npshr-past-its-data", speed_ratio=0.9),
    "viscous-past-power-data": doubtful("power-past-the-data", speed_ratio=0.9).model_copy(
        update={key: getattr(_VISCOUS, key) for key in ("fluid", "model")}
    ),
}
BENCHES |= {name: doubtful(name) for name in DOUBTFUL}


def random_bench(seed):
    draw = random.Random(seed)

    def some_fitting():
        kind = draw.choice(list(FITTING_TYPES))
        fitting = {"kind": kind, "by": draw.choice(["k", "length"]), "count": draw.randint(0, 3)}
        if FITTING_TYPES[kind].throttling:
            fitting["opening_pct"] = draw.randint(0, 20) * 5
        if kind == "filter":
            fitting["clogged_pct"] = draw.uniform(0, 90)
        return fitting | ({"from_diameter_mm": draw.uniform(20, 80)} if kind == "reducer" else {})

    def some_pipes(least, most):
        return [
            pipe(
                10 ** draw.uniform(0, 2.3),
                draw.uniform(20, 80),
                *(some_fitting() for _ in range(draw.randint(0, 3))),
                hazen_williams_c=draw.uniform(90, 150),
                **draw.choice(
                    [{}, {"roughness_mm": 0}, {"age_years": 30}, {"friction_factor": 0.03}]
                ),
            )
            for _ in range(draw.randint(least, most))
        ]

    def some_pump():
        turning_up = PUMP | {"head_coefficients": [0.5, -4, 28]}
        setting = {key: draw.uniform(0.7, 1.1) for key in ("speed_ratio", "trim_ratio")}
        return draw.choice([PUMP, LATE_DATA, HUMPED, turning_up]) | draw.choice([{}, setting])

    formulas = ["colebrook", "haaland", "swamee_jain", "sousa", "hazen_williams"]
    return bench(
        fluid=draw.choice([{"water_temperature_c": 35}, thick(10 ** draw.uniform(0, 3))]),
        model={
            "friction": draw.choice(formulas),
            "loss_multiplier": draw.choice([1, 1.25]),
            "viscosity_correction": draw.random() < 0.3,
        },
        source={"level_m": draw.uniform(-5, 5), "pressure_kpa": draw.choice([0, 0, 35])},
        suction=some_pipes(0, 2),
        pumps=[some_pump() for _ in range(draw.choice([0, 1, 1, 1, 2, 2, 3, 4]))],
        arrangement=draw.choice(["series", "parallel"]),
        discharge=some_pipes(0, 1),
        outlets=[
            tank(
                draw.uniform(-10, 35),
                *some_pipes(1, 2),
                pressure_kpa=draw.choice([0, 0, 50]),
                check_valve=draw.random() < 0.3,
            )
            for _ in range(draw.choice([1, 1, 2, 3]))
        ],
    )


def html_of(scenario, reader=None):
    reader = reader or Reader()
    working = work_out(scenario, reader)
    blocks = [
        *working.warnings,
        *(block for chapter in working.chapters for block in chapter.blocks),
    ]
    return answer_html(working.answer, reader.language) + blocks_html(blocks, reader.language)


def printed(scenario, reader=None):
    return Printed(html_of(scenario, reader))
