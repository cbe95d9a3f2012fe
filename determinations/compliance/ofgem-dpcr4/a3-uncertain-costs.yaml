notices:
  uncertain-costs:
    title: Proposal of an adjustment for uncertain costs in a year
    paragraph: A3.4
    needs_period: true
    fields:
      - {name: categories, title: Categories of cost, type: choices, options: [esqcr, new-esqcr, road-occupation, permit-scheme]}
      - {name: costs, title: "Efficient costs, over all years claimed", type: number, unit: £m}
      - {name: incurred_from, title: First day on which the costs were incurred, type: date}
      - {name: adjustment, title: The year's whole UNC if the proposal stands, type: number, unit: £m}
      - {name: adjustment_date, title: Adjustment date, type: date}

  uncertain-costs-determination:
    title: Determination of a proposal for uncertain costs; any amount is a direction of UNC
    paragraph: A3.9
    given_by: regulator
    answers: uncertain-costs
    fields:
      - {name: outcome, title: Outcome, type: choice, options: [confirmed, varied, rejected]}

  uncertain-costs-effect:
    title: Notice that an undetermined adjustment for uncertain costs takes effect
    paragraph: A3.10
    answers: uncertain-costs
    gives: {UNC: adjustment}

findings:
  uncertain-costs-immaterial:
    title: The uncertain costs do not exceed 1% of base demand revenue for 2005/06
    paragraph: A3.11
    notice: uncertain-costs
    amounts:
      - {name: threshold, title: Materiality threshold, unit: £m, formula: "0.01 * BR['2005/06']"}
    when: notice.costs <= threshold

  uncertain-costs-too-old:
    title: The proposal covers costs incurred before 1 April 2005
    paragraph: A3.6(a)
    notice: uncertain-costs
    when: notice.incurred_from < '2005-04-01'

  uncertain-costs-too-soon:
    title: The proposal was made before 1 April 2005, or before 1 April 2008 for ESQCR costs
    paragraph: A3.6(b), A3.7
    notice: uncertain-costs
    when: notice.dated < ('2008-04-01' if any(c == 'esqcr' for c in notice.categories) else '2005-04-01')

  uncertain-costs-adjustment-date:
    title: The adjustment date for ESQCR costs is before 1 April 2008
    paragraph: A3.8(c)
    notice: uncertain-costs
    when: any(c == 'esqcr' for c in notice.categories) and notice.adjustment_date < '2008-04-01'

  uncertain-costs-repeated:
    title: The year had already been adjusted for the same category of costs
    paragraph: A3.13(c)
    notice: uncertain-costs
    when: >-
      any(n != notice and any(any(c == d for d in n.categories) for c in notice.categories)
      and (any(a.dated <= notice.dated for a in answers('uncertain-costs-effect', n))
      or any(a.dated <= notice.dated and a.outcome != 'rejected' for a in answers('uncertain-costs-determination', n))
      or (not exists(answers('uncertain-costs-determination', n))
      and any(n.dated <= e.dated and e.dated < notice.dated for e in giving(UNC))))
      for n in notices('uncertain-costs', t))

obligations:
  determine-uncertain-costs:
    title: Determine the proposed adjustment for uncertain costs within four months
    paragraph: A3.9, A3.10
    notice: uncertain-costs
    owed_by: regulator
    when: sound(notice)
    due: add_months(notice.dated, 4)
    met_by:
      - answers('uncertain-costs-determination', notice)
      - (e for e in giving(UNC) if e.dated >= notice.dated)
    deemed: the licensee's figure stands, and counts as UNC once it gives an uncertain-costs-effect notice.

limits:
  uncertain-costs-undetermined:
    title: The licensee's figure takes effect only after four months without a determination
    paragraph: A3.10
    notice: uncertain-costs-effect
    requires: >-
      notice.dated > add_months(notice.answers.dated, 4)
      and not any(n.dated <= add_months(notice.answers.dated, 4) for n in answers('uncertain-costs-determination', notice.answers))
      and not any(notice.answers.dated <= e.dated and e.dated <= add_months(notice.answers.dated, 4) for e in giving(UNC))

  uncertain-costs-sound:
    title: Only a material proposal, within the dates allowed, can take effect
    paragraph: A3.4
    notice: uncertain-costs-effect
    requires: sound(notice.answers)

  uncertain-costs-year:
    title: The adjustment cannot apply to a year that ends before its adjustment date
    paragraph: A3.10
    notice: uncertain-costs-effect
    requires: notice.answers.adjustment_date <= end(t)
