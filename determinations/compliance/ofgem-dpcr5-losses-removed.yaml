# The same limits on PPL, under their new number. Those on ALP are removed in the amendment itself.

limits:
  residual-deadline:
    title: PPL is directed no later than 1 April 2013
    paragraph: CRC7.7
    readings: [C6]
    terms: [PPL]
    requires: dated <= '2013-04-01'

  residual-window:
    title: PPL is recovered only in the years 2012/13 to 2016/17
    paragraph: CRC7.7
    readings: [C6]
    terms: [PPL]
    when: value != 0
    requires: start(t) >= '2012-04-01' and end(t) <= '2017-03-31'

obligations:
  direct-residual:
    title: Direct the residual losses incentive, PPL
    paragraph: CRC7.7
    periods: [2012/13]
    owed_by: regulator
    due: "'2013-04-01'"
    met_by: ["giving(PPL, 'onwards')"]
