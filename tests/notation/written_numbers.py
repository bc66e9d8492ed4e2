"""Numbers rounded as at school, which Python and JavaScript must both write."""

import json
from pathlib import Path

CASES = json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))
