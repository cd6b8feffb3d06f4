include stage/avenue.sc
camera { type fisheye  eye 0 0.2 1.5  target 0 3 1.5  up 0 0 1 }
image { resolution 120 120 }
