# Special condition C3: the innovation funding incentive.

terms:
  IFI:
    title: Innovation funding incentive
    unit: £m
    paragraph: C3.2
    formula: ptri * min(IFIE, 0.005 * CBR + KIFI)

  IFIE:
    title: Eligible innovation expenditure
    unit: £m
    paragraph: C3.2
    input: return

  ptri:
    title: Share of innovation expenditure passed through
    unit: ratio
    paragraph: C3.2
    by: [period]
    table: {2005/06: 0.9, 2006/07: 0.85, 2007/08: 0.8, 2008/09: 0.75, 2009/10: 0.7}

  KIFI:
    title: Unused innovation allowance carried forward
    unit: £m
    paragraph: C3.2
    cases:
      - {periods: [2005/06], formula: "0"}
    formula: >-
      0.5 * 0.005 * CBR[t-1] if IFIE[t-1] <= 0.5 * 0.005 * CBR[t-1]
      else 0.005 * CBR[t-1] - IFIE[t-1] if IFIE[t-1] <= 0.005 * CBR[t-1]
      else 0

  IFIIE:
    title: Eligible innovation expenditure on the licensee's own resources
    unit: £m
    paragraph: C3.3
    readings: [D7]
    input: return
    absent: zero

  z:
    title: Greatest share of innovation expenditure that may be internal
    unit: ratio
    paragraph: C3.3
    readings: [D7]
    input: direction
    standing: true
    otherwise: "0.15"
