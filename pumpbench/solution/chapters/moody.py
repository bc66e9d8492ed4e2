"""The pipes on Moody's chart."""

from pumpbench.solution.solved_bench import SolvedBench
from pumpbench.solution.writing.blocks import Chapter, Chart, Text


def moody_chapter(solved: SolvedBench) -> Chapter:
    say, pipes = solved.say, solved.flowing_pipes
    title = say("Moody chart")
    if not pipes:
        return Chapter("moody", title, [])
    sentences = [say("Each pipe's point lies at its Reynolds number and its friction factor.")]
    if any(pipe.uses_roughness for pipe in pipes):
        sentences.append(say("As the flow changes, it slides along the curve of its own ε/D."))
    if not all(pipe.uses_roughness for pipe in pipes):
        sentences.append(
            say("An open point has a given f, or one from Hazen-Williams, and follows no curve.")
        )
    return Chapter("moody", title, [Text(" ".join(sentences)), Chart("moody")])
