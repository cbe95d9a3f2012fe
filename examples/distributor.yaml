# An illustrative history for a distributor under DPCR4 and then CRC 7. Record rpi.yaml first.
# The dates of the DPCR4 modification and of the CRC 7 notice are real. Every return, direction and other document
# date is invented. The Bank of England's Bank Rate (source: Bank of England) stands in for Barclays' base rate.
#
# Losses in 2010/11 were above the benchmark, so until January 2013 the forecast for 2012/13 bears a penalty. The
# modification wpd-crc7-decision removes it.

- type: licence
  ref: wpd-south-west-licence
  dated: 2001-10-01
  licence: wpd-south-west
  name: WPD South West (illustrative figures)

- type: series
  ref: barclays-rate-2003-04
  dated: 2004-04-03
  series: barclays-base-rate
  through: 2004-03-31
  values: {2003-04-01: 3.75, 2003-07-10: 3.50, 2003-11-06: 3.75, 2004-02-05: 4.00}

- type: modification
  ref: wpd-dpcr4
  dated: 2005-03-23
  licence: wpd-south-west
  title: DPCR4 price control
  rulebook: ofgem-dpcr4
  effective: 2005-04-01

- type: series
  ref: barclays-rate-2004-05
  dated: 2005-04-03
  series: barclays-base-rate
  through: 2005-03-31
  values: {2004-04-01: 4.00, 2004-05-06: 4.25, 2004-06-10: 4.50, 2004-08-05: 4.75}

- type: notice
  ref: wpd-unit-categories
  dated: 2005-07-08
  licence: wpd-south-west
  title: Statement of unit categories
  kind: unit-categories

- type: return
  ref: wpd-return-2004-05
  dated: 2005-07-22
  licence: wpd-south-west
  title: Closing return under the earlier licence
  values:
    2004/05: {Md: 1.2140, DQ: 14790000, RD: 180.262, Q: 0.164, za: 0.210, zb: 0.185}

- type: series
  ref: barclays-rate-2005-06
  dated: 2006-04-03
  series: barclays-base-rate
  through: 2006-03-31
  values: {2005-04-01: 4.75, 2005-08-04: 4.50}

- type: direction
  ref: wpd-telephony-2005-06
  dated: 2006-06-20
  licence: wpd-south-west
  title: Telephone response score for 2005/06
  paragraph: C2.7
  values:
    2005/06: {APTR: 4.38}

- type: return
  ref: wpd-return-2005-06
  dated: 2006-07-24
  licence: wpd-south-west
  title: Regulatory return for 2005/06
  values:
    2005/06: {'D[LV1]': 2410300, 'D[LV2]': 1894200, 'D[LV3]': 7052600, 'D[HV]': 3561900, C: 1478400, LP: 0.781,
      RP: 15.490, SEV: 16563000, AUD: 15432000, 'DGV[wind-farm]': 38200, 'LAG[wind-farm]': 0.984, CIA: 74.2, CIB: 6.4,
      CIC: 0.8, CID: 0.1, CIE: 0.0, CMLA: 49.6, CMLB: 15.8, CMLC: 0.4, CMLD: 0.1, CMLE: 0.0, NCPD: 0.031, NCPM: 0.026,
      IFIE: 0.410, IFIIE: 0.052, gc: 12.5, gps: 420000, gpc: 60000, SPCA: 208900, PPCA: 6810, CCA: 668,
      'MEAP[polyphase]': 74.50, 'ELA[polyphase]': 15, SRCM_charged: 1.20, TPPM_charged: 9.25, KPPM_charged: 9.75,
      SPPM_charged: 12.60, 'MAPPC_charged[polyphase]': 8.40, MOP_recovered: 6.431, RD: 188.914, RG: 0.030}

- type: notice
  ref: wpd-storm-notice-2007
  dated: 2007-01-29
  licence: wpd-south-west
  title: January storm
  kind: exceptional-event
  period: 2006/07
  fields: {cause: severe-weather, ceased: 2007-01-21, incidents: 131, interruptions: 9.4, minutes: 14.8}

- type: series
  ref: barclays-rate-2006-07
  dated: 2007-04-03
  series: barclays-base-rate
  through: 2007-03-31
  values: {2006-04-01: 4.50, 2006-08-03: 4.75, 2006-11-09: 5.00, 2007-01-11: 5.25}

