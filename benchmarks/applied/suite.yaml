# Systems from applications, each in its own field and order, with the task that its users have.
version: 2
systems:
  - mq-17
  - mq-20-m40
  - poseidon-3..4
  # Below 2^15, msolve has only its slower mode.
  - {systems: [colouring-30, colouring-40, colouring-60-m135], characteristic: 65521}
  - multiplier-5
  - {system: toric-12, eliminate: [t1, t2, t3]}
  - {system: patch-2-d3, eliminate: [s, t]}
  - {system: patch-3, characteristic: 2147483647, eliminate: [s, t]}
  - {systems: [nash-5, nash-3-m4], task: roots}
algorithms: [auto, auto:probabilistic=on, grobx, msolve, giac, mgb, singular:best]
fitted: true
repeats: 3
repeat_within: 1.25
stop_beyond: 1.5
timeout: 8
