# The limits, findings, obligations and notices of DPCR4, in the order of its conditions.
includes:
  - ofgem-dpcr4/a2-excluded-services.yaml
  - ofgem-dpcr4/a3-uncertain-costs.yaml
  - ofgem-dpcr4/a4-disapplication.yaml
  - ofgem-dpcr4/b2-to-c3-directions.yaml
  - ofgem-dpcr4/e1-recovery.yaml
  - ofgem-dpcr4/f1-metering.yaml
  - ofgem-dpcr4/g1-out-of-area.yaml
