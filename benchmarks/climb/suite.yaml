# What `sigbasis bench` runs: each algorithm climbs each family until it reaches the time limit.
version: 2
systems: [cyclic-5..8, cyclic-5..8h, katsura-7..11, katsura-7..11h]
algorithms: [ssg, ssg:term, f5, buchberger]
repeats: 4
time_slice: 0.02
repeat_within: 30
timeout: 4
