# What `sigbasis bench` runs: each algorithm climbs each family until it reaches the time limit.
version: 2
systems: [cyclic-5..8, cyclic-5..8h, katsura-7..12, katsura-7..12h]
algorithms: [ssg, ssg:term, f5, buchberger]
repeats: 4
time_slice: 0.02
repeat_within: 30
timeout: 4
