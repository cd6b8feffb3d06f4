texture { name pattern type wireframe line 0.02 0.02 0.02 fill 0.9 0.6 0.15 width 0.0015 patches true }
shader { name subject type diffuse diff pattern }
include stage/teapot.sc
