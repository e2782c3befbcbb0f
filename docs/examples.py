"""A formula for each function. generate.py calculates it, and prints it with its result."""

PLATE, ALLOY = '"center-crack; b=50; t=4"', '"2024-T3"'
CRACK = f"{PLATE}, {ALLOY}, 2"
LEVELS = '{"count","max","min"; 1,150,0; 10,150,45}'
DK, RATES, RATIOS = "{5;9;20;31}", "{2E-6;3E-5;2E-4;3E-3}", "{0;0.5;0;0.5}"
FLAWS, POD = '"lognormal; median=0.2; sigma=0.6"', '"a50=1; a90=2.5"'

RECORD = '{"a, mm","N"; 15,0; 16,20000; 17,38000; 18,54000}'
SLOW = '{"dK","da/dN, m/cycle"; 3.5,9E-10; 3.3,6E-10; 3.15,4E-10; 3,2.2E-10; 2.9,1.3E-10}'
SURVEY = '{"name","kind","place","depth","length"; "A","surface",0,3,30; "B","surface",36,2,10}'
SCATTERED = '"2024-T3; scatter=0.2"'
FLAW = '"surface-crack; t=20; 2c=30"'
STEEL = '"welded-steel-air-design; K_Ic=100; sigma_o=355; sigma_u=490; E=207 GPa; failure=option1"'

ARGUMENTS = {
    "FCG_RATES": f'"compact; W=50; B=10", {RECORD}, "P_max=6 kN; R=0.1; sigma_o=400"',
    "FCG_THRESHOLD": SLOW,
    "FCG_FIT": f'{SLOW}, "paris; R=0.1"',
    "FCG_FLAW": f"{FLAW}, {STEEL}, 3, 20000, 150, 50",
    "FCG_TOLERABLE": f"{FLAW}, {STEEL}, 20000, 150, 50",
    "FCG_JOINT": '"lap; rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6"',
    "FCG_FLAW_LIST": f'"surface-crack; t=20", {STEEL}, {SURVEY}, "depth=1; length=5", 150, 50',
    "FCG_INSPECT": f"{CRACK}, 5, 150, 45",
    "FCG_SENSITIVITY": f"{CRACK}, 150, 45",
    "FCG_F": '"edge-crack", 0.3',
    "FCG_FP": '"compact", 0.5',
    "FCG_STRESS": f'{PLATE}, "60 kN"',
    "FCG_LOAD": f"{PLATE}, 150",
    "FCG_K": f"{PLATE}, 2, 150",
    "FCG_ACRIT": f"{PLATE}, {ALLOY}, 150",
    "FCG_AYIELD": f"{PLATE}, 353, 150",
    "FCG_SCRIT": f"{PLATE}, 34, 10",
    "FCG_SYIELD": f"{PLATE}, 353, 10",
    "FCG_WALKER_C": "1.42E-8, 3.59, 0.68, 0.3",
    "FCG_DADN": f"{ALLOY}, 12, 0.1",
    "FCG_LIFE": f'{CRACK}, "60 kN", "18 kN"',
    "FCG_SIMPSON_TABLE": f"{CRACK}, 150, 45",
    "FCG_GROW": f"{CRACK}, 20000, 150, 45",
    "FCG_AINIT": f"{PLATE}, {ALLOY}, 100000, 150, 45",
    "FCG_ALLOWABLE": f"{CRACK}, 100000, 0.3",
    "FCG_ASSESS": f"{CRACK}, 150, 45",
    "FCG_CURVE": f"{CRACK}, 150, 45",
    "FCG_TIME": '0.728, "soda-lime-glass", 0.01, 60, 1',
    "FCG_RAINFLOW": "{0;150;45;150;45;150}",
    "FCG_SEQ": f"{ALLOY}, {LEVELS}",
    "FCG_BLOCKS": f"{CRACK}, {LEVELS}",
    "FCG_SPECTRUM": '{"load";0;1;0.3;0.8}, "scale=150 MPa"',
    "FCG_REDUCE": f'{PLATE}, {{5;6;8}}, {{0;9000;15000}}, "40 kN", "4 kN"',
    "FCG_FIT_PARIS": f"{DK}, {RATES}",
    "FCG_FIT_WALKER": f"{DK}, {RATES}, {RATIOS}",
    "FCG_FIT_FORMAN": f"{DK}, {RATES}, {RATIOS}, 80",
    "FCG_FIT_THRESHOLD": "{4.8;3.2;2.1}, {0;0.5;0.79}",
    "FCG_FIT_TIME": "{0.315;0.49}, {1E-8;0.1}",
    "FCG_STRIATION": '"0.1 µm", "207 GPa"',
    "FCG_K_INCLINED": "10, 200, 100, 30",
    "FCG_G": '30, "207 GPa"',
    "FCG_K_WEIGHT": "{0;10;20}, {100;80;50}",
    "FCG_E399_SIZE": "130, 1255",
    "FCG_F_PROFILE": '"edge-crack; b=20", {0;5;20}, {2;1.2;1}',
    "FCG_FAD": f"{PLATE}, {ALLOY}, 5, 150",
    "FCG_MARGINS": f"{CRACK}, 150, 45",
    "FCG_POD": f"{POD}, 2",
    "FCG_RISK": f"{PLATE}, {SCATTERED}, {FLAWS}, 100000, 150, 45",
    "FCG_INTERVAL": f"{PLATE}, {SCATTERED}, {FLAWS}, 200000, 150, 45, {POD}, 1E-4",
    "FCG_FIT_SCATTER": "{210000;250000;240000;290000}",
    "FCG_WHY": f'"FCG_K", {PLATE}, 60, 150',
    "FCG_MATERIAL": ALLOY,
    "FCG_LIST": '"materials"',
    "FCG_PAD": f"FCG_MATERIAL({ALLOY}), 20",
    "FCG_VERSION": "",
    "FCG_DOUBTS": f'"FCG_LIFE", {PLATE}, "C=1E-11 m/cycle; m=3; K_Ic=60", 2, 150',
    "FCG_EXPLAIN": f'"FCG_LIFE", {CRACK}, 150, 45',
    "FCG_DAMAGE": f"{CRACK}, {LEVELS}",
}
