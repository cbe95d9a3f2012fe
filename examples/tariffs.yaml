# An invented distributor's tariffs, to copy for your own. Every figure is illustrative.
id: example-2020
title: Illustrative charges, April 2020
distributor: Example Networks
time_zone: Europe/London
reactive: {threshold: 0.33, estimate: 0.4843}

tables:
  - {number: 1, title: Homes and small generators}
  - {number: 2, title: Businesses}

timetables:
  day-night:
    bands: [{name: day}, {name: night}]
  peak:
    bands:
      - name: peak
        times:
          - {days: [mon, tue, wed, thu, fri], hours: ["16:00-19:00"]}
      - name: off-peak
        times:
          - {days: [mon, tue, wed, thu, fri], hours: ["00:00-16:00", "19:00-24:00"]}
          - {days: [sat, sun], hours: ["00:00-24:00"]}

tariffs:
  home:
    {name: Home, table: 1, llfcs: [1], metering: non-half-hourly, fixed: 4.00, units: {unrestricted: 2.000}}
  home-two-rate:
    {name: Home Two Rate, table: 1, llfcs: [2], metering: non-half-hourly, profile_classes: [2],
     fixed: 4.00, timetable: day-night, units: {day: 3.000, night: 0.500}}
  small-generator:
    {name: Small Generator, table: 1, llfcs: [3], metering: non-half-hourly, flow: generation,
     units: {unrestricted: -0.500}}
  business:
    {name: Business, table: 2, llfcs: [100], metering: half-hourly,
     fixed: 10.00, capacity: 2.00, exceeded_capacity: 3.00, reactive: 0.300,
     timetable: peak, units: {peak: 20.000, off-peak: 1.000}}
