shader { name subject type diffuse diff 0.75 0.17 0.07 }
include stage/teapot.sc
