id: ofgem-dpcr5-losses-removed
amends: ofgem-dpcr5
includes: compliance/ofgem-dpcr5-losses-removed.yaml
title: Electricity distribution losses incentive, DPCR5, reduced to the residual from DPCR4
source: >-
  Charge restriction condition CRC 7 of the electricity distribution licence, as Ofgem's notice of 16 November 2012
  proposes to modify it, with the new paragraph numbers.

# The residual may be recovered until the end of 2016/17.
periods:
  2015/16: {start: 2015-04-01, end: 2016-03-31}
  2016/17: {start: 2016-04-01, end: 2017-03-31}

sets:
  ENTRY_POINTS: removed

series:
  barclays-base-rate: removed

terms:
  IL:
    title: Losses incentive
    unit: £m
    paragraph: CRC7.3
    formula: PPL

  PPL:
    title: Residual losses incentive from DPCR4
    unit: £m
    paragraph: CRC7.4
    readings: [C6]
    input: direction
    absent: zero

  # Part B
  UIL: removed
  LR: removed
  AL: removed
  UD: removed
  I: removed

  # Part C and Appendix 1
  COL: removed
  PCOL: removed
  UT: removed
  LT: removed

  # Part E
  PIAL: removed
  RPI: removed

  # Part F
  L: removed
  SEV: removed
  DGA: removed
  LAF: removed
  DGV: removed
  LAG: removed

  # Part G
  ALP: removed

limits:
  loss-percentage-deadline: removed
  loss-percentage-next-year: removed

obligations:
  direct-loss-percentage: removed

readings:
  G2: removed
  C2: removed
  C4: removed
  C5: removed
