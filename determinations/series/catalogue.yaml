# The series that the shipped rulebooks use. `cdid` is the Office for National Statistics' code for a series:
# `regledger import series` refuses a download that carries another.

rpi: {kind: monthly, cdid: CHAW}
barclays-base-rate: {kind: rate}
danske-base-rate: {kind: rate}
