shader { name subject type shiny diff 0.75 0.17 0.07 refl 0.6 }
include stage/teapot.sc
