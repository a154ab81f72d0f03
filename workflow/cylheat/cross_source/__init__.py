"""What spans the sources: the scoreboard, cylheat_slip, the gaps in Re, and their figures."""
