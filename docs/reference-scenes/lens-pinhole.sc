include stage/avenue.sc
camera { type pinhole  eye 0 -2.5 1.5  target 0 3 0.9  up 0 0 1  fov 70  aspect 1.3333 }
