"""The charts of a worked solution, and those that open its report."""

from pumpbench.charts.elements import Chart
from pumpbench.charts.framing import tops_for
from pumpbench.charts.performance import performance_charts
from pumpbench.solution.charts.grade_lines import grade_chart
from pumpbench.solution.charts.head import head_charts, window_of, with_worked_point
from pumpbench.solution.charts.moody import moody_chart
from pumpbench.solution.working import Working
from pumpbench.solution.writing import blocks


def charts_for(working: Working, place: blocks.Chart) -> tuple[list[Chart], str]:
    """Returns the charts that stand side by side in that place, and their caption, if any."""
    match place.name:
        case "head":
            return head_charts(working)
        case "moody":
            return [moody_chart(working)], ""
        case "grade_lines":
            return [grade_chart(working)], ""


def bench_charts(working: Working) -> list[Chart]:
    """Returns the charts that the bench shows, except any that would be empty."""
    operation, window = working.solved.operation, window_of(working)
    head, *others = performance_charts(operation, window, tops_for([operation], window))
    drawn = [chart for chart in others if any(element.is_drawn for element in chart.elements)]
    return [with_worked_point(head, working), *drawn]
