# An illustrative history for the NIE transmission licence. Every return, direction and document date is invented.
# The Bank of England's Bank Rate (source: Bank of England) stands in for Danske Bank's base rate.

- type: licence
  ref: nie-licence
  dated: 2012-04-01
  licence: nie
  name: NIE transmission (illustrative figures)

- type: series
  ref: danske-rate-2012-13
  dated: 2013-04-03
  series: danske-base-rate
  through: 2013-03-31
  values: {2012-04-01: 0.50}

- type: series
  ref: danske-rate-2013-14
  dated: 2014-04-03
  series: danske-base-rate
  through: 2014-03-31
  values: {2013-04-01: 0.50}

- type: modification
  ref: rp5-modification
  dated: 2014-04-22
  licence: nie
  title: RP5 price control
  rulebook: nie-rp5
  effective: 2014-04-22
  applies_from: 2012/13

- type: return
  ref: nie-return-2012-13
  dated: 2014-06-27
  licence: nie
  title: Regulatory return for 2012/13
  values:
    2012/13: {'QCE[TN]': 7.227, 'QCE[RN]': 1.929, 'QCE[NSI]': 0.120, 'QCE[T5Y]': 0.962, 'CC[TN]': -0.018, QOE: 6.452,
      OLF: 0.393, OC: 0.090, CA: 9.888, TR: 24, AR: 65.564, 'OCD[TN]': 0.335}

- type: return
  ref: nie-return-2013-14
  dated: 2014-07-25
  licence: nie
  title: Regulatory return for 2013/14
  values:
    2013/14: {'QCE[TN]': 10.395, 'QCE[RN]': 1.055, 'QCE[NSI]': 0.061, 'QCE[T5Y]': 0.980, 'CC[TN]': 0.115, QOE: 6.779,
      OLF: 0.352, OC: 0.093, CA: 9.603, TR: 23, AR: 34.949}

- type: direction
  ref: nie-substation-allowance
  dated: 2015-02-09
  licence: nie
  title: Allowance for a substation reinforcement
  paragraph: "4.36"
  values:
    2014/15: {'ACTS[TN]': 1.850}
    2015/16: {'ACTS[TN]': 0.640}

- type: series
  ref: danske-rate-2014-15
  dated: 2015-04-03
  series: danske-base-rate
  through: 2015-03-31
  values: {2014-04-01: 0.50}

- type: return
  ref: nie-return-2014-15
  dated: 2015-07-25
  licence: nie
  title: Regulatory return for 2014/15
  values:
    2014/15: {'QCE[TN]': 26.266, 'QCE[RN]': 2.108, 'QCE[NSI]': 0.084, 'QCE[T5Y]': 0.633, 'CC[TN]': 0.201, QOE: 6.416,
      OLF: 0.337, OC: 0.035, CA: 10.032, TR: 21, AR: 33.853, BD: 0.058}

- type: direction
  ref: nie-inefficient-spend
  dated: 2016-03-14
  licence: nie
  title: Spend found to be inefficient
  paragraph: "4.19"
  values:
    2014/15: {'DIQCE[TN]': 0.730}

- type: series
  ref: danske-rate-2015-16
  dated: 2016-04-03
  series: danske-base-rate
  through: 2016-03-31
  values: {2015-04-01: 0.50}

- type: return
  ref: nie-return-2015-16
  dated: 2016-07-25
  licence: nie
  title: Regulatory return for 2015/16
  values:
    2015/16: {'QCE[TN]': 27.246, 'QCE[RN]': 1.077, 'QCE[NSI]': 0.023, 'QCE[T5Y]': 0.882, 'CC[TN]': 0.401, QOE: 6.784,
      OLF: 0.347, OC: 0.021, CA: 9.974, TR: 20, AR: 34.363, 'OCD[TN]': 0.212}

- type: return
  ref: nie-restatement-2014-15
  dated: 2016-11-04
  licence: nie
  title: Restated return for 2014/15
  reason: Tower painting had been capitalised in error
  values:
    2014/15: {'QCE[TN]': 24.910, QOE: 7.340}

- type: return
  ref: nie-forecast-2016-17
  dated: 2016-12-16
  licence: nie
  title: Forecast for tariff setting
  basis: forecast
  values:
    2016/17: {'QCE[TN]': 26.5, 'QCE[RN]': 1.7, 'QCE[NSI]': 0.1, 'QCE[T5Y]': 0.6, QOE: 6.6, OLF: 0.3, CA: 10.0,
      AR: 36.2, TR: 20}

