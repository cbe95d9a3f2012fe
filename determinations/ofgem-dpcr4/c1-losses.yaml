# Special condition C1: the distribution losses incentive.

sets:
  ENTRY_POINTS:
    title: Entry points not connected to an onshore transmission network
    open: true

terms:
  IL:
    title: Losses incentive
    unit: £m
    paragraph: C1.2
    formula: (LR * PIAL * (AL - L) + PLR * PIAL * (1 + ALP / 100) * PVL) / 1000000

  LR:
    title: Losses incentive rate
    unit: £/MWh in 2004/05 prices
    paragraph: C1.2
    value: 48

  PLR:
    title: Losses incentive rate for units delivered before 1 April 2005
    unit: £/MWh in 2004/05 prices
    paragraph: C1.2
    value: 32.24

  PIAL:
    title: Price index for losses, 1 in 2004/05
    unit: ratio
    paragraph: C1.2
    cases:
      - {periods: [2005/06], formula: 1 + RPI / 100}
    formula: (1 + RPI / 100) * PIAL[t-1]

  AL:
    title: Benchmark losses
    unit: MWh
    paragraph: C1.2
    formula: ALP / 100 * AUD

  ALP:
    title: Allowed loss percentage
    unit: percent
    paragraph: C1.7
    readings: [D6]
    input: direction
    standing: true
    otherwise: ALP_table

  ALP_table:
    title: Allowed loss percentage, until directed otherwise
    unit: percent
    paragraph: C1.6, Annex A
    by: [licensee]
    table: {cn-west: 4.96, cn-east: 5.69, uu: 5.68, nedl: 5.20, yedl: 5.90, wpd-south-west: 6.96,
      wpd-south-wales: 4.94, lpn: 6.54, spn: 6.54, epn: 6.32, spd: 6.45, spm: 7.52, shepd: 8.73, sepd: 6.74}

  PVL:
    title: Units recorded in the year but delivered before 1 April 2005
    unit: MWh
    paragraph: C1.2
    input: return
    absent: zero

  L:
    title: Adjusted distribution losses
    unit: MWh
    paragraph: C1.3
    readings: [D6]
    formula: SEV + DGA - AUD

  SEV:
    title: Metered and unmetered units entering the system
    unit: MWh
    paragraph: C1.4
    readings: [D6]
    input: return

  DGA:
    title: Adjustment for generation that adds to losses
    unit: MWh
    paragraph: C1.4
    readings: [D6]
    formula: sum((LAF[i] - 0.997) * DGV[i] for i in ENTRY_POINTS)

  LAF:
    title: Loss adjustment factor, at most 0.997
    unit: ratio
    paragraph: C1.4
    index: [i in ENTRY_POINTS]
    formula: min(LAG[i], 0.997)

  DGV:
    title: Units entering at the entry point
    unit: MWh
    paragraph: C1.4
    index: [i in ENTRY_POINTS]
    input: return

  LAG:
    title: Loss adjustment factor of the entry point
    unit: ratio
    paragraph: C1.4
    index: [i in ENTRY_POINTS]
    input: return

  AUD:
    title: Adjusted units distributed
    unit: MWh
    paragraph: C1.5
    input: return
