"""One description of each chart, for Plotly, for SVG and for the frames of a drag."""
