limits:
  residual-deadline:
    title: PPL is directed no later than 1 April 2013
    paragraph: CRC7.8B
    readings: [C6]
    terms: [PPL]
    requires: dated <= '2013-04-01'

  residual-window:
    title: PPL is recovered only in the years 2012/13 to 2016/17
    paragraph: CRC7.8B
    readings: [C6]
    terms: [PPL]
    later_years: [2015/16, 2016/17]
    when: value != 0
    requires: start(t) >= '2012-04-01' and end(t) <= '2017-03-31'

  loss-percentage-deadline:
    title: The first ALP is directed no later than 1 April 2013
    paragraph: CRC7.12
    readings: [C5]
    terms: [ALP]
    when: first
    requires: dated <= '2013-04-01'

  loss-percentage-next-year:
    title: A changed ALP takes effect only from a year that begins after the date of the direction
    paragraph: CRC7.15
    readings: [C5]
    terms: [ALP]
    when: not first
    requires: start(t) > dated

# Both are listed under 2012/13, the year in which they fall due, so that they follow the version then in force.
obligations:
  direct-residual:
    title: Direct the residual losses incentive, PPL
    paragraph: CRC7.8B
    periods: [2012/13]
    owed_by: regulator
    due: "'2013-04-01'"
    met_by: ["giving(PPL, 'onwards')"]

  direct-loss-percentage:
    title: Direct the allowed loss percentage, ALP, from 2010/11
    paragraph: CRC7.12
    readings: [C5]
    periods: [2012/13]
    owed_by: regulator
    due: "'2013-04-01'"
    met_by: ["giving(ALP['2010/11'])"]
