# The tariffs are real. The sites and readings beside this file are illustrative.
- {type: licence, ref: wpd-south-west, dated: 2001-10-01, licence: wpd-south-west, name: WPD South West}
- type: charges
  ref: charges-2011-10
  dated: 2011-08-22
  licence: wpd-south-west
  tariffs: wpd-south-west-2011-10
  effective: 2011-10-01
