include stage/props.sc
light { type spherical color 1 0.9 0.75 radiance 22 center -1.6 -1.8 2.8 radius 0.6 samples 16 }
