# Panasonic NCR18650PF, new. PanasonicFit in launcher/tests derives this file; see docs/cells.md.
# Measurements: Phillip Kollmeyer, University of Wisconsin-Madison, "Panasonic 18650PF Li-ion
# Battery Data", Mendeley Data, doi:10.17632/wykht8y7tg.1.
format: 1
nameplate-mah: 2900
capacity-mah: 2997
nominal-mv: 3600
full-mv: 4200
cutoff-mv: 2500
soc-percent: [0, 1, 2, 4, 6, 8, 10, 13, 16, 20, 25, 30, 40, 50, 60, 70, 80, 90, 95, 98, 100]
ocv-mv: [2716, 3056, 3173, 3310, 3335, 3357, 3363, 3397, 3436, 3479, 3530, 3559, 3610, 3669, 3779, 3870, 3951, 4066, 4105, 4137, 4178]
r0-milliohm: [364.1, 335.3, 306.4, 248.7, 190.9, 133.1, 88.6, 56.4, 42.3, 32.8, 34.9, 35.0, 30.0, 28.6, 27.5, 28.2, 28.3, 29.0, 30.5, 34.8, 41.6]
r1-milliohm: [168.8, 154.4, 140.1, 111.4, 82.7, 54.0, 31.4, 22.4, 25.4, 31.5, 41.0, 25.7, 21.2, 13.5, 15.8, 14.1, 13.2, 16.2, 16.8, 16.6, 16.9]
r2-milliohm: [220.1, 210.8, 201.6, 183.1, 164.7, 146.4, 127.6, 100.6, 78.6, 58.1, 44.2, 33.6, 28.4, 24.5, 32.7, 32.5, 28.4, 28.2, 29.6, 33.0, 35.7]
knee-percent: 20
tau1-s: 15
tau2-s: 400
r0-activation-k: 2500
rc-activation-k: 3000
heat-capacity-j-per-k: 83
cooling-w-per-k: 0.135