- type: direction
  ref: wpd-telephony-2006-07
  dated: 2007-06-20
  licence: wpd-south-west
  title: Telephone response score for 2006/07
  paragraph: C2.7
  values:
    2006/07: {APTR: 4.05}

- type: return
  ref: wpd-return-2006-07
  dated: 2007-07-24
  licence: wpd-south-west
  title: Regulatory return for 2006/07
  values:
    2006/07: {'D[LV1]': 2431800, 'D[LV2]': 1871500, 'D[LV3]': 7118400, 'D[HV]': 3604700, C: 1492100, LP: 0.802,
      RP: 18.730, SEV: 16671000, AUD: 15541000, 'DGV[wind-farm]': 41600, 'LAG[wind-farm]': 0.984, CIA: 86.9, CIB: 6.1,
      CIC: 0.0, CID: 0.0, CIE: 0.1, CMLA: 66.3, CMLB: 15.1, CMLC: 0.0, CMLD: 0.0, CMLE: 0.1, SWPD: 0.240, SWPM: 0.205,
      NCPD: 0.044, NCPM: 0.041, IFIE: 0.780, IFIIE: 0.101, gc: 31.0, gps: 690000, gpc: 85000, SPCA: 205400,
      PPCA: 6925, CCA: 681, 'MEAP[polyphase]': 74.50, 'ELA[polyphase]': 15, SRCM_charged: 1.24, TPPM_charged: 9.50,
      KPPM_charged: 10.00, SPPM_charged: 12.95, 'MAPPC_charged[polyphase]': 8.60, MOP_recovered: 6.548, RD: 195.237,
      RG: 0.112}

- type: direction
  ref: wpd-storm-2007
  dated: 2007-09-14
  licence: wpd-south-west
  title: January storm excluded from performance
  paragraph: C2.12
  notice_given: 2007-08-20
  values:
    2006/07: {CI_excluded: 9.4, CML_excluded: 14.8}

- type: direction
  ref: wpd-allowed-losses-2008
  dated: 2008-01-18
  licence: wpd-south-west
  title: Allowed losses changed after better settlement data
  paragraph: C1.7
  values:
    2008/09: {ALP: 7.05}

- type: series
  ref: barclays-rate-2007-08
  dated: 2008-04-03
  series: barclays-base-rate
  through: 2008-03-31
  values: {2007-04-01: 5.25, 2007-05-10: 5.50, 2007-07-05: 5.75, 2007-12-06: 5.50, 2008-02-07: 5.25}

- type: direction
  ref: wpd-telephony-2007-08
  dated: 2008-06-20
  licence: wpd-south-west
  title: Telephone response score for 2007/08
  paragraph: C2.7
  values:
    2007/08: {APTR: 4.44}

- type: return
  ref: wpd-return-2007-08
  dated: 2008-07-24
  licence: wpd-south-west
  title: Regulatory return for 2007/08
  values:
    2007/08: {'D[LV1]': 2446100, 'D[LV2]': 1866900, 'D[LV3]': 7163200, 'D[HV]': 3622500, C: 1506800, LP: 0.864,
      RP: 20.850, SEV: 16712000, AUD: 15610000, 'DGV[wind-farm]': 44900, 'LAG[wind-farm]': 0.981, CIA: 72.8, CIB: 7.0,
      CIC: 1.2, CID: 0.2, CIE: 0.0, CMLA: 47.9, CMLB: 16.4, CMLC: 0.9, CMLD: 0.1, CMLE: 0.0, NCPD: 0.027, NCPM: 0.027,
      IFIE: 1.120, IFIIE: 0.149, gc: 48.5, gps: 560000, gpc: 72000, SPCA: 199800, PPCA: 6740, CCA: 652,
      'MEAP[polyphase]': 74.50, 'ELA[polyphase]': 15, SRCM_charged: 1.28, TPPM_charged: 9.85, KPPM_charged: 10.35,
      SPPM_charged: 13.45, 'MAPPC_charged[polyphase]': 8.95, MOP_recovered: 6.602, RD: 208.362, RG: 0.229}

- type: direction
  ref: wpd-reward-2007-08
  dated: 2008-08-15
  licence: wpd-south-west
  title: Reward for the care of priority customers
  paragraph: C2.8
  values:
    2007/08: {qe: 0.2}