- type: series
  ref: danske-rate-2016-17
  dated: 2017-04-03
  series: danske-base-rate
  through: 2017-03-31
  values: {2016-04-01: 0.50, 2016-08-04: 0.25}

- type: return
  ref: nie-return-2016-17
  dated: 2017-07-25
  licence: nie
  title: Regulatory return for 2016/17
  values:
    2016/17: {'QCE[TN]': 27.317, 'QCE[RN]': 1.800, 'QCE[NSI]': 0.078, 'QCE[T5Y]': 0.661, 'CC[TN]': 0.247, QOE: 6.823,
      OLF: 0.360, OC: 0.033, CA: 10.315, TR: 20, AR: 37.269}

- type: modification
  ref: rp6-modification
  dated: 2017-08-15
  licence: nie
  title: RP6 price control
  rulebook: nie-rp6
  effective: 2017-10-01

- type: return
  ref: nie-return-2017-18-h1
  dated: 2018-01-31
  licence: nie
  title: Regulatory return for 2017/18-H1
  values:
    2017/18-H1: {'QCE[TN]': 14.213, 'QCE[RN]': 1.197, 'QCE[NSI]': 0.095, 'QCE[T5Y]': 0.369, 'CC[TN]': -0.119, QOE: 3.523,
      OLF: 0.183, OC: 0.055, CA: 5.196, TR: 19, AR: 19.733, 'OCD[TN]': 0.202}

- type: direction
  ref: nie-rp6-notified-values
  dated: 2018-03-12
  licence: nie
  title: Opening values and fixed depreciation for RP6
  values:
    2017/18-H2: {VWACC: 3.18, NCOD: 4.90, KRP5: 0.415, 'FDEP[TN]': 6.610, 'FDEP[RN]': 0.305, 'FDEP[NSI]': 0.032,
      'FDEP[T5Y]': 0.390, 'DEPADD[TN]': 0.039, 'DEPADD[RN]': 0.003, 'DEPADD[NSI]': 0, 'DEPADD[T5Y]': 0.024}
    2018/19: {'FDEP_RP6[TN]': 12.400, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0.640}
    2019/20: {'FDEP_RP6[TN]': 12.150, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0.500}
    2020/21: {'FDEP_RP6[TN]': 11.900, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0.330}
    2021/22: {'FDEP_RP6[TN]': 11.650, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0.170}
    2022/23: {'FDEP_RP6[TN]': 11.400, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0.030}
    2023/24: {'FDEP_RP6[TN]': 11.150, 'FDEP_RP6[RN]': 0.580, 'FDEP_RP6[NSI]': 0.060, 'FDEP_RP6[T5Y]': 0}

- type: series
  ref: danske-rate-2017-18
  dated: 2018-04-03
  series: danske-base-rate
  through: 2018-03-31
  values: {2017-04-01: 0.25, 2017-11-02: 0.50}

- type: return
  ref: nie-return-2017-18-h2
  dated: 2018-07-25
  licence: nie
  title: Regulatory return for 2017/18-H2
  values:
    2017/18-H2: {'QCE[TN]': 5.154, 'QCE[RN]': 0.451, 'QCE[NSI]': 0.105, 'QCE[T5Y]': 0.363, 'CC[TN]': 0.311, QOE: 4.314,
      OLF: 0.184, OC: 0.081, CA: 4.633, TR: 19, AR: 18.261}

- type: series
  ref: danske-rate-2018-19
  dated: 2019-04-03
  series: danske-base-rate
  through: 2019-03-31
  values: {2018-04-01: 0.50, 2018-08-02: 0.75}

- type: return
  ref: nie-return-2018-19
  dated: 2019-07-25
  licence: nie
  title: Regulatory return for 2018/19
  values:
    2018/19: {'QCE[TN]': 9.694, 'QCE[RN]': 1.583, 'QCE[NSI]': 0.063, 'QCE[T5Y]': 0.629, 'CC[TN]': 0.323, QOE: 8.293,
      OLF: 0.348, OC: 0.027, CA: 9.995, TR: 19, AR: 40.853}

- type: direction
  ref: nie-change-of-law-draft
  dated: 2019-10-07
  licence: nie
  title: Opex allowed for a change of law
  paragraph: "6.17"
  values:
    2019/20: {COL: 1.400}

- type: withdrawal
  ref: nie-change-of-law-withdrawn
  dated: 2019-11-18
  withdraws: nie-change-of-law-draft
  reason: A draft was recorded in place of the decision

