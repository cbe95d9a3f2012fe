# Special condition B2: allowed pass-through items.

terms:
  PT:
    title: Pass-through items
    unit: £m
    paragraph: B2.2
    formula: LF + RB - HB + MPT + UNC

  HB:
    title: Assistance received for high-cost areas
    unit: £m
    paragraph: B2.2
    input: return
    absent: zero

  UNC:
    title: Adjustment for uncertain costs under condition A3
    unit: £m
    paragraph: B2.2
    input: direction
    absent: zero

  LF:
    title: Licence fee adjustment
    unit: £m
    paragraph: B2.3
    formula: LP - LA

  LP:
    title: Licence fees paid
    unit: £m
    paragraph: B2.3
    input: return

  LA:
    title: Licence fee allowance
    unit: £m
    paragraph: B2.3
    formula: PF * PIAB

  PF:
    title: Licence fee allowance before indexation
    unit: £m in 2002/03 prices
    paragraph: B2.3, Annex A
    by: [licensee]
    table: {cn-west: 1.1, cn-east: 1.1, uu: 1.1, nedl: 0.7, yedl: 1.0, wpd-south-west: 0.7,
      wpd-south-wales: 0.5, lpn: 1.0, spn: 1.0, epn: 1.6, spd: 0.9, spm: 0.7, shepd: 0.3, sepd: 1.3}

  PIAB:
    title: Price index for licence fees and rates, 1 in 2002/03
    unit: ratio
    paragraph: B2.3
    cases:
      - {periods: [2005/06], formula: RPI_level / RPI_level_2002}
    formula: (1 + RPI / 100) * PIAB[t-1]

  RB:
    title: Business rates adjustment
    unit: £m
    paragraph: B2.4
    formula: RP - RA

  RP:
    title: Business rates payable
    unit: £m
    paragraph: B2.4
    input: return

  RA:
    title: Business rates allowance
    unit: £m
    paragraph: B2.4
    formula: RV * PIAB

  RV:
    title: Business rates allowance before indexation
    unit: £m in 2002/03 prices
    paragraph: B2.4, Annex B
    by: [licensee, period]
    table:
      cn-west: {2005/06: 22.2, 2006/07: 21.1, 2007/08: 20.5, 2008/09: 20.5, 2009/10: 20.5}
      cn-east: {2005/06: 21.8, 2006/07: 25.6, 2007/08: 27.4, 2008/09: 27.4, 2009/10: 27.4}
      uu: {2005/06: 18.3, 2006/07: 17.4, 2007/08: 17.3, 2008/09: 17.3, 2009/10: 17.3}
      nedl: {2005/06: 11.9, 2006/07: 13.7, 2007/08: 13.7, 2008/09: 13.7, 2009/10: 13.7}
      yedl: {2005/06: 20.5, 2006/07: 19.5, 2007/08: 18.5, 2008/09: 18.4, 2009/10: 18.4}
      wpd-south-west: {2005/06: 14.4, 2006/07: 16.9, 2007/08: 18.2, 2008/09: 18.2, 2009/10: 18.2}
      wpd-south-wales: {2005/06: 10.9, 2006/07: 12.8, 2007/08: 13.9, 2008/09: 13.9, 2009/10: 13.9}
      lpn: {2005/06: 18.1, 2006/07: 21.2, 2007/08: 23.3, 2008/09: 23.3, 2009/10: 23.3}
      spn: {2005/06: 14.2, 2006/07: 13.4, 2007/08: 12.8, 2008/09: 10.9, 2009/10: 7.0}
      epn: {2005/06: 24.5, 2006/07: 25.9, 2007/08: 25.9, 2008/09: 25.9, 2009/10: 25.9}
      spd: {2005/06: 28.4, 2006/07: 33.4, 2007/08: 33.4, 2008/09: 33.4, 2009/10: 33.4}
      spm: {2005/06: 14.3, 2006/07: 13.5, 2007/08: 12.9, 2008/09: 11.7, 2009/10: 11.7}
      shepd: {2005/06: 9.5, 2006/07: 11.2, 2007/08: 13.2, 2008/09: 14.7, 2009/10: 14.7}
      sepd: {2005/06: 30.2, 2006/07: 35.5, 2007/08: 38.0, 2008/09: 38.0, 2009/10: 38.0}

  MPT:
    title: Other pass-through items
    unit: £m
    paragraph: B2.5
    formula: MPC + MPA

  MPC:
    title: Miscellaneous costs directed to be passed through
    unit: £m
    paragraph: B2.5
    input: direction
    absent: zero

  MPA:
    title: Settlement run-off and Shetland balancing costs
    unit: £m
    paragraph: B2.5
    formula: SRS + SA

  SRS:
    title: Allowance for settlement run-off costs
    unit: £m
    paragraph: B2.5
    cases:
      - {periods: [2005/06], formula: (COSTS_1998 + SOC) * PIAS}
    formula: "0"

  # The Authority may direct a lower amount if the British trading arrangements (BETTA) start late.
  COSTS_1998:
    title: Unrecovered 1998 settlement costs
    unit: £m in 2004/05 prices
    paragraph: B2.5
    periods: [2005/06]
    input: direction
    otherwise: COSTS_1998_table

  COSTS_1998_table:
    title: Unrecovered 1998 settlement costs, unless directed otherwise
    unit: £m in 2004/05 prices
    paragraph: B2.5, Annex C Part 1
    periods: [2005/06]
    by: [licensee]
    table: {cn-west: 0, cn-east: 0, uu: 0, nedl: 0, yedl: 0, wpd-south-west: 0,
      wpd-south-wales: 0, lpn: 0, spn: 0, epn: 0, spd: 2.76, spm: 0, shepd: 1.24, sepd: 0}

  SOC:
    title: Operating costs of running off Scottish settlement
    unit: £m in 2004/05 prices
    paragraph: B2.5, Annex C Part 1
    periods: [2005/06]
    by: [licensee]
    table: {cn-west: 0, cn-east: 0, uu: 0, nedl: 0, yedl: 0, wpd-south-west: 0,
      wpd-south-wales: 0, lpn: 0, spn: 0, epn: 0, spd: 0.345, spm: 0, shepd: 0.155, sepd: 0}

  PIAS:
    title: Price index for settlement run-off, 1 in 2004/05
    unit: ratio
    paragraph: B2.5
    periods: [2005/06]
    formula: 1 + RPI / 100

  SA:
    title: Allowance for Shetland balancing costs
    unit: £m
    paragraph: B2.5
    cases:
      - licensees: [shepd]
        paragraph: B2.5, Annex C Part 2
        formula: TPC + LPSF + LPSC + EP - SH - SHB
    formula: "0"

  TPC:
    title: Cost of contracts with other generators on Shetland
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    input: return

  LPSF:
    title: Cost of fuel for Lerwick Power Station
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    input: return

  LPSC:
    title: Capital and operating allowance for Lerwick Power Station
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    formula: LPSA * PIAH

  LPSA:
    title: Allowance for Lerwick Power Station before indexation
    unit: £m in 2002/03 prices
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    value: 5.2

  PIAH:
    title: Price index for Shetland, 1 in 2002/03
    unit: ratio
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    cases:
      - {periods: [2005/06], formula: RPI_level / RPI_level_2002}
    formula: (1 + RPI / 100) * PIAH[t-1]

  EP:
    title: Cost of environmental permits on Shetland
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    input: return

  SH:
    title: Income from suppliers for units generated on Shetland
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    input: return

  SHB:
    title: Shetland allowance already in base revenue
    unit: £m
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    formula: SHA * PIAH

  SHA:
    title: Shetland allowance in base revenue, before indexation
    unit: £m in 2002/03 prices
    paragraph: B2.5, Annex C Part 2
    licensees: [shepd]
    value: 7
