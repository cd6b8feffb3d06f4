shader { name subject type phong diff 0.75 0.17 0.07 spec 0.2 0.2 0.2 40 }
include stage/teapot.sc
