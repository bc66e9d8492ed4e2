"""The first chapters: the liquid and the site, and the static head."""

from pumpbench.notation.units import METRIC
from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Step, Text, step
from pumpbench.solution.writing.figures import DATA_DIGITS
from pumpbench.solution.writing.terms import Term


def liquid_chapter(solved: SolvedBench) -> Chapter:
    say, liquid, fluid = solved.say, solved.installation.liquid, solved.scenario.fluid
    density = solved.term("ρ", liquid.density, "density")
    viscosity = solved.term("μ", liquid.viscosity, "viscosity")
    weight = step(
        say("Specific weight"), solved.specific_weight, "rho * g", rho=density, g=solved.gravity
    )
    kinematic = say("Kinematic viscosity"), solved.kinematic_viscosity
    if fluid.kinematic_viscosity_cst is None:
        given = Step(say("Dynamic viscosity"), viscosity)
        derived = [weight, step(*kinematic, "mu / rho", mu=viscosity, rho=density)]
    else:
        given, derived = Step(*kinematic), [weight]
    data = [
        Step(say("Density"), density),
        given,
        Step(say("Vapor pressure"), vapor_pressure(solved)),
        Step(say("Atmospheric pressure"), atmospheric_pressure(solved)),
        Step(say("Gravity"), solved.gravity),
    ]
    return Chapter("liquid", say("The liquid"), [*_sources(solved), Data(data), *derived])


def vapor_pressure(solved: SolvedBench) -> Term:
    return solved.term("p_v", solved.installation.liquid.vapor_pressure, "pressure")


def atmospheric_pressure(solved: SolvedBench) -> Term:
    return solved.term("p_atm", solved.installation.atmospheric_pressure, "pressure")


def _sources(solved: SolvedBench) -> list[Block]:
    celsius, site = solved.scenario.fluid.water_temperature_c, solved.scenario.site
    sentences = []
    if celsius is not None:
        temperature = solved.measure(METRIC["temperature"].to_si(celsius), "temperature")
        sentences.append(
            solved.say("Water at {temperature}, from the IAPWS tables.", temperature=temperature)
        )
    if site.atmospheric_pressure_kpa is None:
        sentences.append(
            solved.say(
                "The atmosphere is the standard one at an altitude of {altitude}.",
                altitude=solved.measure(site.altitude_m or 0.0, "length", DATA_DIGITS),
            )
        )
    return [Text(" ".join(sentences))] if sentences else []


def static_head_chapter(solved: SolvedBench) -> Chapter:
    say, installation = solved.say, solved.installation
    data = []
    for tank in (installation.source, *(outlet.tank for outlet in installation.outlets)):
        name = solved.name(tank.path)
        data.append(Step(say("{tank}: level", tank=name), solved.level(tank)))
        if isinstance(pressure := solved.pressure(tank), Term):
            data.append(Step(say("{tank}: gauge pressure", tank=name), pressure))
    if solved.static_head.value < 0:
        introduction = say(
            "It is negative here: the liquid would run by itself, and the tanks help the pump. "
            "Levels are measured from the pump's axis."
        )
    else:
        introduction = say(
            "The head that the pump must give before it delivers anything. Levels are measured "
            "from the pump's axis."
        )
    blocks: list[Block] = [Text(introduction), Data(data)]
    if not solved.is_branched:
        blocks.append(_lift(solved, 0, say("Static head")).keyed("static_head_m"))
    else:
        for index, outlet in enumerate(installation.outlets):
            label = say("{tank}: head above the source", tank=solved.name(outlet.tank.path))
            blocks.append(_lift(solved, index, label))
        note = say(
            "With several tanks, this is the head at their junction with the pump off. It is "
            "found by trial, so that what drains from the higher tanks enters the lower ones."
        )
        if all(any(pipe.shut for pipe in outlet.pipes) for outlet in installation.outlets):
            note = say("Every branch is shut, so this is the head of the lowest tank.")
        blocks.append(Step(say("Static head"), solved.static_head, None, note, "static_head_m"))
    return Chapter("static-head", say("Static head"), blocks)


def _lift(solved: SolvedBench, index: int, label: str) -> Step:
    source, tank = solved.installation.source, solved.installation.outlets[index].tank
    return step(
        label,
        solved.lift(index),
        "z - z0 + (p - p0) / gamma",
        z=solved.level(tank),
        z0=solved.level(source),
        p=solved.pressure(tank),
        p0=solved.pressure(source),
        gamma=solved.specific_weight,
    )
