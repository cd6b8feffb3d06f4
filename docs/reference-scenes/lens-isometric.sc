include stage/avenue.sc
camera { type isometric  eye 20 -18 21  target 0 2 1  up 0 0 1  fov 164  aspect 1.3333 }
