include stage/props.sc
light { type meshlight name panel emit 1 0.9 0.75 radiance 9 samples 16
  points 4  -2 -1.2 0.3  -1.6 1 0.3  -1.6 1 2  -2 -1.2 2  triangles 2  0 1 2  0 2 3 }
