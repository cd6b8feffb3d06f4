include stage/props.sc
light { type sunsky up 0 0 1 east 1 0 0 sundir -1 -0.4 0.5 turbidity 2.5 }
camera { type pinhole  eye 0 -6 1.3  target 0 0 0.9  up 0 0 1  fov 36  aspect 1.3333 }
