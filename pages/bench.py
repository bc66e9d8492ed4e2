"""Where does this pump run in this installation, and what changes that?"""

from pumpbench.app.component import show_bench

show_bench()
