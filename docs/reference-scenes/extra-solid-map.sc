texture { name pattern type solid map 3  0.03 0.3 0.34 0  0.9 0.8 0.6 0.5  0.75 0.17 0.07 1  function 0 size 0.4 scale 12 }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
