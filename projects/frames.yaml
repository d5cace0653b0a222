# A steel portal with its members, a roof truss worked joint by joint, and a concrete frame of four storeys.
memcalc: 1
title: Pórticos e treliças
decimal: comma
standards: ["NBR 6118:2026", "NBR 8800:2024", "NBR 8681:2025"]
actions:
  - {name: G, action: permanent, category: general}
  - {name: Q, action: variable, category: storage}  # roofs take the factors of storage
  - {name: W1, action: variable, category: wind, group: vento}
  - {name: W2, action: variable, category: wind, group: vento}
items:
  - id: portico
    type: analysis.frame
    title: Pórtico do galpão
    portal: {span: 15 m, height: 6 m, slope: 10 deg, bases: fixed}
    grade: A572-50
    profile: W 310 x 38,7
    sections: {beams: {profile: W 360 x 32,9}}
    anchored: true
    loads:
      - {action: G, name: Telhas e terças, bar: roof, q: 0,2 kN/m^2, width: 6 m}
      - {action: Q, bar: roof, q: 0,25 kN/m^2, width: 6 m, direction: projected}
      - {action: W1, bar: left_wall, q: 2,5 kN/m, direction: local}
      - {action: W1, bar: left_roof, q: -3,9 kN/m, direction: local}
      - {action: W1, bars: [right_roof, right_wall], q: -1,5 kN/m, direction: local}
      - {action: W2, bars: [columns, roof], q: -2,8 kN/m, direction: local}

  - id: pilares
    type: steel.member
    title: Pilares do galpão
    forces: {from: portico, bars: columns}
    KLy: length / 2
    Lb: length / 2
    Lb_bottom: length

  - id: vigas
    type: steel.member
    title: Vigas do galpão
    forces: {from: portico, bars: beams}
    KLy: length / 4
    KLz: length / 2
    Lb: length / 4
    Lb_bottom: length / 2
    deflection: {use: roof beam}

  - id: tesoura
    type: analysis.frame
    title: Tesoura Howe
    truss: {pattern: howe, span: 9 m, panels: 6, rise: 1,8 m}
    E: 200 GPa
    A: 6 cm^2
    by_joints: true
    loads:
      - {bar: top_chord, q: 3 kN/m, direction: projected, on_nodes: true}

  - id: edificio
    type: analysis.frame
    title: Pórtico de concreto
    concrete: C30
    b: 20 cm
    h: 50 cm
    nodes:
      A0: [0 m, 0 m]
      A1: [0 m, 3 m]
      A2: [0 m, 6 m]
      A3: [0 m, 9 m]
      A4: [0 m, 12 m]
      B0: [6 m, 0 m]
      B1: [6 m, 3 m]
      B2: [6 m, 6 m]
      B3: [6 m, 9 m]
      B4: [6 m, 12 m]
    supports: {A0: fixed, B0: fixed}
    bars:
      PA1: {from: A0, to: A1}
      PA2: {from: A1, to: A2}
      PA3: {from: A2, to: A3}
      PA4: {from: A3, to: A4}
      PB1: {from: B0, to: B1}
      PB2: {from: B1, to: B2}
      PB3: {from: B2, to: B3}
      PB4: {from: B3, to: B4}
      V1: {from: A1, to: B1}
      V2: {from: A2, to: B2}
      V3: {from: A3, to: B3}
      V4: {from: A4, to: B4}
    groups: {vigas: [V1, V2, V3, V4]}
    sections: {vigas: {h: 60 cm}}
    loads:
      - {action: G, bar: vigas, q: 22 kN/m}
      - {action: Q, bar: vigas, q: 6 kN/m}
      - {action: W1, nodes: [A1, A2, A3, A4], Fx: 9 kN}
      - {action: W2, nodes: [B1, B2, B3, B4], Fx: -9 kN}
