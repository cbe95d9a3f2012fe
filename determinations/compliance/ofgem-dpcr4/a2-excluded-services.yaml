sets:
  EXCLUDED_SERVICES:
    title: Categories of excluded service
    members: [ES1, ES2, ES3, ES4, ES5, ES6, ES7, ES8, ES9, ES10]
    titles:
      ES1: Distribution to new extra-high-voltage premises
      ES2: Works on lines and plant
      ES3: Revenue protection
      ES4: Statements and reports
      ES5: Statutory relocation of lines or plant
      ES6: Moving lines, plant or meters for redevelopment
      ES7: Top-up, standby and enhanced security
      ES8: Reactive energy
      ES9: Other services that a third party requests
      ES10: Metering outside the basic service

terms:
  ES:
    title: Revenue from an excluded service, which is no part of regulated revenue
    unit: £m
    paragraph: A2.3, Appendix 1
    index: [c in EXCLUDED_SERVICES]
    input: return
    absent: omitted

notices:
  reclassification:
    title: Direction that a service is not an excluded service
    paragraph: A2.5
    given_by: regulator
    fields:
      - {name: category, title: Category, type: choice, options: [ES1, ES2, ES3, ES4, ES5, ES6, ES7, ES8, ES9, ES10]}
      - {name: service, title: "The service, if not the whole category", type: text, optional: true}
      - {name: effective, title: "From, if not the date of the direction", type: date, optional: true}

findings:
  reclassified-service:
    title: Revenue is reported as excluded for a category that was directed not to be
    paragraph: A2.6
    index: c in EXCLUDED_SERVICES
    when: >-
      any(n.category == c and not given(n.service) and (n.effective if given(n.effective) else n.dated) <= start(t)
      for n in notices('reclassification')) and recorded(ES[c]) and ES[c] != 0
    figures: ["ES[c]"]

obligations:
  restate-reclassified:
    title: Restate regulated revenue to take in a service that has ceased to be excluded
    paragraph: A2.6
    index: c in EXCLUDED_SERVICES
    when: >-
      any(n.category == c and (n.effective if given(n.effective) else n.dated) <= end(t)
      and any(e.dated < n.dated for e in giving(ES[c])) for n in notices('reclassification'))
    figures: ["ES[c]", RD]
    met_by:
      - >-
        (e for e in giving(RD) if all(n.category != c or n.dated <= e.dated
        or (n.effective if given(n.effective) else n.dated) > end(t) for n in notices('reclassification')))
