"""A lesson under way on the live bench. The address keeps its step."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from pumpbench.bench.focus import Focus
from pumpbench.bench.opening import CLASSROOM, OWN_LESSON
from pumpbench.bench.panel.controls import Control, Controls, Words
from pumpbench.lessons.experiment import Experiment
from pumpbench.lessons.model import Lesson
from pumpbench.notation.phrases import Phrase
from pumpbench.scenario import link
from pumpbench.scenario.model import Scenario
from pumpbench.visitor.session import Session

_PHASES = {
    "predict": Phrase("Predict"),
    "try": Phrase("Try it"),
    "explain": Phrase("Explain"),
}


def leave_lesson(session: Session) -> None:
    for name in ("lesson", "step", "present"):
        session.keep(name, None)


class LessonRun:
    def __init__(self, session: Session, key: str, lesson: Lesson) -> None:
        self.session, self.key, self.lesson = session, key, lesson
        self._go_to_kept_step()

    @property
    def is_over(self) -> bool:
        return self.session.kept("lesson") != self.key

    def resume(self) -> None:
        """Sets the bench up again if another page or a new address has changed it."""
        if self._last_shown != self.session.scenario or self._step != self.session.kept("step"):
            self._go_to_kept_step()

    def focus(self, controls: Controls) -> Focus:
        session, question = self.session, self.experiment.question
        self._last_shown = session.scenario
        is_projected = session.kept("present") is not None
        project = controls.button(
            "lesson.project",
            Phrase("Stop projecting") if is_projected else Phrase("Project"),
            lambda _: session.keep("present", None if is_projected else "1"),
        )
        query = session.address.to_query() | {link.PARAMETER: None, "lesson": self.key}
        share = {"page": CLASSROOM, "query": query}
        if self.key == OWN_LESSON:  # the class does not have its file, but can have its bench
            share = {"page": "", "query": session.address.to_query()}
        return Focus(
            title=self.lesson.title.of(session.reader.language),
            tools=[project, controls.button("lesson.close", Phrase("Close"), self._close)],
            card=list(self._card(controls)),
            sliders=() if self.phase == "predict" else question.controls,
            chart=question.chart,
            is_projected=is_projected,
            share=share,
            result=question.result,
        )

    def _go_to_kept_step(self) -> None:
        self.session.set_aside = self.session.set_aside or self.session.scenario
        step = re.fullmatch(r"([0-9]{1,2})-(\w+)-([0-9])", self.session.kept("step") or "")
        if step and int(step[1]) < len(self.lesson.questions) and step[2] in _PHASES:
            self._go(int(step[1]), step[2], int(step[3]))
        else:
            self._go(0, "predict")

    def _go(self, number: int, phase: str, choice: int = 0) -> None:
        self.experiment = experiment = Experiment(self.lesson.questions[number])
        self.number, self.phase = number, phase
        self.choice = min(choice, len(experiment.question.predictions) - 1)
        self.session.change(experiment.explained_bench if phase == "explain" else experiment.start)
        self.session.pinned = None if phase == "predict" else experiment.start
        self._last_shown, self._step = self.session.scenario, f"{number}-{phase}-{self.choice}"
        self.session.keep("step", self._step)

    def _close(self, _: Scenario) -> Scenario | None:
        leave_lesson(self.session)
        self.session.pinned, self.session.has_bench_tools = None, True
        bench, self.session.set_aside = self.session.set_aside, None
        return bench

    def _card(self, controls: Controls) -> Iterator[Control]:
        experiment, question = self.experiment, self.experiment.question
        say = partial(experiment.say, reader=controls.reader)
        predictions = [say(text) for text in question.predictions]

        def button(id: str, label: Words, action: Callable[[], Scenario | None]) -> Control:
            # Named for its step, so that a late second click cannot act on the next one.
            return controls.button(f"{self.number}.{self.phase}.{id}", label, lambda _: action())

        def onward(label: Words, action: Callable[[], Scenario | None]) -> Control:
            return button("onward", label, action) | {"tone": "primary"}

        count, phase = len(self.lesson.questions), _PHASES[self.phase]
        step = Phrase(
            "Question {number} of {count}: {phase}",
            number=self.number + 1,
            count=count,
            phase=phase,
        )
        yield controls.note("step", step if count > 1 else phase) | {"tone": "step"}
        if self.phase == "predict":
            yield controls.note("text", say(question.ask)) | {"tone": "lead"}
            for index, text in enumerate(predictions):
                yield button(str(index), text, partial(self._go, self.number, "try", index))
        elif self.phase == "try":
            words = Phrase(
                "You predicted “{prediction}”. Try it, and compare with the faint curves.",
                prediction=predictions[self.choice],
            )
            yield controls.note("text", words) | {"tone": "lead"}
            for index, trial in enumerate(question.trials):
                bench = partial(experiment.benches.__getitem__, trial.name)
                yield button(str(index), say(trial.text), bench)
            yield button("start", Phrase("Back to the start"), lambda: experiment.start)
            yield onward(Phrase("Explain"), partial(self._go, self.number, "explain", self.choice))
        else:
            is_right, answer = self.choice == experiment.answer, predictions[experiment.answer]
            verdict = Phrase("Right: “{answer}”.", answer=answer)
            if not is_right:
                verdict = Phrase("Not quite. The answer is “{answer}”.", answer=answer)
            yield controls.note("verdict", verdict) | {"tone": "right" if is_right else "wrong"}
            yield controls.note("text", say(question.explain)) | {"tone": "lead"}
            if self.number + 1 < count:
                yield onward(Phrase("Next question"), partial(self._go, self.number + 1, "predict"))
            else:
                yield onward(Phrase("Finish"), partial(self._close, experiment.start))
