# Panasonic NCR18650PF, new. Measurements: Phillip Kollmeyer, University of Wisconsin-Madison,
# "Panasonic 18650PF Li-ion Battery Data", Mendeley Data, doi:10.17632/wykht8y7tg.1.
# Made by 'gaugeway fit' from 25c-slow.csv, 25c-mixed.csv, new-1-discharge.csv,
# 0c-us06.csv, 25c-pulses.csv.gz, 0c-pulses.csv.gz.
format: 1
nameplate-mah: 2900
capacity-mah: 3006
nominal-mv: 3600
full-mv: 4200
cutoff-mv: 2500
soc-percent: [0, 0.5, 1, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 98, 100]
ocv-mv: [2500, 2820.9, 2952.6, 3100.8, 3187, 3234.2, 3280, 3311.4, 3336.8, 3374.9, 3413.8, 3455.6, 3503.1, 3536.7, 3567.4, 3596.3, 3626, 3666.3, 3712, 3766.8, 3812.9, 3858.5, 3900.9, 3955.8, 4013.4, 4063.6, 4116.3, 4153, 4174.5]
r0-milliohm: [315, 290, 267, 227, 192, 160, 111, 84.9, 71.2, 55.8, 45.5, 34.7, 32, 29.5, 29.5, 29.5, 29.5, 29.5, 29.6, 29.8, 30, 30.1, 30.9, 31.6, 32.4, 33.1, 36.5, 38.8, 40.3]
r1-milliohm: [37.3, 36, 34.7, 32.3, 30.1, 28.2, 24.8, 24.1, 25.8, 27.4, 26.4, 25.2, 23.8, 22.4, 19.5, 17, 14.8, 12.9, 12.7, 12.6, 12.5, 12.3, 13.5, 14.9, 16.3, 17.9, 21.2, 23.4, 25]
r2-milliohm: [10.2, 9.9, 9.63, 9.11, 8.62, 8.19, 7.39, 6.89, 6.62, 6.34, 6.23, 6.09, 6.32, 6.55, 6.46, 6.36, 6.27, 6.18, 5.88, 5.6, 5.33, 5.08, 5.1, 5.13, 5.16, 5.18, 5.31, 5.39, 5.44]
tau1-s: 26.22
lag1-s: 23.14
tau2-s: 386.1
lag2-s: 235.7
r0-activation-k: 2075
rc-activation-k: 2826
lag-activation-k: 2384
empty-activation-k: 3398
heat-capacity-j-per-k: 67.03
cooling-w-per-k: 0.1025
