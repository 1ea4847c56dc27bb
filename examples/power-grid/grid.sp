A power grid of 32 x 32 cells, fed at its corners through package inductance
* Each cell has a load. The loads switch at four different times.
.subckt cell n east south delay=0
Re n east 0.2
Rs n south 0.2
Rd n d 2
Cd d 0 20p
Iload n 0 pulse(0.1m 2m {delay} 0.2n 0.2n 0.3n 2n)
.ends

.subckt tile n0_0 n0_1 n0_2 n0_3 n1_0 n2_0 n3_0 n0_4 n1_4 n2_4 n3_4 n4_0 n4_1 n4_2 n4_3 delay=0
X0_0 n0_0 n0_1 n1_0 cell delay={delay}
X0_1 n0_1 n0_2 n1_1 cell delay={delay}
X0_2 n0_2 n0_3 n1_2 cell delay={delay}
X0_3 n0_3 n0_4 n1_3 cell delay={delay}
X1_0 n1_0 n1_1 n2_0 cell delay={delay}
X1_1 n1_1 n1_2 n2_1 cell delay={delay}
X1_2 n1_2 n1_3 n2_2 cell delay={delay}
X1_3 n1_3 n1_4 n2_3 cell delay={delay}
X2_0 n2_0 n2_1 n3_0 cell delay={delay}
X2_1 n2_1 n2_2 n3_1 cell delay={delay}
X2_2 n2_2 n2_3 n3_2 cell delay={delay}
X2_3 n2_3 n2_4 n3_3 cell delay={delay}
X3_0 n3_0 n3_1 n4_0 cell delay={delay}
X3_1 n3_1 n3_2 n4_1 cell delay={delay}
X3_2 n3_2 n3_3 n4_2 cell delay={delay}
X3_3 n3_3 n3_4 n4_3 cell delay={delay}
.ends

.subckt block n0_0 n0_1 n0_2 n0_3 n0_4 n0_5 n0_6 n0_7 n1_0 n2_0 n3_0 n4_0 n5_0 n6_0 n7_0 n0_8
+ n1_8 n2_8 n3_8 n4_8 n5_8 n6_8 n7_8 n8_0 n8_1 n8_2 n8_3 n8_4 n8_5 n8_6 n8_7 delay=0
X0_0 n0_0 n0_1 n0_2 n0_3 n1_0 n2_0 n3_0 n0_4 n1_4 n2_4 n3_4 n4_0 n4_1 n4_2 n4_3 tile delay={delay}
X0_1 n0_4 n0_5 n0_6 n0_7 n1_4 n2_4 n3_4 n0_8 n1_8 n2_8 n3_8 n4_4 n4_5 n4_6 n4_7 tile delay={delay}
X1_0 n4_0 n4_1 n4_2 n4_3 n5_0 n6_0 n7_0 n4_4 n5_4 n6_4 n7_4 n8_0 n8_1 n8_2 n8_3 tile delay={delay}
X1_1 n4_4 n4_5 n4_6 n4_7 n5_4 n6_4 n7_4 n4_8 n5_8 n6_8 n7_8 n8_4 n8_5 n8_6 n8_7 tile delay={delay}
.ends

