texture { name pattern type place2d input stage/tiles.png repeatU 1.5 repeatV 1.5 rotate 30 }
shader { name subject type diffuse diff pattern }
include stage/card.sc
instance { name shown geometry card transform { rotatex -20 rotatez 15 translate 0 -0.4 0 } shader subject }