- type: series
  ref: barclays-rate-2008-09
  dated: 2009-04-03
  series: barclays-base-rate
  through: 2009-03-31
  values: {2008-04-01: 5.25, 2008-04-10: 5.00, 2008-10-08: 4.50, 2008-11-06: 3.00, 2008-12-04: 2.00, 2009-01-08: 1.50,
    2009-02-05: 1.00, 2009-03-05: 0.50}

- type: direction
  ref: wpd-telephony-2008-09
  dated: 2009-06-20
  licence: wpd-south-west
  title: Telephone response score for 2008/09
  paragraph: C2.7
  values:
    2008/09: {APTR: 4.52}

- type: return
  ref: wpd-return-2008-09
  dated: 2009-07-24
  licence: wpd-south-west
  title: Regulatory return for 2008/09
  values:
    2008/09: {'D[LV1]': 2428700, 'D[LV2]': 1880400, 'D[LV3]': 7104900, 'D[HV]': 3548100, C: 1517300, LP: 0.891,
      RP: 21.610, SEV: 16569000, AUD: 15466000, 'DGV[wind-farm]': 43100, 'LAG[wind-farm]': 0.981, CIA: 69.5, CIB: 6.6,
      CIC: 0.3, CID: 0.1, CIE: 0.0, CMLA: 46.2, CMLB: 14.9, CMLC: 0.1, CMLD: 0.1, CMLE: 0.0, NCPD: 0.022, NCPM: 0.020,
      IFIE: 1.260, IFIIE: 0.171, gc: 72.0, gcz: 10.0, gps: 910000, gpc: 130000, SPCA: 196100, PPCA: 6590, CCA: 640,
      'MEAP[polyphase]': 74.50, 'ELA[polyphase]': 15, SRCM_charged: 1.34, TPPM_charged: 10.25, KPPM_charged: 10.80,
      SPPM_charged: 14.00, 'MAPPC_charged[polyphase]': 9.30, MOP_recovered: 6.817, RD: 211.408, RG: 0.381}

- type: modification
  ref: wpd-dpcr5
  dated: 2010-03-19
  licence: wpd-south-west
  title: DPCR5 price control
  rulebook: ofgem-dpcr5
  effective: 2010-04-01

- type: series
  ref: barclays-rate-2009-10
  dated: 2010-04-03
  series: barclays-base-rate
  through: 2010-03-31
  values: {2009-04-01: 0.50}

- type: direction
  ref: wpd-telephony-2009-10
  dated: 2010-06-20
  licence: wpd-south-west
  title: Telephone response score for 2009/10
  paragraph: C2.7
  values:
    2009/10: {APTR: 4.58}

- type: return
  ref: wpd-return-2009-10
  dated: 2010-07-24
  licence: wpd-south-west
  title: Regulatory return for 2009/10
  values:
    2009/10: {'D[LV1]': 2389500, 'D[LV2]': 1842600, 'D[LV3]': 6998300, 'D[HV]': 3437800, C: 1524900, LP: 0.917,
      RP: 22.480, SEV: 16241000, AUD: 15157000, 'DGV[wind-farm]': 46700, 'LAG[wind-farm]': 0.979, CIA: 67.1, CIB: 5.9,
      CIC: 0.0, CID: 0.3, CIE: 0.1, CMLA: 44.0, CMLB: 13.7, CMLC: 0.0, CMLD: 0.2, CMLE: 0.1, NCPD: 0.019, NCPM: 0.019,
      IFIE: 1.050, IFIIE: 0.138, gc: 96.5, gcz: 10.0, gps: 1040000, gpc: 155000, SPCA: 190700, PPCA: 6470, CCA: 633,
      'MEAP[polyphase]': 74.50, 'ELA[polyphase]': 15, SRCM_charged: 1.39, TPPM_charged: 10.65, KPPM_charged: 11.20,
      SPPM_charged: 14.50, 'MAPPC_charged[polyphase]': 9.65, MOP_recovered: 6.905, RD: 224.071, RG: 0.553}

- type: series
  ref: barclays-rate-2010-11
  dated: 2011-04-03
  series: barclays-base-rate
  through: 2011-03-31
  values: {2010-04-01: 0.50}

