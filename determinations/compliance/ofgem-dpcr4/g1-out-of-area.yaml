# Disapplication of G1 is with A4's.

notices:
  out-of-area-charge:
    title: Record of one component of a domestic charge outside the licensee's own area
    paragraph: G1.2
    fields:
      - {name: area, title: The host's area, type: text}
      - {name: component, title: "Component, such as the standing charge", type: text}
      - {name: effective, title: Charged from, type: date}
      - {name: charge, title: The licensee's charge, type: number, unit: pence}
      - {name: host_charge, title: The host's equivalent charge, type: number, unit: pence}

  out-of-area-consent:
    title: Consent to charge more than the host
    paragraph: G1.4
    given_by: regulator
    fields:
      - {name: area, title: The host's area, type: text}
      - {name: component, title: "Component, if not all", type: text, optional: true}
      - {name: charge, title: "Highest charge, if limited", type: number, unit: pence, optional: true}

findings:
  above-host-charge:
    title: An out-of-area charge exceeds the host's
    paragraph: G1.4
    notice: out-of-area-charge
    when: notice.charge > notice.host_charge
    met_by:
      - >-
        (n for n in notices('out-of-area-consent') if n.area == notice.area and n.dated < notice.effective
        and (not given(n.component) or n.component == notice.component)
        and (not given(n.charge) or n.charge >= notice.charge))
