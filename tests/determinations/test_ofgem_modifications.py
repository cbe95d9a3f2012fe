"""How soon each of Ofgem's modifications may take effect."""

from ledger.api.reading import read
from tests.support import record_yaml, refusal

DPCR4 = """
    - {type: licence, ref: licence, dated: 2001-10-01, licence: yedl, name: Yorkshire}
    - {type: proposal, ref: notice, dated: 2005-02-21, licence: yedl, rulebook: ofgem-dpcr4,
       representations_by: 2005-03-21}
    - {type: modification, ref: dpcr4, dated: 2005-03-23, licence: yedl, rulebook: ofgem-dpcr4,
       effective: 2005-04-01, proposal: notice}
    """


def test_dpcr4_is_recorded_on_the_dates_in_its_own_recitals(ledger):
    record_yaml(ledger, DPCR4)
    assert read(ledger, "yedl").figure("PIAD", "2005/06").value == 1


def test_the_change_to_crc7_still_waits_56_days(ledger):
    record_yaml(ledger, DPCR4)
    (problem,) = refusal(
        ledger,
        """
        - {type: modification, ref: dpcr5, dated: 2010-03-31, licence: yedl, rulebook: ofgem-dpcr5,
           effective: 2010-04-01}
        - {type: proposal, ref: crc7, dated: 2012-11-16, licence: yedl, rulebook: ofgem-dpcr5-losses-removed,
           representations_by: 2012-12-14}
        - {type: modification, ref: decision, dated: 2013-01-10, licence: yedl, rulebook: ofgem-dpcr5-losses-removed,
           effective: 2013-03-06, proposal: crc7}
        """,
    )
    # 21 days to the end of January, 28 in February and 7 in March.
    assert "on 2013-03-07 at the earliest" in problem
