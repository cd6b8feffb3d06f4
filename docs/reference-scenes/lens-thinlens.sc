include stage/avenue.sc
camera { type thinlens  eye 0 -2.5 1.5  target 0 3 0.9  up 0 0 1  fov 70  aspect 1.3333  fdist 3.4  lensr 0.25 }
image { samples 8 }
