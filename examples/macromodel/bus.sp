* Two coupled lines of 2 cm, cut into 1,000 sections.
* a1 and a2 are the near ends, b1 and b2 the far ends.
.param length=0.02 sections=1000
.param dx={length/sections}

.subckt section a1 a2 b1 b2
R1 a1 m1 {400*dx}
R2 a2 m2 {400*dx}
L1 m1 b1 {400n*dx}
L2 m2 b2 {400n*dx}
K12 L1 L2 0.3
C1 b1 0 {100p*dx}
C2 b2 0 {100p*dx}
C12 b1 b2 {20p*dx}
.ends

.subckt ten a1 a2 b1 b2
X1 a1 a2 p1 q1 section
X2 p1 q1 p2 q2 section
X3 p2 q2 p3 q3 section
X4 p3 q3 p4 q4 section
X5 p4 q4 p5 q5 section
X6 p5 q5 p6 q6 section
X7 p6 q6 p7 q7 section
X8 p7 q7 p8 q8 section
X9 p8 q8 p9 q9 section
X10 p9 q9 b1 b2 section
.ends

.subckt hundred a1 a2 b1 b2
X1 a1 a2 p1 q1 ten
X2 p1 q1 p2 q2 ten
X3 p2 q2 p3 q3 ten
X4 p3 q3 p4 q4 ten
X5 p4 q4 p5 q5 ten
X6 p5 q5 p6 q6 ten
X7 p6 q6 p7 q7 ten
X8 p7 q7 p8 q8 ten
X9 p8 q8 p9 q9 ten
X10 p9 q9 b1 b2 ten
.ends

.subckt bus a1 a2 b1 b2
X1 a1 a2 p1 q1 hundred
X2 p1 q1 p2 q2 hundred
X3 p2 q2 p3 q3 hundred
X4 p3 q3 p4 q4 hundred
X5 p4 q4 p5 q5 hundred
X6 p5 q5 p6 q6 hundred
X7 p6 q6 p7 q7 hundred
X8 p7 q7 p8 q8 hundred
X9 p8 q8 p9 q9 hundred
X10 p9 q9 b1 b2 hundred
.ends
