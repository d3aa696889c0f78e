# One Panasonic 18650PF cell (2900 mAh) and the estimator, which takes all its limits from the cell model.
# For a cell of your own, fit a model and add: --set cells.model=FILE
id: cell-1s
cells:      {type: lithium-ion, model: panasonic-18650pf, series: 1}
afe:        {type: direct, sense-milliohm: 1}
thermistor: {type: 103at}
gauge:      {type: estimator}
scenario:
  - Discharge at 1C until empty
  - Rest for 1 hour
  - Charge until full
