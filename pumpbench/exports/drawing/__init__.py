"""The dimensioned installation: one layout of plain shapes, written as SVG or as DXF."""
