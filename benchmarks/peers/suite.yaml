# Our default beside other programs, on one thread each, at sizes that take all but grobx a second or more.
version: 2
systems:
  - {systems: [cyclic-8h, eco-12, noon-8, random-11], characteristic: 65521}
  - {systems: [cyclic-8h, katsura-12, noon-8], characteristic: 2147483647}
  - {system: nash-7, characteristic: 2147483647, timeout: 40}
  - {systems: [katsura-10, eco-11, noon-8, reimer-7], characteristic: 0}
  - {systems: [katsura-12, eco-12, random-11], characteristic: 65521, order: lex}
  - {system: katsura-7, characteristic: 0, order: lex}
  - {systems: [katsura-9, eco-10], characteristic: 0, task: roots}
  - {system: noon-6, characteristic: 0, task: roots, timeout: 60}
algorithms: [auto, auto:probabilistic=on, grobx, msolve, giac, mgb, singular:best]
fitted: true
repeats: 3
repeat_within: 1.25
stop_beyond: 1.5
timeout: 10
