# A123 ANR26650M1B (LFP), new. Derived from measurements by Aloisio Kawakita de Souza (2021),
# University of Colorado Colorado Springs, "Lithium-ion Battery OCV and Dynamic Test Data of a
# LiFePO4 cylindrical cell", Mendeley Data, V1, doi:10.17632/p8kf893yv3.1.
# Licence: CC BY 4.0, https://creativecommons.org/licenses/by/4.0/
# Made by 'gaugeway fit' from 25c-slow-discharge.csv, 25c-slow-charge.csv, 25c-dynamic.csv.gz,
# 25c-highway.csv, n5c-slow-discharge.csv, n5c-dynamic.csv.gz.
format: 2
nameplate-mah: 2500
capacity-mah: 2585
nominal-mv: 3200
full-mv: 3600
cutoff-mv: 2000
soc-percent: [0, 0.5, 1, 2, 3, 4, 6, 8, 10, 13, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 68, 71, 74, 77, 80, 85, 90, 95, 97, 98, 99, 99.5, 100]
ocv-mv: [2016, 2441.2, 2669.8, 2858.1, 2951.8, 3017, 3118.1, 3176.7, 3196.8, 3208.5, 3219.7, 3238.1, 3256.6, 3271.9, 3282.7, 3288, 3290.9, 3293.3, 3295.7, 3299, 3304.6, 3309.9, 3319, 3326.4, 3329.9, 3331.8, 3333.8, 3335.3, 3337.4, 3339.9, 3345.3, 3373.1, 3411.6, 3526.4]
hysteresis-mv: [16, 15.9, 15.9, 15.7, 15.6, 15.5, 15.3, 15.3, 15.2, 15.1, 15.1, 15.6, 16.3, 17, 17.2, 17.4, 17.6, 17.9, 18.1, 18.4, 18.6, 18.8, 18.9, 18.7, 18.5, 18.4, 18.1, 17.9, 18.4, 18.6, 18.7, 18.8, 18.8, 18.9]
hysteresis-percent: 5.214
r0-milliohm: [26.9, 25.8, 24.7, 22.8, 21, 20.2, 18.6, 17.3, 16.1, 14.9, 14.3, 13.5, 13.8, 14, 14.2, 14.3, 14.5, 14.6, 14.6, 14.6, 14.6, 14.6, 14.6, 14.7, 14.9, 15, 15.2, 15.4, 15.5, 15.6, 15.6, 15.7, 15.7, 15.7]
r1-milliohm: [15, 14.6, 14.2, 13.3, 12.5, 12.3, 11.9, 11.7, 11.9, 11.9, 11.6, 11.2, 11.3, 11.5, 10.7, 10, 9.38, 8.76, 8.42, 8.09, 7.77, 7.58, 7.48, 7.55, 7.61, 7.67, 7.77, 7.88, 8.15, 8.26, 8.31, 8.37, 8.4, 8.43]
r2-milliohm: [305, 296, 286, 268, 251, 221, 172, 143, 128, 111, 101, 90.1, 73.5, 59.9, 55.3, 51, 47, 43.3, 39.9, 36.8, 33.9, 32.3, 30.7, 29.2, 27.8, 26.5, 24.4, 22.5, 22.3, 22.2, 22.2, 22.1, 22.1, 22.1]
tau1-s: 16.18
lag1-s: 12.31
tau2-s: 3409
lag2-s: 223.6
r0-activation-k: 1978
rc-activation-k: 3737
lag-activation-k: 5362
empty-activation-k: 2328
heat-capacity-j-per-k: 243.5
cooling-w-per-k: 0.167
