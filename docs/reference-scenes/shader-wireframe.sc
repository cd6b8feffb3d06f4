shader { name subject type wireframe line 0.02 0.1 0.12 fill 0.9 0.85 0.75 width 0.0007 }
include stage/teapot.sc
