# A drill's battery, as in the bq2012 datasheet's example: six 2200 mAh NiCd cells and 0.1 Ω.
# The pins give a full count of 33792 at 1/160 mVh, which is 2112 mAh, and a self-discharge of 1/64 a day.
id: drill-6s
cells: {type: nickel, model: nicd, capacity-mah: 2200, series: 6}
afe:   {type: direct, sense-milliohm: 100}
gauge: {type: bq2012, prog1: float, prog2: float, prog3: float, prog4: low, prog5: float, prog6: float}
scenario:
  - Discharge at 1 A until empty
  - Rest for 1 hour
  - Charge until full
