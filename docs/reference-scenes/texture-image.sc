texture { name pattern type image filename stage/tiles.png }
shader { name subject type diffuse diff pattern }
include stage/card.sc
instance { name shown geometry card transform { rotatex -20 rotatez 15 translate 0 -0.4 0 } shader subject }
