# A residential building of six storeys on piles. Five floors are alike, and share one design.
memcalc: 1
title: Edifício residencial de seis pavimentos
language: pt-BR
decimal: comma
standards: ["NBR 6118:2026", "NBR 6120:2019", "NBR 6123:2023", "NBR 6122:2022"]

items:
  - id: SP1
    type: foundation.spt
    title: Sondagem SP-01
    blows: [3, 4, 5, 7, 8, 11, 13, 16, 19, 23, 27, 32, 36, 40, 42, 45]
    layers:
      - {to: 3 m, soil: argila arenosa}
      - {to: 8 m, soil: silte arenoso}
      - {to: 16 m, soil: areia siltosa}
    water: 5,5 m

  - id: edificio
    type: concrete.building
    title: Resumo da estrutura
    concrete: C30
    exposure: II

    x: {A: 0 m, B: 5 m, Ba: 7,6 m, C: 10 m, D: 15 m}
    y: {0: -1,4 m, 1: 0 m, 2: 4 m, 3: 8 m}
    storeys:
      - {name: tipo, height: 2,88 m, repeat: 5}
      - {name: cobertura, height: 2,88 m}

    columns:
      - {at: [A1-A3, B1-B3, C1-C3, D1-D3], hx: 25 cm, hy: 50 cm}
    beams:
      - {at: [A1-D3, B1-C3, 2], bw: 20 cm, h: 50 cm}
      - {at: Ba2-Ba3, storeys: tipo, bw: 20 cm, h: 40 cm}
    slabs:
      - at: A1-D3
        h: 12 cm
        occupancy: residential
        layers:
          - {name: porcelanato, material: porcelain_tile, thickness: 1 cm}
          - {name: contrapiso, material: cement_mortar, thickness: 4 cm}
      - {storeys: cobertura, occupancy: roof}
      - {at: B0-C1, storeys: tipo, h: 12 cm, g: 1 kN/m^2, occupancy: residential_balcony,
         g_tip: 1 kN/m, q_tip: 2 kN/m, Mq_tip: 1,1 kN*m/m}
    stairs:
      - {at: B2-Ba3, storeys: tipo, shape: U, towards: top, riser: 18 cm, going: 28 cm, landing: 1,8 m,
         g: 1 kN/m^2, occupancy: shared_stairs}
    walls:
      - {name: paredes, storeys: tipo, masonry: clay_block, thickness: 14 cm, height: 2,4 m}
      - {name: platibanda, at: A1-D3, storeys: cobertura, masonry: clay_block, thickness: 14 cm, height: 1 m}
    tanks:
      - {at: [B2, C2, B3, C3], volume: 10 m^3, weight: 15 kN, lx: 3,2 m, ly: 2,4 m, height: 1,8 m}

    wind: {V0: 35 m/s, terrain: IV, use: normal, parapet: 1 m}
    piles: {log: SP1, pile: cfa, diameter: 40 cm, length: 12 m, top: 1 m, tie_beams: true}
