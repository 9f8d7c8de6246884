# Systems on which nothing was fitted or tuned, for each kind of work. `generate.py` writes and defines the files.
version: 2
systems:
  - kind: Basis, GF(p)
    characteristic: 65521
    systems: [systems/gene-ring-11, systems/food-chain-4, systems/edges-23-47, systems/permanents-3x6, systems/adjacent-5x5,
              systems/independent-24, systems/min-rank-6-3, colouring-50-m105-s7]
  - kind: Basis, GF(p)
    characteristic: 2147483647
    systems: [systems/wheel-7, systems/power-flow-8, systems/nearest-7, systems/bilinear-5-7, systems/cubics-7, random-4-d7-s3]
  - kind: Basis, GF(2)
    characteristic: 2
    systems: [systems/sat-48, mq-18-s5, mq-22-m50-s5]
  - kind: Basis, Q
    systems: [systems/phosphorylation-14, systems/gene-ring-11, systems/wheel-5, systems/power-flow-6, systems/nearest-5,
              systems/bilinear-4-5]
  - {kind: Lex and elimination, systems: [systems/gene-ring-9, systems/cubics-7], characteristic: 65521, order: lex}
  - {kind: Lex and elimination, system: toric-11-s4, eliminate: [t1, t2, t3]}
  - {kind: Lex and elimination, system: patch-2-d3-s4, eliminate: [s, t]}
  - {kind: Real solutions, systems: [systems/gene-ring-6, systems/power-flow-6, systems/quadrics-8], task: roots}
  - {kind: Parameters, system: systems/quadrics-5-ab, parameters: [a, b]}
  - {kind: Parameters, system: systems/quadrics-6-ab, parameters: [a, b], characteristic: 32003}
  - {kind: Algebraic numbers, system: systems/quadrics-7-w, extension: [w^3 - w - 1]}
  - {kind: Algebraic numbers, system: systems/quadrics-8-w, extension: [w^3 + 2], characteristic: 7}
  - {kind: Factors, system: systems/bivariate, task: factor, characteristic: 32003}
  - {kind: Factors, system: systems/multivariate, task: factor}
  - {kind: Radical, systems: [systems/squares-5, systems/squares-7], task: radical}
  - {kind: Components, systems: [systems/adjacent-3x6, systems/products-5], task: components}
  - {kind: Cofactors, system: systems/overdetermined-7, polynomial: "1", characteristic: 32003}
  - {kind: Cofactors, system: systems/overdetermined-5, polynomial: "1"}
  - {kind: Syzygies, systems: [systems/forms-8-11, eco-8h], task: syzygies, characteristic: 32003}
algorithms: [auto, auto:probabilistic=on, grobx, msolve, giac, mgb, singular:best]
repeats: 3
repeat_within: 1.25
stop_beyond: 1.5
timeout: 10
