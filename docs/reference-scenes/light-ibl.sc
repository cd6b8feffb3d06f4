include stage/props.sc
light { type ibl image stage/tiles.png center 0 1 0 up 0 0 1 samples 64 }
camera { type pinhole  eye 0 -6 1.3  target 0 0 0.9  up 0 0 1  fov 36  aspect 1.3333 }