- type: direction
  ref: nie-change-of-law
  dated: 2019-11-18
  licence: nie
  title: Opex allowed for a change of law
  paragraph: "6.17"
  values:
    2019/20: {COL: 0.410}

- type: series
  ref: danske-rate-2019-20
  dated: 2020-04-03
  series: danske-base-rate
  through: 2020-03-31
  values: {2019-04-01: 0.75, 2020-03-11: 0.25, 2020-03-19: 0.10}

- type: return
  ref: nie-return-2019-20
  dated: 2020-07-25
  licence: nie
  title: Regulatory return for 2019/20
  values:
    2019/20: {'QCE[TN]': 10.214, 'QCE[RN]': 0.941, 'QCE[NSI]': 0.049, 'QCE[T5Y]': 0.803, 'CC[TN]': -0.191, QOE: 8.743,
      OLF: 0.377, OC: 0.062, CA: 9.362, TR: 19, AR: 42.356}

- type: direction
  ref: nie-cost-of-capital-2021
  dated: 2021-03-08
  licence: nie
  title: Cost of capital after new borrowing
  paragraph: "5.1"
  values:
    2021/22: {VWACC: 2.95, NCOD: 4.35}

- type: series
  ref: danske-rate-2020-21
  dated: 2021-04-03
  series: danske-base-rate
  through: 2021-03-31
  values: {2020-04-01: 0.10}

- type: return
  ref: nie-return-2020-21
  dated: 2021-07-25
  licence: nie
  title: Regulatory return for 2020/21
  values:
    2020/21: {'QCE[TN]': 9.701, 'QCE[RN]': 1.313, 'QCE[NSI]': 0.070, 'QCE[T5Y]': 0.687, 'CC[TN]': -0.062, QOE: 8.557,
      OLF: 0.351, OC: 0.064, CA: 10.263, TR: 19, AR: 39.612, BD: 0.041}

- type: series
  ref: danske-rate-2021-22
  dated: 2022-04-03
  series: danske-base-rate
  through: 2022-03-31
  values: {2021-04-01: 0.10, 2021-12-16: 0.25, 2022-02-03: 0.50, 2022-03-17: 0.75}

- type: return
  ref: nie-return-2021-22
  dated: 2022-07-25
  licence: nie
  title: Regulatory return for 2021/22
  values:
    2021/22: {'QCE[TN]': 10.563, 'QCE[RN]': 1.183, 'QCE[NSI]': 0.102, 'QCE[T5Y]': 0.762, 'CC[TN]': 0.393, QOE: 9.631,
      OLF: 0.351, OC: 0.049, CA: 9.558, TR: 19, AR: 43.138}

- type: series
  ref: danske-rate-2022-23
  dated: 2023-04-03
  series: danske-base-rate
  through: 2023-03-31
  values: {2022-04-01: 0.75, 2022-05-05: 1.00, 2022-06-16: 1.25, 2022-08-04: 1.75, 2022-09-22: 2.25, 2022-11-03: 3.00,
    2022-12-15: 3.50, 2023-02-02: 4.00, 2023-03-23: 4.25}

- type: return
  ref: nie-return-2022-23
  dated: 2023-07-25
  licence: nie
  title: Regulatory return for 2022/23
  values:
    2022/23: {'QCE[TN]': 12.389, 'QCE[RN]': 1.314, 'QCE[NSI]': 0.134, 'QCE[T5Y]': 0.749, 'CC[TN]': 0.479, QOE: 10.335,
      OLF: 0.389, OC: 0.057, CA: 9.319, TR: 19, AR: 48.270}

- type: direction
  ref: nie-line-replacement
  dated: 2023-09-11
  licence: nie
  title: Allowance for a major line replacement
  paragraph: "4.34"
  values:
    2023/24: {'ACTR[TN]': 1.275}

- type: series
  ref: danske-rate-2023-24
  dated: 2024-04-03
  series: danske-base-rate
  through: 2024-03-31
  values: {2023-04-01: 4.25, 2023-05-11: 4.50, 2023-06-22: 5.00, 2023-08-03: 5.25}

- type: return
  ref: nie-return-2023-24
  dated: 2024-07-25
  licence: nie
  title: Regulatory return for 2023/24
  values:
    2023/24: {'QCE[TN]': 12.700, 'QCE[RN]': 2.277, 'QCE[NSI]': 0.111, 'QCE[T5Y]': 0.812, 'CC[TN]': 0.446, QOE: 11.332,
      OLF: 0.398, OC: 0.077, CA: 9.415, TR: 25, AR: 54.392}
