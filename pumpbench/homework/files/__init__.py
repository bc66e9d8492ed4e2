"""The files of homework: assignments, rosters, hand-ins, keys, grades and Moodle questions."""
