# The comparison that Galkin's paper describes, under equal conditions: one arithmetic, term reduction,
# one thread, and the generators as given. Buchberger's algorithm is the baseline.
#
# `ssg:term` takes half a second or more on all but the first three, whose next members would take too long.
version: 2
systems:
  - cyclic-7
  - cyclic-7h
  - katsura-10h
  - katsura-11
  - eco-11
  - eco-11h
  - noon-9
  - reimer-6
  - random-4-d7
  - random-4-d7h
  - random-5-d4-m6
  - random-5-d4-m6h
  - random-6-d3-m7
  - random-6-d3-m7h
  - random-9-m10
  - random-9-m10h
algorithms: [ssg:term, f5, f5c, g2v, arri-perry, trb-mj, sb, buchberger]
generator_order: given
threads: 1
repeats: 6
time_slice: 0.02
repeat_within: 1.25
timeout: 10
