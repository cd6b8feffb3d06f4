shader { name clay type diffuse diff 0.75 0.17 0.07 }
shader { name glaze type shiny diff 0.03 0.3 0.34 refl 0.4 }
shader { name subject type mix first clay second glaze low 0.5 high 0.8 }
include stage/teapot.sc
