"""The valid documents that mutations start from."""

import json

from pumpbench.homework.drafting import first_draft
from pumpbench.lessons.file import lesson_files
from pumpbench.notation.units import Units
from pumpbench.scenario.examples import EXAMPLES, example
from tests.saved.saved_files import saved_content

BENCHES = [saved_content("scenario"), *(example(name).to_dict() for name in EXAMPLES)]
LESSONS = [saved_content("lesson"), *map(json.loads, lesson_files().values())]
LIBRARIES = [saved_content("library") | {"pumps": bench["pumps"]} for bench in BENCHES[:4]]
ASSIGNMENTS = [
    saved_content("assignment"),
    *(first_draft(example(name), Units()).to_dict() for name in ("two-tanks", "oil-line")),
]

# Keys, words and paths that mean something somewhere.
VOCABULARY = [
    *("name", "kind", "by", "points", "pumps", "fittings", "set", "statement", "tolerance_pct"),
    *("series", "hazen_williams", "reducer", "gate_valve", "pump_count", "start", "lowest"),
    *("fluid", "fluid.density_kg_m3", "fluid.water_temperature_c", "site.altitude_m"),
    *(
        "site.atmospheric_pressure_kpa",
        "model.friction",
        "source.name",
        "pumps.0",
        "pumps.0.stages",
    ),
    *("pumps.0.head_coefficients.2", "pumps.0.max_flow_m3_h", "pumps.1.flow_m3_h", "pumps.²"),
    *("outlets.0.pipes.0.friction_factor", "outlets.0.pipes.0.fittings.0.count", "outlets.9"),
    *("outlets.0.pipes.0.fittings.0.k", "suction.0.end_level_m", "{start.share}", "{start.fluid}"),
]