- type: return
  ref: wpd-return-2010-11
  dated: 2011-07-24
  licence: wpd-south-west
  title: Regulatory return for 2010/11
  values:
    2010/11: {CAR_other: 251.640, UD: 15284000, SEV: 16441000, 'DGV[wind-farm]': 45300, 'LAG[wind-farm]': 0.980}

- type: series
  ref: barclays-rate-2011-12
  dated: 2012-04-03
  series: barclays-base-rate
  through: 2012-03-31
  values: {2011-04-01: 0.50}

- type: return
  ref: wpd-return-2011-12
  dated: 2012-07-24
  licence: wpd-south-west
  title: Regulatory return for 2011/12
  values:
    2011/12: {CAR_other: 279.310, UD: 14936000, SEV: 15958000, 'DGV[wind-farm]': 52800, 'LAG[wind-farm]': 0.978}

- type: series
  ref: barclays-rate-forecast-2012
  dated: 2012-10-05
  series: barclays-base-rate
  basis: forecast
  through: 2014-03-31
  values: {2012-04-01: 0.50}

- type: return
  ref: wpd-forecast-2012
  dated: 2012-10-05
  licence: wpd-south-west
  title: Forecast for setting charges
  basis: forecast
  values:
    2012/13: {CAR_other: 305.000}
    2013/14: {CAR_other: 329.000}

- type: direction
  ref: wpd-allowed-losses-dpcr5
  dated: 2012-10-19
  licence: wpd-south-west
  title: Allowed losses for DPCR5
  paragraph: CRC7.12
  values:
    2010/11: {ALP: 7.00}

- type: proposal
  ref: wpd-crc7-notice
  dated: 2012-11-16
  licence: wpd-south-west
  title: Proposal not to activate the DPCR5 losses incentive
  rulebook: ofgem-dpcr5-losses-removed
  representations_by: 2012-12-14

- type: representation
  ref: wpd-crc7-response
  dated: 2012-12-10
  licence: wpd-south-west
  title: Supports the proposal
  proposal: wpd-crc7-notice
  made_by: The licensee

- type: modification
  ref: wpd-crc7-decision
  dated: 2013-01-18
  licence: wpd-south-west
  title: Decision to remove the DPCR5 losses incentive
  rulebook: ofgem-dpcr5-losses-removed
  proposal: wpd-crc7-notice
  effective: 2013-03-15

- type: direction
  ref: wpd-residual-losses
  dated: 2013-03-22
  licence: wpd-south-west
  title: Residual losses incentive from DPCR4
  paragraph: CRC7.7
  values:
    2013/14: {PPL: 1.850}
    2014/15: {PPL: 1.850}

- type: series
  ref: barclays-rate-2012-13
  dated: 2013-04-03
  series: barclays-base-rate
  through: 2013-03-31
  values: {2012-04-01: 0.50}

- type: return
  ref: wpd-return-2012-13
  dated: 2013-07-24
  licence: wpd-south-west
  title: Regulatory return for 2012/13
  values:
    2012/13: {CAR_other: 306.870}

- type: series
  ref: barclays-rate-2013-14
  dated: 2014-04-03
  series: barclays-base-rate
  through: 2014-03-31
  values: {2013-04-01: 0.50}

- type: return
  ref: wpd-return-2013-14
  dated: 2014-07-24
  licence: wpd-south-west
  title: Regulatory return for 2013/14
  values:
    2013/14: {CAR_other: 331.420}

- type: series
  ref: barclays-rate-2014-15
  dated: 2015-04-03
  series: barclays-base-rate
  through: 2015-03-31
  values: {2014-04-01: 0.50}

- type: return
  ref: wpd-return-2014-15
  dated: 2015-07-24
  licence: wpd-south-west
  title: Regulatory return for 2014/15
  values:
    2014/15: {CAR_other: 352.190}

- type: return
  ref: wpd-return-2015-16
  dated: 2016-07-24
  licence: wpd-south-west
  title: Regulatory return for 2015/16
  values:
    2015/16: {CAR_other: 318.750}

- type: return
  ref: wpd-return-2016-17
  dated: 2017-07-24
  licence: wpd-south-west
  title: Regulatory return for 2016/17
  values:
    2016/17: {CAR_other: 329.460}
