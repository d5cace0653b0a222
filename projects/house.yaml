# A house of two storeys, described once. Its slabs, stair, beams, columns and footings all follow from the plan.
memcalc: 1
title: Sobrado em concreto armado
language: pt-BR
decimal: comma
standards: ["NBR 6118:2026", "NBR 6120:2019", "NBR 6123:2023", "NBR 6122:2022"]

items:
  - id: casa
    type: concrete.building
    title: Resumo da estrutura
    concrete: C25
    exposure: II

    # A crossing is its two axes, as B2. A1-C1 is a stretch of an axis, and A1-B2 a rectangle.
    x: {A: 0 m, B: 3,6 m, C: 7,2 m, D: 9,6 m}
    y: {0: -1,2 m, 1: 0 m, 1a: 2 m, 2: 3,8 m, 3: 7,2 m}

    # Each storey is its columns and the floor on top of them.
    storeys:
      - {name: superior, height: 2,88 m}
      - {name: cobertura, height: 2,8 m}

    columns:
      - {at: [A1, B1, C1, D1, A2, B2, C2, D2, B3, C3, D3], hx: 20 cm, hy: 30 cm}

    beams:
      - {at: [A1-D2, B1-C3, C2-D3], bw: 17 cm, h: 40 cm}

    # A later entry overrides an earlier one.
    slabs:
      - {at: [A1-D2, B2-D3], h: 17 cm, lattice: TR 12645, filler_weight: 0,05 kN/m^2, g: 1 kN/m^2, occupancy: residential}
      - {storeys: cobertura, occupancy: roof}
      - {at: B1-C2, storeys: superior, solid: true, h: 12 cm}
      - {at: B0-C1, storeys: superior, h: 12 cm, g: 1 kN/m^2, occupancy: residential_balcony,
         g_tip: 1 kN/m, q_tip: 2 kN/m, Mq_tip: 1,1 kN*m/m}

    stairs:
      - {at: C2-D3, storeys: superior, shape: U, towards: top, riser: 18 cm, going: 28 cm, landing: 1,2 m,
         g: 1 kN/m^2, occupancy: private_stairs, landing_beam: {g_wall: 2 kN/m}}

    # Walls stand on the floor of their storey: on every beam, and one on a slab.
    walls:
      - {name: paredes, storeys: superior, masonry: clay_block, thickness: 14 cm, height: 2,4 m}
      - {name: divisória, at: B1a-C1a, storeys: superior, masonry: clay_block, thickness: 9 cm, height: 2,65 m}
      - {name: platibanda, at: [A1-D1, D1-D3, B3-D3, B2-B3, A2-B2, A1-A2], storeys: cobertura,
         masonry: clay_block, thickness: 14 cm, height: 0,8 m}

    tanks:
      - {at: [C2, D2, C3, D3], volume: 1,5 m^3, weight: 2 kN}

    wind: {V0: 35 m/s, terrain: IV, use: normal, parapet: 0,8 m}
    footings: {allowable: 200 kPa, phi: 30 deg, depth: 1,2 m}
