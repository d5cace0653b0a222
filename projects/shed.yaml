# A steel shed from the site to the footings. No force is typed: change V0 or B in `dados` and every chapter follows.
# The names, the registrations and the boring log are placeholders.
memcalc: 1
decimal: comma
title: Galpão metálico com pórticos treliçados
client: Nome do cliente
site: Endereço da obra
code: MC-020
company: Nome do escritório
engineer: Nome do responsável técnico
crea: 000000000-0
art: "00000000000000"
revisions:
  - {id: 00, date: 20/12/2026, description: Emissão inicial, by: Autor}
standards: ["NBR 6123:2023", "NBR 8681:2025", "NBR 8800:2024", "NBR 14762:2010", "NBR 6118:2026", "NBR 6122:2022"]
actions:
  - {name: G, action: permanent, category: steel}
  - {name: Q, action: variable, category: storage}  # roofs take the factors of storage
defaults:
  cold_formed.member: {profile: lightest, grade: ZAR345, length: dados.e}
  analysis.frame: {grade: A36, anchored: true}

items:
  - id: objetivo
    type: text
    title: Objetivo e sistema estrutural
    text: |
      Este memorial dimensiona um galpão fechado de {dados.B} por {vento.length}, com {dados.H} de altura livre, desde
      o vento até as sapatas. Os pórticos, a cada {dados.e}, têm pilares engastados e treliça Pratt de cantoneiras
      duplas, soldadas a chapas de nó de 8 mm e parafusadas às dos pilares. Todos são iguais ao mais solicitado.

      As terças apoiam-se nos nós e travam o banzo superior. Mãos-francesas travam o banzo inferior a cada dois nós, e
      os pilares e as colunas de oitão a meia altura.

      Três colunas em cada oitão levam o vento longitudinal ao piso e à cobertura. Em cada vão de extremidade, uma
      treliça no plano da cobertura o conduz aos beirais, e tirantes em X, nas duas paredes, às bases. Cada um desses
      dois vãos resiste sozinho a toda a força. Vigas de baldrame travam as sapatas.

      Não fazem parte deste memorial as telhas, as mãos-francesas, as chapas de nó, as ligações do contraventamento, os
      fustes, os baldrames e os apoios das colunas de oitão.

  - id: dados
    type: calc
    title: Local, geometria e cargas
    steps:
      - {let: V_0 = 35 m/s, note: Velocidade básica do vento}
      - {let: B = 15 m, note: Vão dos pórticos}
      - {let: e = 6 m, note: Distância entre pórticos}
      - {let: n = 6, note: Vãos entre pórticos}
      - {let: H = 6 m, note: Altura livre}
      - {let: "h_0 = 0,8 m", note: Altura da treliça nos apoios}
      - {let: theta = 10 deg, note: Inclinação da cobertura}
      - {let: "g_t = 0,06 kN/m^2", note: Telhas de aço}
      - {let: "g_i = 0,1 kN/m^2", note: Instalações e travamentos}
      - {let: "q = 0,25 kN/m^2", note: Sobrecarga}
      - {let: s = B / (8 * cos(theta)), unit: m, note: "Distância entre terças, uma em cada nó"}
      - {let: H_c = H + h_0 + B / 2 * tan(theta), unit: m, note: Altura da cumeeira}

  - id: vento
    type: loads.wind
    title: Ação do vento
    V0: dados.V_0
    terrain: III
    use: normal
    length: dados.n * dados.e
    width: dados.B
    eaves: dados.H + dados.h_0
    pitch: dados.theta
    permeability: four_walls

  - {id: fechamentos, type: part, title: Cobertura e fechamentos}

  - id: TE
    type: cold_formed.member
    title: Terças
    purlin:
      {slope: dados.theta, spacing: dados.s, sheeting: screwed, g: dados.g_t, q: dados.q, sag_rods: 2, wind: {from: vento}}

  - id: LO
    type: cold_formed.member
    title: Longarinas
    detail: summary
    purlin: {slope: 90 deg, spacing: vento.eaves / 4, sheeting: screwed, g: dados.g_t, sag_rods: 2, wind: {from: vento}}

  - id: OI
    type: analysis.frame
    title: Esforços na coluna central do oitão
    detail: summary
    profile: "W 250 x 22,3"
    grade: A572-50
    nodes: {A: [0 m, 0 m], B: [0 m, dados.H_c]}
    supports: {A: pin, B: side_roller}
    bars: {C: {from: A, to: B}}
    wind: {from: vento, width: dados.B / 4, at: dados.B / 2, x_along: length, x0: 0 m, faces: {front: [C]}}
    loads: [{action: G, bar: C, q: dados.g_t + LO.weight_per_area, width: dados.B / 4}]
    unloaded: [Q]
    drift: false  # the roof holds its top

  - id: CO
    type: steel.member
    title: Colunas de oitão
    detail: summary
    forces: {from: OI}
    KLy: length / 2
    KLz: length / 2
    Lb: length / 2
    Lb_bottom: length / 2
    deflection: {limit: length / 250}

  - {id: contraventamento, type: part, title: Contraventamento longitudinal}

  - id: CC
    type: analysis.frame
    title: Treliça da cobertura, vista em planta
    detail: summary
    truss: {pattern: pratt, span: dados.B, panels: 4, depth: dados.e}
    bars:
      X1: {from: I0, to: S1}
      X2: {from: I1, to: S2}
      X3: {from: S2, to: I3}
      X4: {from: S3, to: I4}
    groups: {tirantes: [diagonals, X1, X2, X3, X4], escoras: [verticals], banzos: [chords]}
    sections:
      tirantes: {profile: BR 5/8", tension_only: true}
      escoras: {profile: "TC 101,6 x 3"}
      banzos: {profile: 2L 2.1/2" x 3/16"}
    self_weight: false
    loads:
      - {action: W0, bar: top_chord, q: vento.Fb_0 / dados.B, on_nodes: true}
      - {action: W180, bar: top_chord, q: -vento.Fb_0 / dados.B, on_nodes: true}
    unloaded: [G, Q, W90, W270]

  - {id: TC, type: steel.member, title: Tirantes da cobertura, detail: summary, forces: {from: CC, bars: tirantes}, threaded: true}

  - id: CP
    type: analysis.frame
    title: Contraventamento de uma parede
    detail: summary
    nodes: {A: [0 m, 0 m], B: [0 m, vento.eaves], C: [dados.e, vento.eaves], D: [dados.e, 0 m]}
    supports: {A: pin, D: pin}
    bars:
      P1: {from: A, to: B, hinges: both}
      P2: {from: D, to: C, hinges: both}
      E: {from: B, to: C, hinges: both}
      T1: {from: A, to: C}
      T2: {from: D, to: B}
    groups: {tirantes: [T1, T2], pilares: [P1, P2]}
    sections:
      tirantes: {profile: BR 3/4", tension_only: true}
      pilares: {profile: "W 250 x 32,7", grade: A572-50, rotation: 90 deg}
      E: {profile: "TC 101,6 x 3"}
    loads:
      - {action: W0, node: B, Fx: vento.Fb_0 / 2}
      - {action: W180, node: C, Fx: -vento.Fb_0 / 2}
    unloaded: [Q, W90, W270]

  - {id: TP, type: steel.member, title: Tirantes das paredes, forces: {from: CP, bars: tirantes}, threaded: true}

  - id: ES
    type: steel.member
    title: "Escoras dos beirais, que valem também para a cobertura"
    detail: summary
    forces: {from: CP, bars: [E]}

  - {id: porticos, type: part, title: Pórticos}

  - id: PT
    type: analysis.frame
    title: Análise do pórtico treliçado
    truss: {pattern: pratt, span: dados.B, panels: 8, slope: dados.theta, depth: dados.h_0, height: dados.H, bases: fixed}
    groups: {pilares: [columns], banzos: [chords], alma: [web]}
    sections:
      pilares: {profile: "W 250 x 32,7", grade: A572-50}
      banzos: {profile: 2L 2.1/2" x 3/16"}
      alma: {profile: 2L 2" x 1/8"}
    wind: {from: vento, width: dados.e}
    braced_by:
      - {from: CC, bars: [top_chord], as: [banzos]}
      - {from: CP, bars: [pilares]}
    loads:
      - {action: G, bar: roof, q: dados.g_t + dados.g_i + TE.weight_per_area, width: dados.e, on_nodes: true}
      - {action: Q, bar: roof, q: dados.q, width: dados.e, direction: projected, on_nodes: true}

  - id: PI
    type: steel.member
    title: Pilares
    forces: {from: PT, bars: pilares}
    KLy: dados.H / 2
    KLz: dados.H / 2
    Lb: dados.H / 2
    Lb_bottom: dados.H / 2

  - id: BZ
    type: steel.member
    title: Banzos
    forces: {from: PT, bars: banzos}
    gap: 8 mm
    connection: {lc: 6 cm}
    holes: {count: 2, bolt: 16 mm}  # at the columns
    KLy: 2 * length
    Lb: 2 * length

  - id: DM
    type: steel.member
    title: Diagonais e montantes
    detail: summary
    forces: {from: PT, bars: alma}
    gap: 8 mm
    connection: {lc: 6 cm}
    holes: {count: 2, bolt: 16 mm}

  - id: SD
    type: steel.weld
    title: Soldas das diagonais e dos montantes
    forces: {from: PT, bars: alma}
    electrode: E70
    leg: 3 mm
    length: 6 cm
    count: 4
    t: "3,18 mm"  # a leg of the angles

  - id: LT
    type: steel.bolts
    title: Ligação das barras da treliça às chapas do pilar
    forces: {from: PT, bars: [BS1, D1, BI1], end: start}
    bolt: 16 mm
    bolt_grade: A325
    count: 2
    planes: 2
    pitch: 60 mm
    edge: 35 mm
    side: 22 mm
    plate: false
    t: "6,35 mm"  # two such legs, which are thinner than the gusset

  - {id: fundacoes, type: part, title: Bases e fundações}

  - id: BA
    type: steel.base_plate
    title: Bases dos pilares
    forces: {from: PT, bracing: {from: CP}}
    plate_grade: A36
    concrete: C25

  - id: SP1
    type: foundation.spt
    title: Sondagem
    blows: [6, 9, 12, 14, 16, 18, 22, 27]
    layers: [{to: "0,6 m", soil: aterro}, {to: 8 m, soil: "argila silto-arenosa, rija"}]

  - id: SA
    type: foundation.footing
    title: Sapatas
    forces: {from: BA}
    concrete: C25
    exposure: II
    log: SP1
    depth: "1,5 m"
    tied: true

  - {id: quantidades, type: part, title: Materiais}

  - id: LM
    type: takeoff
    title: Lista de materiais
    parts:
      - {item: TE, count: 10 * dados.n}
      - {item: LO, count: 10 * dados.n}
      - {name: Longarinas dos oitões, count: 10, length: dados.B, mass: LO.mass}
      - {name: Correntes das terças, count: 4 * dados.n, length: 4 * dados.s, mass: TE.rod_mass}
      - {name: Correntes das longarinas, count: 4 * dados.n, length: vento.eaves, mass: LO.rod_mass}
      - {item: CO, count: 6}
      - {item: PI, count: dados.n + 1}
      - {item: BZ, count: dados.n + 1}
      - {item: DM, count: dados.n + 1}
      - {item: TC, count: 2}
      - {item: TP, count: 4}
      - {item: ES, count: 2 * dados.n + 6}
      - {item: LT, count: 6 * (dados.n + 1)}
      - {item: BA, count: 2 * (dados.n + 1)}
      - {item: SA, count: 2 * (dados.n + 1)}
