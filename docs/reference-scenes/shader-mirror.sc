shader { name subject type mirror refl 0.9 0.7 0.4 }
include stage/teapot.sc
image { filter triangle }
