# WPD South West's real tariffs of October 2011, for the licence in distributor.yaml.
- {type: charges, ref: wpd-charges-2011-10, dated: 2011-08-22, licence: wpd-south-west,
   tariffs: wpd-south-west-2011-10, effective: 2011-10-01}
