include stage/avenue.sc
camera { type spherical  eye 0 0 1.5  target 0 3 1.5  up 0 0 1 }
image { resolution 240 120 }
image { filter triangle }