X0_0 n0_0 n0_1 n0_2 n0_3 n0_4 n0_5 n0_6 n0_7 n1_0 n2_0 n3_0 n4_0 n5_0 n6_0 n7_0 n0_8
+ n1_8 n2_8 n3_8 n4_8 n5_8 n6_8 n7_8 n8_0 n8_1 n8_2 n8_3 n8_4 n8_5 n8_6 n8_7 block delay=0.1n
X0_1 n0_8 n0_9 n0_10 n0_11 n0_12 n0_13 n0_14 n0_15 n1_8 n2_8 n3_8 n4_8 n5_8 n6_8 n7_8 n0_16
+ n1_16 n2_16 n3_16 n4_16 n5_16 n6_16 n7_16 n8_8 n8_9 n8_10 n8_11 n8_12 n8_13 n8_14 n8_15 block delay=0.7n
X0_2 n0_16 n0_17 n0_18 n0_19 n0_20 n0_21 n0_22 n0_23 n1_16 n2_16 n3_16 n4_16 n5_16 n6_16 n7_16 n0_24
+ n1_24 n2_24 n3_24 n4_24 n5_24 n6_24 n7_24 n8_16 n8_17 n8_18 n8_19 n8_20 n8_21 n8_22 n8_23 block delay=0.1n
X0_3 n0_24 n0_25 n0_26 n0_27 n0_28 n0_29 n0_30 n0_31 n1_24 n2_24 n3_24 n4_24 n5_24 n6_24 n7_24 n0_32
+ n1_32 n2_32 n3_32 n4_32 n5_32 n6_32 n7_32 n8_24 n8_25 n8_26 n8_27 n8_28 n8_29 n8_30 n8_31 block delay=0.7n
X1_0 n8_0 n8_1 n8_2 n8_3 n8_4 n8_5 n8_6 n8_7 n9_0 n10_0 n11_0 n12_0 n13_0 n14_0 n15_0 n8_8
+ n9_8 n10_8 n11_8 n12_8 n13_8 n14_8 n15_8 n16_0 n16_1 n16_2 n16_3 n16_4 n16_5 n16_6 n16_7 block delay=0.4n
X1_1 n8_8 n8_9 n8_10 n8_11 n8_12 n8_13 n8_14 n8_15 n9_8 n10_8 n11_8 n12_8 n13_8 n14_8 n15_8 n8_16
+ n9_16 n10_16 n11_16 n12_16 n13_16 n14_16 n15_16 n16_8 n16_9 n16_10 n16_11 n16_12 n16_13 n16_14 n16_15 block delay=1.0n
X1_2 n8_16 n8_17 n8_18 n8_19 n8_20 n8_21 n8_22 n8_23 n9_16 n10_16 n11_16 n12_16 n13_16 n14_16 n15_16 n8_24
+ n9_24 n10_24 n11_24 n12_24 n13_24 n14_24 n15_24 n16_16 n16_17 n16_18 n16_19 n16_20 n16_21 n16_22 n16_23 block delay=0.4n
X1_3 n8_24 n8_25 n8_26 n8_27 n8_28 n8_29 n8_30 n8_31 n9_24 n10_24 n11_24 n12_24 n13_24 n14_24 n15_24 n8_32
+ n9_32 n10_32 n11_32 n12_32 n13_32 n14_32 n15_32 n16_24 n16_25 n16_26 n16_27 n16_28 n16_29 n16_30 n16_31 block delay=1.0n
X2_0 n16_0 n16_1 n16_2 n16_3 n16_4 n16_5 n16_6 n16_7 n17_0 n18_0 n19_0 n20_0 n21_0 n22_0 n23_0 n16_8
+ n17_8 n18_8 n19_8 n20_8 n21_8 n22_8 n23_8 n24_0 n24_1 n24_2 n24_3 n24_4 n24_5 n24_6 n24_7 block delay=0.7n
X2_1 n16_8 n16_9 n16_10 n16_11 n16_12 n16_13 n16_14 n16_15 n17_8 n18_8 n19_8 n20_8 n21_8 n22_8 n23_8 n16_16
+ n17_16 n18_16 n19_16 n20_16 n21_16 n22_16 n23_16 n24_8 n24_9 n24_10 n24_11 n24_12 n24_13 n24_14 n24_15 block delay=0.1n
X2_2 n16_16 n16_17 n16_18 n16_19 n16_20 n16_21 n16_22 n16_23 n17_16 n18_16 n19_16 n20_16 n21_16 n22_16 n23_16 n16_24
+ n17_24 n18_24 n19_24 n20_24 n21_24 n22_24 n23_24 n24_16 n24_17 n24_18 n24_19 n24_20 n24_21 n24_22 n24_23 block delay=0.7n
X2_3 n16_24 n16_25 n16_26 n16_27 n16_28 n16_29 n16_30 n16_31 n17_24 n18_24 n19_24 n20_24 n21_24 n22_24 n23_24 n16_32
+ n17_32 n18_32 n19_32 n20_32 n21_32 n22_32 n23_32 n24_24 n24_25 n24_26 n24_27 n24_28 n24_29 n24_30 n24_31 block delay=0.1n
X3_0 n24_0 n24_1 n24_2 n24_3 n24_4 n24_5 n24_6 n24_7 n25_0 n26_0 n27_0 n28_0 n29_0 n30_0 n31_0 n24_8
+ n25_8 n26_8 n27_8 n28_8 n29_8 n30_8 n31_8 n32_0 n32_1 n32_2 n32_3 n32_4 n32_5 n32_6 n32_7 block delay=1.0n
X3_1 n24_8 n24_9 n24_10 n24_11 n24_12 n24_13 n24_14 n24_15 n25_8 n26_8 n27_8 n28_8 n29_8 n30_8 n31_8 n24_16
+ n25_16 n26_16 n27_16 n28_16 n29_16 n30_16 n31_16 n32_8 n32_9 n32_10 n32_11 n32_12 n32_13 n32_14 n32_15 block delay=0.4n
X3_2 n24_16 n24_17 n24_18 n24_19 n24_20 n24_21 n24_22 n24_23 n25_16 n26_16 n27_16 n28_16 n29_16 n30_16 n31_16 n24_24
+ n25_24 n26_24 n27_24 n28_24 n29_24 n30_24 n31_24 n32_16 n32_17 n32_18 n32_19 n32_20 n32_21 n32_22 n32_23 block delay=1.0n
X3_3 n24_24 n24_25 n24_26 n24_27 n24_28 n24_29 n24_30 n24_31 n25_24 n26_24 n27_24 n28_24 n29_24 n30_24 n31_24 n24_32
+ n25_32 n26_32 n27_32 n28_32 n29_32 n30_32 n31_32 n32_24 n32_25 n32_26 n32_27 n32_28 n32_29 n32_30 n32_31 block delay=0.4n

Vdd vdd 0 1
Lp0 vdd p0 0.1n
Rp0 p0 n0_0 0.02
Lp1 vdd p1 0.1n
Rp1 p1 n0_31 0.02
Lp2 vdd p2 0.1n
Rp2 p2 n31_0 0.02
Lp3 vdd p3 0.1n
Rp3 p3 n31_31 0.02

.tran 10p 5n
.print tran v(n0_0) v(n8_8) v(n16_16) v(n24_8)
.end
