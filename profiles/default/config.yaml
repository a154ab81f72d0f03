cores: all
# Report the faults of every source, not only those of the first that fails.
keep-going: true
show-failed-logs: true
# Each job writes its files whole or not at all, and no failure may delete the archive's.
keep-incomplete: true
# A killed build needs no clean-up: it holds a lock of its own, which dies with it.
nolock: true
rerun-incomplete: true
# The default scheduler starts a solver for each choice, which costs more than it saves here.
scheduler: greedy
