"""The first chapters: the liquid and the site, and the static head."""

from pumpbench.notation.units import METRIC
from pumpbench.solution.solved_bench import Sheet
from pumpbench.solution.writing.blocks import Block, Chapter, Data, Step, Text, step
from pumpbench.solution.writing.figures import DATA_DIGITS
from pumpbench.solution.writing.terms import Term


def liquid_chapter(sheet: Sheet) -> Chapter:
    say, liquid, fluid = sheet.say, sheet.plant.liquid, sheet.scenario.fluid
    density = sheet.term("ρ", liquid.density, "density")
    viscosity = sheet.term("μ", liquid.viscosity, "viscosity")
    weight = step(
        say("Specific weight"), sheet.specific_weight, "rho * g", rho=density, g=sheet.gravity
    )
    kinematic = say("Kinematic viscosity"), sheet.kinematic_viscosity
    if fluid.kinematic_viscosity_cst is None:
        given = Step(say("Dynamic viscosity"), viscosity)
        derived = [weight, step(*kinematic, "mu / rho", mu=viscosity, rho=density)]
    else:
        given, derived = Step(*kinematic), [weight]
    data = [
        Step(say("Density"), density),
        given,
        Step(say("Vapor pressure"), vapor_pressure(sheet)),
        Step(say("Atmospheric pressure"), atmospheric_pressure(sheet)),
        Step(say("Gravity"), sheet.gravity),
    ]
    return Chapter("liquid", say("The liquid"), [*_sources(sheet), Data(data), *derived])


def vapor_pressure(sheet: Sheet) -> Term:
    return sheet.term("p_v", sheet.plant.liquid.vapor_pressure, "pressure")


def atmospheric_pressure(sheet: Sheet) -> Term:
    return sheet.term("p_atm", sheet.plant.atmospheric_pressure, "pressure")


def _sources(sheet: Sheet) -> list[Block]:
    celsius, site = sheet.scenario.fluid.water_temperature_c, sheet.scenario.site
    sentences = []
    if celsius is not None:
        temperature = sheet.measure(METRIC["temperature"].to_si(celsius), "temperature")
        sentences.append(
            sheet.say("Water at {temperature}, from the IAPWS tables.", temperature=temperature)
        )
    if site.atmospheric_pressure_kpa is None:
        sentences.append(
            sheet.say(
                "The atmosphere is the standard one at an altitude of {altitude}.",
                altitude=sheet.measure(site.altitude_m or 0.0, "length", DATA_DIGITS),
            )
        )
    return [Text(" ".join(sentences))] if sentences else []


def static_head_chapter(sheet: Sheet) -> Chapter:
    say, plant = sheet.say, sheet.plant
    data = []
    for tank in (plant.source, *(outlet.tank for outlet in plant.outlets)):
        name = sheet.name(tank.path)
        data.append(Step(say("{tank}: level", tank=name), sheet.level(tank)))
        if isinstance(pressure := sheet.pressure(tank), Term):
            data.append(Step(say("{tank}: gauge pressure", tank=name), pressure))
    if sheet.static_head.value < 0:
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
    if not sheet.is_branched:
        blocks.append(_lift(sheet, 0, say("Static head")).keyed("static_head_m"))
    else:
        for index, outlet in enumerate(plant.outlets):
            label = say("{tank}: head above the source", tank=sheet.name(outlet.tank.path))
            blocks.append(_lift(sheet, index, label))
        note = say(
            "With several tanks, this is the head at their junction with the pump off. It is "
            "found by trial, so that what drains from the higher tanks enters the lower ones."
        )
        blocks.append(Step(say("Static head"), sheet.static_head, None, note, "static_head_m"))
    return Chapter("static-head", say("Static head"), blocks)


def _lift(sheet: Sheet, index: int, label: str) -> Step:
    source, tank = sheet.plant.source, sheet.plant.outlets[index].tank
    return step(
        label,
        sheet.lift(index),
        "z - z0 + (p - p0) / gamma",
        z=sheet.level(tank),
        z0=sheet.level(source),
        p=sheet.pressure(tank),
        p0=sheet.pressure(source),
        gamma=sheet.specific_weight,
    )
