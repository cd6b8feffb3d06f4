% Three olive twigs that rise from the point -1.7 0.6 2.5. They need the shape "leaf", and the shaders "bark", "olive" and "sage".

object {
  shader bark
  type hair name twigs segments 9 width 0.028 points 90
  -1.7 0.6 2.2  -1.67 0.6 2.58  -1.57 0.59 2.92  -1.4 0.57 3.22  -1.17 0.54 3.46
  -0.87 0.51 3.66  -0.5 0.47 3.8  -0.07 0.42 3.88  0.43 0.36 3.9  1 0.3 3.85
  -1.7 0.6 2.2  -1.73 0.6 2.49  -1.78 0.59 2.76  -1.87 0.57 3  -1.98 0.54 3.22
  -2.14 0.51 3.41  -2.33 0.47 3.59  -2.57 0.42 3.73  -2.86 0.36 3.85  -3.2 0.3 3.95
  -1.7 0.6 2.2  -1.7 0.61 2.46  -1.69 0.63 2.72  -1.68 0.66 2.97  -1.65 0.7 3.21
  -1.61 0.75 3.44  -1.54 0.81 3.67  -1.44 0.87 3.89  -1.31 0.93 4.1  -1.15 1 4.3
}

instance { name leaf1 geometry leaf transform { scaleu 0.47 rotatex 100 rotatey -15 rotatez -5 translate -1.35 0.56 3.28 } shader olive }
instance { name leaf2 geometry leaf transform { scaleu 0.45 rotatex 120 rotatey -73 rotatez -17 translate -1.24 0.55 3.4 } shader olive }
instance { name leaf3 geometry leaf transform { scaleu 0.57 rotatex 85 rotatey -3 rotatez 14 translate -1.11 0.53 3.51 } shader olive }
instance { name leaf4 geometry leaf transform { scaleu 0.51 rotatex 53 rotatey -81 rotatez 6 translate -0.97 0.52 3.6 } shader olive }
instance { name leaf5 geometry leaf transform { scaleu 0.49 rotatex 89 rotatey 25 rotatez -17 translate -0.81 0.5 3.69 } shader sage }
instance { name leaf6 geometry leaf transform { scaleu 0.67 rotatex 97 rotatey -70 rotatez -30 translate -0.64 0.48 3.76 } shader sage }
instance { name leaf7 geometry leaf transform { scaleu 0.54 rotatex 81 rotatey 23 rotatez -24 translate -0.45 0.46 3.81 } shader olive }
instance { name leaf8 geometry leaf transform { scaleu 0.47 rotatex 120 rotatey -50 rotatez -16 translate -0.25 0.44 3.86 } shader olive }
instance { name leaf9 geometry leaf transform { scaleu 0.58 rotatex 89 rotatey 47 rotatez 13 translate -0.03 0.41 3.88 } shader sage }
instance { name leaf10 geometry leaf transform { scaleu 0.55 rotatex 86 rotatey -35 rotatez -8 translate 0.21 0.39 3.9 } shader olive }
instance { name leaf11 geometry leaf transform { scaleu 0.52 rotatex 55 rotatey 35 rotatez -30 translate 0.45 0.36 3.9 } shader olive }
instance { name leaf12 geometry leaf transform { scaleu 0.68 rotatex 116 rotatey -35 rotatez -1 translate 0.72 0.33 3.88 } shader sage }
instance { name leaf13 geometry leaf transform { scaleu 0.56 rotatex 93 rotatey 8 rotatez -26 translate 1 0.3 3.85 } shader sage }

instance { name leaf14 geometry leaf transform { scaleu 0.54 rotatex 75 rotatey -83 rotatez 5 translate -1.89 0.56 3.05 } shader sage }
instance { name leaf15 geometry leaf transform { scaleu 0.49 rotatex 105 rotatey -164 rotatez 12 translate -1.99 0.54 3.23 } shader sage }
instance { name leaf16 geometry leaf transform { scaleu 0.58 rotatex 91 rotatey -96 rotatez -29 translate -2.12 0.51 3.39 } shader olive }
instance { name leaf17 geometry leaf transform { scaleu 0.51 rotatex 124 rotatey -188 rotatez 4 translate -2.27 0.48 3.54 } shader olive }
instance { name leaf18 geometry leaf transform { scaleu 0.66 rotatex 87 rotatey -118 rotatez -6 translate -2.45 0.44 3.67 } shader olive }
instance { name leaf19 geometry leaf transform { scaleu 0.61 rotatex 86 rotatey -185 rotatez 12 translate -2.67 0.4 3.78 } shader sage }
instance { name leaf20 geometry leaf transform { scaleu 0.45 rotatex 86 rotatey -108 rotatez -15 translate -2.92 0.35 3.87 } shader olive }
instance { name leaf21 geometry leaf transform { scaleu 0.63 rotatex 102 rotatey -167 rotatez 4 translate -3.2 0.3 3.95 } shader sage }

instance { name leaf22 geometry leaf transform { scaleu 0.52 rotatex 74 rotatey -34 rotatez -7 translate -1.67 0.67 3.03 } shader olive }
instance { name leaf23 geometry leaf transform { scaleu 0.54 rotatex 70 rotatey -111 rotatez -14 translate -1.64 0.72 3.3 } shader sage }
instance { name leaf24 geometry leaf transform { scaleu 0.46 rotatex 71 rotatey -44 rotatez -12 translate -1.57 0.78 3.56 } shader olive }
instance { name leaf25 geometry leaf transform { scaleu 0.58 rotatex 106 rotatey -120 rotatez -22 translate -1.47 0.85 3.82 } shader olive }
instance { name leaf26 geometry leaf transform { scaleu 0.48 rotatex 57 rotatey -3 rotatez -32 translate -1.34 0.92 4.06 } shader sage }
instance { name leaf27 geometry leaf transform { scaleu 0.49 rotatex 69 rotatey -47 rotatez 3 translate -1.15 1 4.3 } shader olive }
