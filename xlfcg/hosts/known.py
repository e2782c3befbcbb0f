"""The known answers by which a host is checked. Each is from scipy's quad."""

FORMULA = '=FCG_LIFE("center-crack; b=50; t=4","2024-T3",2,"60 kN","18 kN")'
ARGUMENTS = ("center-crack; b=50; t=4", "2024-T3", 2.0, "60 kN", "18 kN")
LIFE = 45446.44515172
# The same part is on the first sheet of life.xlsx. This is its life from another crack.
CHANGED_CRACK, CHANGED_LIFE = 4.0, 20828.15324334
