texture { name pattern type solid fill 0.85 0.82 0.75 veins 0.02 0.15 0.18 function 1 size 0.15 scale 16 }
shader { name subject type diffuse diff pattern }
include stage/solids.sc
