# Special condition B1: the restriction on demand use of system charges.

sets:
  UNIT_CATEGORIES:
    title: Distribution unit categories
    members: [LV1, LV2, LV3, HV]
    titles:
      LV1: Low voltage on a two-rate charge, outside off-peak periods
      LV2: Low voltage, off-peak
      LV3: Other low voltage
      HV: High voltage

terms:
  AD:
    title: Allowed demand revenue
    unit: £m
    paragraph: B1.3
    periods: [2004/05..2009/10]
    cases:
      # Pence a kWh times MWh is tens of pounds.
      - {periods: [2004/05], paragraph: B1.5, readings: [D2], formula: Md * DQ / 100000}
    formula: BR + PT + IP - KD

  BR:
    title: Base demand revenue
    unit: £m
    paragraph: B1.4
    formula: (PU * GR + PE) * PIAD - MG

  PU:
    title: Allowance for distribution to low and high voltage premises
    unit: £m in 2005/06 prices
    paragraph: B1.4, Annex A
    by: [licensee]
    table: {cn-west: 255.7, cn-east: 257.7, uu: 235.4, nedl: 158.2, yedl: 213.9, wpd-south-west: 188.5,
      wpd-south-wales: 148.5, lpn: 236.9, spn: 167.9, epn: 304.7, spd: 313.7, spm: 179.3, shepd: 179.2, sepd: 353.9}

  PE:
    title: Allowance for distribution to extra high voltage premises
    unit: £m in 2005/06 prices
    paragraph: B1.4, Annex A
    by: [licensee]
    table: {cn-west: 2.8, cn-east: 3.5, uu: 4.1, nedl: 7.2, yedl: 3.8, wpd-south-west: 1.7,
      wpd-south-wales: 6.8, lpn: 4.1, spn: 7.2, epn: 6.0, spd: 0.6, spm: 7.6, shepd: 1.8, sepd: 6.8}

  GR:
    title: Growth in units and customers
    unit: ratio
    paragraph: B1.4
    cases:
      - {periods: [2005/06], formula: "1"}
    formula: >-
      0.5 * (sum(P0[i] * D[i] for i in UNIT_CATEGORIES) / sum(P0[i] * D[i, t-1] for i in UNIT_CATEGORIES)
      + C / C[t-1]) * GR[t-1]

  P0:
    title: Weight of the unit category
    unit: weight
    paragraph: B1.4, Annex B
    index: [i in UNIT_CATEGORIES]
    by: [licensee, i]
    table:
      cn-west: {LV1: 1.0397, LV2: 0.1220, LV3: 0.9286, HV: 0.2503}
      cn-east: {LV1: 0.7512, LV2: 0.1680, LV3: 0.5537, HV: 0.1960}
      uu: {LV1: 1.8789, LV2: 0.2104, LV3: 1.4180, HV: 0.6297}
      nedl: {LV1: 1.0512, LV2: 0.1100, LV3: 0.8205, HV: 0.1580}
      yedl: {LV1: 0.7700, LV2: 0.1200, LV3: 0.6025, HV: 0.1750}
      wpd-south-west: {LV1: 1.8800, LV2: 0.4100, LV3: 1.2734, HV: 0.2350}
      wpd-south-wales: {LV1: 1.8600, LV2: 0.2700, LV3: 1.3852, HV: 0.2415}
      lpn: {LV1: 1.0970, LV2: 0.1360, LV3: 0.6988, HV: 0.2580}
      spn: {LV1: 0.7456, LV2: 0.0929, LV3: 0.5076, HV: 0.2376}
      epn: {LV1: 1.0252, LV2: 0.3010, LV3: 0.9072, HV: 0.2503}
      spd: {LV1: 2.7442, LV2: 0.6794, LV3: 1.8388, HV: 0.7426}
      spm: {LV1: 1.8699, LV2: 0.6016, LV3: 1.4532, HV: 0.6020}
      shepd: {LV1: 1.8824, LV2: 0.8819, LV3: 1.9542, HV: 0.4900}
      sepd: {LV1: 1.2118, LV2: 0.1806, LV3: 1.0334, HV: 0.2842}

  D:
    title: Units distributed
    unit: MWh
    paragraph: B1.4
    index: [i in UNIT_CATEGORIES]
    input: return

  C:
    title: Exit points on 30 September
    unit: count
    paragraph: B1.4
    input: return

  PIAD:
    title: Price index for base demand revenue
    unit: ratio
    paragraph: B1.4
    cases:
      - {periods: [2005/06], formula: "1"}
    formula: (1 + (RPI - X) / 100) * PIAD[t-1]

  X:
    title: Yearly real reduction in base demand revenue
    unit: percent
    paragraph: B1.4
    periods: [2006/07..2009/10]
    cases:
      - {licensees: [spn], value: -2}
    value: 0

  # PIAM reaches a year further back than any other index, so it is asked for only where there is a merger.
  MG:
    title: Merger adjustment
    unit: £m
    paragraph: B1.4
    formula: 0 if MR == 0 else MR * PIAM

  MR:
    title: Merger adjustment before indexation
    unit: £m in 2001/02 prices
    paragraph: B1.4, Annex C
    by: [licensee, period]
    table:
      cn-west: {2005/06: 3.124, 2006/07: 3.124, 2007/08: 3.124, 2008/09: 3.124, 2009/10: 0}
      cn-east: {2005/06: 3.276, 2006/07: 3.276, 2007/08: 3.276, 2008/09: 3.276, 2009/10: 0}
      uu: 0
      nedl: 0
      yedl: 0
      wpd-south-west: 0
      wpd-south-wales: 0
      lpn: {2005/06: 1.920, 2006/07: 1.920, 2007/08: 1.920, 2008/09: 0, 2009/10: 0}
      spn: {2005/06: 1.703, 2006/07: 1.703, 2007/08: 1.703, 2008/09: 0, 2009/10: 0}
      epn: {2005/06: 2.777, 2006/07: 2.777, 2007/08: 2.777, 2008/09: 0, 2009/10: 0}
      spd: 0
      spm: 0
      shepd: 0
      sepd: 0

  PIAM:
    title: Price index for the merger adjustment, 1 in 2001/02
    unit: ratio
    paragraph: B1.4
    cases:
      - {periods: [2005/06], formula: RPI_level / RPI_level_2001}
    formula: (1 + RPI / 100) * PIAM[t-1]

  KD:
    title: Demand correction factor
    unit: £m
    paragraph: B1.5
    readings: [D8]
    cases:
      - periods: [2005/06]
        readings: [D2]
        formula: (RD[t-1] - AD[t-1]) * (1 + (I + PR) / 100)
    formula: >-
      ((RD_substitute[t-1] if recorded(RD_substitute[t-1]) else RD[t-1]) - AD[t-1]) * (1 + (I + PR) / 100)

  Md:
    title: Maximum average charge under the earlier licence
    unit: p/kWh
    paragraph: B1.5
    readings: [D2]
    periods: [2004/05]
    input: return

  DQ:
    title: Regulated quantity distributed under the earlier licence
    unit: MWh
    paragraph: B1.5
    readings: [D2]
    periods: [2004/05]
    input: return
