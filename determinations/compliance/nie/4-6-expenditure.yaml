# The checks whose paragraphs RP6 renumbered are in each version's file.

notices:
  change-of-law-application:
    title: Application for the costs of a change of law, from a year on
    paragraph: 4, 6
    needs_period: true

  late-application-consent:
    title: Consent to a late application for a change of law
    paragraph: 4, 6
    given_by: regulator
    answers: change-of-law-application

findings:
  inefficient-capex:
    title: Inefficient qualifying capex exceeds the qualifying capex that it is part of
    paragraph: "4.19"
    readings: [N9]
    index: x in RABS
    when: DIQCE[x] > 0 and DIQCE[x] > QCE[x]
    figures: ["DIQCE[x]", "QCE[x]"]

  inefficient-opex:
    title: Inefficient qualifying opex exceeds the qualifying opex that it is part of
    paragraph: "6.5"
    readings: [N9]
    when: DIQOE > 0 and DIQOE > QOE
    figures: [DIQOE, QOE]
