"""The figures that fill a chart's place in a worked solution."""

from pumpbench.charts.traces import Figure
from pumpbench.solution.charts.grade_lines import grade_chart
from pumpbench.solution.charts.head import head_charts
from pumpbench.solution.charts.moody import moody_chart
from pumpbench.solution.working import Working
from pumpbench.solution.writing.blocks import Chart


def figures_for(working: Working, chart: Chart) -> tuple[list[Figure], str]:
    """They stand side by side, over a caption that may be empty."""
    match chart.name:
        case "head":
            return head_charts(working)
        case "moody":
            return [moody_chart(working)], ""
        case "grade_lines":
            return [grade_chart(working)], ""
